/**
 * One block of the dual: S = μI + Σ_j (γ_j − m_j y_j) a_j a_jᴴ, which must stay positive definite.
 *
 * Beside the mast its terms reach 10⁹ and more, and cancel. So it is held as TSTᴴ, with T the
 * inverse Cholesky factor of I + Σ γ_j a_j a_jᴴ, in which every term is of order μ + 1.
 * Nothing is allocated between `linearise` and `matrix`.
 */
import { type Packed, scaled } from '../../math/complex';
import { factorCovariance } from '../../math/covariance';
import { range } from '../../math/real';
import type { SubProblem } from './subProblem';

/** Solves Lx = b, for vectors inside larger arrays whose entries before `first` are 0. */
function substitute(l: Packed, n: number, b: Packed, x: Packed, at: number, first: number): void {
  for (let i = first; i < n; i++) {
    let re = b[at + 2 * i];
    let im = b[at + 2 * i + 1];
    const row = 2 * i * n;
    for (let k = 2 * first; k < 2 * i; k += 2) {
      re -= l[row + k] * x[at + k] - l[row + k + 1] * x[at + k + 1];
      im -= l[row + k] * x[at + k + 1] + l[row + k + 1] * x[at + k];
    }
    x[at + 2 * i] = re * l[row + 2 * i];
    x[at + 2 * i + 1] = im * l[row + 2 * i];
  }
}

/** |aᴴb|² over entries `first` to n − 1 of two vectors inside larger arrays. */
function overlap(a: Packed, aAt: number, b: Packed, bAt: number, first: number, n: number): number {
  let re = 0;
  let im = 0;
  for (let i = 2 * first; i < 2 * n; i += 2) {
    re += a[aAt + i] * b[bAt + i] + a[aAt + i + 1] * b[bAt + i + 1];
    im += a[aAt + i] * b[bAt + i + 1] - a[aAt + i + 1] * b[bAt + i];
  }
  return re * re + im * im;
}

function squaredNorm(a: Packed, from: number, to: number): number {
  let total = 0;
  for (let i = from; i < to; i++) total += a[i] * a[i];
  return total;
}

/** Adds weight·aaᴴ to the lower triangle. */
function addOuter(s: Packed, n: number, a: Packed, at: number, weight: number): void {
  for (let i = 0; i < n; i++) {
    const re = weight * a[at + 2 * i];
    const im = weight * a[at + 2 * i + 1];
    for (let k = 0, to = 2 * i * n; k <= 2 * i; k += 2) {
      s[to + k] += re * a[at + k] + im * a[at + k + 1];
      s[to + k + 1] += im * a[at + k] - re * a[at + k + 1];
    }
  }
}

export class Block {
  /** The j whose y_j enters S. */
  private readonly members: Int32Array;
  private readonly n: number;
  /** The columns of T, then each T·a_j. */
  private readonly given: Packed;
  /** The same vectors times L⁻¹. */
  private readonly solved: Packed;
  /** TTᴴ. Since T(I + G)Tᴴ = I, the block is I + (μ − 1)·TTᴴ − Σ y_j (Ta_j)(Ta_j)ᴴ. */
  private readonly metric: Packed;
  /** The Cholesky factor L of the block, with 1/L_ii on its diagonal. */
  private readonly l: Packed;

  constructor(
    private readonly sub: SubProblem,
    private readonly index: number,
  ) {
    const n = (this.n = sub.size);
    this.members = Int32Array.from(
      range(sub.directions.length).filter((j) => sub.counts(index, j)),
    );
    this.given = new Float64Array(2 * n * (n + sub.directions.length));
    this.solved = new Float64Array(this.given.length);
    this.metric = new Float64Array(2 * n * n);
    this.l = new Float64Array(2 * n * n);
  }

  linearise(byHeard: Float64Array): void {
    const { n, given, l } = this;
    const { directions } = this.sub;
    const weighted = directions.map((a, j) =>
      scaled(a, Math.sqrt(byHeard[this.index * directions.length + j])),
    );
    l.set(factorCovariance(n, weighted));
    for (let i = 0; i < n; i++) l[2 * (i * n + i)] **= -1;
    given.fill(0);
    this.metric.fill(0);
    for (let i = 0; i < n; i++) {
      given[2 * (i * n + i)] = 1;
      substitute(l, n, given, given, 2 * i * n, i);
      addOuter(this.metric, n, given, 2 * i * n, 1);
    }
    directions.forEach((a, j) => {
      given.set(a, 2 * n * (n + j));
      substitute(l, n, given, given, 2 * n * (n + j), 0);
    });
  }

