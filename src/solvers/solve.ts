/** The one way from a request to a solver, for the page, the command line and the library. */
import { brokenConstraints } from '../model/constraints';
import type { Problem, Solution } from '../model/problem';
import { ssrOf, valueOf } from '../model/rates';
import { type Context, createContext, snapshotOf } from './context';
import type { Solver } from './events';
import { onThisThread } from './joint';
import { type JointPlan, planJointSearch } from './joint/plan';
import { planRefinedSwarm } from './joint/refined';
import type { SolveOptions } from './options';
import { obeysPins, requestOf, type SolveRequest } from './request';
import { solveInRounds } from './rounds';
import { SCHEMES, searchesJointly } from './schemes';

/** The context of a request's joint search. Refining keeps every noise beam that it is given. */
export function contextOf({ problem, options, origin, from }: SolveRequest): Context {
  const keeping = origin.step === 'refined' ? from : undefined;
  return createContext(problem, origin.strategy, options.pins, { keeping });
}

/** If `from` is feasible and on its pins, the result is no worse. */
function* planRefinement(request: SolveRequest, from: Solution): JointPlan {
  const { problem, options } = request;
  const found = yield* planJointSearch(contextOf(request), options, from);
  // The search cannot see a file's rounding, nor the samples on which a threat is reported.
  const given = snapshotOf(problem, from);
  const ssr = ssrOf(given.rates);
  const allowed =
    brokenConstraints(problem, from).length === 0 && obeysPins(problem, from, options.pins);
  if (!allowed || valueOf(given.rates) <= valueOf(found.rates)) return found;
  yield { stage: 'round', round: 1, ...given, feasible: true };
  return { solution: from, rates: given.rates, run: { ...found.run, trace: [ssr, ssr] } };
}

/** A request's solver, which yields the joint search's tasks for its caller to run. */
export function* planOf(request: SolveRequest): JointPlan {
  const { problem, options, origin, from } = request;
  if (from && origin.step === 'refined') return yield* planRefinement(request, from);
  if (!from && !searchesJointly(options.scheme))
    return yield* solveInRounds(problem, options) as JointPlan;
  return yield* SCHEMES[options.scheme].refined && !from
    ? planRefinedSwarm(contextOf(request), options)
    : planJointSearch(contextOf(request), options, from);
}

/** Streams its progress. The first `next()` throws an InputError if the scheme cannot be used on the problem. */
export function solveRequest(request: SolveRequest): Solver {
  return onThisThread(planOf(request), () => contextOf(request));
}

export function solve(problem: Problem, options: SolveOptions): Solver {
  return solveRequest(requestOf({ problem, options }));
}
