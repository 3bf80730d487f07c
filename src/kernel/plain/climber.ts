/** The vector arithmetic of L-BFGS. */
import { MEMORY } from '../constants';
import type { Climber } from '../types';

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

export function climber(n: number): Climber {
  const vectors = (count: number): Float64Array[] =>
    Array.from({ length: count }, () => new Float64Array(n));
  const [x, gradient, trial, trialGradient, direction] = vectors(5);
  const [moves, changes] = [vectors(MEMORY), vectors(MEMORY)];
  const [curvatures, weights] = [new Float64Array(MEMORY), new Float64Array(MEMORY)];
  return {
    x,
    gradient,
    trial,
    trialGradient,
    gradientLength: () => Math.sqrt(dot(gradient, gradient, n)),
    chooseDirection(stored, scale) {
      const oldest = Math.max(0, stored - MEMORY);
      direction.set(gradient);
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
      return dot(gradient, direction, n);
    },
    propose(step) {
      for (let i = 0; i < n; i++) trial[i] = x[i] + step * direction[i];
    },
    accept(stored, step) {
      let curvature = 0;
      let changeSize = 0;
      for (let i = 0; i < n; i++) {
        const change = gradient[i] - trialGradient[i];
        curvature += step * direction[i] * change;
        changeSize += change * change;
      }
      const curved = curvature > 1e-300;
      if (curved) {
        const slot = stored % MEMORY;
        for (let i = 0; i < n; i++) {
          moves[slot][i] = step * direction[i];
          changes[slot][i] = gradient[i] - trialGradient[i];
        }
        curvatures[slot] = curvature;
      }
      x.set(trial);
      gradient.set(trialGradient);
      return curved ? curvature / changeSize : 0;
    },
  };
}
