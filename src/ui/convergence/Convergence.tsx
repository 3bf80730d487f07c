import { type ReactElement, useMemo, useState } from 'react';
import type { SolveEvent } from '../../solvers/events';
import { useBaseline } from '../../state/baseline';
import { useLab } from '../../state/lab';
import { useRun } from '../../state/run';
import { Tabs } from '../common/choices';
import { useThrottled } from '../common/useThrottled';
import { Plot } from '../plot/Plot';
import { beamChart, gainChart, placementChart, roundChart } from './charts';

const STAGES = { positions: placementChart, beams: beamChart, gains: gainChart };
type Stage = keyof typeof STAGES;
const NAMES: [Stage, string][] = [
  ['positions', 'Swarm'],
  ['beams', 'SCA'],
  ['gains', 'Gains'],
];

/** plotly needs tens of milliseconds to redraw, so the plots follow the run a few times a second. */
const REDRAW_MS = 250;
const BEAM_STAGES = ['sca', 'gradient'];

export function Convergence(): ReactElement {
  const { recording, cursor } = useThrottled(useRun, REDRAW_MS);
  const outdated = useLab((lab) => lab.problem !== recording?.problem);
  // An outdated plot keeps the level that belonged to its own scene.
  const level = useBaseline(({ problem, snapshot }) =>
    problem === recording?.problem ? snapshot?.rates.ssr : null,
  );
  const [fixedSsr, setFixedSsr] = useState<number>();
  if (level !== fixedSsr && (level !== null || (!outdated && fixedSsr !== undefined)))
    setFixedSsr(level ?? undefined);
  const live = useLab((lab) => lab.view.live);
  const [chosen, setChosen] = useState<Stage | null>(null);
  const frames = recording?.frames;
  const stage =
    chosen ??
    (frames && frames.length > 1 && BEAM_STAGES.includes(frames[1].stage) ? 'beams' : 'positions');

  // Each chart is rebuilt only when a frame that it shows has arrived.
  const upTo = (wanted: (frame: SolveEvent) => boolean): number =>
    frames?.findLastIndex((frame, i) => i <= cursor && wanted(frame)) ?? -1;
  const stageEnd = upTo((frame) =>
    stage === 'beams'
      ? BEAM_STAGES.includes(frame.stage)
      : frame.round <= 1 && !BEAM_STAGES.includes(frame.stage),
  );
  const roundEnd = upTo((frame) => frame.stage === 'round' || frame.stage === 'start');
  const left = useMemo(
    () => STAGES[stage](frames?.slice(0, stageEnd + 1) ?? []),
    [frames, stage, stageEnd],
  );
  const right = useMemo(
    () => roundChart(frames?.slice(0, roundEnd + 1) ?? [], fixedSsr),
    [frames, roundEnd, fixedSsr],
  );

  if (!recording) return <p className="panel-message">Press Run to watch the solver converge.</p>;
  return (
    <div className="convergence" data-outdated={outdated}>
      <div>
        <Tabs
          className="tools"
          label="Stage to plot"
          value={stage}
          options={NAMES}
          onChange={setChosen}
        />
        <Plot chart={left} description={left.title} />
      </div>
      <Plot chart={right} description={right.title} />
      {outdated && (
        <p className="outdated soft">
          {recording.origin.label}, from before your last edit.{' '}
          {live && 'Live mode uses a stronger search that goes beyond the paper. '}Press Run to redo
          it.
        </p>
      )}
    </div>
  );
}
