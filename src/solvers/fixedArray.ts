import { fixedGridFits } from '../model/packing';
import type { Problem } from '../model/problem';
import { snapshotOf } from './context';
import { finish, type Snapshot } from './events';
import { solveOptions } from './options';
import { solveInRounds } from './rounds';
import type { Strategy } from './schemes';

/**
 * The yardstick for gains: the fixed array under a strategy, or null where its grid does not fit.
 * Its beams come from gradient ascent, which keeps up with a drag and on average does no worse than SCA.
 */
export function fixedArray(problem: Problem, strategy: Strategy): Snapshot | null {
  if (!fixedGridFits(problem.tx) || !fixedGridFits(problem.rx)) return null;
  const options = solveOptions({ scheme: 'fpa', beams: 'gradient' });
  return snapshotOf(problem, finish(solveInRounds(problem, options, { strategy })).solution);
}
