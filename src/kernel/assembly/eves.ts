/** What the Eves overhear, averaged over the samples of them, as in ../plain/eves.ts. */
import { LINK, TERM } from '../constants';
import { take } from './memory';
import {
  beams,
  combine,
  downlinks,
  eves,
  firstTerm,
  halfDuplex,
  links,
  negativeSlope,
  samples,
  terms,
  txRows,
  uplinks,
} from './network';
import {
  abs2,
  axpy,
  dot,
  factor,
  increase,
  PAIR,
  pair,
  real,
  solve,
  swap,
  times,
  zero,
} from './pairs';
import { add, mul, sumOfProducts } from './vector';

/** The doubles kept for each user, downlink first. The first two are input, and the rest output. */
export const SIGNAL = 0;
export const UNWANTED = 8;
/** The sum over samples of the secrecy rate in nats, and of its slope times `FACTOR`. */
export const RATE = 16;
export const SHARE = 24;
/** An uplink user's amplitude, and the derivative by it. */
export const AMPLITUDE = 32;
export const AMPLITUDE_BAR = 40;
/** Input: the objective's slope by this user's secrecy rate. */
export const FACTOR = 48;
export const USER = 64;

export let users: usize = 0;
/** [beam][Eve] */
let atEves: usize = 0;
let bars: usize = 0;
/** If the Eves combine, the factor of their covariance. If not, the inverse of its diagonal. */
let covariance: usize = 0;
let levelBars: usize = 0;
let link: usize = 0;
let filter: usize = 0;

export function allocateEves(): void {
  users = take(USER * (downlinks + uplinks));
  atEves = take(PAIR * beams * eves);
  bars = take(PAIR * beams * eves);
  covariance = take(PAIR * eves * eves);
  levelBars = take(8 * eves);
  link = take(PAIR * eves);
  filter = take(PAIR * eves);
}

/** `atEves` = Σ conj(weight)·heard, over each Eve's terms. */
function mix(first: usize, heard: usize): void {
  const flip = pair(1, -1);
  for (let e = 0; e < eves; e++) {
    const from = first + 8 * <i32>TERM * load<i32>(firstTerm + 4 * e);
    const end = first + 8 * <i32>TERM * load<i32>(firstTerm + 4 * e, 4);
    for (let b = 0; b < beams; b++) {
      const rows = heard + PAIR * b * txRows;
      let straight = i32x4.splat(0);
      let crossed = straight;
      for (let t = from; t < end; t += 8 * <i32>TERM) {
        const value = v128.load(rows + load<i32>(t, 24));
        straight = add<f64>(straight, mul<f64>(v128.load64_splat(t), value));
        crossed = add<f64>(crossed, mul<f64>(v128.load64_splat(t, 8), value));
      }
      v128.store(atEves + PAIR * (b * eves + e), add<f64>(straight, mul<f64>(flip, swap(crossed))));
    }
  }
}

function mixBack(first: usize, heardBar: usize): void {
  const flip = pair(-1, 1);
  for (let e = 0; e < eves; e++) {
    const from = first + 8 * <i32>TERM * load<i32>(firstTerm + 4 * e);
    const end = first + 8 * <i32>TERM * load<i32>(firstTerm + 4 * e, 4);
    for (let b = 0; b < beams; b++) {
      const rows = heardBar + PAIR * b * txRows;
      const bar = v128.load(bars + PAIR * (b * eves + e));
      const turned = mul<f64>(flip, swap(bar));
      for (let t = from; t < end; t += 8 * <i32>TERM) {
        const at = rows + load<i32>(t, 24);
        const part = sumOfProducts<f64>(v128.load64_splat(t), bar, v128.load64_splat(t, 8), turned);
        v128.store(at, add<f64>(v128.load(at), part));
      }
    }
  }
}

function powerAt(beam: i32, eve: i32): f64 {
  return abs2(v128.load(atEves + PAIR * (beam * eves + eve)));
}

/** Counts one sample of a user's secrecy rate, and returns its derivative by the Eves' SINR. */
function count(user: usize, eveSinr: f64, scale: f64): f64 {
  const unwanted = load<f64>(user + UNWANTED);
  const rate = Math.log((load<f64>(user + SIGNAL) + unwanted) / (unwanted * (1 + eveSinr)));
  const slope = rate < 0 ? negativeSlope : 1;
  increase(user + RATE, slope * rate);
  const share = slope * load<f64>(user + FACTOR);
  increase(user + SHARE, share);
  return (-scale * share) / (1 + eveSinr);
}

