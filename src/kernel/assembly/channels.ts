/** Single-precision channels for four layouts at once, and gain maps. */
import { halfCosine, halfSine, wrap } from './functions';
import { CELL, im, power, put, re } from './lanes';
import { resetMemory, take } from './memory';
import { add, differenceOfProducts, mul, sumOfProducts } from './vector';

/** out[i] = Σ gain·e^(−jψ) over the paths from `first` up to `end`, at each of n positions. */
export function fillRow(out: usize, first: usize, end: usize, positions: usize, n: i32): void {
  for (let i = 0; i < n; i++) {
    const x = re(positions + i * CELL);
    const y = im(positions + i * CELL);
    let real = i32x4.splat(0);
    let imaginary = real;
    for (let p = first; p < end; p += 16) {
      const r = wrap<f32>(sumOfProducts<f32>(x, v128.load32_splat(p), y, v128.load32_splat(p, 4)));
      const s = halfSine<f32>(r);
      const c = halfCosine<f32>(r);
      const sin = mul<f32>(add<f32>(s, s), c);
      const cos = differenceOfProducts<f32>(c, c, s, s);
      const gainRe = v128.load32_splat(p, 8);
      const gainIm = v128.load32_splat(p, 12);
      real = add<f32>(real, sumOfProducts<f32>(gainRe, cos, gainIm, sin));
      imaginary = add<f32>(imaginary, differenceOfProducts<f32>(gainIm, cos, gainRe, sin));
    }
    put(out + i * CELL, real, imaginary);
  }
}

export let mapPaths: usize = 0;
export let mapXs: usize = 0;
export let mapYs: usize = 0;
export let mapGains: usize = 0;
let mapPoints: usize = 0;

/** Lays memory out for a gain map, which unloads the network. Rows are `quads` × 4 samples long. */
export function configureMap(paths: i32, quads: i32, rows: i32): void {
  resetMemory();
  mapPaths = take(16 * paths);
  mapXs = take(16 * quads);
  mapYs = take(4 * rows);
  mapGains = take(16 * quads * rows);
  mapPoints = take(CELL * quads);
}

export function gainMap(paths: i32, quads: i32, rows: i32): void {
  for (let row = 0; row < rows; row++) {
    const y = v128.load32_splat(mapYs + 4 * row);
    for (let q = 0; q < quads; q++) put(mapPoints + q * CELL, v128.load(mapXs + 16 * q), y);
    fillRow(mapPoints, mapPaths, mapPaths + 16 * paths, mapPoints, quads);
    for (let q = 0; q < quads; q++) {
      v128.store(mapGains + 16 * (row * quads + q), power<f32>(mapPoints + q * CELL));
    }
  }
}
