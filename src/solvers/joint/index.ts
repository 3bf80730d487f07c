import type { Solution } from '../../model/problem';
import type { Context } from '../context';
import type { Solver } from '../events';
import type { SolveOptions } from '../options';
import { SCHEMES } from '../schemes';
import { type JointPlan, planJointSearch } from './plan';
import { planRefinedSwarm } from './refined';
import { createTaskRunner } from './tasks';

/** The plan of a scheme that ends in the joint search. `from` takes the place of any earlier stage. */
export function planOf(context: Context, options: SolveOptions, from?: Solution): JointPlan {
  return SCHEMES[options.scheme].refined && !from
    ? planRefinedSwarm(context, options)
    : planJointSearch(context, options, from);
}

/** Runs that plan on this thread. */
export function* searchJointly(context: Context, options: SolveOptions, from?: Solution): Solver {
  const runTask = createTaskRunner(context);
  const plan = planOf(context, options, from);
  for (let next = plan.next(); ;) {
    if (next.done) return next.value;
    if (Array.isArray(next.value)) next = plan.next(next.value.map(runTask));
    else {
      yield next.value;
      next = plan.next();
    }
  }
}
