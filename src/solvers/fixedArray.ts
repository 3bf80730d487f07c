import { LIMITS } from '../model/limits';
import { holdsAntennas } from '../model/packing';
import { isInUse, type Problem, type Region, type Side } from '../model/problem';
import { valueIn } from '../model/rates';
import { appraise, createContext } from './context';
import { finish, type Snapshot } from './events';
import { solveOptions } from './options';
import type { Plan } from './origin';
import { solveInRounds } from './rounds';
import type { SchemeKey } from './schemes';

/**
 * The baseline for gains: the fixed array under a plan, or null where a region does not hold its antennas.
 * Its beams come from `aim`, which keeps up with a drag, can plan for a threat, and on average
 * does no worse than SCA.
 */
export function fixedArray(
  problem: Problem,
  { strategy, plannedFor }: Plan,
  scheme: SchemeKey = 'fpa',
): Snapshot | null {
  if (!holdsAntennas(problem.tx) || !holdsAntennas(problem.rx)) return null;
  const options = solveOptions({ scheme, beams: 'gradient' });
  const { solution } = finish(solveInRounds(problem, options, { strategy, plannedFor }));
  return appraise(createContext(problem, strategy), solution);
}

/** The objective's value for the better fixed grid with `more` antennas on each side that is in use; null if they do not fit. */
export function largerArraySsr(problem: Problem, plan: Plan, more: number): number | null {
  const grown = (side: Side): Region => ({
    ...problem[side],
    count: problem[side].count + (isInUse(problem, side) ? more : 0),
  });
  const larger = { ...problem, tx: grown('tx'), rx: grown('rx') };
  if (Math.max(larger.tx.count, larger.rx.count) > LIMITS.antennas) return null;
  const found = (['fpa', 'compact'] as const).flatMap(
    (scheme) => valueIn(fixedArray(larger, plan, scheme)) ?? [],
  );
  return found.length > 0 ? Math.max(...found) : null;
}
