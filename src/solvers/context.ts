/** What every solver step needs, and the passage between solutions and the kernel's flat vectors. */
import { kernel } from '../kernel';
import {
  compileNetwork,
  type Network,
  type Pooling,
  poolingOf,
  type StateShape,
  stateShape,
} from '../kernel/network';
import { SUM } from '../kernel/reducer';
import type { Evaluator, Frozen } from '../kernel/types';
import { type Complex, unpack } from '../math/complex';
import { clamp, range, sum } from '../math/real';
import { believed } from '../model/belief';
import { type Channels, channelsAt, meanGainsDb } from '../model/channels';
import { tooClosePairs } from '../model/constraints';
import { eveSamples, guessAtEves } from '../model/eveSamples';
import { clampToRegion, type SidePins } from '../model/layout';
import { type Goal, goalOf, meritOfRates } from '../model/objective';
import {
  type Layout,
  type Point,
  positionsOf,
  type Problem,
  type Side,
  SIDES,
  type Solution,
} from '../model/problem';
import { againstThePaper, computeRates } from '../model/rates';
import { isPapers, type Threat } from '../model/threat';
import { ratesUnderThreat } from '../model/threatRates';
import type { Snapshot } from './events';
import { NO_PINS, type Pins } from './options';
import type { Strategy } from './schemes';

export interface Context {
  /** What the base station plans on: where it does not know the Eves, they are one guess. */
  problem: Problem;
  /** For reporting only. No decision may read its Eves. */
  truth: Problem;
  /** The threat and the objective that the solver plans for: each the problem's, or the paper's. */
  goal: Goal;
  /** The objective as the kernel takes it. It may leave out more users than the problem does. */
  pooling: Pooling;
  strategy: Strategy;
  /** One entry for each antenna, inside the region. */
  pins: Pins;
  network: Network;
  shape: StateShape;
  evaluator: Evaluator;
}

/**
 * None where there is no Eve to jam or no user to protect, and one against the paper's Eves. Other
 * Eves cancel or escape a single beam, so noise fills the directions that the users leave free, as
 * far as the Eves can listen in them. A beam that does not help fades.
 */
function usefulNoiseBeams(problem: Problem, strategy: Strategy, threat: Threat): number {
  const { tx, eves, uplink, downlink } = problem;
  const sheltered = downlink.length + (strategy.duplex === 'full' ? uplink.length : 0);
  if (!strategy.artificialNoise || eves.length === 0 || sheltered === 0) return 0;
  if (isPapers(threat)) return 1;
  const heard = {
    exact: eves.length,
    paths: sum(eves.map(({ paths }) => paths.length)),
    area: Infinity,
  }[threat.knowledge];
  // Unknown Eves who combine can cancel all of those, so it pays to jam a user's direction too.
  const beyond = threat.cooperation === 'combine' && threat.knowledge !== 'exact' ? 1 : 0;
  return clamp(Math.min(heard, Math.max(2, tx.count - downlink.length) + beyond), 1, tx.count);
}

/** How much of a negative secrecy rate counts while the Eves are sampled, and so sometimes win. */
const NEGATIVE_SLOPES = { search: 0.3, finish: 0.02 };

function compile(
  { problem, truth, goal, pooling, strategy }: Omit<Context, 'network' | 'shape' | 'evaluator'>,
  noiseBeams: number,
  purpose: keyof typeof NEGATIVE_SLOPES,
): Pick<Context, 'network' | 'shape' | 'evaluator'> {
  const sampled = problem !== truth;
  const network = compileNetwork(
    problem,
    { ...strategy, noiseBeams },
    {
      combine: goal.cooperation === 'combine',
      samples: sampled ? eveSamples(truth, purpose) : undefined,
      negativeSlope: sampled ? NEGATIVE_SLOPES[purpose] : 1,
    },
    pooling,
  );
  return { network, shape: stateShape(network), evaluator: kernel().evaluator(network) };
}

interface Outlook {
  plannedFor?: Goal;
  /** A solution whose noise beams must all be kept, even if fewer would be of use. */
  keeping?: Solution;
}

export function createContext(
  truth: Problem,
  strategy: Strategy,
  pins: Pins = NO_PINS,
  { plannedFor: goal = goalOf(truth), keeping }: Outlook = {},
): Context {
  const problem = goal.knowledge === 'exact' ? truth : believed(truth, guessAtEves(truth));
  const inside = (side: Side): SidePins =>
    range(problem[side].count).map((i) => {
      const pin = pins[side][i];
      return pin ? clampToRegion(pin, problem[side]) : null;
    });
  const parts = {
    problem,
    truth,
    goal,
    pooling: poolingOf(truth, goal.objective !== undefined),
    strategy,
    pins: { tx: inside('tx'), rx: inside('rx') },
  };
  const noiseBeams = Math.max(
    usefulNoiseBeams(problem, strategy, goal),
    keeping?.noiseBeams.length ?? 0,
  );
  return { ...parts, ...compile(parts, noiseBeams, 'search') };
}

