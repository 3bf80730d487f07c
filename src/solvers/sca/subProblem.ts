/**
 * The convex problem of one SCA iteration:
 *
 *     maximise   Σ_j c_j ln(1 + Σ_k m_kj a_jᴴX_k a_j + Σ_u A_ju p_u) − Σ_kj γ_kj a_jᴴX_k a_j − Σ_u g_u p_u
 *     subject to Σ_k Tr X_k ≤ 1,  X_k ⪰ 0,  0 ≤ p ≤ 1
 */
import type { Packed } from '../../math/complex';

export interface SubProblem {
  /** The order of each X_k. */
  size: number;
  blocks: number;
  uplinks: number;
  /** a_j */
  directions: Packed[];
  /** c_j, each at least 1. */
  weights: Float64Array;
  /** m_kj */
  counts(block: number, j: number): boolean;
  /** A, [j][u] */
  uplinkGains: Float64Array;
}

/** The gradient of g, which is all that changes from one iteration to the next. */
export interface Linearisation {
  /** γ, [k][j], none negative. */
  byHeard: Float64Array;
  /** g_u */
  byPower: Float64Array;
}

/** All that the objective sees of a point. */
export interface Load {
  /** a_jᴴX_k a_j, [k][j] */
  heard: Float64Array;
  powers: Float64Array;
}

export interface RelaxedPoint extends Load {
  /** X_k */
  matrices: Packed[];
}

/** The argument of the j-th logarithm. */
export function levelAt(sub: SubProblem, { heard, powers }: Load, j: number): number {
  let level = 1;
  for (let k = 0; k < sub.blocks; k++)
    if (sub.counts(k, j)) level += heard[k * sub.weights.length + j];
  for (let u = 0; u < sub.uplinks; u++) level += sub.uplinkGains[j * sub.uplinks + u] * powers[u];
  return level;
}

/** The objective of Eq. (42), but for a constant. */
export function primalValue(sub: SubProblem, slopes: Linearisation, load: Load): number {
  let value = 0;
  for (let j = 0; j < sub.weights.length; j++)
    value += sub.weights[j] * Math.log(levelAt(sub, load, j));
  for (let i = 0; i < load.heard.length; i++) value -= slopes.byHeard[i] * load.heard[i];
  for (let u = 0; u < sub.uplinks; u++) value -= slopes.byPower[u] * load.powers[u];
  return value;
}
