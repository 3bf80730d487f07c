import { brokenConstraints } from '../model/constraints';
import { type Problem, type Solution } from '../model/problem';
import { computeRates, ssrOf } from '../model/rates';
import { createContext } from './context';
import type { Solver } from './events';
import { searchJointly } from './joint';
import type { SolveOptions } from './options';
import { solveInRounds } from './rounds';
import { PAPER_STRATEGY, SCHEMES, searchesJointly } from './schemes';

/**
 * Solves a problem by any scheme, streaming its progress. The first `next()` throws an InputError
 * if the scheme cannot be used on the problem.
 */
export function* solve(problem: Problem, options: SolveOptions): Solver {
  return yield* searchesJointly(options.scheme)
    ? searchJointly(createContext(problem, SCHEMES[options.scheme], options.pins), options)
    : solveInRounds(problem, options);
}

/** The joint search from someone's solution, in its duplex. If that was feasible, the result is no worse. */
export function* refine(problem: Problem, options: SolveOptions, from: Solution): Solver {
  const strategy = { ...PAPER_STRATEGY, duplex: from.duplex };
  const context = createContext(problem, strategy, options.pins, { keeping: from });
  const found = yield* searchJointly(context, options, from);
  // The search cannot see a file's rounding, nor the samples on which a threat is reported.
  const rates = computeRates(problem, from);
  const stands = brokenConstraints(problem, from).length === 0 && ssrOf(rates) > ssrOf(found.rates);
  if (!stands) return found;
  return { solution: from, rates, run: { ...found.run, trace: [ssrOf(rates), ssrOf(rates)] } };
}
