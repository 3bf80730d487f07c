/** Solving on what the base station believes, and scoring on the truth. */
import { believed } from '../model/belief';
import { beliefWithErrors, type Errors } from '../model/estimationErrors';
import type { Problem, Solution } from '../model/problem';
import { computeRates } from '../model/rates';
import { aimAt } from './aim';
import { finish, type Solver } from './events';
import type { SolveOptions } from './options';
import { solveInRounds } from './rounds';
import { solve } from './solve';

/** How the base station comes by its channels, where it does not simply know them. */
export interface Learning {
  /** The problem as it is believed to be while the antennas are placed. */
  estimate: Problem;
  /** New beams for the chosen layout, if more is learnt there. An outside program's layout comes with no `options`. */
  aim?(this: void, placed: Solution, options?: SolveOptions): Solution;
}

/** What the beams are aimed on after an estimation error. The paper aims on the truth. */
export const AIMS = ['truth', 'estimate'] as const;
export type Aim = (typeof AIMS)[number];

export function learningWithErrors(
  truth: Problem,
  errors: Errors,
  seed: number,
  aimOn: Aim = 'truth',
): Learning {
  const estimate = believed(truth, beliefWithErrors(truth, errors, seed));
  if (aimOn === 'estimate') return { estimate };
  return {
    estimate,
    aim: (held, options) =>
      options ? finish(solveInRounds(truth, options, { held })).solution : aimAt(truth, held),
  };
}

/** Its events are of the estimate, and its result's rates are the true ones. */
export function* solveByLearning(
  truth: Problem,
  options: SolveOptions,
  learning?: Learning,
): Solver {
  if (!learning) return yield* solve(truth, options);
  const placed = yield* solve(learning.estimate, options);
  const solution = learning.aim?.(placed.solution, options) ?? placed.solution;
  return { solution, rates: computeRates(truth, solution), run: placed.run };
}
