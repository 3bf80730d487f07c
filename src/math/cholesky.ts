/**
 * Overwrites the lower triangle of a positive semidefinite n × n matrix with its Cholesky factor.
 * A pivot lost to rounding is floored, which damps that direction in later solves.
 */
export function factorSymmetric(a: Float64Array, n: number): void {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let value = a[i * n + j];
      for (let k = 0; k < j; k++) value -= a[i * n + k] * a[j * n + k];
      a[i * n + j] =
        j < i ? value / a[j * n + j] : Math.sqrt(Math.max(value, 1e-15 * a[i * n + i]));
    }
  }
}

/** x = −(LLᴴ)⁻¹b: the Newton step for a gradient b. */
export function solveNegated(l: Float64Array, n: number, b: Float64Array, x: Float64Array): void {
  for (let i = 0; i < n; i++) {
    let value = -b[i];
    for (let k = 0; k < i; k++) value -= l[i * n + k] * x[k];
    x[i] = value / l[i * n + i];
  }
  for (let i = n - 1; i >= 0; i--) {
    let value = x[i];
    for (let k = i + 1; k < n; k++) value -= l[k * n + i] * x[k];
    x[i] = value / l[i * n + i];
  }
}
