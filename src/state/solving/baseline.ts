/** The fixed array, kept current as the yardstick for gains, with the duplex, the noise and the defence of what is on screen. */
import { create } from 'zustand';
import { firstDifference } from '../../math/difference';
import type { Problem } from '../../model/problem';
import type { Snapshot } from '../../solvers/events';
import { type Plan, planAgainst } from '../../solvers/origin';
import { latestOnly } from '../../workers/latest';
import { lanes } from '../../workers/pool';
import { type Shown, useLab } from '../lab';
import { reportAs } from '../notices';
import { extendTrail, rivalsOf, useTrail } from './trail';
import { inTurn, RHYTHMS } from './turns';

interface Baseline {
  problem: Problem | null;
  plan: Plan | null;
  /** Null where the fixed grid does not fit. */
  snapshot: Snapshot | null;
  /** The latest solution of this problem to be on screen. It is the one to compare, even while a drag runs ahead. */
  against: Shown | null;
}

export const useBaseline = create<Baseline>(() => ({
  problem: null,
  plan: null,
  snapshot: null,
  against: null,
}));

const updates = latestOnly(reportAs('baseline'));

export function measures({ problem, plan }: Baseline, shown: Shown | null): boolean {
  return (
    shown?.problem === problem && firstDifference(plan, planAgainst(shown.origin, problem)) === null
  );
}

async function update(signal: AbortSignal): Promise<void> {
  const { shown, pins } = useLab.getState();
  if (!shown) return;
  const rivals = rivalsOf(shown);
  if (!rivals && measures(useBaseline.getState(), shown)) return;
  const { problem } = shown;
  const plan = planAgainst(shown.origin, problem);
  const { trail } = useTrail.getState();

  const found = await lanes.baseline.call(
    (api) => api.rivals({ ...plan, problem, pins, hurried: shown.hurried }, rivals),
    signal,
  );
  useBaseline.setState({ problem, plan, snapshot: found.fixed, against: shown });
  const latest = useLab.getState().shown;
  if (measures(useBaseline.getState(), latest)) useBaseline.setState({ against: latest });
  if (trail === useTrail.getState().trail) extendTrail(shown, found);
}

function refresh(): void {
  updates.request((signal) => inTurn(() => update(signal), RHYTHMS.yardstick));
}

export function watchBaseline(): void {
  refresh();
  useLab.subscribe(({ shown }, before) => {
    if (shown === before.shown) return;
    const current = measures(useBaseline.getState(), shown);
    if (current) useBaseline.setState({ against: shown });
    if (!current || shown?.answers) refresh();
  });
}
