/** Gradient ascent on positions, beams and powers together (docs/solvers.md, "Joint search"). */
import { clamp } from '../math/real';
import { SIDES } from '../model/problem';
import { type Context, coordinateBounds, isFair, sideOffset } from './context';
import { maximise } from './lbfgs';
import { Steering } from './steering';

export interface Climb {
  evaluations: number;
  /** The weight on squared breaches of region and spacing, per λ². 0 holds the antennas still. */
  stiffness: number;
  tolerance?: number;
  /** Of the soft minimum, under the objective `min`. */
  sharpness?: number;
  /** A steered climb starts from what the listeners hear in this state. By default, in its own. */
  kept?: Float64Array;
}

/** How far a unit of each variable moves things, chosen so that all have a like curvature. */
const SCALES = { plain: { tx: 0.7, rx: 2, angle: 3 }, steered: { tx: 0.7, rx: 0.7, angle: 2 } };

/** A fair objective holds every user on a narrow ridge, so its climbs get this many times the evaluations. */
const FAIR_PATIENCE = 2;

/**
 * Climbs in variables that need no power constraint: beams are z/‖(z, slack)‖ and uplink amplitudes
 * are sin q. The variables have the state's layout, then the slack, then those of any steering.
 */
export class Ascent {
  private readonly x: Float64Array;
  private readonly state: Float64Array;
  private readonly byState: Float64Array;
  private readonly low: Float64Array;
  private readonly high: Float64Array;
  /** How far a unit of each variable moves its coordinate. */
  readonly scales: Float64Array;
  private readonly angleScale: number;
  private readonly steering: Steering | null;
  private stiffness = 0;
  private sharpness?: number;

  constructor(
    private readonly context: Context,
    beams: keyof typeof SCALES = 'steered',
  ) {
    const { shape, problem } = context;
    const { low, high } = coordinateBounds(context);
    const { tx, rx, angle } = SCALES[beams];
    this.steering = beams === 'steered' ? new Steering(context) : null;
    this.x = new Float64Array(shape.length + 1 + (this.steering?.size ?? 0));
    this.angleScale = angle;
    this.state = new Float64Array(shape.length);
    this.byState = new Float64Array(shape.length);
    this.low = low;
    this.high = high;
    this.scales = low.map((_, i) => (i < sideOffset(problem, 'rx') ? tx : rx));
  }

  /** Improves `state` in place. Returns its objective less the penalty. */
  climb(
    state: Float64Array,
    { evaluations, stiffness, tolerance = 1e-5, sharpness, kept }: Climb,
  ): number {
    this.sharpness = sharpness;
    const x = this.begin(state, stiffness, kept);
    const allowed = isFair(this.context) ? FAIR_PATIENCE * evaluations : evaluations;
    const value = maximise(this.objective, x, allowed, tolerance);
    this.decode(x);
    state.set(this.state);
    return value;
  }

  /** The variables that stand for `state`. */
  begin(state: Float64Array, stiffness: number, kept = state): Float64Array {
    const { x, scales } = this;
    const { beamsAt, amplitudesAt, length } = this.context.shape;
    this.stiffness = stiffness;
    this.state.set(state);
    let power = 0;
    for (let i = 0; i < beamsAt; i++) x[i] = state[i] / scales[i];
    const free = this.steering?.begin(state, kept, x.subarray(length + 1)) ?? state;
    for (let i = beamsAt; i < amplitudesAt; i++) {
      x[i] = free[i];
      power += state[i] ** 2;
    }
    for (let i = amplitudesAt; i < length; i++)
      x[i] = Math.asin(clamp(state[i], -1, 1)) / this.angleScale;
    x[length] = Math.sqrt(Math.max(0, 1 - power));
    return x;
  }

  /** The state that the variables stand for. */
  end(x: Float64Array): Float64Array {
    this.decode(x);
    return this.state.slice();
  }