  /** Factors the block at z = (y…, μ). Returns ln det up to a constant, or NaN if not definite. */
  factor(z: Float64Array): number {
    const { n, l, metric, members, given } = this;
    const shift = z[z.length - 1] - 1;
    for (let i = 0; i < l.length; i++) l[i] = shift * metric[i];
    for (let m = 0; m < members.length; m++)
      addOuter(l, n, given, 2 * n * (n + members[m]), -z[members[m]]);
    let logDeterminant = 0;
    let product = 1;
    for (let i = 0; i < n; i++) {
      const row = 2 * i * n;
      let pivot = 1 + l[row + 2 * i];
      for (let j = 0; j < i; j++) {
        const other = 2 * j * n;
        let re = l[row + 2 * j];
        let im = l[row + 2 * j + 1];
        for (let k = 0; k < 2 * j; k += 2) {
          re -= l[row + k] * l[other + k] + l[row + k + 1] * l[other + k + 1];
          im -= l[row + k + 1] * l[other + k] - l[row + k] * l[other + k + 1];
        }
        l[row + 2 * j] = re *= l[other + 2 * j];
        l[row + 2 * j + 1] = im *= l[other + 2 * j];
        pivot -= re * re + im * im;
      }
      if (!(pivot > 0)) return NaN;
      l[row + 2 * i] = 1 / Math.sqrt(pivot);
      product *= pivot;
      if (i % 8 === 7 || i === n - 1) {
        logDeterminant += Math.log(product);
        product = 1;
      }
    }
    return logDeterminant;
  }

  /** Adds the gradient and the lower Hessian of −ln det S at the point last factored. */
  addDerivatives(gradient: Float64Array, hessian: Float64Array): void {
    const { n, l, members, given, solved } = this;
    const order = gradient.length;
    const mu = order - 1;
    let byMuTwice = 0;
    for (let i = 0; i < n; i++) {
      substitute(l, n, given, solved, 2 * i * n, i);
      const size = squaredNorm(solved, 2 * i * n, 2 * (i + 1) * n);
      gradient[mu] -= size;
      byMuTwice += size * size;
      for (let k = 0; k < i; k++)
        byMuTwice += 2 * overlap(solved, 2 * i * n, solved, 2 * k * n, i, n);
    }
    hessian[mu * order + mu] += byMuTwice;
    for (let m = 0; m < members.length; m++) {
      const j = members[m];
      const at = 2 * n * (n + j);
      substitute(l, n, given, solved, at, 0);
      const size = squaredNorm(solved, at, at + 2 * n);
      gradient[j] += size;
      hessian[j * order + j] += size * size;
      for (let other = 0; other < m; other++) {
        hessian[j * order + members[other]] += overlap(
          solved,
          at,
          solved,
          2 * n * (n + members[other]),
          0,
          n,
        );
      }
      let mixed = 0;
      for (let i = 0; i < n; i++) mixed += overlap(solved, 2 * i * n, solved, at, i, n);
      hessian[mu * order + j] -= mixed;
    }
  }

  /** After `addDerivatives`: writes each a_jᴴS⁻¹a_j to this block's row, and returns Tr S⁻¹. */
  writeHeard(heard: Float64Array): number {
    const { n, l, given, solved } = this;
    const count = this.sub.directions.length;
    for (let j = 0; j < count; j++) {
      const at = 2 * n * (n + j);
      if (!this.sub.counts(this.index, j)) substitute(l, n, given, solved, at, 0);
      heard[this.index * count + j] = squaredNorm(solved, at, at + 2 * n);
    }
    return squaredNorm(solved, 0, 2 * n * n);
  }

  /** After `addDerivatives`: scale·S⁻¹. */
  matrix(scale: number): Packed {
    const { n, solved } = this;
    const x = new Float64Array(2 * n * n);
    for (let i = 0; i < n; i++) {
      for (let k = 0; k < n; k++) {
        for (let r = 2 * Math.max(i, k), a = 2 * i * n, b = 2 * k * n; r < 2 * n; r += 2) {
          x[2 * (i * n + k)] +=
            scale * (solved[a + r] * solved[b + r] + solved[a + r + 1] * solved[b + r + 1]);
          x[2 * (i * n + k) + 1] +=
            scale * (solved[a + r] * solved[b + r + 1] - solved[a + r + 1] * solved[b + r]);
        }
      }
    }
    return x;
  }
}
