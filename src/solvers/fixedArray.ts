import { fixedGridFits } from '../model/packing';
import type { Problem } from '../model/problem';
import { PAPER_THREAT, underThreat } from '../model/threat';
import { appraise, createContext } from './context';
import { finish, type Snapshot } from './events';
import { solveOptions } from './options';
import { solveInRounds } from './rounds';
import type { Strategy } from './schemes';

/**
 * The yardstick for gains: the fixed array under a strategy, or null where its grid does not fit.
 * Its beams come from gradient ascent, which keeps up with a drag, plans for the problem's threat,
 * and on average does no worse than SCA.
 */
export function fixedArray(problem: Problem, strategy: Strategy, defends = true): Snapshot | null {
  if (!fixedGridFits(problem.tx) || !fixedGridFits(problem.rx)) return null;
  const options = solveOptions({ scheme: 'fpa', beams: 'gradient' });
  const planned = defends ? problem : underThreat(problem, PAPER_THREAT);
  const { solution } = finish(solveInRounds(planned, options, { strategy }));
  return appraise(createContext(problem, strategy), solution);
}
