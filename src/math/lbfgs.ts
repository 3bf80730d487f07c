/** Returns a function's value at x and writes its gradient. */
export type Objective = (x: Float64Array, gradient: Float64Array) => number;

const MEMORY = 6;
const SUFFICIENT_RISE = 1e-4;
const FIRST_STEP_LENGTH = 0.05;

function dot(a: Float64Array, b: Float64Array, n: number): number {
  // Four sums, so that each addition need not wait for the one before.
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let i = 0;
  for (; i + 3 < n; i += 4) {
    s0 += a[i] * b[i];
    s1 += a[i + 1] * b[i + 1];
    s2 += a[i + 2] * b[i + 2];
    s3 += a[i + 3] * b[i + 3];
  }
  for (; i < n; i++) s0 += a[i] * b[i];
  return s0 + s1 + s2 + s3;
}

function addScaled(y: Float64Array, x: Float64Array, factor: number, n: number): void {
  for (let i = 0; i < n; i++) y[i] += factor * x[i];
}

/** Limited-memory BFGS with a backtracking line search. It owns its buffers, so reuse it. */
export class Lbfgs {
  private readonly moves: Float64Array[];
  private readonly changes: Float64Array[];
  private readonly curvatures = new Float64Array(MEMORY);
  private readonly weights = new Float64Array(MEMORY);
  private readonly gradient: Float64Array;
  private readonly direction: Float64Array;
  private readonly trial: Float64Array;
  private readonly trialGradient: Float64Array;

  constructor(size: number) {
    const vector = (): Float64Array => new Float64Array(size);
    this.moves = Array.from({ length: MEMORY }, vector);
    this.changes = Array.from({ length: MEMORY }, vector);
    this.gradient = vector();
    this.direction = vector();
    this.trial = vector();
    this.trialGradient = vector();
  }

  /**
   * Climbs from x, in place, for at most `evaluations` calls of f, and returns the value reached.
   * It ends early once five steps in a row each gain less than `tolerance`.
   */
  maximise(f: Objective, x: Float64Array, evaluations: number, tolerance: number): number {
    const { gradient, direction, trial, trialGradient } = this;
    const n = x.length;
    let value = f(x, gradient);
    let scale = FIRST_STEP_LENGTH / (Math.sqrt(dot(gradient, gradient, n)) + 1e-300);
    let stored = 0;
    let stalls = 0;
    while (evaluations > 0 && stalls < 5) {
      this.chooseDirection(stored, scale);
      const slope = dot(gradient, direction, n);
      if (!(slope > 0)) break;
      let step = 1;
      let rise = NaN;
      while (evaluations-- > 0) {
        for (let i = 0; i < n; i++) trial[i] = x[i] + step * direction[i];
        rise = f(trial, trialGradient) - value;
        if (rise >= SUFFICIENT_RISE * step * slope) break;
        const parabolaPeak = (slope * step) / (2 * (slope * step - rise));
        step *= parabolaPeak > 0.1 ? Math.min(0.5, parabolaPeak) : 0.1;
        rise = NaN;
      }
      if (Number.isNaN(rise)) break;

      let curvature = 0;
      let changeSize = 0;
      for (let i = 0; i < n; i++) {
        const change = gradient[i] - trialGradient[i];
        curvature += step * direction[i] * change;
        changeSize += change * change;
      }
      if (curvature > 1e-300) {
        const slot = stored++ % MEMORY;
        const move = this.moves[slot];
        const change = this.changes[slot];
        for (let i = 0; i < n; i++) {
          move[i] = step * direction[i];
          change[i] = gradient[i] - trialGradient[i];
        }
        this.curvatures[slot] = curvature;
        scale = curvature / changeSize;
      } else {
        // The surface curves upward here, so the step was too timid.
        scale *= 2;
      }
      x.set(trial);
      gradient.set(trialGradient);
      value += rise;
      stalls = rise < tolerance ? stalls + 1 : 0;
    }
    return value;
  }

  /** The two-loop recursion. */
  private chooseDirection(stored: number, scale: number): void {
    const { moves, changes, curvatures, weights, direction } = this;
    const n = direction.length;
    const oldest = Math.max(0, stored - MEMORY);
    direction.set(this.gradient);
    for (let k = stored - 1; k >= oldest; k--) {
      const slot = k % MEMORY;
      weights[slot] = dot(moves[slot], direction, n) / curvatures[slot];
      addScaled(direction, changes[slot], -weights[slot], n);
    }
    for (let i = 0; i < n; i++) direction[i] *= scale;
    for (let k = oldest; k < stored; k++) {
      const slot = k % MEMORY;
      const correction = dot(changes[slot], direction, n) / curvatures[slot];
      addScaled(direction, moves[slot], weights[slot] - correction, n);
    }
  }
}
