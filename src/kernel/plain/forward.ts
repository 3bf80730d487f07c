/** The plain TypeScript path from a state to every user's SINR. `backward.ts` differentiates it. */
import { addScaled, inner, innerAbs2, type Packed } from '../../math/complex';
import { range } from '../../math/real';
import type { Network, Rows } from '../network';
import { beginReducing, include, reducedRate, SEARCH_SHARPNESS, SUM } from '../reducer';
import { mmseBeams, zeroForcingBeams } from './beams';

export function vectors(count: number, length: number): Packed[] {
  return range(count).map(() => new Float64Array(2 * length));
}

/** The terms of one user's SINR, with noise at 1. */
export interface UserTerms {
  signal: number;
  unwanted: number;
}

/** Buffers for one evaluation, reused from call to call. */
export interface Pass {
  network: Network;
  txRows: Packed[];
  rxRows: Packed[];
  beams: Packed[];
  amplitudes: Float64Array;
  /** [beam][tx row]: rowᴴ·beam */
  heard: Packed[];
  /** What arrives at the receive antennas: each uplink user, then each beam's self-interference. */
  arrivals: Packed[];
  /** [beam][arrival path]: the self-interference on that path. */
  leaks: Packed[];
  receivers: Packed[];
  /** [Eve]: artificial noise plus thermal noise. */
  jamming: Float64Array;
  uplink: UserTerms[];
  downlink: UserTerms[];
}

/** By default it leaves out the rows of sampled Eves, which only the objective needs. */
export function createPass(network: Network, txRows = network.scoredRows): Pass {
  const { txCount, rxCount, uplinks, beams } = network;
  const rxRows = network.rx.starts.length - 1;
  const terms = (): UserTerms => ({ signal: 0, unwanted: 1 });
  return {
    network,
    txRows: vectors(txRows, txCount),
    rxRows: vectors(rxRows, rxCount),
    beams: vectors(beams, txCount),
    amplitudes: new Float64Array(uplinks),
    heard: vectors(beams, txRows),
    arrivals: vectors(uplinks + beams, rxCount),
    leaks: vectors(beams, rxRows - uplinks),
    receivers: vectors(uplinks, rxCount),
    jamming: new Float64Array(network.eves),
    uplink: range(uplinks).map(terms),
    downlink: range(network.downlinks).map(terms),
  };
}

export function fillRows(
  { starts, paths }: Rows,
  positions: Float64Array,
  at: number,
  out: Packed[],
): void {
  out.forEach((row, r) => {
    for (let n = 0; n < row.length; n += 2) {
      let re = 0;
      let im = 0;
      for (let p = 4 * starts[r]; p < 4 * starts[r + 1]; p += 4) {
        const psi =
          2 * Math.PI * (positions[at + n] * paths[p] + positions[at + n + 1] * paths[p + 1]);
        const cos = Math.cos(psi);
        const sin = Math.sin(psi);
        re += paths[p + 2] * cos + paths[p + 3] * sin;
        im += paths[p + 3] * cos - paths[p + 2] * sin;
      }
      row[n] = re;
      row[n + 1] = im;
    }
  });
}

/** Computes the channels at the layout that starts at `positions[at]`. */
export function placeAntennas(pass: Pass, positions: Float64Array, at: number): void {
  fillRows(pass.network.tx, positions, at, pass.txRows);
  fillRows(pass.network.rx, positions, at + 2 * pass.network.txCount, pass.rxRows);
}

/** Sends the beams and the uplink signals through the channels. */
export function propagate(pass: Pass): void {
  const { uplinks, downlinks, eves, coupling } = pass.network;
  for (let u = 0; u < uplinks; u++) {
    addScaled(pass.arrivals[u].fill(0), pass.rxRows[u], pass.amplitudes[u]);
  }
  pass.beams.forEach((beam, b) => {
    const heard = pass.heard[b];
    for (let r = 0; r < pass.txRows.length; r++) {
      const amplitude = inner(pass.txRows[r], beam);
      heard[2 * r] = amplitude[0];
      heard[2 * r + 1] = amplitude[1];
    }
    const leak = pass.leaks[b].fill(0);
    for (let c = 0; c < coupling.length; c += 4) {
      const l = 2 * coupling[c];
      const m = 2 * (downlinks + eves + coupling[c + 1]);
      leak[l] += coupling[c + 2] * heard[m] - coupling[c + 3] * heard[m + 1];
      leak[l + 1] += coupling[c + 2] * heard[m + 1] + coupling[c + 3] * heard[m];
    }
    const arrival = pass.arrivals[uplinks + b].fill(0);
    for (let l = 0; l < leak.length / 2; l++) {
      addScaled(arrival, pass.rxRows[uplinks + l], leak[2 * l], leak[2 * l + 1]);
    }
  });
}

export function aimReceivers(pass: Pass): void {
  const { rxCount, uplinks, zeroForcing } = pass.network;
  const users = pass.rxRows.slice(0, uplinks);
  pass.receivers = zeroForcing
    ? zeroForcingBeams(rxCount, users)
    : mmseBeams(rxCount, users, pass.arrivals);
}

function heardPower(pass: Pass, beam: number, row: number): number {
  return pass.heard[beam][2 * row] ** 2 + pass.heard[beam][2 * row + 1] ** 2;
}

export function fillUserTerms(pass: Pass): void {
  const { uplinks, downlinks, beams, toDownlink } = pass.network;
  pass.downlink.forEach((user, k) => {
    user.signal = heardPower(pass, k, k);
    user.unwanted = 1;
    for (let b = 0; b < beams; b++) if (b !== k) user.unwanted += heardPower(pass, b, k);
    for (let u = 0; u < uplinks; u++) {
      user.unwanted += toDownlink[u * downlinks + k] * pass.amplitudes[u] ** 2;
    }
  });
  pass.uplink.forEach((user, u) => {
    user.unwanted = 1;
    for (let j = 0; j < pass.arrivals.length; j++) {
      const power = innerAbs2(pass.receivers[u], pass.arrivals[j]);
      if (j === u) user.signal = power;
      else user.unwanted += power;
    }
  });
}

/** The objective against the paper's Eves. In a sum, negative secrecy rates are scaled by `slope`. */
export function scoreOf(pass: Pass, slope: number): number {
  const { downlinks, eves, beams, toEve, halfDuplex, pooling } = pass.network;
  const { jamming, amplitudes } = pass;
  const time = halfDuplex ? 0.5 : 1;
  let next = 0;
  beginReducing(pooling.kind, SEARCH_SHARPNESS);
  const add = (user: UserTerms, eveSinr: number): void => {
    const carried = time * Math.log2(1 + user.signal / user.unwanted);
    const rate = carried - time * Math.log2(1 + eveSinr);
    include(
      rate < 0 && pooling.kind === SUM ? slope * rate : rate,
      carried,
      pooling.weights[next++],
    );
  };
  for (let e = 0; e < eves; e++) {
    jamming[e] = 1;
    for (let b = downlinks; b < beams; b++) jamming[e] += heardPower(pass, b, downlinks + e);
  }
  pass.downlink.forEach((user, k) => {
    let eveSinr = 0;
    for (let e = 0; e < eves; e++) eveSinr += heardPower(pass, k, downlinks + e) / jamming[e];
    add(user, eveSinr);
  });
  pass.uplink.forEach((user, u) => {
    let eveSinr = 0;
    for (let e = 0; e < eves; e++) {
      eveSinr += (toEve[u * eves + e] * amplitudes[u] ** 2) / (halfDuplex ? 1 : jamming[e]);
    }
    add(user, eveSinr);
  });
  return reducedRate();
}