/** Counts an uplink user, and returns the derivative by its exposure over its power. */
function countUplink(u: i32, exposure: f64, scale: f64): f64 {
  const user = users + USER * (downlinks + u);
  const amplitude = load<f64>(user + AMPLITUDE);
  const byEve = count(user, exposure * (amplitude * amplitude), scale);
  increase(user + AMPLITUDE_BAR, 2 * byEve * exposure * amplitude);
  return byEve;
}

function uplinkPower(u: i32): f64 {
  const amplitude = load<f64>(users + USER * (downlinks + u) + AMPLITUDE);
  return amplitude * amplitude;
}

/** Eves whose SINRs add. */
function sumSinrs(own: usize, scale: f64): void {
  for (let e = 0; e < eves; e++) {
    let level = 1.0;
    for (let b = downlinks; b < beams; b++) level += powerAt(b, e);
    store<f64>(covariance + 8 * e, 1 / level);
    store<f64>(levelBars + 8 * e, 0);
  }
  for (let k = 0; k < downlinks; k++) {
    let eveSinr = 0.0;
    for (let e = 0; e < eves; e++) eveSinr += powerAt(k, e) * load<f64>(covariance + 8 * e);
    const byEve = count(users + USER * k, eveSinr, scale);
    for (let e = 0; e < eves; e++) {
      const inverse = load<f64>(covariance + 8 * e);
      const at = PAIR * (k * eves + e);
      v128.store(bars + at, times(2 * (byEve * inverse), v128.load(atEves + at)));
      increase(levelBars + 8 * e, -byEve * powerAt(k, e) * inverse * inverse);
    }
  }
  for (let u = 0; u < uplinks; u++) {
    const row = own + 8 * <i32>LINK * u * eves;
    let exposure = 0.0;
    for (let e = 0; e < eves; e++) {
      const inverse = halfDuplex ? 1 : load<f64>(covariance + 8 * e);
      exposure += load<f64>(row + 8 * <i32>LINK * e, 16) * inverse;
    }
    const byEve = countUplink(u, exposure, scale);
    for (let e = 0; e < eves && !halfDuplex; e++) {
      const inverse = load<f64>(covariance + 8 * e);
      const gain = load<f64>(row + 8 * <i32>LINK * e, 16);
      increase(levelBars + 8 * e, -byEve * gain * uplinkPower(u) * inverse * inverse);
    }
  }
  for (let b = downlinks; b < beams; b++) {
    for (let e = 0; e < eves; e++) {
      const at = PAIR * (b * eves + e);
      v128.store(bars + at, times(2 * load<f64>(levelBars + 8 * e), v128.load(atEves + at)));
    }
  }
}

/** The noise beams' derivatives, given that by zᴴQ⁻¹z, with Q⁻¹z in `filter`. */
function jamBack(bar: f64): void {
  for (let at = PAIR * downlinks * eves; at < PAIR * beams * eves; at += PAIR * eves)
    axpy(bars + at, filter, eves, times(-2 * bar, dot(filter, atEves + at, eves)));
}

/** Eves who combine their signals. */
function combineSignals(own: usize, scale: f64): void {
  factor(covariance, atEves + PAIR * downlinks * eves, beams - downlinks, eves);
  zero(bars, beams * eves);
  for (let k = 0; k < downlinks; k++) {
    const at = PAIR * k * eves;
    solve(filter, covariance, atEves + at, eves);
    const byEve = count(users + USER * k, max<f64>(0, real(dot(atEves + at, filter, eves))), scale);
    axpy(bars + at, filter, eves, pair(2 * byEve, 0));
    jamBack(byEve);
  }
  for (let u = 0; u < uplinks; u++) {
    for (let e = 0; e < eves; e++)
      v128.store(link + PAIR * e, v128.load(own + 8 * <i32>LINK * (u * eves + e)));
    if (!halfDuplex) solve(filter, covariance, link, eves);
    const exposure = max<f64>(0, real(dot(link, halfDuplex ? link : filter, eves)));
    const byEve = countUplink(u, exposure, scale);
    if (!halfDuplex) jamBack(byEve * uplinkPower(u));
  }
}

/** Fills in each user's outputs, and adds the Eves' part of the derivatives to `heardBar`, unless that is 0. */
export function overhear(heard: usize, heardBar: usize, scale: f64): void {
  const perSample = 8 * <i32>TERM * load<i32>(firstTerm + 4 * eves);
  for (let sample = 0; sample < samples; sample++) {
    const own = links + 8 * <i32>LINK * sample * uplinks * eves;
    mix(terms + sample * perSample, heard);
    if (combine) combineSignals(own, scale);
    else sumSinrs(own, scale);
    if (heardBar) mixBack(terms + sample * perSample, heardBar);
  }
}
