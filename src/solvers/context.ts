/** What every solver step needs, and the passage between solutions and the kernel's flat vectors. */
import { kernel } from '../kernel';
import { compileNetwork, type Network, type StateShape, stateShape } from '../kernel/network';
import type { Evaluator, Frozen } from '../kernel/types';
import { type Complex, unpack } from '../math/complex';
import { range } from '../math/real';
import { type Channels, channelsAt, meanGainsDb } from '../model/channels';
import { tooClosePairs } from '../model/constraints';
import { clampToRegion, type SidePins } from '../model/layout';
import {
  type Layout,
  type Point,
  positionsOf,
  type Problem,
  type Side,
  SIDES,
  type Solution,
} from '../model/problem';
import { computeRates } from '../model/rates';
import type { Snapshot } from './events';
import { NO_PINS, type Pins } from './options';
import type { Strategy } from './schemes';

export interface Context {
  problem: Problem;
  strategy: Strategy;
  /** One entry for each antenna, inside the region. */
  pins: Pins;
  network: Network;
  shape: StateShape;
  evaluator: Evaluator;
}

/** One noise beam, unless there is no Eve to jam or no user whom it could protect. */
function usefulNoiseBeams({ eves, uplink, downlink }: Problem, strategy: Strategy): number {
  const sheltered = downlink.length + (strategy.duplex === 'full' ? uplink.length : 0);
  return strategy.artificialNoise && eves.length > 0 && sheltered > 0 ? 1 : 0;
}

export function createContext(
  problem: Problem,
  strategy: Strategy,
  pins: Pins = NO_PINS,
  noiseBeams = usefulNoiseBeams(problem, strategy),
): Context {
  const network = compileNetwork(problem, { ...strategy, noiseBeams });
  const inside = (side: Side): SidePins =>
    range(problem[side].count).map((i) => {
      const pin = pins[side][i];
      return pin ? clampToRegion(pin, problem[side]) : null;
    });
  return {
    problem,
    strategy,
    pins: { tx: inside('tx'), rx: inside('rx') },
    network,
    shape: stateShape(network),
    evaluator: kernel().evaluator(network),
  };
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

/** The challenger if it is feasible and no worse, else the holder. */
export function better<T extends Snapshot>(holder: T, challenger: T): T {
  return challenger.feasible && challenger.rates.ssr >= holder.rates.ssr ? challenger : holder;
}
