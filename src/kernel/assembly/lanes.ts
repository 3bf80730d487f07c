/**
 * Complex linear algebra with one candidate layout in each lane. A complex number is two vectors,
 * re then im, and takes `CELL` bytes.
 */
import { add, differenceOfProducts, div, mul, splat, sub, sumOfProducts } from './vector';

export const CELL = 32;

export function re(at: usize): v128 {
  return v128.load(at);
}

export function im(at: usize): v128 {
  return v128.load(at, 16);
}

export function put(at: usize, real: v128, imaginary: v128): void {
  v128.store(at, real);
  v128.store(at, imaginary, 16);
}

export function clear(at: usize, cells: i32): void {
  const zero = i32x4.splat(0);
  for (let i = 0; i < cells; i++) put(at + i * CELL, zero, zero);
}

export function power<T>(at: usize): v128 {
  return sumOfProducts<T>(re(at), re(at), im(at), im(at));
}

/** ‖a‖² */
export function norm2<T>(a: usize, n: i32): v128 {
  let total = splat<T>(1e-200);
  for (let i = 0; i < n; i++) total = add<T>(total, power<T>(a + i * CELL));
  return total;
}

/** out = aᴴb */
export function inner<T>(out: usize, a: usize, b: usize, n: i32): void {
  let real = i32x4.splat(0);
  let imaginary = real;
  for (const end = a + n * CELL; a < end; a += CELL, b += CELL) {
    real = add<T>(real, sumOfProducts<T>(re(a), re(b), im(a), im(b)));
    imaginary = add<T>(imaginary, differenceOfProducts<T>(re(a), im(b), im(a), re(b)));
  }
  put(out, real, imaginary);
}

/** y += (real + j·imaginary)·x */
export function addScaled<T>(y: usize, x: usize, n: i32, real: v128, imaginary: v128): void {
  for (const end = x + n * CELL; x < end; x += CELL, y += CELL) {
    put(
      y,
      add<T>(re(y), differenceOfProducts<T>(real, re(x), imaginary, im(x))),
      add<T>(im(y), sumOfProducts<T>(real, im(x), imaginary, re(x))),
    );
  }
}

/** y = factor·x */
export function scale<T>(y: usize, x: usize, n: i32, factor: v128): void {
  for (const end = x + n * CELL; x < end; x += CELL, y += CELL) {
    put(y, mul<T>(factor, re(x)), mul<T>(factor, im(x)));
  }
}

/** Scales a to the given length. */
function normalise(a: usize, n: i32, length: f64): void {
  scale<f64>(a, a, n, div<f64>(splat<f64>(length), f64x2.sqrt(norm2<f64>(a, n))));
}

/**
 * Factors I + weight·Σ aaᴴ over `count` columns as LLᴴ, in double precision. L is stored by
 * columns, with 1/L_kk on its diagonal. Exact pivots are at least 1, so rounding is floored there.
 */
export function factorCovariance(l: usize, columns: usize, count: i32, n: i32, weight: f64): void {
  const one = splat<f64>(1);
  const w = splat<f64>(weight);
  for (let k = 0; k < n; k++) {
    const column = l + (k * n + k) * CELL;
    clear(column, n - k);
    for (let j = 0; j < count; j++) {
      const a = columns + (j * n + k) * CELL;
      addScaled<f64>(column, a, n - k, mul<f64>(w, re(a)), f64x2.neg(mul<f64>(w, im(a))));
    }
    for (let j = 0; j < k; j++) {
      const earlier = l + (j * n + k) * CELL;
      addScaled<f64>(column, earlier, n - k, f64x2.neg(re(earlier)), im(earlier));
    }
    const inverse = div<f64>(one, f64x2.sqrt(f64x2.pmax(one, add<f64>(one, re(column)))));
    scale<f64>(column, column, n - k, inverse);
    v128.store(column, inverse);
  }
}

const PRODUCT = memory.data(CELL, 16);

/** x = (LLᴴ)⁻¹b, scaled to the given length. x may be b. */
export function solveDirection(x: usize, l: usize, b: usize, n: i32, length: f64): void {
  scale<f64>(x, b, n, splat<f64>(1));
  for (let k = 0; k < n; k++) {
    const pivot = l + (k * n + k) * CELL;
    const at = x + k * CELL;
    put(at, mul<f64>(re(at), re(pivot)), mul<f64>(im(at), re(pivot)));
    addScaled<f64>(at + CELL, pivot + CELL, n - k - 1, f64x2.neg(re(at)), f64x2.neg(im(at)));
  }
  for (let k = n - 1; k >= 0; k--) {
    const pivot = l + (k * n + k) * CELL;
    const at = x + k * CELL;
    inner<f64>(PRODUCT, pivot + CELL, at + CELL, n - k - 1);
    put(
      at,
      mul<f64>(sub<f64>(re(at), re(PRODUCT)), re(pivot)),
      mul<f64>(sub<f64>(im(at), im(PRODUCT)), re(pivot)),
    );
  }
  normalise(x, n, length);
}
