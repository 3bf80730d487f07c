import type { Solution } from '../../model/problem';
import type { Context } from '../context';
import type { Solver } from '../events';
import type { SolveOptions } from '../options';
import { planJointSearch } from './plan';
import { createTaskRunner } from './tasks';

/** Runs the joint search's plan on this thread. */
export function* searchJointly(context: Context, options: SolveOptions, from?: Solution): Solver {
  const runTask = createTaskRunner(context);
  const plan = planJointSearch(context, options, from);
  for (let next = plan.next(); ;) {
    if (next.done) return next.value;
    if (Array.isArray(next.value)) next = plan.next(next.value.map(runTask));
    else {
      yield next.value;
      next = plan.next();
    }
  }
}
