import type { Packed } from './complex';

export interface Eigenpair {
  value: number;
  /** Unit norm. */
  vector: Packed;
}

/** Replaces columns p and q of an n × n matrix by c·p − s̄·q and s·p + c·q. */
function rotateColumns(
  m: Packed,
  n: number,
  p: number,
  q: number,
  c: number,
  sRe: number,
  sIm: number,
): void {
  for (let i = 0; i < n; i++) {
    const ip = 2 * (i * n + p);
    const iq = 2 * (i * n + q);
    const pRe = m[ip];
    const pIm = m[ip + 1];
    const qRe = m[iq];
    const qIm = m[iq + 1];
    m[ip] = c * pRe - (sRe * qRe + sIm * qIm);
    m[ip + 1] = c * pIm - (sRe * qIm - sIm * qRe);
    m[iq] = c * qRe + (sRe * pRe - sIm * pIm);
    m[iq + 1] = c * qIm + (sRe * pIm + sIm * pRe);
  }
}

/** The largest eigenvalue of a Hermitian n × n matrix, with its eigenvector, by Jacobi rotations. */
export function largestEigenpair(matrix: Packed, n: number): Eigenpair {
  const a = matrix.slice();
  const vectors = new Float64Array(2 * n * n);
  const diagonal = (i: number): number => 2 * (i * n + i);
  let size = 0;
  for (let i = 0; i < a.length; i++) size += a[i] * a[i];
  for (let i = 0; i < n; i++) vectors[diagonal(i)] = 1;

  for (let sweep = 0, rotated = true; rotated && sweep < 50; sweep++) {
    rotated = false;
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        const at = 2 * (p * n + q);
        const offSquared = a[at] ** 2 + a[at + 1] ** 2;
        if (offSquared <= 1e-24 * size) continue;
        rotated = true;
        const off = Math.sqrt(offSquared);
        const ratio = (a[diagonal(q)] - a[diagonal(p)]) / (2 * off);
        const tangent = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(1 + ratio * ratio));
        const c = 1 / Math.sqrt(1 + tangent * tangent);
        const sRe = (c * tangent * a[at]) / off;
        const sIm = (c * tangent * a[at + 1]) / off;
        const newP = a[diagonal(p)] - tangent * off;
        const newQ = a[diagonal(q)] + tangent * off;
        rotateColumns(a, n, p, q, c, sRe, sIm);
        rotateColumns(vectors, n, p, q, c, sRe, sIm);
        // The matching row rotation follows from symmetry, and from the closed form of the 2 × 2.
        a.fill(0, at, at + 2).fill(0, 2 * (q * n + p), 2 * (q * n + p) + 2);
        a[diagonal(p)] = newP;
        a[diagonal(q)] = newQ;
        a[diagonal(p) + 1] = a[diagonal(q) + 1] = 0;
        for (let i = 0; i < n; i++) {
          a[2 * (p * n + i)] = a[2 * (i * n + p)];
          a[2 * (p * n + i) + 1] = -a[2 * (i * n + p) + 1];
          a[2 * (q * n + i)] = a[2 * (i * n + q)];
          a[2 * (q * n + i) + 1] = -a[2 * (i * n + q) + 1];
        }
      }
    }
  }
  let top = 0;
  for (let i = 1; i < n; i++) if (a[diagonal(i)] > a[diagonal(top)]) top = i;
  const vector = new Float64Array(2 * n);
  for (let i = 0; i < 2 * n; i++) vector[i] = vectors[2 * ((i >> 1) * n + top) + (i & 1)];
  return { value: a[diagonal(top)], vector };
}
