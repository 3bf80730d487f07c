/** Everything that the page can ask of a worker. Every worker serves all of it. */
import { runDraw } from '../experiments/draw';
import { type ErrorKey, estimateOf } from '../experiments/estimation';
import { kernel } from '../kernel';
import type { Problem, Solution } from '../model/problem';
import { glanceAt, ssrIn, ssrOf } from '../model/rates';
import { mapField } from '../pictures/mapField';
import { radioPicture } from '../pictures/radioPicture';
import { regionMap } from '../pictures/regions';
import { aimAt } from '../solvers/aim';
import { type Context, createContext, snapshotOf } from '../solvers/context';
import { finish, type Snapshot } from '../solvers/events';
import { feasibleLayout } from '../solvers/feasibleLayout';
import { fixedArray, largerArraySsr } from '../solvers/fixedArray';
import { searchJointly } from '../solvers/joint';
import { type Candidate, createTaskRunner, type JointTask } from '../solvers/joint/tasks';
import { adopt, follow } from '../solvers/live';
import {
  type Effort,
  NO_PINS,
  type Pins,
  type SolveOptions,
  solveOptions,
} from '../solvers/options';
import type { Plan } from '../solvers/origin';
import { solveInRounds } from '../solvers/rounds';
import type { SchemeKey } from '../solvers/schemes';
import { solve } from '../solvers/solve';
import { instantly, track, type Tracking, type WalkFrame } from '../solvers/walk';
import { whatIfs } from '../solvers/whatIf';
import { type Batch, openSession, type SolveRequest } from './session';

export interface Setting extends Plan {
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

function answer({ problem, hurried }: Setting, found: Snapshot): Snapshot {
  return hurried ? { ...found, rates: glanceAt(problem, found.solution) } : found;
}

function contextOf({ problem, strategy, pins, plannedFor }: Setting, keeping?: Solution): Context {
  return createContext(problem, strategy, pins, { plannedFor, keeping });
}

let pull: ReturnType<typeof openSession> | undefined;

let tracker: ReturnType<typeof track> | undefined;

export const endpoint = {
  regionMap,
  mapField,
  radioPicture,
  whatIfs,
  largerArraySsr,
  aimAt,
  runDraw,
  kernelName: (): string => kernel().name,

  /** Starts a run in place of any earlier one. */
  begin(request: SolveRequest): Batch {
    pull = openSession(request);
    return pull();
  },

  pull(results?: Candidate[][]): Batch {
    if (!pull) throw new Error('The worker was replaced during the run. Start it again.');
    return pull(results);
  },

  runTask(setting: Setting, task: JointTask): Candidate[] {
    return createTaskRunner(contextOf(setting))(task);
  },

  /** With `regrid`, the antennas first return to the regular layout of their regions. */
  follow(setting: Setting, previous: Solution, freedom: Freedom, regrid = false): Snapshot {
    const fixed = freedom === 'grid' && fixedArray(setting.problem, setting, setting.grid);
    if (fixed) return answer(setting, fixed);
    const context = contextOf(setting, freedom === 'none' ? previous : undefined);
    const from = regrid ? { ...previous, ...feasibleLayout(context) } : previous;
    return answer(
      setting,
      freedom === 'none' ? adopt(context, from) : follow(context, from, freedom === 'all'),
    );
  },

  /** A whole run at once. With `errors`, positions are chosen on an estimate of the channels. */
  solve(
    problem: Problem,
    options: SolveOptions,
    errors?: Partial<Record<ErrorKey, number>>,
  ): Snapshot {
    const { solution } = finish(
      solve(errors ? estimateOf(problem, errors, options.seed) : problem, options),
    );
    return snapshotOf(
      problem,
      errors ? finish(solveInRounds(problem, options, { held: solution })).solution : solution,
    );
  },

  /** What the solution on screen is measured against. */
  rivals(
    setting: Setting,
    { movable, left }: Rivals<Solution> = {},
  ): Rivals<Snapshot> & { fixed: Snapshot | null } {
    const fixed = fixedArray(setting.problem, setting);
    return {
      fixed: fixed && answer(setting, fixed),
      movable: movable && answer(setting, follow(contextOf(setting), movable, true)),
      left: left && answer(setting, follow(contextOf({ ...setting, pins: NO_PINS }), left, false)),
    };
  },

  /** Starts a walk in place of any earlier one. */
  beginWalk(problem: Problem, start: Solution, tracking: Tracking): void {
    tracker = track(problem, start, tracking);
  },

  walkOn(): WalkFrame {
    if (!tracker) throw new Error('The worker was replaced during the walk. Press Walk to go on.');
    return tracker.next().value;
  },

  /** The SSRs that a moment of a walk is measured against. Instant motors are tried only if `from` is given. */
  walkRivals(
    setting: Setting,
    seed: number,
    from?: Solution,
  ): Record<'fixed' | 'instant', number | null> {
    return {
      fixed: ssrIn(fixedArray(setting.problem, setting)) ?? null,
      instant: from ? ssrOf(instantly(contextOf(setting), from, seed).rates) : null,
    };
  },

  /** A joint search under any strategy. */
  search(setting: Setting, effort: Effort = 'quick', from?: Solution): Snapshot {
    const search = searchJointly(contextOf(setting), solveOptions({ effort }), from);
    return snapshotOf(setting.problem, finish(search).solution);
  },
};

export type Endpoint = typeof endpoint;
