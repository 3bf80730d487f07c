import type { Grid } from '../math/field';
import type { Network } from './network';

/** The beams that frozen scoring keeps: a state, and the receivers, [uplink user][rx antenna]. */
export interface Frozen {
  state: Float64Array;
  receivers: Float64Array;
  /** Whether to clip each secrecy rate at 0. The paper's search does not. */
  clipped: boolean;
}

/** A candidate velocity is `inertia`·(last velocity) + `pull`·(the pulls toward both bests). */
export interface Recipe {
  inertia: number;
  pull: number;
}

/** The particles of Algorithm 1. A position is a flat layout. */
export interface Swarm {
  /** [particle][coordinate] */
  positions: Float64Array;
  velocities: Float64Array;
  /** [particle][coordinate][personal, global]: the random numbers of the next move. */
  draws: Float64Array;
  /** The positions of `LEADER` and `FEASIBLE_LEADER`, then from `PERSONAL` on each particle's best. */
  bests: Float64Array;
  /** Of each of the `bests`. */
  fitness: Float64Array;
  /** [coordinate] */
  low: Float64Array;
  high: Float64Array;
  personalFactor: number;
  globalFactor: number;
  /** What a pair of antennas costs if the square of their distance is below the limit. */
  spacing: Record<'tx' | 'rx', { count: number; limit: number; penalty: number }>;
}

/** One step of the particles numbered `from` to `to` − 1. */
export interface Flight {
  swarm: Swarm;
  recipes: Recipe[];
  from: number;
  to: number;
}

/** The candidate positions of a flight's last particle, and the number of the one that it took. */
export interface Landing {
  candidates: Float64Array;
  chosen: number;
}

/** The hot loops for one network. */
export interface Evaluator {
  /**
   * Writes to `scores` the SSR of `count` layouts stored back to back: with the `frozen` beams, or
   * with each layout's own closed-form beams when that is null. Where clipped, as it always is
   * for closed-form beams, a negative secrecy rate counts at `TIE_BREAK` of its value.
   *
   * Scores may be in single precision: they rank, and are never reported.
   */
  score(layouts: Float64Array, count: number, frozen: Frozen | null, scores: Float64Array): void;
  /** Moves each particle in turn to its fittest candidate, as `score` judges them, and updates the bests. */
  fly(flight: Flight, frozen: Frozen | null): Landing;
  /**
   * The mean SSR of a state under the network's threat and receiver, and its gradient, in double
   * precision. For zero forcing, the gradient leaves out how the receiver turns as antennas move.
   */
  objective(state: Float64Array, gradient: Float64Array): number;
  /**
   * Replaces each beam z of the state by the w that minimises ‖w − z‖² + ‖Rᴴw − wanted‖². R holds
   * the first transmit rows times their `weights`, and `wanted` is [beam][row], complex. So what
   * those listeners hear, a null above all, holds wherever the antennas are.
   */
  steer(state: Float64Array, weights: Float64Array, wanted: Float64Array): void;
  /** Turns a gradient by the state that `steer` last wrote into one by what it was given. */
  steerBack(gradient: Float64Array, byWanted: Float64Array): void;
}

export interface Kernel {
  name: 'simd' | 'plain';
  evaluator(network: Network): Evaluator;
  /** |Σ gain·e^(−jψ)|² as [y][x], for paths flattened as in `Rows`. */
  gainMap(paths: Float64Array, grid: Grid): Float32Array;
}
