/** Complex linear algebra in double precision, with one complex number (re, im) in each vector. */
import { add, mul, splat, sub } from './vector';

export const PAIR = 16;

export function swap(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

export function real(z: v128): f64 {
  return f64x2.extract_lane(z, 0);
}

export function imaginary(z: v128): f64 {
  return f64x2.extract_lane(z, 1);
}

export function pair(re: f64, im: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(re), 1, im);
}

export function conjugate(z: v128): v128 {
  return pair(real(z), -imaginary(z));
}

export function times(factor: f64, z: v128): v128 {
  return mul<f64>(f64x2.splat(factor), z);
}

export function abs2(z: v128): f64 {
  const squares = mul<f64>(z, z);
  return real(squares) + imaginary(squares);
}

/** Adds to the double at `at`. */
export function increase(at: usize, by: f64): void {
  store<f64>(at, load<f64>(at) + by);
}

export function zero(at: usize, n: i32): void {
  for (let i = 0; i < n; i++) v128.store(at + PAIR * i, i32x4.splat(0));
}

/** aᴴb */
export function dot(a: usize, b: usize, n: i32): v128 {
  let straight = i32x4.splat(0);
  let crossed = straight;
  for (const end = a + PAIR * n; a < end; a += PAIR, b += PAIR) {
    straight = add<f64>(straight, mul<f64>(v128.load(a), v128.load(b)));
    crossed = add<f64>(crossed, mul<f64>(v128.load(a), swap(v128.load(b))));
  }
  return pair(real(straight) + imaginary(straight), real(crossed) - imaginary(crossed));
}

/** y += z·x */
export function axpy(y: usize, x: usize, n: i32, z: v128): void {
  const straight = f64x2.splat(real(z));
  const crossed = pair(-imaginary(z), imaginary(z));
  for (const end = x + PAIR * n; x < end; x += PAIR, y += PAIR) {
    const value = v128.load(x);
    const product = add<f64>(mul<f64>(straight, value), mul<f64>(crossed, swap(value)));
    v128.store(y, add<f64>(v128.load(y), product));
  }
}

/** y = factor·x */
export function copyScaled(y: usize, x: usize, n: i32, factor: f64): void {
  for (let i = 0; i < n; i++) v128.store(y + PAIR * i, times(factor, v128.load(x + PAIR * i)));
}

export function length(a: usize, n: i32): f64 {
  return sqrt<f64>(real(dot(a, a, n)) + 1e-200);
}

/** As `factorCovariance` in lanes.ts, for one matrix. */
export function factor(l: usize, columns: usize, count: i32, n: i32): void {
  for (let k = 0; k < n; k++) {
    const column = l + PAIR * (k * n + k);
    zero(column, n - k);
    for (let j = 0; j < count; j++) {
      const a = columns + PAIR * (j * n + k);
      axpy(column, a, n - k, conjugate(v128.load(a)));
    }
    for (let j = 0; j < k; j++) {
      const earlier = l + PAIR * (j * n + k);
      axpy(column, earlier, n - k, f64x2.neg(conjugate(v128.load(earlier))));
    }
    const inverse = 1 / sqrt<f64>(max<f64>(1, 1 + load<f64>(column)));
    copyScaled(column, column, n - k, inverse);
    v128.store(column, splat<f64>(inverse));
  }
}

/** x = (LLᴴ)⁻¹x, for `count` vectors back to back. They take turns, so that no step waits for the one before. */
export function solveEach(first: usize, l: usize, n: i32, count: i32): void {
  const end = first + PAIR * n * count;
  for (let k = 0; k < n; k++) {
    const pivot = l + PAIR * (k * n + k);
    for (let x = first + PAIR * k; x < end; x += PAIR * n) {
      const value = mul<f64>(v128.load(x), v128.load(pivot));
      v128.store(x, value);
      axpy(x + PAIR, pivot + PAIR, n - k - 1, f64x2.neg(value));
    }
  }
  for (let k = n - 1; k >= 0; k--) {
    const pivot = l + PAIR * (k * n + k);
    for (let x = first + PAIR * k; x < end; x += PAIR * n) {
      const rest = sub<f64>(v128.load(x), dot(pivot + PAIR, x + PAIR, n - k - 1));
      v128.store(x, mul<f64>(rest, v128.load(pivot)));
    }
  }
}

/** x = (LLᴴ)⁻¹b */
export function solve(x: usize, l: usize, b: usize, n: i32): void {
  copyScaled(x, b, n, 1);
  solveEach(x, l, n, 1);
}
