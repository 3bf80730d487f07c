/** The objective and its gradient, as in ../plain/forward.ts and ../plain/backward.ts. */
import { ZERO_FORCING_WEIGHT } from '../constants';
import { beginReducing, include, reduced, slopeByCarried, slopeByRate, SUM } from '../reducer';
import {
  allocateEves,
  AMPLITUDE,
  AMPLITUDE_BAR,
  FACTOR,
  overhear,
  RATE,
  SHARE,
  SIGNAL,
  UNWANTED,
  USER,
  users,
} from './eves';
import { take } from './memory';
import {
  beams,
  coupling,
  couplings,
  downlinks,
  eves,
  halfDuplex,
  pooling,
  rxCount,
  rxPaths,
  rxRows,
  rxStarts,
  samples,
  toDownlink,
  txCount,
  txPaths,
  txRows,
  txStarts,
  uplinks,
  userWeights,
  zeroForcing,
} from './network';
import {
  abs2,
  axpy,
  conjugate,
  copyScaled,
  dot,
  factor,
  increase,
  length,
  PAIR,
  real,
  solveEach,
  times,
  zero,
} from './pairs';
import { fillWithSlopes, positionGradient } from './slopes';
import { add } from './vector';

/** Input and output, in doubles, laid out as `StateShape`. */
export let state: usize = 0;
export let gradient: usize = 0;

/** The positions that the channels were last computed for; a beam solver never changes them. */
let placed: usize = 0;
export let txBlock = 0;
let rxBlock = 0;
export let tx: usize = 0;
let rx: usize = 0;
let heard: usize = 0;
let leaks: usize = 0;
let leakBar: usize = 0;
let arrivals: usize = 0;
let receivers: usize = 0;
let products: usize = 0;
let covariance: usize = 0;
let weighted: usize = 0;
// These are cleared together before each evaluation.
let heardBar: usize = 0;
let arrivalsBar: usize = 0;
let txBar: usize = 0;
let rxBar: usize = 0;
let barsEnd: usize = 0;

function amplitudesAt(): i32 {
  return PAIR * (txCount + rxCount + beams * txCount);
}

export function allocateObjective(): void {
  state = take(amplitudesAt() + 8 * uplinks + PAIR);
  gradient = take(amplitudesAt() + 8 * uplinks);
  placed = take(PAIR * (txCount + rxCount));
  store<f64>(placed, NaN);
  txBlock = PAIR * (txRows * txCount);
  rxBlock = PAIR * (rxRows * rxCount);
  tx = take(3 * txBlock);
  rx = take(3 * rxBlock);
  heard = take(PAIR * beams * txRows);
  leaks = take(PAIR * beams * rxRows);
  leakBar = take(PAIR * rxRows);
  arrivals = take(PAIR * (uplinks + beams) * rxCount);
  receivers = take(PAIR * uplinks * rxCount);
  products = take(PAIR * uplinks * (uplinks + beams));
  covariance = take(PAIR * rxCount * rxCount);
  weighted = take(PAIR * uplinks * rxCount);
  allocateEves();
  heardBar = take(PAIR * beams * txRows);
  arrivalsBar = take(PAIR * (uplinks + beams) * rxCount);
  txBar = take(txBlock);
  rxBar = take(rxBlock);
  barsEnd = take(0);
}

function amplitude(u: i32): f64 {
  return load<f64>(state + amplitudesAt() + 8 * u);
}

function heardPower(beam: i32, row: i32): f64 {
  return abs2(v128.load(heard + PAIR * (beam * txRows + row)));
}

function addPowerBar(beam: i32, row: i32, bar: f64): void {
  const at = PAIR * (beam * txRows + row);
  v128.store(
    heardBar + at,
    add<f64>(v128.load(heardBar + at), times(2 * bar, v128.load(heard + at))),
  );
}

export function placeAntennas(): void {
  let moved = false;
  for (let at = 0; at < PAIR * (txCount + rxCount); at += PAIR) {
    if (v128.any_true(f64x2.ne(v128.load(state + at), v128.load(placed + at)))) moved = true;
    v128.store(placed + at, v128.load(state + at));
  }
  if (!moved) return;
  fillWithSlopes(tx, txBlock, txStarts, txPaths, txRows, state, txCount);
  fillWithSlopes(rx, rxBlock, rxStarts, rxPaths, rxRows, state + PAIR * txCount, rxCount);
}

