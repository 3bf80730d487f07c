/**
 * Scores four layouts at once. Frozen scoring is single precision throughout. Adaptive scoring
 * inverts covariances whose condition reaches 10⁹ beside the mast, so it widens the channels and
 * takes the layouts two at a time.
 */
import { BATCH, CLOSED_FORM_UPLINK_POWER, TIE_BREAK, ZERO_FORCING_WEIGHT } from '../constants';
import { beginReducing, include, reducedRate, SEARCH_SHARPNESS, SUM } from '../reducer';
import { fillColumn } from './channels';
import { log2Singles } from './functions';
import {
  addScaled,
  CELL,
  clear,
  factorCovariance,
  im,
  inner,
  norm2,
  power,
  put,
  re,
  scale,
  solveDirection,
} from './lanes';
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
  rxPathsSingle,
  rxRows,
  rxStarts,
  scoredRows,
  toDownlink,
  toEve,
  txCount,
  txPathsSingle,
  txStarts,
  uplinks,
  userWeights,
  zeroForcing,
} from './network';
import { add, div, mul, splat } from './vector';

/** Input, in doubles: [layout][antenna][x, y], for up to `BATCH` layouts. */
export let layouts: usize = 0;
/** Input for frozen scoring, in singles repeated across lanes: beams, receivers, amplitudes. */
export let frozen: usize = 0;
/** Output, in singles: [layout]. */
export const scores = memory.data(4 * <i32>BATCH, 16);

const PRODUCT = memory.data(CELL, 16);
/** Whether each layout has its own closed-form beams, and not the `frozen` ones. */
let adaptive = false;
/** What a negative secrecy rate is multiplied by. */
let negativeSlope: f64 = 1;
/** Where `channels` were found, in singles: [antenna][x, y][lane]. All NaN at first. */
let positions: usize = 0;
let channels: usize = 0;
let wideChannels: usize = 0;
let adapted: usize = 0;
let heard: usize = 0;
let leaks: usize = 0;
let arrivals: usize = 0;
let jamming: usize = 0;
let factor: usize = 0;
let weighted: usize = 0;
/** [user], in singles: its secrecy rate, and under a fair objective its own rate. */
let rates: usize = 0;

export function allocateScoring(): void {
  const channelCells = scoredRows * txCount + rxRows * rxCount;
  const beamBytes = CELL * (beams * txCount + uplinks * rxCount) + 16 * uplinks;
  const widest = max(txCount, rxCount);
  layouts = take(16 * <i32>BATCH * (txCount + rxCount));
  positions = take(CELL * (txCount + rxCount));
  memory.fill(positions, 0xff, CELL * (txCount + rxCount));
  frozen = take(beamBytes);
  adapted = take(beamBytes);
  channels = take(CELL * channelCells);
  wideChannels = take(CELL * channelCells);
  heard = take(CELL * beams * scoredRows);
  leaks = take(CELL * rxRows);
  arrivals = take(CELL * (uplinks + beams) * rxCount);
  jamming = take(16 * eves);
  factor = take(CELL * widest * widest);
  weighted = take(CELL * uplinks * rxCount);
  rates = take(CELL * (downlinks + uplinks));
}

function rxPart(rows: usize): usize {
  return rows + CELL * scoredRows * txCount;
}

function receiversOf(setting: usize): usize {
  return setting + CELL * beams * txCount;
}

function amplitudesOf(setting: usize): usize {
  return receiversOf(setting) + CELL * uplinks * rxCount;
}

/** The points at `at` and `at + stride`, in singles: x, x, y, y. */
function narrow(at: usize, stride: i32): v128 {
  const a = f32x4.demote_f64x2_zero(v128.load(at));
  const b = f32x4.demote_f64x2_zero(v128.load(at + stride));
  return v128.shuffle<f32>(a, b, 0, 4, 1, 5);
}

/**
 * Puts four layouts in the lanes, from `first` on, and finds their channels. An antenna that
 * is where it last was keeps its own: swarms press many into a corner, and other searches move few.
 */
function placeAntennas(first: usize): void {
  const antennas = txCount + rxCount;
  const stride = 16 * antennas;
  for (let i = 0; i < antennas; i++) {
    const from = first + 16 * i;
    const a = narrow(from, stride);
    const b = narrow(from + 2 * stride, stride);
    const x = v128.shuffle<f64>(a, b, 0, 2);
    const y = v128.shuffle<f64>(a, b, 1, 3);
    const at = positions + CELL * i;
    if (i32x4.all_true(v128.and(f32x4.eq(x, re(at)), f32x4.eq(y, im(at))))) continue;
    put(at, x, y);
    if (i < txCount) {
      fillColumn(channels + CELL * i, txCount, txStarts, txPathsSingle, scoredRows, at);
    } else {
      const out = rxPart(channels) + CELL * (i - txCount);
      fillColumn(out, rxCount, rxStarts, rxPathsSingle, rxRows, at);
    }
  }
}

