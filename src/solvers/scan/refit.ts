/** Levenberg–Marquardt on the directions and gains of all of a node's paths together. */
import { factorSymmetric, solveNegated } from '../../math/cholesky';
import type { FoundPath, Samples } from './samples';

export interface Fit {
  paths: FoundPath[];
  /** The energy left unexplained, plus `ridge` times that of the gains. */
  cost: number;
}

/** A path's numbers: u, v, and its gain's two parts. */
const EACH = 4;

/** Returns the cost at x. It writes the residual, and how the fit changes with each number of x. */
function linearise(
  { spots, values }: Samples,
  x: Float64Array,
  ridge: number,
  residual: Float64Array,
  slopes: Float64Array,
): number {
  const rows = values.length;
  let cost = 0;
  residual.set(values);
  for (let p = 0; p < x.length; p += EACH) {
    const [gainRe, gainIm] = [x[p + 2], x[p + 3]];
    cost += ridge * (gainRe * gainRe + gainIm * gainIm);
    for (let m = 0; m < spots.length; m++) {
      const across = 2 * Math.PI * spots[m][0];
      const up = 2 * Math.PI * spots[m][1];
      const cos = Math.cos(across * x[p] + up * x[p + 1]);
      const sin = Math.sin(across * x[p] + up * x[p + 1]);
      const re = gainRe * cos + gainIm * sin;
      const im = gainIm * cos - gainRe * sin;
      residual[2 * m] -= re;
      residual[2 * m + 1] -= im;
      let at = p * rows + 2 * m;
      slopes[at] = across * im;
      slopes[at + 1] = -across * re;
      slopes[(at += rows)] = up * im;
      slopes[at + 1] = -up * re;
      slopes[(at += rows)] = cos;
      slopes[at + 1] = -sin;
      slopes[(at += rows)] = sin;
      slopes[at + 1] = cos;
    }
  }
  for (let i = 0; i < rows; i++) cost += residual[i] * residual[i];
  return cost;
}

/**
 * The values should be of about unit power. The `ridge` keeps close paths from growing huge gains that
 * cancel. It stops after `steps`, or once a step gains less than `enough`.
 */
export function refit(
  samples: Samples,
  from: readonly FoundPath[],
  ridge: number,
  steps: number,
  enough: number,
): Fit {
  const [rows, n] = [samples.values.length, EACH * from.length];
  let x = Float64Array.from(from.flatMap(({ u, v, gain }) => [u, v, ...gain]));
  const [residual, slopes] = [new Float64Array(rows), new Float64Array(rows * n)];
  const [normal, factor] = [new Float64Array(n * n), new Float64Array(n * n)];
  const [gradient, move] = [new Float64Array(n), new Float64Array(n)];
  let cost = linearise(samples, x, ridge, residual, slopes);
  let damping = 1e-3;
  for (let step = 0, gained = Infinity; step < steps && gained > enough && n > 0; step++) {
    for (let i = 0; i < n; i++) {
      const weight = i % EACH < 2 ? 0 : ridge;
      gradient[i] = weight * x[i];
      for (let r = 0; r < rows; r++) gradient[i] -= slopes[i * rows + r] * residual[r];
      for (let k = 0; k <= i; k++) {
        let total = k === i ? weight : 0;
        for (let r = 0; r < rows; r++) total += slopes[i * rows + r] * slopes[k * rows + r];
        normal[i * n + k] = total;
      }
    }
    gained = 0;
    for (let tries = 0; tries < 6 && gained === 0; tries++) {
      factor.set(normal);
      for (let i = 0; i < n; i++) factor[i * n + i] += damping * normal[i * n + i] + 1e-12;
      factorSymmetric(factor, n);
      solveNegated(factor, n, gradient, move);
      const trial = x.map((value, i) => value + move[i]);
      const reached = linearise(samples, trial, ridge, residual, slopes);
      if (reached < cost) [x, gained, cost] = [trial, cost - reached, reached];
      damping *= gained > 0 ? 0.2 : 8;
    }
  }
  const paths = from.map((_, p): FoundPath => {
    const [u, v, re, im] = x.subarray(EACH * p);
    return { u, v, gain: [re, im] };
  });
  return { paths, cost };
}
