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
   * Writes to `scores` the objective's value for `count` layouts stored back to back: with the `frozen` beams, or
   * with each layout's own closed-form beams when that is null. Where clipped, as it always is
   * for closed-form beams, a negative secrecy rate counts at `TIE_BREAK` of its value in a sum.
   *
   * Scores may be in single precision: they rank, and are never reported.
   */
  score(layouts: Float64Array, count: number, frozen: Frozen | null, scores: Float64Array): void;
  /** Moves each particle in turn to its fittest candidate, as `score` judges them, and updates the bests. */
  fly(flight: Flight, frozen: Frozen | null): Landing;
  /**
   * What a search climbs, from the users' mean rates under the network's threat and receiver, and its
   * gradient, in double precision. `sharpness` is that of a soft minimum. For zero forcing, the gradient leaves out how the receiver turns as antennas move.
   */
  objective(state: Float64Array, gradient: Float64Array, sharpness?: number): number;
  /**
   * Replaces each beam z of the state by the w that minimises ‖w − z‖² + ‖Rᴴw − wanted‖². R holds
   * the first transmit rows times their `weights`, and `wanted` is [beam][row], complex. So what
   * those listeners hear, a null above all, holds wherever the antennas are.
   */
  steer(state: Float64Array, weights: Float64Array, wanted: Float64Array): void;
  /** Turns a gradient by the state that `steer` last wrote into one by what it was given. */
  steerBack(gradient: Float64Array, byWanted: Float64Array): void;
}

/** The vectors of one L-BFGS climb, and the arithmetic on them. */
export interface Climber extends Record<(typeof CLIMBER_VECTORS)[number], Float64Array> {
  gradientLength(): number;
  /** Finds the direction from the last of the `stored` steps, by the two-loop recursion. Returns the slope along it. */
  chooseDirection(stored: number, scale: number): number;
  /** Puts `trial` this far along the direction from `x`. */
  propose(step: number): void;
  /** Moves to `trial`. Where the surface curved downward, it stores the step and returns the next scale, and otherwise 0. */
  accept(stored: number, step: number): number;
}

export const CLIMBER_VECTORS = ['x', 'gradient', 'trial', 'trialGradient'] as const;

export interface Kernel {
  name: 'simd' | 'plain';
  evaluator(network: Network): Evaluator;
  /** It holds until the next call, so climbs must not be nested. */
  climber(size: number): Climber;
  /** |Σ gain·e^(−jψ)|² as [y][x], for paths flattened as in `Rows`. */
  gainMap(paths: Float64Array, grid: Grid): Float32Array;
}
