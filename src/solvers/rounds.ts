/** The paper's alternating optimisation, for every scheme but the joint search. */
import { type Random, stream } from '../math/random';
import { type Goal, goalOf } from '../model/objective';
import type { Layout, Problem, Run, Solution } from '../model/problem';
import { ssrOf } from '../model/rates';
import { aim } from './aim';
import {
  escapePlateau,
  switchOffExposed,
  withAdaptiveBeams,
  withMatchedBeams,
  withNoiseBeams,
  withReceiver,
} from './closedForms';
import { appraise, better, type Context, createContext, meritOf } from './context';
import { finish, type Snapshot, type SolveEvent, type Solver, type Step } from './events';
import { feasibleLayout, fixedLayout, randomFeasibleLayout } from './feasibleLayout';
import { beamsByGradient } from './gradientBeams';
import { NO_PINS, type SolveOptions } from './options';
import { defenceOf, plannedBy } from './origin';
import { gridStart, searchByAlternating } from './placement/alternating';
import { createJudge, type Placer } from './placement/judge';
import { searchBySelection, selectionStart } from './placement/selection';
import { multiVelocity, searchBySwarm, singleVelocity } from './placement/swarm';
import { beamsBySca } from './sca';
import {
  isFixedArray,
  isOnFixedGrid,
  type Placement,
  SCHEMES,
  type Strategy,
  usesScoring,
} from './schemes';

const RANDOM_LAYOUTS = 100;

type Certificates = Pick<Run, 'maxGap' | 'droppedShare'>;

/** Sub-problems 2 and 3. */
function* aimBeams(
  context: Context,
  options: SolveOptions,
  current: Snapshot,
  certificates: Certificates,
): Placer {
  if (options.beams === 'gradient') {
    current = yield* beamsByGradient(context, current, options.sca.tolerance);
  } else {
    const { best, maxGap, droppedShare } = yield* beamsBySca(
      context,
      current,
      options.sca,
      options.cloud,
    );
    certificates.maxGap = Math.max(certificates.maxGap ?? 0, maxGap);
    certificates.droppedShare = droppedShare;
    current = best;
  }
  const received = withReceiver(context, current.solution);
  // Zero forcing defines its scheme, so it applies even where older receive beams did better.
  const kept = context.network.zeroForcing ? received : better(current, received);
  return escapePlateau(context, switchOffExposed(context, kept));
}

/** The baseline is aimed as anyone else's layout is, which leaves nothing for a second round. */
function* aimOnce(context: Context, layout: Layout): Placer {
  const aimed = aim(context, layout);
  yield { stage: 'gradient', iteration: 1, objective: Math.max(0, meritOf(aimed)), ...aimed };
  return aimed;
}

/** RP: sub-problems 2 and 3 for each of 100 random layouts. */
function* searchAtRandom(
  context: Context,
  options: SolveOptions,
  first: Snapshot,
  random: Random,
): Placer {
  let best = first;
  for (let iteration = 1; iteration <= RANDOM_LAYOUTS; iteration++) {
    const start =
      iteration === 1
        ? first
        : withAdaptiveBeams(context, randomFeasibleLayout(context, random, first.solution));
    best = better(best, finish(aimBeams(context, options, start, {})));
    yield { stage: 'search', iteration, iterations: RANDOM_LAYOUTS, ...best };
  }
  return best;
}

function startingLayout(context: Context, placement: Placement, random: Random): Layout {
  switch (placement) {
    case 'fixed':
    case 'compact':
      return fixedLayout(context.problem, placement);
    case 'selection':
      return selectionStart(context);
    case 'apo':
      return gridStart(context);
    case 'random':
      return randomFeasibleLayout(context, random, feasibleLayout(context));
    default:
      return feasibleLayout(context);
  }
}

