import type { Problem } from '../model/problem';
import { createContext } from './context';
import type { Solver } from './events';
import { searchJointly } from './joint';
import type { SolveOptions } from './options';
import { solveInRounds } from './rounds';
import { SCHEMES } from './schemes';

/**
 * Solves a problem by any scheme, streaming its progress. The first `next()` throws an InputError
 * if the scheme cannot be used on the problem.
 */
export function* solve(problem: Problem, options: SolveOptions): Solver {
  const scheme = SCHEMES[options.scheme];
  return yield* scheme.placement === 'joint'
    ? searchJointly(createContext(problem, scheme, options.pins), options)
    : solveInRounds(problem, options);
}
