import { expect, test } from 'vitest';
import { leastCostAssignment } from './assignment';
import { abs2, addScaled, inner, norm2, pack } from './complex';
import { factorCovariance, solveCovariance, whiten } from './covariance';
import { largestEigenpair } from './eigen';
import { writePhasor } from './phasor';
import { complexGaussian, stream } from './random';
import { mean, range, sum } from './real';

const random = stream('math');
const vector = (n) => pack(range(n).map(() => complexGaussian(random)));

test('complex Gaussians have the variance and fourth moment of CN(0, 2), and streams are uncorrelated', () => {
  const powers = range(40_000).map(() => abs2(complexGaussian(random, 2)));
  expect(mean(powers)).toBeCloseTo(2, 1);
  expect(mean(powers.map((p) => p * p)) / 8).toBeCloseTo(1, 1);
  const products = range(20_000).map(
    (i) => (stream(i, 'a')() - 0.5) * (stream(i + 1, 'a')() - 0.5),
  );
  expect(Math.abs(12 * mean(products))).toBeLessThan(0.03);
});

test('a covariance solve satisfies its equation', () => {
  const columns = range(7).map(() => vector(5));
  const b = vector(5);
  const x = solveCovariance(factorCovariance(5, columns), b);
  const residual = x.map((value, i) => value - b[i]);
  for (const a of columns) addScaled(residual, a, ...inner(a, x));
  expect(norm2(residual)).toBeLessThan(1e-26);
});

test('noise survives beside an interferer 10¹⁸ times stronger', () => {
  const factor = factorCovariance(2, [Float64Array.of(1e9, 0, 1e9, 0)]);
  expect(norm2(whiten(factor, Float64Array.of(1, 0, -1, 0)))).toBeCloseTo(2, 6);
});

test('the largest eigenpair of a matrix built from known eigenvectors is found', () => {
  const n = 5;
  const fourier = (k) =>
    pack(
      range(n).map((i) => [
        Math.cos((2 * Math.PI * i * k) / n),
        Math.sin((2 * Math.PI * i * k) / n),
      ]),
      1 / Math.sqrt(n),
    );
  const matrix = new Float64Array(2 * n * n);
  [0.5, 2.9, 3, -4, 0].forEach((value, k) => {
    const u = fourier(k);
    const conjugate = u.map((part, i) => (i % 2 ? -part : part));
    for (let i = 0; i < n; i++)
      addScaled(matrix.subarray(2 * n * i), conjugate, value * u[2 * i], value * u[2 * i + 1]);
  });
  const found = largestEigenpair(matrix, n);
  expect(found.value).toBeCloseTo(3, 10);
  expect(abs2(inner(found.vector, fourier(2)))).toBeCloseTo(1, 10);
});

test('the assignment costs no more than the best of all permutations', () => {
  const orders = (left) =>
    left.length === 0
      ? [[]]
      : left.flatMap((a) => orders(left.filter((b) => b !== a)).map((rest) => [a, ...rest]));
  for (let n = 1; n <= 6; n++) {
    const cost = range(n).map(() => range(n).map(random));
    const total = (order) => sum(order.map((column, row) => cost[row][column]));
    const found = leastCostAssignment(cost);
    expect(new Set(found).size).toBe(n);
    expect(total(found)).toBeCloseTo(Math.min(...orders(range(n)).map(total)), 12);
  }
});

test('a tabled phasor is within 10⁻⁹ of the true one, on either side of 0', () => {
  const out = new Float64Array(4);
  const random = stream('phasor');
  for (let i = 0; i < 5000; i++) {
    const cycles = (random() - 0.5) * 10 ** (i % 5);
    writePhasor(out, 2, cycles);
    const angle = 2 * Math.PI * cycles;
    expect(Math.hypot(out[2] - Math.cos(angle), out[3] - Math.sin(angle))).toBeLessThan(1e-9);
  }
});