function propagate<T>(rows: usize, setting: usize): void {
  const nt = txCount;
  const nr = rxCount;
  const rx = rxPart(rows);
  for (let u = 0; u < uplinks; u++) {
    const amplitude = v128.load(amplitudesOf(setting) + 16 * u);
    scale<T>(arrivals + CELL * u * nr, rx + CELL * u * nr, nr, amplitude);
  }
  for (let b = 0; b < beams; b++) {
    const out = heard + CELL * b * scoredRows;
    for (let r = 0; r < scoredRows; r++) {
      inner<T>(out + CELL * r, rows + CELL * r * nt, setting + CELL * b * nt, nt);
    }
    clear(leaks, rxRows - uplinks);
    for (let c = coupling, end = c + 32 * couplings; c < end; c += 32) {
      const from = out + CELL * (downlinks + eves + <i32>load<f64>(c, 8));
      const to = leaks + CELL * <i32>load<f64>(c);
      addScaled<T>(to, from, 1, splat<T>(load<f64>(c, 16)), splat<T>(load<f64>(c, 24)));
    }
    const arrival = arrivals + CELL * (uplinks + b) * nr;
    clear(arrival, nr);
    for (let r = uplinks; r < rxRows; r++) {
      const leak = leaks + CELL * (r - uplinks);
      addScaled<T>(arrival, rx + CELL * r * nr, nr, re(leak), im(leak));
    }
  }
}

function heardPower<T>(beam: i32, row: i32): v128 {
  return power<T>(heard + CELL * (beam * scoredRows + row));
}

function log2<T>(x: v128): v128 {
  return log2Singles(sizeof<T>() === 4 ? x : f32x4.demote_f64x2_zero(x));
}

function noteRates<T>(user: i32, signal: v128, unwanted: v128, eveSinr: v128): void {
  const one = splat<T>(1);
  const own = add<T>(one, div<T>(signal, unwanted));
  v128.store(rates + CELL * user, log2<T>(div<T>(own, add<T>(one, eveSinr))));
  if (pooling !== SUM) v128.store(rates + CELL * user, log2<T>(own), 16);
}

/** The reducer's sum, in all lanes at once. */
function weightedSum(): v128 {
  let total = splat<f32>(0);
  for (let i = 0; i < downlinks + uplinks; i++) {
    const rate = re(rates + CELL * i);
    const clipped = f32x4.pmax(rate, mul<f32>(rate, splat<f32>(negativeSlope)));
    total = add<f32>(total, mul<f32>(clipped, splat<f32>(load<f64>(userWeights + 8 * i))));
  }
  return mul<f32>(total, splat<f32>(halfDuplex ? 0.5 : 1));
}

function reduceLanes(lanes: i32): v128 {
  const time = halfDuplex ? 0.5 : 1;
  for (let lane = 0; lane < lanes; lane++) {
    beginReducing(pooling, SEARCH_SHARPNESS);
    for (let i = 0, at = rates + 4 * lane; i < downlinks + uplinks; i++, at += CELL)
      include(time * load<f32>(at), time * load<f32>(at, 16), load<f64>(userWeights + 8 * i));
    store<f32>(PRODUCT + 4 * lane, <f32>reducedRate());
  }
  return re(PRODUCT);
}

