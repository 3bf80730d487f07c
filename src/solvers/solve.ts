import type { Problem } from '../model/problem';
import { createContext } from './context';
import type { Solver } from './events';
import { searchJointly } from './joint';
import type { SolveOptions } from './options';
import { solveInRounds } from './rounds';
import { SCHEMES, searchesJointly } from './schemes';

/**
 * Solves a problem by any scheme, streaming its progress. The first `next()` throws an InputError
 * if the scheme cannot be used on the problem.
 */
export function* solve(problem: Problem, options: SolveOptions): Solver {
  return yield* searchesJointly(options.scheme)
    ? searchJointly(createContext(problem, SCHEMES[options.scheme], options.pins), options)
    : solveInRounds(problem, options);
}
