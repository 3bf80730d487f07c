/** Each claim in the paper's results section, in our words, and the measurement that tests it. */
import type { FigureKey } from '../../src/experiments/figures';
import type { Scoring } from '../../src/solvers/options';
import type { SchemeKey } from '../../src/solvers/schemes';
import {
  always,
  drawsOf,
  type Finding,
  minus,
  negative,
  negligible,
  percentChange,
  positive,
  type Sample,
} from './evidence';

export type Claim = [
  claim: string,
  measured: string,
  test: (at: Sample, scoring: Scoring) => Finding,
];

const lead = (at: Sample, key: FigureKey, a: SchemeKey, b: SchemeKey, value: number): number[] =>
  minus(at(key, a, value), at(key, b, value));
const rise = (at: Sample, key: FigureKey, scheme: SchemeKey, from: number, to: number): number[] =>
  minus(at(key, scheme, to), at(key, scheme, from));
const beats =
  (a: SchemeKey, b: SchemeKey): Claim[2] =>
  (at) =>
    positive(minus(at('ranking', a), at('ranking', b)));

function curves(key: FigureKey, scoring: Scoring, name: string): number[][] {
  return drawsOf(key, 'mvpso', scoring).map((draw) => draw.curves?.[name] ?? []);
}

/** What each curve adds between a step and its end; one that ended earlier adds nothing. */
function changeAfter(key: FigureKey, scoring: Scoring, name: string, step: number): number[] {
  const byDraw = new Map<number, number[]>();
  for (const { draw, curves: recorded } of drawsOf(key, 'mvpso', scoring)) {
    const curve = recorded?.[name] ?? [];
    const last = curve[curve.length - 1];
    byDraw.set(draw, [...(byDraw.get(draw) ?? []), last - (curve[step] ?? last)]);
  }
  // Points share their draws, so they are averaged first and the interval is over draws.
  return [...byDraw.values()].map((changes) => changes.reduce((a, b) => a + b) / changes.length);
}

const gain =
  (key: FigureKey, link: string, test: typeof positive): Claim[2] =>
  (_, scoring) =>
    test(changeAfter(key, scoring, link, 0), ' dB');
const loss =
  (key: FigureKey): Claim[2] =>
  (at) =>
    percentChange(at(key, 'mvpso', 0), at(key, 'mvpso', 0.2));
const SI = 'self-interference';

