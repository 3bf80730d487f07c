import type { Packed } from './complex';

/**
 * The lower Cholesky factor L (n × n) of I + Σ aaᴴ over the given columns.
 *
 * Each column is rotated into L, so the sum is never formed: noise at 1 survives beside an
 * interferer 10¹⁸ times stronger, where adding them first would round it away.
 */
export function factorCovariance(n: number, columns: readonly Packed[]): Packed {
  const l = new Float64Array(2 * n * n);
  for (let i = 0; i < n; i++) l[2 * (i * n + i)] = 1;
  const a = new Float64Array(2 * n);
  for (const column of columns) {
    a.set(column);
    for (let k = 0; k < n; k++) {
      const pivot = l[2 * (k * n + k)];
      const r = Math.sqrt(pivot * pivot + a[2 * k] ** 2 + a[2 * k + 1] ** 2);
      const c = pivot / r;
      const sRe = a[2 * k] / r;
      const sIm = a[2 * k + 1] / r;
      l[2 * (k * n + k)] = r;
      for (let i = k + 1; i < n; i++) {
        const at = 2 * (i * n + k);
        const lRe = l[at];
        const lIm = l[at + 1];
        const aRe = a[2 * i];
        const aIm = a[2 * i + 1];
        l[at] = c * lRe + sRe * aRe + sIm * aIm;
        l[at + 1] = c * lIm + sRe * aIm - sIm * aRe;
        a[2 * i] = c * aRe - (sRe * lRe - sIm * lIm);
        a[2 * i + 1] = c * aIm - (sRe * lIm + sIm * lRe);
      }
    }
  }
  return l;
}

/** L⁻¹b, whose squared norm is bᴴ(LLᴴ)⁻¹b. */
export function whiten(l: Packed, b: Packed): Packed {
  const n = b.length / 2;
  const y = b.slice();
  for (let i = 0; i < n; i++) {
    let re = y[2 * i];
    let im = y[2 * i + 1];
    for (let k = 0; k < i; k++) {
      const at = 2 * (i * n + k);
      re -= l[at] * y[2 * k] - l[at + 1] * y[2 * k + 1];
      im -= l[at] * y[2 * k + 1] + l[at + 1] * y[2 * k];
    }
    y[2 * i] = re / l[2 * (i * n + i)];
    y[2 * i + 1] = im / l[2 * (i * n + i)];
  }
  return y;
}

/** (LLᴴ)⁻¹b */
export function solveCovariance(l: Packed, b: Packed): Packed {
  const n = b.length / 2;
  const x = whiten(l, b);
  for (let i = n - 1; i >= 0; i--) {
    let re = x[2 * i];
    let im = x[2 * i + 1];
    for (let k = i + 1; k < n; k++) {
      const at = 2 * (k * n + i);
      re -= l[at] * x[2 * k] + l[at + 1] * x[2 * k + 1];
      im -= l[at] * x[2 * k + 1] - l[at + 1] * x[2 * k];
    }
    x[2 * i] = re / l[2 * (i * n + i)];
    x[2 * i + 1] = im / l[2 * (i * n + i)];
  }
  return x;
}
