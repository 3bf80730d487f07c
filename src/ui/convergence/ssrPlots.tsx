import type { ReactElement } from 'react';
import { namesOf } from '../../model/objective';
import { valueIn, valueOf } from '../../model/rates';
import { useLab } from '../../state/lab';
import { measures, useBaseline } from '../../state/solving/baseline';
import { type Recording, recordingOf, useRun } from '../../state/solving/recording';
import { upTo, useTrail } from '../../state/solving/trail';
import { QuickPlot } from '../plot/QuickPlot';
import { runChart, trailChart } from './ssrCharts';

/** The fixed array's SSR on a run's problem, once it is known. */
export function useFixedLevel({ request: { problem } }: Recording): number | undefined {
  return useBaseline((baseline) =>
    baseline.problem === problem ? valueIn(baseline.snapshot) : undefined,
  );
}

export function RunPlot({ recording }: { recording: Recording }): ReactElement {
  const cursor = useRun((run) => run.cursor);
  return <QuickPlot chart={runChart(recording, cursor, useFixedLevel(recording))} />;
}

/** Before any edit it has the one sample of the scene as it stands. */
export function TrailPlot(): ReactElement | null {
  const trail = useTrail((state) => state.trail);
  const shown = useLab((lab) => lab.shown);
  const fixed = useBaseline((baseline) =>
    trail || !measures(baseline, shown) ? null : (valueIn(baseline.snapshot) ?? null),
  );
  if (!shown) return null;
  const still = {
    inMetres: true,
    samples: [
      { along: 0, left: null, fixed, movable: shown.origin.movable ? valueOf(shown.rates) : null },
    ],
  };
  return (
    <QuickPlot
      chart={trailChart(
        trail ? upTo(trail, shown) : still,
        shown.origin.step === 'hand',
        namesOf(shown.problem),
      )}
    />
  );
}

/** The curve of the run that made the movable solution, which may be out of sight behind the fixed array, and else that of the edits. */
export function SsrPlot(): ReactElement {
  const last = useRun((run) => run.recording);
  const movable = useTrail((state) => (state.trail ? null : state.movable));
  const recording = useLab((lab) => {
    const behind = !lab.shown?.origin.movable && movable?.problem === lab.problem;
    return last && (recordingOf(lab) ?? (behind ? recordingOf({ ...lab, shown: movable }) : null));
  });
  return recording ? <RunPlot recording={recording} /> : <TrailPlot />;
}