// prettier-ignore
export const CLAIMS: Record<string, Claim[]> = {
  'Ranking of schemes at Table I, over 200 draws': [
    ['MVPSO beats PSO', 'MVPSO − PSO', beats('mvpso', 'pso')],
    ['PSO beats APO', 'PSO − APO', beats('pso', 'apo')],
    ['RP is the weakest position search', 'APO − RP', beats('apo', 'rp')],
    ['The same, against MVPSO', 'MVPSO − RP', beats('mvpso', 'rp')],
    ['Movable antennas beat antenna selection', 'MVPSO − AS', beats('mvpso', 'as')],
    ['Movable antennas beat the fixed array', 'MVPSO − FPA', beats('mvpso', 'fpa')],
    ['Selection beats the fixed array', 'AS − FPA', beats('as', 'fpa')],
    ['The optimal receiver beats zero forcing', 'MVPSO − ZF', beats('mvpso', 'zf')],
    ['Artificial noise helps', 'MVPSO − NoAN', beats('mvpso', 'noan')],
    ['Full duplex helps', 'MVPSO − HD', beats('mvpso', 'hd')],
  ],
  Convergence: [
    ['MVPSO settles within 100 iterations', 'Gain over iterations 90 to 100, within 0.1', (_, s) => negligible(changeAfter('swarm-convergence', s, 'ssr', 90), 0.1)],
    ['The penalty is zero after 5 iterations', 'Zero from iteration 5 on', (_, s) => always(curves('swarm-convergence', s, 'penalty').map((curve) => curve.slice(5).every((penalty) => penalty === 0)))],
    ['AO settles within 20 rounds', 'Gain over rounds 20 to 30, within 0.1', (_, s) => negligible(changeAfter('round-convergence', s, 'ssr', 20), 0.1)],
    ['The same, by its stopping rule', 'Stopped by round 20', (_, s) => always(curves('round-convergence', s, 'ssr').map((curve) => curve.length <= 21))],
  ],
  'Channel gains': [
    ['One antenna: the downlink gain rises', 'After − before', gain('gain-maps', 'downlink', positive)],
    ['One antenna: the uplink gain rises', 'After − before', gain('gain-maps', 'uplink', positive)],
    ['One antenna: the Eve’s gain falls', 'After − before', gain('gain-maps', 'eves', negative)],
    ['One antenna: self-interference falls', 'After − before', gain('gain-maps', 'selfInterference', negative)],
    ['Table I: the mean downlink gain rises', 'Iteration 100 − iteration 0', gain('mean-gains', 'downlink', positive)],
    ['Table I: the mean uplink gain rises', 'Iteration 100 − iteration 0', gain('mean-gains', 'uplink', positive)],
    ['Table I: the Eves’ mean gain falls', 'Iteration 100 − iteration 0', gain('mean-gains', 'eves', negative)],
    ['Table I: mean self-interference falls', 'Iteration 100 − iteration 0', gain('mean-gains', 'selfInterference', negative)],
    ['The falls are larger than the rises', 'Sum of the four changes', (_, s) => negative(['uplink', 'downlink', 'eves', 'selfInterference'].map((link) => changeAfter('mean-gains', s, link, 0)).reduce((a, b) => a.map((db, i) => db + b[i])), ' dB')],
  ],
  'Region size': [
    ['The SSR grows with the region', 'MVPSO, 8λ − 2λ', (at) => positive(rise(at, 'region-size', 'mvpso', 2, 8))],
    ['It then levels off', 'MVPSO, 8λ − 6λ', (at) => negligible(rise(at, 'region-size', 'mvpso', 6, 8))],
    ['The fixed array is unaffected', 'FPA, 8λ − 2λ', (at) => negligible(rise(at, 'region-size', 'fpa', 2, 8))],
    ['Selection is unaffected', 'AS, 8λ − 2λ', (at) => negligible(rise(at, 'region-size', 'as', 2, 8))],
    ['MVPSO’s lead over PSO widens', 'Lead at 8λ − lead at 2λ', (at) => positive(minus(lead(at, 'region-size', 'mvpso', 'pso', 8), lead(at, 'region-size', 'mvpso', 'pso', 2)))],
    ['PSO’s lead over APO narrows', 'Lead at 8λ − lead at 2λ', (at) => negative(minus(lead(at, 'region-size', 'pso', 'apo', 8), lead(at, 'region-size', 'pso', 'apo', 2)))],
  ],
  Antennas: [
    ['The SSR grows with the antennas', 'MVPSO, 11 − 5', (at) => positive(rise(at, 'antennas', 'mvpso', 5, 11))],
    ['FPA gains 18.44% from 5 to 11', 'FPA', (at) => percentChange(at('antennas', 'fpa', 5), at('antennas', 'fpa', 11), 18.44)],
    ['MVPSO gains 22.34% from 5 to 11', 'MVPSO', (at) => percentChange(at('antennas', 'mvpso', 5), at('antennas', 'mvpso', 11), 22.34)],
    ['MVPSO grows faster than FPA', 'MVPSO’s gain − FPA’s, in bit/s/Hz', (at) => positive(minus(rise(at, 'antennas', 'mvpso', 5, 11), rise(at, 'antennas', 'fpa', 5, 11)))],
    ['APO draws level with PSO', 'PSO − APO at 7', (at) => negligible(lead(at, 'antennas', 'pso', 'apo', 7))],
  ],
  'Users and Eves': [
    ['More uplink users raise the SSR', 'MVPSO, 8 − 2', (at) => positive(rise(at, 'uplink-users', 'mvpso', 2, 8))],
    ['Zero forcing degrades with them', 'ZF, 8 − 2', (at) => negative(rise(at, 'uplink-users', 'zf', 2, 8))],
    ['More downlink users raise the SSR', 'MVPSO, 8 − 2', (at) => positive(rise(at, 'downlink-users', 'mvpso', 2, 8))],
    ['A fixed array profits less from them', 'MVPSO’s gain − FPA’s gain', (at) => positive(minus(rise(at, 'downlink-users', 'mvpso', 2, 8), rise(at, 'downlink-users', 'fpa', 2, 8)))],
    ['More Eves lower the SSR', 'MVPSO, 8 − 2', (at) => negative(rise(at, 'eves', 'mvpso', 2, 8))],
    ['NoAN falls most steeply', 'NoAN’s change − MVPSO’s', (at) => negative(minus(rise(at, 'eves', 'noan', 2, 8), rise(at, 'eves', 'mvpso', 2, 8)))],
    ['NoAN comes down to HD at 8 Eves', 'NoAN − HD', (at) => negligible(lead(at, 'eves', 'noan', 'hd', 8))],
  ],
  'Self-interference': [
    ['A smaller ρ raises the uplink', 'Uplink, −100 dB − (−20 dB)', (at) => positive(minus(at(SI, 'mvpso', -100, 'uplink'), at(SI, 'mvpso', -20, 'uplink')))],
    ['A smaller ρ lowers the downlink', 'Downlink, −100 dB − (−20 dB)', (at) => negative(minus(at(SI, 'mvpso', -100, 'downlink'), at(SI, 'mvpso', -20, 'downlink')))],
    ['The uplink saturates below −80 dB', 'Uplink, −100 dB − (−80 dB), within 0.25', (at) => negligible(minus(at(SI, 'mvpso', -100, 'uplink'), at(SI, 'mvpso', -80, 'uplink')), 0.25)],
    ['The downlink saturates below −80 dB', 'Downlink, −100 dB − (−80 dB)', (at) => negligible(minus(at(SI, 'mvpso', -100, 'downlink'), at(SI, 'mvpso', -80, 'downlink')))],
    ['Above −40 dB the downlink dominates', 'Uplink at −40 dB, within 1', (at) => negligible(at(SI, 'mvpso', -40, 'uplink'))],
    ['There ZF matches MVPSO', 'MVPSO − ZF at −20 dB', (at) => negligible(lead(at, SI, 'mvpso', 'zf', -20))],
    ['APO’s uplink is slightly above MVPSO’s', 'APO − MVPSO at −100 dB', (at) => positive(minus(at(SI, 'apo', -100, 'uplink'), at(SI, 'mvpso', -100, 'uplink')))],
    ['NoAN’s downlink ends below APO’s', 'NoAN − APO at −100 dB', (at) => negative(minus(at(SI, 'noan', -100, 'downlink'), at(SI, 'apo', -100, 'downlink')))],
  ],
  'Estimation errors': [
    ['Path-gain error costs 14.65%', 'At χ = 0.2', loss('gain-error')],
    ['Departure-angle error costs 17.93%', 'At μ = 0.2 rad', loss('departure-error')],
    ['Arrival-angle error costs 0.61%', 'At μ = 0.2 rad', loss('arrival-error')],
    ['Arrival error hurts less than departure error', 'Arrival − departure, at 0.2 rad', (at) => positive(minus(at('arrival-error', 'mvpso', 0.2), at('departure-error', 'mvpso', 0.2)))],
    ['APO is less sensitive to path-gain error', 'APO’s change − MVPSO’s', (at) => positive(minus(rise(at, 'gain-error', 'apo', 0, 0.2), rise(at, 'gain-error', 'mvpso', 0, 0.2)))],
    ['APO is less sensitive to departure error', 'APO’s change − MVPSO’s', (at) => positive(minus(rise(at, 'departure-error', 'apo', 0, 0.2), rise(at, 'departure-error', 'mvpso', 0, 0.2)))],
  ],
};