function propagate(): void {
  const nt = txCount;
  const nr = rxCount;
  for (let u = 0; u < uplinks; u++) {
    copyScaled(arrivals + PAIR * u * nr, rx + PAIR * u * nr, nr, amplitude(u));
  }
  for (let b = 0; b < beams; b++) {
    const beam = state + PAIR * (nt + nr + b * nt);
    const out = heard + PAIR * b * txRows;
    for (let r = 0; r < txRows; r++) v128.store(out + PAIR * r, dot(tx + PAIR * r * nt, beam, nt));
    const leak = leaks + PAIR * b * rxRows;
    zero(leak, rxRows);
    for (let c = coupling, end = c + 32 * couplings; c < end; c += 32) {
      const from = out + PAIR * (downlinks + eves + <i32>load<f64>(c, 8));
      axpy(leak + PAIR * (uplinks + <i32>load<f64>(c)), from, 1, v128.load(c, 16));
    }
    const arrival = arrivals + PAIR * (uplinks + b) * nr;
    zero(arrival, nr);
    for (let r = uplinks; r < rxRows; r++)
      axpy(arrival, rx + PAIR * r * nr, nr, v128.load(leak + PAIR * r));
  }
}

function downlinkTerms(): void {
  for (let k = 0; k < downlinks; k++) {
    let unwanted = 1.0;
    for (let b = 0; b < beams; b++) if (b !== k) unwanted += heardPower(b, k);
    for (let u = 0; u < uplinks; u++) {
      unwanted += load<f64>(toDownlink + 8 * (u * downlinks + k)) * amplitude(u) * amplitude(u);
    }
    store<f64>(users + USER * k + SIGNAL, heardPower(k, k));
    store<f64>(users + USER * k + UNWANTED, unwanted);
  }
}

/** The derivative of a user's secrecy rate, times `scale`, by its signal. */
function bySignalOf(user: usize, scale: f64): f64 {
  return (
    (scale * load<f64>(user + SHARE)) / (load<f64>(user + SIGNAL) + load<f64>(user + UNWANTED))
  );
}

/** The downlink secrecy rates, times `scale` and their factors; the users' part of their derivatives goes to the bars. */
function downlinkRates(scale: f64): f64 {
  let total = 0.0;
  for (let k = 0; k < downlinks; k++) {
    const user = users + USER * k;
    total += load<f64>(user + FACTOR) * load<f64>(user + RATE);
    const bySignal = bySignalOf(user, scale);
    const byUnwanted = (-bySignal * load<f64>(user + SIGNAL)) / load<f64>(user + UNWANTED);
    for (let b = 0; b < beams; b++) addPowerBar(b, k, b === k ? bySignal : byUnwanted);
    for (let u = 0; u < uplinks; u++) {
      const gain = load<f64>(toDownlink + 8 * (u * downlinks + k));
      increase(gradient + amplitudesAt() + 8 * u, 2 * byUnwanted * gain * amplitude(u));
    }
  }
  return scale * total;
}

function factorReceivers(): void {
  const n = rxCount;
  if (!zeroForcing) return factor(covariance, arrivals, uplinks + beams, n);
  for (let u = 0; u < uplinks; u++) {
    const size = uplinks > n ? length(rx, uplinks * n) : length(rx + PAIR * u * n, n);
    copyScaled(
      weighted + PAIR * u * n,
      rx + PAIR * u * n,
      n,
      sqrt<f64>(ZERO_FORCING_WEIGHT) / size,
    );
  }
  factor(covariance, weighted, uplinks, n);
}

function uplinkTerms(): void {
  const n = rxCount;
  if (uplinks === 0) return;
  factorReceivers();
  copyScaled(receivers, rx, uplinks * n, 1);
  solveEach(receivers, covariance, n, uplinks);
  for (let u = 0; u < uplinks; u++) {
    const user = users + USER * (downlinks + u);
    const receiver = receivers + PAIR * u * n;
    copyScaled(receiver, receiver, n, 1 / length(receiver, n));
    let unwanted = 1.0;
    for (let j = 0; j < uplinks + beams; j++) {
      const product = dot(receiver, arrivals + PAIR * j * n, n);
      v128.store(products + PAIR * (u * (uplinks + beams) + j), product);
      if (j === u) store<f64>(user + SIGNAL, abs2(product));
      else unwanted += abs2(product);
    }
    store<f64>(user + UNWANTED, unwanted);
    store<f64>(user + AMPLITUDE, amplitude(u));
  }
}

