/** The vector arithmetic of L-BFGS, as in ../plain/climber.ts and with its rounding. */
import { MEMORY } from '../constants';
import { resetMemory, take } from './memory';
import { imaginary, PAIR, real } from './pairs';
import { add, mul } from './vector';

let n = 0;
/** The bytes of a vector, padded to four doubles. */
let stride = 0;
let x: usize = 0;
let gradient: usize = 0;
let trial: usize = 0;
let trialGradient: usize = 0;
let direction: usize = 0;
let moves: usize = 0;
let changes: usize = 0;
let curvatures: usize = 0;
let weights: usize = 0;

/** Returns where `x` is. The other vectors of a `Climber` follow it, each padded to four doubles. */
export function allocateClimber(size: i32): usize {
  resetMemory();
  n = size;
  stride = 8 * ((n + 3) & ~3);
  x = take((5 + 2 * MEMORY) * stride);
  gradient = x + stride;
  trial = gradient + stride;
  trialGradient = trial + stride;
  direction = trialGradient + stride;
  moves = direction + stride;
  changes = moves + MEMORY * stride;
  curvatures = take(8 * MEMORY);
  weights = take(8 * MEMORY);
  memory.fill(x, 0, 5 * stride);
  return x;
}

function dot(a: usize, b: usize): f64 {
  let low = i32x4.splat(0);
  let high = low;
  const end = a + 8 * n;
  for (; a + 2 * PAIR <= end; a += 2 * PAIR, b += 2 * PAIR) {
    low = add<f64>(low, mul<f64>(v128.load(a), v128.load(b)));
    high = add<f64>(high, mul<f64>(v128.load(a, PAIR), v128.load(b, PAIR)));
  }
  let first = real(low);
  for (; a < end; a += 8, b += 8) first += load<f64>(a) * load<f64>(b);
  return first + imaginary(low) + real(high) + imaginary(high);
}

/** out = a + factor·b */
function addScaled(out: usize, a: usize, b: usize, factor: f64): void {
  const by = f64x2.splat(factor);
  for (const end = a + stride; a < end; out += 2 * PAIR, a += 2 * PAIR, b += 2 * PAIR) {
    v128.store(out, add<f64>(v128.load(a), mul<f64>(by, v128.load(b))));
    v128.store(out, add<f64>(v128.load(a, PAIR), mul<f64>(by, v128.load(b, PAIR))), PAIR);
  }
}

function scaled(out: usize, a: usize, factor: f64): void {
  const by = f64x2.splat(factor);
  for (const end = a + stride; a < end; out += PAIR, a += PAIR)
    v128.store(out, mul<f64>(by, v128.load(a)));
}

export function gradientLength(): f64 {
  return sqrt<f64>(dot(gradient, gradient));
}

export function chooseDirection(stored: i32, scale: f64): f64 {
  const oldest = max<i32>(0, stored - MEMORY);
  scaled(direction, gradient, 1);
  for (let k = stored - 1; k >= oldest; k--) {
    const slot = k % MEMORY;
    const weight = dot(moves + slot * stride, direction) / load<f64>(curvatures + 8 * slot);
    store<f64>(weights + 8 * slot, weight);
    addScaled(direction, direction, changes + slot * stride, -weight);
  }
  scaled(direction, direction, scale);
  for (let k = oldest; k < stored; k++) {
    const slot = k % MEMORY;
    const correction = dot(changes + slot * stride, direction) / load<f64>(curvatures + 8 * slot);
    addScaled(
      direction,
      direction,
      moves + slot * stride,
      load<f64>(weights + 8 * slot) - correction,
    );
  }
  return dot(gradient, direction);
}

export function propose(step: f64): void {
  addScaled(trial, x, direction, step);
}

export function accept(stored: i32, step: f64): f64 {
  let curvature = 0.0;
  let changeSize = 0.0;
  for (let at = 0, end = 8 * n; at < end; at += 8) {
    const change = load<f64>(gradient + at) - load<f64>(trialGradient + at);
    curvature += step * load<f64>(direction + at) * change;
    changeSize += change * change;
  }
  const curved = curvature > 1e-300;
  if (curved) {
    const slot = stored % MEMORY;
    scaled(moves + slot * stride, direction, step);
    addScaled(changes + slot * stride, gradient, trialGradient, -1);
    store<f64>(curvatures + 8 * slot, curvature);
  }
  memory.copy(x, trial, 2 * stride);
  return curved ? curvature / changeSize : 0;
}