  readonly objective = (x: Float64Array, gradient: Float64Array): number => {
    const { state, byState, low, high, scales, stiffness } = this;
    const { beamsAt, amplitudesAt, length } = this.context.shape;
    const inverseNorm = this.decode(x);
    let value = this.context.evaluator.objective(state, byState, this.sharpness);
    if (stiffness > 0) value -= this.penalise();
    let outward = 0;
    for (let i = beamsAt; i < amplitudesAt; i++) outward += state[i] * byState[i];
    for (let i = beamsAt; i < amplitudesAt; i++)
      byState[i] = inverseNorm * (byState[i] - outward * state[i]);
    this.steering?.back(byState, gradient, length + 1);
    for (let i = 0; i < beamsAt; i++) {
      gradient[i] = stiffness > 0 && low[i] < high[i] ? scales[i] * byState[i] : 0;
    }
    for (let i = beamsAt; i < amplitudesAt; i++) gradient[i] = byState[i];
    for (let i = amplitudesAt; i < length; i++) {
      gradient[i] = this.angleScale * Math.cos(this.angleScale * x[i]) * byState[i];
    }
    gradient[length] = -outward * x[length] * inverseNorm * inverseNorm;
    return value;
  };

  /** Writes the state that x stands for, and returns 1/‖(z, slack)‖. */
  private decode(x: Float64Array): number {
    const { state, scales } = this;
    const { beamsAt, amplitudesAt, length } = this.context.shape;
    if (this.stiffness > 0) for (let i = 0; i < beamsAt; i++) state[i] = scales[i] * x[i];
    for (let i = beamsAt; i < amplitudesAt; i++) state[i] = x[i];
    this.steering?.apply(state, x, length + 1);
    let norm2 = x[length] * x[length];
    for (let i = beamsAt; i < amplitudesAt; i++) norm2 += state[i] * state[i];
    const inverseNorm = 1 / Math.sqrt(norm2);
    for (let i = beamsAt; i < amplitudesAt; i++) state[i] *= inverseNorm;
    for (let i = amplitudesAt; i < length; i++) state[i] = Math.sin(this.angleScale * x[i]);
    return inverseNorm;
  }

  /** Returns the penalty and subtracts its gradient. */
  private penalise(): number {
    const { state, byState, low, high, stiffness } = this;
    const { problem } = this.context;
    let total = 0;
    for (let i = 0; i < low.length; i++) {
      const beyond =
        state[i] > high[i] ? state[i] - high[i] : state[i] < low[i] ? state[i] - low[i] : 0;
      total += beyond * beyond;
      byState[i] -= 2 * stiffness * beyond;
    }
    for (const side of SIDES) {
      const { count, minSpacing } = problem[side];
      const first = sideOffset(problem, side);
      const end = first + 2 * count;
      for (let a = first; a < end; a += 2) {
        for (let b = a + 2; b < end; b += 2) {
          const dx = state[a] - state[b];
          const dy = state[a + 1] - state[b + 1];
          if (dx * dx + dy * dy >= minSpacing * minSpacing) continue;
          const apart = Math.sqrt(dx * dx + dy * dy) + 1e-12;
          const push = (2 * stiffness * (minSpacing - apart)) / apart;
          total += (minSpacing - apart) ** 2;
          byState[a] += push * dx;
          byState[a + 1] += push * dy;
          byState[b] -= push * dx;
          byState[b + 1] -= push * dy;
        }
      }
    }
    return stiffness * total;
  }
}

/**
 * Nudges a state off the points where a gradient vanishes although a move might pay: a silent beam,
 * a noise beam that repeats another, a silent or full-power uplink user, and the base station at
 * full power. Returns the state as it was.
 */
export function revive(
  { shape, network }: Context,
  state: Float64Array,
  loudest = 0.995,
): Float64Array {
  const before = state.slice();
  const noiseAt = shape.beamsAt + 2 * network.txCount * network.downlinks;
  const size = 2 * network.txCount;
  let total = 0;
  for (let at = shape.beamsAt; at < shape.amplitudesAt; at += size) {
    let power = 0;
    for (let i = at; i < at + size; i++) power += state[i] ** 2;
    if (power < 1e-10) for (let i = at; i < at + size; i++) state[i] = 0.02 * Math.sin(i * i);
    else if (at > noiseAt && before[at] === before[at - size])
      for (let i = at; i < at + size; i++) state[i] = Math.sqrt(power / size) * Math.sin(i * i);
    total += power < 1e-10 ? 4e-4 * size : power;
  }
  const shrink = Math.min(1, Math.sqrt(0.998 / total));
  for (let i = shape.beamsAt; i < shape.amplitudesAt; i++) state[i] *= shrink;
  for (let i = shape.amplitudesAt; i < shape.length; i++) {
    const amplitude = Math.abs(state[i]);
    state[i] = amplitude < 1e-3 ? 0.1 : Math.min(amplitude, loudest);
  }
  return before;
}