/** As `downlinkRates`. */
function uplinkRates(scale: f64): f64 {
  const n = rxCount;
  let total = 0.0;
  for (let u = 0; u < uplinks; u++) {
    const user = users + USER * (downlinks + u);
    total += load<f64>(user + FACTOR) * load<f64>(user + RATE);
    const bySignal = bySignalOf(user, scale);
    const byUnwanted = (-bySignal * load<f64>(user + SIGNAL)) / load<f64>(user + UNWANTED);
    for (let j = 0; j < uplinks + beams; j++) {
      const product = v128.load(products + PAIR * (u * (uplinks + beams) + j));
      const bar = times(2 * (j === u ? bySignal : byUnwanted), product);
      axpy(arrivalsBar + PAIR * j * n, receivers + PAIR * u * n, n, bar);
    }
    increase(gradient + amplitudesAt() + 8 * u, load<f64>(user + AMPLITUDE_BAR));
  }
  return scale * total;
}

function propagateBack(): void {
  const nt = txCount;
  const nr = rxCount;
  for (let u = 0; u < uplinks; u++) {
    const at = PAIR * u * nr;
    increase(gradient + amplitudesAt() + 8 * u, real(dot(rx + at, arrivalsBar + at, nr)));
    copyScaled(rxBar + at, arrivalsBar + at, nr, amplitude(u));
  }
  for (let b = 0; b < beams; b++) {
    const arrivalBar = arrivalsBar + PAIR * (uplinks + b) * nr;
    for (let r = uplinks; r < rxRows; r++) {
      axpy(
        rxBar + PAIR * r * nr,
        arrivalBar,
        nr,
        conjugate(v128.load(leaks + PAIR * (b * rxRows + r))),
      );
      v128.store(leakBar + PAIR * (r - uplinks), dot(rx + PAIR * r * nr, arrivalBar, nr));
    }
    const bars = heardBar + PAIR * b * txRows;
    for (let c = coupling, end = c + 32 * couplings; c < end; c += 32) {
      const to = bars + PAIR * (downlinks + eves + <i32>load<f64>(c, 8));
      axpy(to, leakBar + PAIR * <i32>load<f64>(c), 1, conjugate(v128.load(c, 16)));
    }
    const beamAt = PAIR * (nt + nr + b * nt);
    for (let r = 0; r < txRows; r++) {
      const bar = v128.load(bars + PAIR * r);
      axpy(gradient + beamAt, tx + PAIR * r * nt, nt, bar);
      axpy(txBar + PAIR * r * nt, state + beamAt, nt, conjugate(bar));
    }
  }
  positionGradient(gradient, tx, txBlock, txBar, txRows, nt);
  positionGradient(gradient + PAIR * nt, rx, rxBlock, rxBar, rxRows, nr);
}

function carriedBy(user: usize, scale: f64): f64 {
  return scale * samples * Math.log(1 + load<f64>(user + SIGNAL) / load<f64>(user + UNWANTED));
}

/** A fair objective's slopes depend on the rates, so this finds those first. Returns its value, and sets the factors. */
function weighUsers(scale: f64, sharpness: f64): f64 {
  const count = downlinks + uplinks;
  overhear(heard, 0, scale);
  beginReducing(pooling, sharpness);
  for (let i = 0, user = users; i < count; i++, user += USER)
    include(scale * load<f64>(user + RATE), carriedBy(user, scale), load<f64>(userWeights + 8 * i));
  for (let i = 0, user = users; i < count; i++, user += USER) {
    const rate = scale * load<f64>(user + RATE);
    const carried = carriedBy(user, scale);
    const weight = load<f64>(userWeights + 8 * i);
    store<f64>(user + FACTOR, slopeByRate(rate, carried, weight));
    store<f64>(user + SHARE, samples * slopeByCarried(rate, carried, weight));
  }
  return reduced();
}

export function objective(sharpness: f64): f64 {
  const scale = (halfDuplex ? 0.5 : 1) / Math.LN2 / samples;
  memory.fill(heardBar, 0, barsEnd - heardBar);
  memory.fill(gradient, 0, amplitudesAt() + 8 * uplinks);
  placeAntennas();
  propagate();
  memory.fill(users, 0, USER * (downlinks + uplinks));
  downlinkTerms();
  uplinkTerms();
  let fair = 0.0;
  if (pooling !== SUM) fair = weighUsers(scale, sharpness);
  else
    for (let i = 0; i < downlinks + uplinks; i++)
      store<f64>(users + USER * i + FACTOR, load<f64>(userWeights + 8 * i));
  overhear(heard, heardBar, scale);
  const sum = downlinkRates(scale) + uplinkRates(scale);
  propagateBack();
  return pooling === SUM ? sum : fair;
}
