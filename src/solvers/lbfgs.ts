/** Limited-memory BFGS with a backtracking line search. The kernel does its arithmetic. */
import { kernel } from '../kernel';

/** Returns a function's value at x and writes its gradient. */
export type Objective = (x: Float64Array, gradient: Float64Array) => number;

const SUFFICIENT_RISE = 1e-4;
const FIRST_STEP_LENGTH = 0.05;

/**
 * Climbs from x, in place, for at most `evaluations` calls of f, and returns the value reached.
 * It ends early once five steps in a row each gain less than `tolerance`.
 */
export function maximise(
  f: Objective,
  x: Float64Array,
  evaluations: number,
  tolerance: number,
  climber = kernel().climber(x.length),
): number {
  climber.x.set(x);
  let value = f(climber.x, climber.gradient);
  let scale = FIRST_STEP_LENGTH / (climber.gradientLength() + 1e-300);
  let stored = 0;
  let stalls = 0;
  while (evaluations > 0 && stalls < 5) {
    const slope = climber.chooseDirection(stored, scale);
    if (!(slope > 0)) break;
    let step = 1;
    let rise = NaN;
    while (evaluations-- > 0) {
      climber.propose(step);
      rise = f(climber.trial, climber.trialGradient) - value;
      if (rise >= SUFFICIENT_RISE * step * slope) break;
      const parabolaPeak = (slope * step) / (2 * (slope * step - rise));
      step *= parabolaPeak > 0.1 ? Math.min(0.5, parabolaPeak) : 0.1;
      rise = NaN;
    }
    if (Number.isNaN(rise)) break;
    const next = climber.accept(stored, step);
    if (next > 0) stored++;
    // Where the surface curves upward, the step was too timid.
    scale = next > 0 ? next : 2 * scale;
    value += rise;
    stalls = rise < tolerance ? stalls + 1 : 0;
  }
  x.set(climber.x);
  return value;
}
