/** The plain TypeScript kernel: the reference for the SIMD one, and the fallback without SIMD. */
import type { Packed } from '../../math/complex';
import type { Grid } from '../../math/field';
import { CLOSED_FORM_UPLINK_POWER, TIE_BREAK } from '../constants';
import { type Network, stateShape } from '../network';
import { SEARCH_SHARPNESS } from '../reducer';
import type { Evaluator, Kernel } from '../types';
import { differentiate } from './backward';
import { closedFormBeams } from './beams';
import { climber } from './climber';
import {
  aimReceivers,
  createPass,
  fillUserTerms,
  type Pass,
  placeAntennas,
  propagate,
  scoreOf,
} from './forward';
import { steering } from './steering';
import { fly } from './swarm';

function copyInto(targets: Packed[], source: Float64Array, at: number): void {
  for (const target of targets) for (let i = 0; i < target.length; i++) target[i] = source[at++];
}

function aimBeams(pass: Pass): void {
  const { txCount, downlinks, eves, beams } = pass.network;
  const users = pass.txRows.slice(0, downlinks);
  const listeners = pass.txRows.slice(downlinks, downlinks + eves);
  pass.beams = closedFormBeams(txCount, users, listeners, beams - downlinks);
  pass.amplitudes.fill(Math.sqrt(CLOSED_FORM_UPLINK_POWER));
}

function evaluator(network: Network): Evaluator {
  const pass = createPass(network);
  const whole = createPass(network, network.tx.starts.length - 1);
  const { beamsAt, amplitudesAt } = stateShape(network);
  const transmit = ({ beams, amplitudes }: Pass, state: Float64Array): void => {
    copyInto(beams, state, beamsAt);
    copyInto([amplitudes], state, amplitudesAt);
  };
  const score: Evaluator['score'] = (layouts, count, frozen, scores) => {
    if (frozen) {
      transmit(pass, frozen.state);
      copyInto(pass.receivers, frozen.receivers, 0);
    }
    for (let i = 0; i < count; i++) {
      placeAntennas(pass, layouts, i * beamsAt);
      if (!frozen) aimBeams(pass);
      propagate(pass);
      if (!frozen) aimReceivers(pass);
      fillUserTerms(pass);
      scores[i] = scoreOf(pass, frozen && !frozen.clipped ? 1 : TIE_BREAK);
    }
  };
  return {
    score,
    fly: (flight, frozen) =>
      fly(flight, (layouts, count, scores) => score(layouts, count, frozen, scores)),
    objective(state, gradient, sharpness = SEARCH_SHARPNESS) {
      placeAntennas(whole, state, 0);
      transmit(whole, state);
      propagate(whole);
      aimReceivers(whole);
      fillUserTerms(whole);
      return differentiate(whole, state, gradient, sharpness);
    },
    ...steering(pass),
  };
}

function gainMap(paths: Float64Array, { xs, ys }: Grid): Float32Array {
  const re = new Float64Array(xs.length * ys.length);
  const im = new Float64Array(re.length);
  for (let p = 0; p < paths.length; p += 4) {
    // A path's phase factor is the product of one along x and one along y.
    const cosX = xs.map((x) => Math.cos(2 * Math.PI * x * paths[p]));
    const sinX = xs.map((x) => Math.sin(2 * Math.PI * x * paths[p]));
    ys.forEach((y, row) => {
      const psi = 2 * Math.PI * y * paths[p + 1];
      const rowRe = paths[p + 2] * Math.cos(psi) + paths[p + 3] * Math.sin(psi);
      const rowIm = paths[p + 3] * Math.cos(psi) - paths[p + 2] * Math.sin(psi);
      for (let i = 0, at = row * xs.length; i < xs.length; i++, at++) {
        re[at] += rowRe * cosX[i] + rowIm * sinX[i];
        im[at] += rowIm * cosX[i] - rowRe * sinX[i];
      }
    });
  }
  return new Float32Array(re.map((value, i) => value * value + im[i] * im[i]));
}

export const plainKernel: Kernel = { name: 'plain', evaluator, climber, gainMap };
