/** "MVPSO, then refined" (docs/solvers.md): the paper's first round, then the joint search as a second. */
import { SIDES } from '../../model/problem';
import { ssrOf } from '../../model/rates';
import { isPapers } from '../../model/threat';
import { better, type Context } from '../context';
import type { SolveEvent } from '../events';
import { fixedArray } from '../fixedArray';
import type { SolveOptions } from '../options';
import { solveInRounds } from '../rounds';
import { type JointPlan, planJointSearch } from './plan';
import type { Candidate } from './tasks';

export function* planRefinedSwarm(context: Context, options: SolveOptions): JointPlan {
  const { truth: problem, goal, strategy, pins } = context;
  // The baseline stands until the swarm beats it, so that the run's climb is its gain over the fixed array.
  const fixed = SIDES.some((side) => pins[side].some(Boolean))
    ? null
    : fixedArray(problem, { strategy, plannedFor: goal });
  const ends: SolveEvent[] = [];
  const swarm = solveInRounds(
    problem,
    {
      ...options,
      scheme: 'mvpso',
      scoring: 'adaptive',
      rounds: 1,
      ...((!isPapers(goal) || goal.objective) && { beams: 'gradient' }),
    },
    { strategy },
  );
  let round = swarm.next();
  for (; !round.done; round = swarm.next()) {
    const event = { ...round.value, ...(fixed && better(round.value, fixed)) };
    if (event.stage === 'start' || event.stage === 'round') ends.push(event);
    yield event;
  }

  const search = planJointSearch(context, options, ends[1].solution);
  let results: Candidate[][] | undefined;
  for (;;) {
    const next = search.next(results);
    if (next.done) {
      const trace = [...ends, next.value].map(({ rates }) => ssrOf(rates));
      const { scoring: _, ...run } = { ...round.value.run, ...next.value.run, trace };
      return { ...next.value, run: { ...run, scheme: options.scheme } };
    }
    if (Array.isArray(next.value)) results = yield next.value;
    else if (next.value.stage !== 'start') yield { ...next.value, round: 2 };
  }
}
