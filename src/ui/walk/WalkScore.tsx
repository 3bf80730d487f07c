/** A walk's number, its sentence and its curves. */
import type { ReactElement } from 'react';
import { namesOf } from '../../model/objective';
import { carrierOf } from '../../model/sources';
import { isPapers, threatLabel } from '../../model/threat';
import { usualFrameS } from '../../solvers/walk';
import { useLab } from '../../state/lab';
import { paceOf } from '../../state/walking/moments';
import { useWalk } from '../../state/walking/player';
import { FRAMES_SHOWN, keptShare, useWalkRecord } from '../../state/walking/record';
import { fixed } from '../common/format';
import { CURVES, judgedBy } from '../convergence/ssrCharts';
import { titled } from '../plot/chart';
import { QuickPlot } from '../plot/QuickPlot';
import { LeftOut, useNames } from '../rates/Judged';

function verdictOf(share: number | null): string {
  if (share === null)
    return 'How much of the gain do these motors keep? Measuring it takes a few steps.';
  if (Number.isNaN(share)) return 'Here even instant motors gain nothing over stopped motors.';
  if (share < 0.005)
    return 'These motors keep none of what instant motors gain over stopped motors.';
  return `These motors keep ${fixed(100 * share, 0)}% of what instant motors gain over stopped motors.`;
}

export function WalkScore(): ReactElement {
  const ssr = useWalkRecord(({ samples }) => samples.at(-1)?.motors);
  const now = useWalk(({ picture }) =>
    picture?.now.rates.objective ? picture.now.rates : undefined,
  );
  const pace = useLab(paceOf);
  const share = useWalkRecord(({ tally }) => keptShare(tally, pace));
  const problem = useLab((lab) => lab.problem);
  return (
    <div className="headline">
      <p role="status" aria-label="Sum secrecy rate" aria-live="off">
        <b>{ssr === undefined ? '…' : fixed(ssr, namesOf(problem).decimals)}</b> bit/s/Hz
      </p>
      {!isPapers(problem.threat) && (
        <p className="against">{`Against ${threatLabel(problem.threat)}`}</p>
      )}
      {now && <LeftOut problem={problem} rates={now} />}
      <p className="kept-share">{verdictOf(share)}</p>
    </div>
  );
}

const LINES = {
  motors: { ...CURVES.movable, name: 'These motors' },
  instant: { ...CURVES.left, name: 'Instant motors', line: { color: '#1f9e89', width: 2 } },
  stopped: { ...CURVES.left, name: 'Stopped motors' },
  fixed: CURVES.fixed,
};

export function WalkPlot(): ReactElement | null {
  const samples = useWalkRecord((state) => state.samples);
  const spanMs = useLab((lab) => 1000 * FRAMES_SHOWN * usualFrameS(carrierOf(lab.source)));
  const judged = useNames();
  if (samples.length === 0) return null;
  const x = samples.map(({ timeS }) => 1000 * timeS);
  const names = Object.keys(LINES) as (keyof typeof LINES)[];
  return (
    <QuickPlot
      chart={{
        traces: names.map((name) => ({
          ...LINES[name],
          x,
          y: samples.map((sample) => sample[name]),
        })),
        x: { ...titled('True time, ms'), range: [x[0], x[0] + 1.02 * spanMs] },
        ...judgedBy(
          judged,
          'along the walk',
          samples.flatMap((sample) => names.flatMap((name) => sample[name] ?? [])),
        ),
        legend: 'above',
      }}
    />
  );
}