function scoreRates<T>(setting: usize): v128 {
  const one = splat<T>(1);
  const zero = splat<T>(0);
  const amplitudes = amplitudesOf(setting);
  for (let e = 0; e < eves; e++) {
    let level = one;
    for (let b = downlinks; b < beams; b++) level = add<T>(level, heardPower<T>(b, downlinks + e));
    v128.store(jamming + 16 * e, div<T>(one, level));
  }
  for (let k = 0; k < downlinks; k++) {
    let unwanted = one;
    let eveSinr = zero;
    for (let b = 0; b < beams; b++) if (b !== k) unwanted = add<T>(unwanted, heardPower<T>(b, k));
    for (let u = 0; u < uplinks; u++) {
      const amplitude = v128.load(amplitudes + 16 * u);
      const gain = splat<T>(load<f64>(toDownlink + 8 * (u * downlinks + k)));
      unwanted = add<T>(unwanted, mul<T>(gain, mul<T>(amplitude, amplitude)));
    }
    for (let e = 0; e < eves; e++) {
      const leaked = heardPower<T>(k, downlinks + e);
      eveSinr = add<T>(eveSinr, mul<T>(leaked, v128.load(jamming + 16 * e)));
    }
    noteRates<T>(k, heardPower<T>(k, k), unwanted, eveSinr);
  }
  for (let u = 0; u < uplinks; u++) {
    const receiver = receiversOf(setting) + CELL * u * rxCount;
    let signal = zero;
    let unwanted = one;
    let exposure = zero;
    for (let j = 0; j < uplinks + beams; j++) {
      inner<T>(PRODUCT, receiver, arrivals + CELL * j * rxCount, rxCount);
      if (j === u) signal = power<T>(PRODUCT);
      else unwanted = add<T>(unwanted, power<T>(PRODUCT));
    }
    for (let e = 0; e < eves; e++) {
      const gain = splat<T>(load<f64>(toEve + 8 * (u * eves + e)));
      exposure = add<T>(exposure, halfDuplex ? gain : mul<T>(gain, v128.load(jamming + 16 * e)));
    }
    const amplitude = v128.load(amplitudes + 16 * u);
    const eveSinr = mul<T>(exposure, mul<T>(amplitude, amplitude));
    noteRates<T>(downlinks + u, signal, unwanted, eveSinr);
  }
  return pooling === SUM ? weightedSum() : reduceLanes(16 / sizeof<T>());
}

function scoreFrozen(out: usize): void {
  propagate<f32>(channels, frozen);
  v128.store(out, scoreRates<f32>(frozen));
}

/** `closedFormBeams` of ../plain/beams.ts. */
function aimBeams(): void {
  const n = txCount;
  const zero = splat<f64>(0);
  factorCovariance(factor, wideChannels, downlinks, n, 1.0 / beams);
  for (let b = 0; b < beams; b++) {
    const beam = adapted + CELL * b * n;
    if (b >= downlinks) {
      clear(beam, n);
      for (let e = 0; e < eves; e++) {
        const h = wideChannels + CELL * (downlinks + e) * n;
        addScaled<f64>(beam, h, n, div<f64>(splat<f64>(1), f64x2.sqrt(norm2<f64>(h, n))), zero);
      }
    }
    const aim = b < downlinks ? wideChannels + CELL * b * n : beam;
    solveDirection(beam, factor, aim, n, sqrt<f64>(1.0 / beams));
  }
  for (let u = 0; u < uplinks; u++) {
    v128.store(amplitudesOf(adapted) + 16 * u, splat<f64>(sqrt<f64>(CLOSED_FORM_UPLINK_POWER)));
  }
}

/** `mmseBeams` or `zeroForcingBeams` of ../plain/beams.ts. */
function aimReceivers(): void {
  const n = rxCount;
  const users = rxPart(wideChannels);
  if (zeroForcing) {
    const total = norm2<f64>(users, uplinks * n);
    for (let u = 0; u < uplinks; u++) {
      const h = users + CELL * u * n;
      const length = f64x2.sqrt(uplinks > n ? total : norm2<f64>(h, n));
      scale<f64>(weighted + CELL * u * n, h, n, div<f64>(splat<f64>(1), length));
    }
    factorCovariance(factor, weighted, uplinks, n, ZERO_FORCING_WEIGHT);
  } else {
    factorCovariance(factor, arrivals, uplinks + beams, n, 1);
  }
  for (let u = 0; u < uplinks; u++) {
    solveDirection(receiversOf(adapted) + CELL * u * n, factor, users + CELL * u * n, n, 1);
  }
}

/** Scores the layouts in lanes `lane` and `lane + 1`. */
function scoreAdaptive(out: usize, lane: i32): void {
  const bytes = CELL * (scoredRows * txCount + rxRows * rxCount);
  for (let at = 0; at < bytes; at += 16) {
    const pair = v128.load64_zero(channels + at + 4 * lane);
    v128.store(wideChannels + at, f64x2.promote_low_f32x4(pair));
  }
  aimBeams();
  propagate<f64>(wideChannels, adapted);
  aimReceivers();
  v128.store64_lane(out + 4 * lane, scoreRates<f64>(adapted), 0);
}

export function setScoring(adapting: bool, clipped: bool): void {
  adaptive = adapting;
  negativeSlope = clipped ? TIE_BREAK : 1;
}

/** Reads and writes up to the next multiple of four. */
export function scoreLayouts(from: usize, count: i32, out: usize): void {
  for (let first = 0; first < count; first += 4, out += 16) {
    placeAntennas(from + 16 * (txCount + rxCount) * first);
    if (!adaptive) scoreFrozen(out);
    else for (let lane = 0; lane < min(4, count - first); lane += 2) scoreAdaptive(out, lane);
  }
}