/** Sub-problem 1, Eq. (28). Only the first round can be adaptive; later ones are the paper's. */
function* placeAntennas(
  context: Context,
  options: SolveOptions,
  current: Snapshot,
  round: number,
): Placer {
  const { placement } = SCHEMES[options.scheme];
  // One antenna cannot separate several users, so closed-form beams would score every spot at 0.
  const adaptable = context.network.txCount > 1 || context.network.downlinks <= 1;
  const judge = createJudge(
    context,
    round === 1 && adaptable ? options.scoring : 'frozen',
    current,
  );
  const random = stream(options.seed, 'placement', round);
  switch (placement) {
    case 'mvpso':
    case 'pso': {
      const { swarm: settings, cloud } = options;
      const recipes = (placement === 'pso' ? singleVelocity : multiVelocity)(settings);
      return yield* searchBySwarm(context, judge, current, { settings, recipes, random, cloud });
    }
    case 'apo':
      return yield* searchByAlternating(context, judge, current);
    case 'selection':
      return yield* searchBySelection(context, judge, current);
    case 'random':
      return round === 1 ? yield* searchAtRandom(context, options, current, random) : current;
    default:
      return current;
  }
}

function* inRound<T>(
  round: number,
  steps: Generator<Step, T, void>,
): Generator<SolveEvent, T, void> {
  for (;;) {
    const next = steps.next();
    if (next.done) return next.value;
    yield { ...next.value, round };
  }
}

interface Departures {
  /** The antennas stay where this has them, and only the beams and powers are solved. */
  held?: Solution;
  /** In place of the scheme's own. */
  strategy?: Strategy;
  plannedFor?: Goal;
}

export function* solveInRounds(
  problem: Problem,
  options: SolveOptions,
  { held, strategy, plannedFor = plannedBy(options, problem) }: Departures = {},
): Solver {
  const scheme = SCHEMES[options.scheme];
  const pins = isOnFixedGrid(options.scheme) ? NO_PINS : options.pins;
  const contextFor = (goal: Goal): Context =>
    createContext(problem, strategy ?? scheme, pins, { plannedFor: goal });
  const context = contextFor(plannedFor);
  // Layouts are scored by the objective, even where SCA then climbs the plain sum.
  const { objective } = goalOf(problem);
  const placing =
    objective === plannedFor.objective || !usesScoring(options.scheme)
      ? context
      : contextFor({ ...plannedFor, objective });
  const asSeenBy = (seer: Context, one: Snapshot): Snapshot =>
    placing === context ? one : appraise(seer, one.solution);
  const scoring = usesScoring(options.scheme) && !held ? options.scoring : undefined;
  const start = held ?? startingLayout(context, scheme.placement, stream(options.seed, 'start'));
  let current = (scoring === 'frozen' ? withMatchedBeams : withAdaptiveBeams)(context, start);
  if (held) current = better(current, withReceiver(context, withNoiseBeams(context, held)));
  yield { stage: 'start', round: 0, ...current };

  const trace = [current.rates];
  const certificates: Certificates = {};
  let status = 'round-limit';
  const standing = isFixedArray(options.scheme) && options.beams === 'gradient';
  for (let round = 1; round <= options.rounds && status !== 'converged'; round++) {
    const before = meritOf(current);
    const placed = held
      ? current
      : asSeenBy(
          context,
          yield* inRound(round, placeAntennas(placing, options, asSeenBy(placing, current), round)),
        );
    const aimed = yield* inRound(
      round,
      standing ? aimOnce(context, start) : aimBeams(context, options, placed, certificates),
    );
    current = better(current, aimed);
    yield { stage: 'round', round, ...current };
    if (standing || meritOf(current) - before < options.roundTolerance) status = 'converged';
    trace.push(current.rates);
  }
  const { seed, beams } = options;
  return {
    solution: current.solution,
    rates: current.rates,
    run: {
      scheme: options.scheme,
      seed,
      status,
      // Under a threat each entry takes thousands of samples, which the baseline has no use for.
      get trace() {
        return trace.map(ssrOf);
      },
      ...(scoring && { scoring }),
      beams,
      ...certificates,
      ...defenceOf(problem, context.goal),
    },
  };
}
