import { expect, test } from 'vitest';
import { plainKernel } from '../kernel/plain';
import { loadSimdKernel } from '../kernel/simd';
import { maximise } from './lbfgs';

/** The upturned Rosenbrock valley, whose top is at (1, 1, …). */
function valley(x, gradient) {
  gradient.fill(0);
  let value = 0;
  for (let i = 0; i + 1 < x.length; i++) {
    const across = x[i + 1] - x[i] ** 2;
    value -= (1 - x[i]) ** 2 + 100 * across ** 2;
    gradient[i] += 2 * (1 - x[i]) + 400 * x[i] * across;
    gradient[i + 1] -= 200 * across;
  }
  return value;
}

test.each([2, 3, 9, 12])(
  'L-BFGS climbs a valley of %i variables, alike in both kernels',
  (size) => {
    const [plain, simd] = [plainKernel, loadSimdKernel()].map((kernel) => {
      const x = new Float64Array(size).fill(-0.2);
      maximise(valley, x, 2000, 1e-16, kernel.climber(size));
      return x;
    });
    expect(Math.hypot(...plain.map((x) => x - 1))).toBeLessThan(1e-5);
    expect(simd).toEqual(plain);
  },
);
