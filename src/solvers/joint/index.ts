/** Drivers for the joint search: on this thread, or over several. Both give the same result. */
import type { Solution } from '../../model/problem';
import type { Context } from '../context';
import type { Outcome, SolveEvent, Solver } from '../events';
import type { SolveOptions } from '../options';
import { planJointSearch } from './plan';
import { type Candidate, createTaskRunner, type JointTask } from './tasks';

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

/** `runBatch` must return each task's candidates in the order of the tasks. */
export async function* searchJointlyWith(
  runBatch: (tasks: JointTask[]) => Promise<Candidate[][]>,
  context: Context,
  options: SolveOptions,
  from?: Solution,
): AsyncGenerator<SolveEvent, Outcome, void> {
  const plan = planJointSearch(context, options, from);
  for (let next = plan.next(); ;) {
    if (next.done) return next.value;
    if (Array.isArray(next.value)) next = plan.next(await runBatch(next.value));
    else {
      yield next.value;
      next = plan.next();
    }
  }
}
