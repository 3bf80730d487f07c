/**
 * The fixed array's solution of the present problem, kept current as the yardstick for gains. Its
 * beams come from gradient ascent, which keeps up with a drag and on average does no worse than SCA.
 */
import { create } from 'zustand';
import { fixedGridFits } from '../model/packing';
import type { Problem } from '../model/problem';
import type { Snapshot } from '../solvers/events';
import { solveOptions } from '../solvers/options';
import { latestOnly } from '../workers/latest';
import { lanes } from '../workers/pool';
import { useLab } from './lab';
import { reportAs } from './notices';

/** `snapshot` is null where the fixed grid does not fit. */
export const useBaseline = create<{ problem: Problem | null; snapshot: Snapshot | null }>(() => ({
  problem: null,
  snapshot: null,
}));

const OPTIONS = solveOptions({ scheme: 'fpa', beams: 'gradient' });
const DRAG_REST_MS = 120;
const updates = latestOnly(reportAs('baseline'));

function update(problem: Problem): void {
  updates.request(async (signal) => {
    const fits = fixedGridFits(problem.tx) && fixedGridFits(problem.rx);
    useBaseline.setState({
      problem,
      snapshot: fits
        ? await lanes.baseline.call((api) => api.solve(problem, OPTIONS), signal)
        : null,
    });
    // During a drag, Live mode needs the processor more.
    if (useLab.getState().gesture)
      await new Promise((resolve) => setTimeout(resolve, DRAG_REST_MS));
  });
}

export function watchBaseline(): void {
  update(useLab.getState().problem);
  useLab.subscribe((lab, before) => lab.problem !== before.problem && update(lab.problem));
}
