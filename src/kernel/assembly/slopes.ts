/** Double-precision channels with their derivatives by position, two antennas at a time. */
import { halfCosine, halfSine, wrap } from './functions';
import { take } from './memory';
import { imaginary, PAIR, pair, real, times } from './pairs';
import { add, differenceOfProducts, mul, sub, sumOfProducts } from './vector';

/** [path]: the sine and cosine of half its phase, at two antennas. */
let halves: usize = 0;

export function allocateSlopes(paths: i32): void {
  halves = take(2 * PAIR * paths);
}

function storeBoth(at: usize, re: v128, im: v128, both: bool): void {
  v128.store(at, v128.shuffle<f64>(re, im, 0, 2));
  if (both) v128.store(at, v128.shuffle<f64>(re, im, 1, 3), PAIR);
}

/**
 * Fills three blocks of [row][antenna], `block` bytes apart: h, then ∂h/∂x and ∂h/∂y over 2π.
 */
export function fillWithSlopes(
  out: usize,
  block: i32,
  starts: usize,
  paths: usize,
  rows: i32,
  positions: usize,
  n: i32,
): void {
  const last = paths + 32 * load<i32>(starts + 4 * rows);
  for (let i = 0; i < n; i += 2) {
    const a = v128.load(positions + PAIR * i);
    const b = v128.load(positions + PAIR * i, PAIR);
    const x = v128.shuffle<f64>(a, b, 0, 2);
    const y = v128.shuffle<f64>(a, b, 1, 3);
    // Short loops, since the processor overlaps more turns of them.
    for (let p = paths, half = halves; p < last; p += 32, half += 32)
      v128.store(
        half,
        wrap<f64>(sumOfProducts<f64>(x, v128.load64_splat(p), y, v128.load64_splat(p, 8))),
      );
    for (let half = halves, end = halves + last - paths; half < end; half += 32) {
      const r = v128.load(half);
      v128.store(half, halfSine<f64>(r));
      v128.store(half, halfCosine<f64>(r), PAIR);
    }
    for (let row = 0, p = paths, half = halves; row < rows; row++) {
      const end = paths + 32 * load<i32>(starts + 4 * row, 4);
      let re = i32x4.splat(0);
      let im = re;
      let byXRe = re;
      let byXIm = re;
      let byYRe = re;
      let byYIm = re;
      for (; p < end; p += 32, half += 32) {
        const s = v128.load(half);
        const c = v128.load(half, PAIR);
        const sin = mul<f64>(add<f64>(s, s), c);
        const cos = differenceOfProducts<f64>(c, c, s, s);
        const gainRe = v128.load64_splat(p, 16);
        const gainIm = v128.load64_splat(p, 24);
        const termRe = sumOfProducts<f64>(gainRe, cos, gainIm, sin);
        const termIm = differenceOfProducts<f64>(gainIm, cos, gainRe, sin);
        const u = v128.load64_splat(p);
        const v = v128.load64_splat(p, 8);
        re = add<f64>(re, termRe);
        im = add<f64>(im, termIm);
        byXRe = add<f64>(byXRe, mul<f64>(u, termIm));
        byXIm = sub<f64>(byXIm, mul<f64>(u, termRe));
        byYRe = add<f64>(byYRe, mul<f64>(v, termIm));
        byYIm = sub<f64>(byYIm, mul<f64>(v, termRe));
      }
      const at = out + PAIR * (row * n + i);
      const both = i + 1 < n;
      storeBoth(at, re, im, both);
      storeBoth(at + block, byXRe, byXIm, both);
      storeBoth(at + 2 * block, byYRe, byYIm, both);
    }
  }
}

/** Writes the gradient by each antenna's (x, y), given the gradient `bars` by the channels. */
export function positionGradient(
  out: usize,
  channels: usize,
  block: i32,
  bars: usize,
  rows: i32,
  n: i32,
): void {
  for (let i = 0; i < n; i++) {
    let byX = i32x4.splat(0);
    let byY = byX;
    for (let at = PAIR * i, end = PAIR * rows * n; at < end; at += PAIR * n) {
      const bar = v128.load(bars + at);
      byX = add<f64>(byX, mul<f64>(bar, v128.load(channels + block + at)));
      byY = add<f64>(byY, mul<f64>(bar, v128.load(channels + 2 * block + at)));
    }
    const slope = pair(real(byX) + imaginary(byX), real(byY) + imaginary(byY));
    v128.store(out + PAIR * i, times(2 * Math.PI, slope));
  }
}
