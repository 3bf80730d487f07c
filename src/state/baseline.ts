/** The fixed array, kept current as the yardstick for gains, with the duplex, the noise and the defence of what is on screen. */
import { create } from 'zustand';
import { firstDifference } from '../math/difference';
import type { Problem } from '../model/problem';
import type { Snapshot } from '../solvers/events';
import { type Strategy, strategyOf } from '../solvers/schemes';
import { latestOnly } from '../workers/latest';
import { lanes } from '../workers/pool';
import { type Shown, useLab, yieldToDrag } from './lab';
import { reportAs } from './notices';
import { extendTrail, rivalsOf, useTrail } from './trail';

interface Baseline {
  problem: Problem | null;
  strategy: Strategy | null;
  defends: boolean;
  /** Null where the fixed grid does not fit. */
  snapshot: Snapshot | null;
  /** The latest solution of this problem to be on screen. It is the one to compare, even while a drag runs ahead. */
  against: Shown | null;
}

export const useBaseline = create<Baseline>(() => ({
  problem: null,
  strategy: null,
  defends: true,
  snapshot: null,
  against: null,
}));

const updates = latestOnly(reportAs('baseline'));

/** Whether what a solution is measured against plans for the threat. Under the paper's, all do. */
function isDefended({ problem, unaware }: Shown): boolean {
  return !(problem.threat && unaware);
}

export function measures({ problem, strategy, defends }: Baseline, shown: Shown | null): boolean {
  return (
    shown?.problem === problem &&
    isDefended(shown) === defends &&
    firstDifference(strategy, strategyOf(shown.problem, shown.solution)) === null
  );
}

async function update(signal: AbortSignal): Promise<void> {
  const { shown, pins } = useLab.getState();
  if (!shown) return;
  const rivals = rivalsOf(shown);
  if (!rivals && measures(useBaseline.getState(), shown)) return;
  const { problem } = shown;
  const strategy = strategyOf(problem, shown.solution);
  const defends = isDefended(shown);
  const { trail } = useTrail.getState();
  const started = performance.now();
  const found = await lanes.baseline.call(
    (api) => api.rivals({ problem, strategy, pins, defends, hurried: shown.hurried }, rivals),
    signal,
  );
  useBaseline.setState({ problem, strategy, defends, snapshot: found.fixed, against: shown });
  const latest = useLab.getState().shown;
  if (measures(useBaseline.getState(), latest)) useBaseline.setState({ against: latest });
  if (trail === useTrail.getState().trail) extendTrail(shown, found);
  await yieldToDrag(performance.now() - started);
}

export function watchBaseline(): void {
  updates.request(update);
  useLab.subscribe(({ shown }, before) => {
    if (shown === before.shown) return;
    const current = measures(useBaseline.getState(), shown);
    if (current) useBaseline.setState({ against: shown });
    if (!current || shown?.answers) updates.request(update);
  });
}
