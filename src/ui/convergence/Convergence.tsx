import { type ReactElement, useMemo, useState } from 'react';
import type { SolveEvent } from '../../solvers/events';
import { type Recording, useRecording, useRun } from '../../state/solving/recording';
import { Tabs } from '../common/choices';
import { useOffered } from '../common/offered';
import { useThrottled } from '../common/useThrottled';
import { Plot } from '../plot/Plot';
import { beamChart, beamSolverOf, gainChart, placementChart, roundChart } from './charts';
import { RunPlot, TrailPlot, useFixedLevel } from './ssrPlots';

const STAGES = { positions: placementChart, beams: beamChart, gains: gainChart };
type Stage = keyof typeof STAGES;

/** plotly needs tens of milliseconds to redraw, so the plots follow the run a few times a second. */
const REDRAW_MS = 250;
const BEAM_STAGES = ['sca', 'gradient'];

const KEYS = {
  swarm:
    'Fitness is the SSR, or the chosen objective, minus a penalty for each pair of antennas that are too close.',
  sca: 'SCA, successive convex approximation, aims the beams while the antennas stand still.',
};

function RunPlots({ recording }: { recording: Recording }): ReactElement {
  const played = useThrottled(useRun, REDRAW_MS);
  const cursor = played.recording === recording ? played.cursor : -1;
  const fixedSsr = useFixedLevel(recording);
  const rounds = recording.request.options.rounds;
  const choosing = useOffered('details');
  const [chosen, setChosen] = useState<Stage | null>(null);
  const { frames } = recording;
  const stage =
    chosen ?? (frames.length > 1 && BEAM_STAGES.includes(frames[1].stage) ? 'beams' : 'positions');

  // Each chart is rebuilt only when a frame that it shows has arrived.
  const upTo = (wanted: (frame: SolveEvent) => boolean): number =>
    frames.findLastIndex((frame, i) => i <= cursor && wanted(frame));
  const stageEnd = upTo((frame) =>
    stage === 'beams'
      ? BEAM_STAGES.includes(frame.stage)
      : frame.round <= 1 && !BEAM_STAGES.includes(frame.stage),
  );
  const roundEnd = upTo((frame) => frame.stage === 'round' || frame.stage === 'start');
  const left = useMemo(
    () => STAGES[stage](frames.slice(0, stageEnd + 1)),
    [frames, stage, stageEnd],
  );
  const key =
    stage === 'positions'
      ? left.y2 && KEYS.swarm
      : stage === 'beams' && frames.some((frame) => frame.stage === 'sca') && KEYS.sca;
  const right = useMemo(
    () => roundChart(frames.slice(0, roundEnd + 1), fixedSsr),
    [frames, roundEnd, fixedSsr],
  );

  return (
    <>
      <div className="convergence">
        <div>
          {choosing && (
            <Tabs
              className="tools side"
              label="Stage to plot"
              value={stage}
              options={[
                ['positions', 'Swarm'],
                ['beams', beamSolverOf(frames)],
                ['gains', 'Gains'],
              ]}
              onChange={setChosen}
            />
          )}
          <Plot chart={left} description={left.title} />
        </div>
        {recording.tempo === 'stages' ? (
          <RunPlot recording={recording} />
        ) : (
          rounds > 1 && <Plot chart={right} description={right.title} />
        )}
      </div>
      {key && <footer className="soft">{key}</footer>}
    </>
  );
}

/** The plots of the last run if it made the solution on screen, and else those of the edits. */
export function Convergence(): ReactElement {
  const recording = useRecording();
  return recording ? <RunPlots recording={recording} /> : <TrailPlot />;
}
