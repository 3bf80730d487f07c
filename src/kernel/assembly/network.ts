/** The loaded network: the fields of `Network` in ../network.ts, which the loader copies in. */
import { LINK, TERM } from '../constants';
import { allocateChannels } from './channels';
import { take } from './memory';
import { allocateSlopes } from './slopes';

export let txCount = 0;
export let rxCount = 0;
export let uplinks = 0;
export let downlinks = 0;
export let eves = 0;
export let beams = 0;
export let txRows = 0;
export let scoredRows = 0;
export let rxRows = 0;
export let couplings = 0;
export let halfDuplex = false;
export let zeroForcing = false;
export let pooling: f64 = 0;
export let combine = false;
export let samples = 0;
export let negativeSlope: f64 = 1;

export let txStarts: usize = 0;
export let rxStarts: usize = 0;
export let txPaths: usize = 0;
export let rxPaths: usize = 0;
export let txPathsSingle: usize = 0;
export let rxPathsSingle: usize = 0;
export let coupling: usize = 0;
export let toDownlink: usize = 0;
export let toEve: usize = 0;
export let userWeights: usize = 0;
export let firstTerm: usize = 0;
export let terms: usize = 0;
export let links: usize = 0;

export function setCounts(nt: i32, nr: i32, ku: i32, kd: i32, ke: i32, beamCount: i32): void {
  txCount = nt;
  rxCount = nr;
  uplinks = ku;
  downlinks = kd;
  eves = ke;
  beams = beamCount;
  toDownlink = take(8 * ku * kd);
  toEve = take(8 * ku * ke);
  userWeights = take(8 * (ku + kd));
}

export function setRows(tx: i32, txPathCount: i32, rx: i32, rxPathCount: i32, entries: i32): void {
  txRows = tx;
  rxRows = rx;
  couplings = entries;
  txStarts = take(4 * (tx + 1));
  rxStarts = take(4 * (rx + 1));
  txPaths = take(32 * txPathCount);
  rxPaths = take(32 * rxPathCount);
  txPathsSingle = take(16 * txPathCount);
  rxPathsSingle = take(16 * rxPathCount);
  coupling = take(32 * entries);
  allocateChannels(max(txPathCount, rxPathCount));
  allocateSlopes(max(txPathCount, rxPathCount));
}

export function setOperation(half: bool, zf: bool, kind: f64): void {
  pooling = kind;
  halfDuplex = half;
  zeroForcing = zf;
}

export function setThreat(scored: i32, count: i32, termCount: i32, joint: bool, slope: f64): void {
  scoredRows = scored;
  samples = count;
  combine = joint;
  negativeSlope = slope;
  firstTerm = take(4 * (eves + 1));
  terms = take(8 * <i32>TERM * termCount);
  links = take(8 * <i32>LINK * count * uplinks * eves);
}

/** Once the terms are copied in: keeps each one's row as a byte offset, in its unused slot. */
export function indexTerms(): void {
  const end = terms + 8 * <i32>TERM * samples * load<i32>(firstTerm + 4 * eves);
  for (let t = terms; t < end; t += 8 * <i32>TERM) store<i32>(t, 16 * <i32>load<f64>(t, 16), 24);
}
