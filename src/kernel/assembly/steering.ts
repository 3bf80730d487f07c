/** Beams that keep what their listeners hear while the antennas move, as in ../plain/steering.ts. */
import { take } from './memory';
import { beams, downlinks, eves, rxCount, txCount } from './network';
import { gradient, placeAntennas, state, tx, txBlock } from './objective';
import { axpy, conjugate, copyScaled, dot, factor, PAIR, solveEach, times, zero } from './pairs';
import { positionGradient } from './slopes';
import { add, sub } from './vector';

/** Input, in doubles: [row], and [beam][row] complex. */
export let weights: usize = 0;
export let wanted: usize = 0;
/** Output, laid out as `wanted`. */
export let byWanted: usize = 0;

let rows: usize = 0;
let rowsBar: usize = 0;
let covariance: usize = 0;
let steered: usize = 0;
let slopes: usize = 0;
let count = 0;

export function allocateSteering(): void {
  const most = downlinks + eves;
  weights = take(8 * most);
  wanted = take(PAIR * beams * most);
  byWanted = take(PAIR * beams * most);
  rows = take(PAIR * most * txCount);
  rowsBar = take(PAIR * most * txCount);
  covariance = take(PAIR * txCount * txCount);
  steered = take(PAIR * beams * txCount);
  slopes = take(PAIR * txCount);
}

export function steer(listeners: i32): void {
  const n = txCount;
  count = listeners;
  placeAntennas();
  for (let r = 0; r < count; r++)
    copyScaled(rows + PAIR * r * n, tx + PAIR * r * n, n, load<f64>(weights + 8 * r));
  factor(covariance, rows, count, n);
  for (let b = 0; b < beams; b++) {
    const beam = state + PAIR * (n + rxCount + b * n);
    for (let r = 0; r < count; r++)
      axpy(beam, rows + PAIR * r * n, n, v128.load(wanted + PAIR * (b * count + r)));
  }
  solveEach(state + PAIR * (n + rxCount), covariance, n, beams);
  copyScaled(steered, state + PAIR * (n + rxCount), beams * n, 1);
}

export function steerBack(): void {
  const n = txCount;
  zero(rowsBar, count * n);
  solveEach(gradient + PAIR * (n + rxCount), covariance, n, beams);
  for (let b = 0; b < beams; b++) {
    const beam = steered + PAIR * b * n;
    const bar = gradient + PAIR * (n + rxCount + b * n);
    for (let r = 0; r < count; r++) {
      const at = PAIR * (b * count + r);
      const row = PAIR * r * n;
      const weight = load<f64>(weights + 8 * r);
      const by = dot(rows + row, bar, n);
      const missed = sub<f64>(v128.load(wanted + at), dot(rows + row, beam, n));
      v128.store(byWanted + at, by);
      axpy(rowsBar + row, bar, n, times(weight, conjugate(missed)));
      axpy(rowsBar + row, beam, n, times(-weight, conjugate(by)));
    }
  }
  positionGradient(slopes, tx, txBlock, rowsBar, count, n);
  for (let at = 0; at < PAIR * n; at += PAIR)
    v128.store(gradient + at, add<f64>(v128.load(gradient + at), v128.load(slopes + at)));
}