/** The context with the many samples on which a climb ends, or null where the Eves are known. */
export function finerContext(context: Context): Context | null {
  const { problem, truth, network } = context;
  if (problem === truth) return null;
  return { ...context, ...compile(context, network.beams - network.downlinks, 'finish') };
}

/** The context in which one user's weight is multiplied by a factor. Downlink users are numbered first. */
export function reweighed(context: Context, user: number, factor: number): Context {
  const { kind, weights } = context.pooling;
  const pooling = {
    kind,
    weights: weights.map((weight, i) => (i === user ? factor * weight : weight)),
  };
  const network = { ...context.network, pooling };
  return { ...context, pooling, network, evaluator: kernel().evaluator(network) };
}

/** Whether the objective is one that any user at 0 would spoil. */
export function isFair({ pooling }: Context): boolean {
  return pooling.kind !== SUM;
}

export function flattenLayout(layout: Layout): Float64Array {
  return Float64Array.from([...layout.txPositions, ...layout.rxPositions].flat());
}

/** Where a side's coordinates start in a flat layout or a state. */
export function sideOffset(problem: Problem, side: Side): number {
  return side === 'tx' ? 0 : 2 * problem.tx.count;
}

export function layoutFrom(problem: Problem, flat: Float64Array, at = 0): Layout {
  const points = (side: Side): Point[] => {
    const first = at + sideOffset(problem, side);
    return unpack(flat.subarray(first, first + 2 * problem[side].count));
  };
  return { txPositions: points('tx'), rxPositions: points('rx') };
}

/** The lowest and highest value of each coordinate of a flat layout; equal for a pinned antenna. */
export function coordinateBounds({ problem, pins }: Context): Record<'low' | 'high', Float64Array> {
  const corner = (sign: number): Float64Array =>
    Float64Array.from(
      SIDES.flatMap((side) => {
        const { width, height } = problem[side];
        return pins[side].flatMap((pin) => pin ?? [(sign * width) / 2, (sign * height) / 2]);
      }),
    );
  return { low: corner(-1), high: corner(1) };
}

export function stateOf({ problem }: Context, solution: Solution): Float64Array {
  const scale = 1 / Math.sqrt(problem.bsMaxPowerW);
  return Float64Array.from([
    ...flattenLayout(solution),
    ...[...solution.txBeams, ...solution.noiseBeams].flat(2).map((part) => scale * part),
    ...solution.uplinkPowersW.map((powerW, u) =>
      powerW > 0 ? Math.sqrt(powerW / problem.uplink[u].maxPowerW) : 0,
    ),
  ]);
}

export type Transmit = Omit<Solution, 'rxBeams'>;

export function transmitFrom(context: Context, state: Float64Array): Transmit {
  const { problem, network, shape } = context;
  const beams = range(network.beams).map((b): Complex[] => {
    const at = shape.beamsAt + 2 * b * network.txCount;
    return unpack(state.subarray(at, at + 2 * network.txCount), Math.sqrt(problem.bsMaxPowerW));
  });
  return {
    ...layoutFrom(problem, state),
    txBeams: beams.slice(0, network.downlinks),
    noiseBeams: beams.slice(network.downlinks),
    uplinkPowersW: problem.uplink.map(
      (user, u) => user.maxPowerW * state[shape.amplitudesAt + u] ** 2,
    ),
    duplex: context.strategy.duplex,
  };
}

export function freeze(context: Context, solution: Solution, clipped: boolean): Frozen {
  return {
    state: stateOf(context, solution),
    receivers: Float64Array.from(solution.rxBeams.flat(2)),
    clipped,
  };
}

export function snapshotOf(
  problem: Problem,
  solution: Solution,
  channels: Channels = channelsAt(problem, solution),
): Snapshot {
  return {
    solution,
    rates: computeRates(problem, solution, channels),
    gainsDb: meanGainsDb(channels),
    feasible: SIDES.every(
      (side) => tooClosePairs(positionsOf(solution, side), problem[side].minSpacing).length === 0,
    ),
  };
}

/** A snapshot with what the solver expects of it. `channels` are those of `context.problem`. */
export function appraise(context: Context, solution: Solution, channels?: Channels): Snapshot {
  const { problem, truth, goal } = context;
  const snapshot = snapshotOf(truth, solution, problem === truth ? channels : undefined);
  if (isPapers(goal) && !goal.objective) return snapshot;
  const rates = isPapers(goal)
    ? againstThePaper(snapshot.rates)
    : ratesUnderThreat(truth, solution, snapshot.rates, 'finish');
  const merit = goal.objective ? meritOfRates(truth, rates) : rates.ssr;
  return { ...snapshot, expected: { ...rates, merit } };
}

/** What solvers go by: the objective that they plan for. */
export function meritOf({ rates, expected }: Snapshot): number {
  return expected?.merit ?? rates.ssr;
}

/** The challenger if it is feasible and no worse, else the incumbent. */
export function better<T extends Snapshot>(incumbent: T, challenger: T): T {
  return challenger.feasible && meritOf(challenger) >= meritOf(incumbent) ? challenger : incumbent;
}
