/**
 * The joint search (docs/solvers.md, "Joint search"): many starts, thinned by thirds, then hops,
 * then hops under a stiff penalty.
 * The plan only hands out batches of tasks, so its result does not depend on who runs them.
 */
import { deriveSeed } from '../../math/random';
import { clamp, range, sum } from '../../math/real';
import type { Solution } from '../../model/problem';
import { ssrOf } from '../../model/rates';
import { aim } from '../aim';
import { Ascent } from '../ascent';
import { hasTwins, withAdaptiveBeams } from '../closedForms';
import { better, type Context, finerContext, stateOf } from '../context';
import type { SolveEvent, Solver } from '../events';
import { feasibleLayout } from '../feasibleLayout';
import { adopt } from '../live';
import type { Effort, SolveOptions } from '../options';
import { defenceOf } from '../origin';
import { settle } from './settle';
import type { Candidate, JointTask } from './tasks';

interface Budget {
  starts: number;
  /** Chains of hops at first. The worse half is dropped at even intervals, down to `LAST_CHAINS`. */
  chains: number;
  generations: number;
  /** Hops of one chain in one generation. */
  hops: number;
  /** Further generations, whose hops are judged under the stiff penalty. */
  stiffGenerations: number;
}

const BUDGETS: Record<Effort, Budget> = {
  quick: { starts: 9, chains: 2, generations: 5, hops: 11, stiffGenerations: 0 },
  normal: { starts: 72, chains: 16, generations: 16, hops: 11, stiffGenerations: 4 },
  thorough: { starts: 486, chains: 32, generations: 40, hops: 24, stiffGenerations: 16 },
};

const START_EVALUATIONS = 15;
const HOP_EVALUATIONS = 24;
const FINAL_EVALUATIONS = 150;
const POLISH_EVALUATIONS = 1500;
const LAST_CHAINS = 2;
const STIFF_CHAINS = 4;
const STARTS_PER_TASK = 3;

/** The channels of Table I, for which the budgets are set. */
const USUAL_ROWS = 24;

/** A problem with fewer channels is cheaper to score, and spends the difference on more hops. */
function budgetFor({ network }: Context, effort: Effort): Budget {
  const rows = network.scoredRows + network.rx.starts.length - 1;
  const budget = BUDGETS[effort];
  return { ...budget, hops: Math.round(budget.hops * clamp(USUAL_ROWS / rows, 1, 2.8)) };
}

export type JointPlan = Solver<SolveEvent | JointTask[], Candidate[][] | undefined>;

function bestOf(candidates: Candidate[], count: number): Candidate[] {
  return candidates.toSorted((a, b) => b.value - a.value).slice(0, count);
}

/** The number of chains in each generation. */
function chainSchedule({ chains, generations }: Budget): number[] {
  const phases = Math.log2(chains / LAST_CHAINS) + 1;
  return range(generations).map((g) => chains / 2 ** Math.floor((g * phases) / generations));
}

/** With `from`, the search includes that solution and returns nothing worse. */
export function* planJointSearch(
  context: Context,
  options: SolveOptions,
  from?: Solution,
): JointPlan {
  const { seed, effort } = options;
  const budget = budgetFor(context, effort);
  const ascent = new Ascent(context);
  let best = from ? adopt(context, from) : withAdaptiveBeams(context, feasibleLayout(context));
  if (hasTwins(context, best.solution)) best = better(best, aim(context, best.solution));
  const own: Candidate = { state: stateOf(context, best.solution), value: -Infinity };
  const first = best;
  yield { stage: 'start', round: 0, ...best };

  const schedule = chainSchedule(budget);
  const thinning: number[] = [];
  for (let n = Math.ceil(budget.starts / 3); n > budget.chains; n = Math.ceil(n / 3))
    thinning.push(n);
  thinning.push(budget.chains);
  // Only the scheme's own search from scratch has them: not Live mode, Refine or the lessons.
  const stiffGenerations = options.scheme === 'joint' && !from ? budget.stiffGenerations : 0;
  const iterations = sum([
    budget.starts / STARTS_PER_TASK,
    1,
    ...thinning,
    ...schedule,
    stiffGenerations > 0 ? stiffGenerations * STIFF_CHAINS + 1 : 0,
  ]);
  // Progress is reported between batches, so a large problem, whose tasks are slow, gets small ones.
  const batchSize = context.shape.length > 1000 ? 2 : 8;
  let iteration = 0;
  let leadingValue = -Infinity;

  function* run(
    tasks: JointTask[],
  ): Generator<SolveEvent | JointTask[], Candidate[], Candidate[][] | undefined> {
    const results: Candidate[] = [];
    for (let at = 0; at < tasks.length; at += batchSize) {
      const batch = tasks.slice(at, at + batchSize);
      results.push(...((yield batch) ?? []).flat());
      const [leader] = bestOf(results, 1);
      if (leader.value > leadingValue + 0.01) {
        leadingValue = leader.value;
        best = better(best, settle(context, ascent, leader.state, 20));
      }
      iteration += batch.length;
      yield { stage: 'joint', round: 1, iteration, iterations, ...best };
    }
    return results;
  }

  let evaluations = START_EVALUATIONS;
  let pool = yield* run([
    { kind: 'climb', from: own, evaluations },
    ...range(budget.starts / STARTS_PER_TASK).map((i): JointTask => ({
      kind: 'start',
      seed: deriveSeed(seed, 'start', i),
      count: STARTS_PER_TASK,
      evaluations,
    })),
  ]);
  for (const survivors of thinning) {
    evaluations *= 2;
    pool = yield* run(
      bestOf(pool, survivors).map((one) => ({ kind: 'climb', from: one, evaluations })),
    );
  }
  for (const [generation, chains] of schedule.entries()) {
    // The last chains all hop from the leader.
    const sources = bestOf(pool, chains === LAST_CHAINS ? 1 : chains);
    pool = yield* run(
      range(chains).map((chain) => ({
        kind: 'hop',
        seed: deriveSeed(seed, 'hop', generation, chain),
        count: budget.hops,
        evaluations: HOP_EVALUATIONS,
        from: sources[chain % sources.length],
      })),
    );
  }
  const finer = finerContext(context);
  const last = finer ? new Ascent(finer) : ascent;
  const settleLeader = (): void => {
    best = better(
      best,
      settle(finer ?? context, last, bestOf(pool, 1)[0].state, FINAL_EVALUATIONS),
    );
  };
  settleLeader();
  for (const generation of range(stiffGenerations)) {
    const [leader] = bestOf(pool, 1);
    pool = yield* run(
      range(STIFF_CHAINS).map((chain) => ({
        kind: 'stiff-hop',
        seed: deriveSeed(seed, 'stiff-hop', generation, chain),
        count: budget.hops,
        evaluations: HOP_EVALUATIONS,
        from: leader,
      })),
    );
  }
  if (stiffGenerations > 0) {
    pool = yield* run([
      { kind: 'polish', from: bestOf(pool, 1)[0], evaluations: POLISH_EVALUATIONS },
    ]);
    settleLeader();
  }
  yield { stage: 'round', round: 1, ...best };
  const trace = [first, best].map(({ rates }) => ssrOf(rates));
  return {
    solution: best.solution,
    rates: best.rates,
    run: {
      scheme: 'joint',
      seed,
      status: 'budget-spent',
      trace,
      effort,
      ...defenceOf(context.truth, context.goal),
    },
  };
}
