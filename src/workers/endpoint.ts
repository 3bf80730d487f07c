/** Everything that the page can ask of a worker. Every worker serves all of it. */
import { runDraw } from '../experiments/draw';
import { kernel } from '../kernel';
import type { Errors } from '../model/estimationErrors';
import type { Layout, Problem, Solution } from '../model/problem';
import { glanceAt, valueIn, valueOf } from '../model/rates';
import { sliceOf } from '../pictures/bound';
import { closeUpOf } from '../pictures/closeUp';
import { mapField } from '../pictures/mapField';
import { radioPicture } from '../pictures/radioPicture';
import { regionMap } from '../pictures/regions';
import { slideOf } from '../pictures/scorings';
import { aim, aimAt } from '../solvers/aim';
import { type Context, createContext, snapshotOf } from '../solvers/context';
import { finish, type Snapshot } from '../solvers/events';
import { feasibleLayout } from '../solvers/feasibleLayout';
import { fixedArray, largerArraySsr } from '../solvers/fixedArray';
import { searchJointly } from '../solvers/joint';
import { type Candidate, createTaskRunner, type JointTask } from '../solvers/joint/tasks';
import { learningWithErrors, solveByLearning } from '../solvers/learning';
import { adopt, follow } from '../solvers/live';
import {
  type Effort,
  NO_PINS,
  type Pins,
  type SolveOptions,
  solveOptions,
} from '../solvers/options';
import type { Plan } from '../solvers/origin';
import type { SolveRequest } from '../solvers/request';
import { fitOf } from '../solvers/scan/fit';
import { scanAndSolve } from '../solvers/scan/report';
import type { SchemeKey } from '../solvers/schemes';
import { contextOf } from '../solvers/solve';
import { instantly, type Momentum, track, type Tracking, type WalkFrame } from '../solvers/walk';
import { whatIfs } from '../solvers/whatIf';
import { type Batch, type Delivery, openSession } from './session';

/** What a solution that follows an edit or a walk must suit. */
export interface Conditions extends Plan {
  problem: Problem;
  pins: Pins;
  /** Whether a drag is waiting, so that a glance at the rates will do. */
  hurried?: boolean;
  /** The fixed array that `follow` keeps to. */
  grid?: SchemeKey;
}

/** What may change to suit an edit: nothing but what must, the beams, a fixed array's beams, or everything. */
export type Freedom = 'none' | 'beams' | 'grid' | 'all';

/** Solutions that follow an edit out of sight: one whose antennas slide, and one whose antennas stay. */
export type Rivals<T> = Partial<Record<'movable' | 'left', T>>;

function answer({ problem, hurried }: Conditions, found: Snapshot): Snapshot {
  return hurried ? { ...found, rates: glanceAt(problem, found.solution) } : found;
}

function contextUnder(
  { problem, strategy, pins, plannedFor }: Conditions,
  keeping?: Solution,
): Context {
  return createContext(problem, strategy, pins, { plannedFor, keeping });
}

let pull: ReturnType<typeof openSession> | undefined;

let tracker: ReturnType<typeof track> | undefined;

export const endpoint = {
  regionMap,
  mapField,
  radioPicture,
  closeUpOf,
  sliceOf,
  slideOf,
  whatIfs,
  largerArraySsr,
  aimAt,
  runDraw,
  scanAndSolve,
  fitOf,
  kernelName: (): string => kernel().name,

  /** Starts a run in place of any earlier one. */
  begin(request: SolveRequest, delivery: Delivery): Batch {
    pull = openSession(request, delivery);
    return pull();
  },

  pull(results?: Candidate[][]): Batch {
    if (!pull) throw new Error('The worker was replaced during the run. Start it again.');
    return pull(results);
  },

  runTask(request: SolveRequest, task: JointTask): Candidate[] {
    return createTaskRunner(contextOf(request))(task);
  },

  /** With `regrid`, the antennas first return to the regular layout of their regions. */
  follow(conditions: Conditions, previous: Solution, freedom: Freedom, regrid = false): Snapshot {
    const fixed = freedom === 'grid' && fixedArray(conditions.problem, conditions, conditions.grid);
    if (fixed) return answer(conditions, fixed);
    const context = contextUnder(conditions, freedom === 'none' ? previous : undefined);
    const from = regrid ? { ...previous, ...feasibleLayout(context) } : previous;
    return answer(
      conditions,
      freedom === 'none' ? adopt(context, from) : follow(context, from, freedom === 'all'),
    );
  },

  /** A whole run at once. With `errors`, positions are chosen on an estimate of the channels. */
  solve(problem: Problem, options: SolveOptions, errors?: Errors): Snapshot {
    const learning = errors && learningWithErrors(problem, errors, options.seed);
    return snapshotOf(problem, finish(solveByLearning(problem, options, learning)).solution);
  },

  /** What the solution on screen is measured against. */
  rivals(
    conditions: Conditions,
    { movable, left }: Rivals<Solution> = {},
  ): Rivals<Snapshot> & { fixed: Snapshot | null } {
    const fixed = fixedArray(conditions.problem, conditions);
    return {
      fixed: fixed && answer(conditions, fixed),
      movable: movable && answer(conditions, follow(contextUnder(conditions), movable, true)),
      left:
        left &&
        answer(conditions, follow(contextUnder({ ...conditions, pins: NO_PINS }), left, false)),
    };
  },

  /** Starts a walk in place of any earlier one. */
  beginWalk(problem: Problem, start: Solution, tracking: Tracking, momentum?: Momentum): void {
    tracker = track(problem, start, tracking, momentum);
  },

  walkOn(): WalkFrame {
    if (!tracker) throw new Error('The worker was replaced during the walk. Press Walk to go on.');
    return tracker.next().value;
  },

  /**
   * The SSRs that a moment of a walk is measured against. Instant motors, and antennas that stopped
   * at a layout, are tried only if `motors` is given.
   */
  walkRivals(
    conditions: Conditions,
    seed: number,
    motors?: { solution: Solution; stoppedAt: Layout },
  ): Record<'fixed' | 'instant' | 'stopped', number | null> {
    const fixed = valueIn(fixedArray(conditions.problem, conditions)) ?? null;
    if (!motors) return { fixed, instant: null, stopped: null };
    const context = contextUnder(conditions);
    const { solution, stoppedAt } = motors;
    return {
      fixed,
      instant: valueOf(instantly(context, solution, seed).rates),
      stopped: valueOf(aim(context, stoppedAt).rates),
    };
  },

  /** A joint search under any strategy. */
  search(conditions: Conditions, effort: Effort = 'quick', from?: Solution): Snapshot {
    const search = searchJointly(contextUnder(conditions), solveOptions({ effort }), from);
    return snapshotOf(conditions.problem, finish(search).solution);
  },
};

export type Endpoint = typeof endpoint;
