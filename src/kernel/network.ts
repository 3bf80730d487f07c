/** A problem flattened for the hot loops, with noise and power limits normalised to 1. */
import { abs2, type Complex } from '../math/complex';
import { directionCosines } from '../model/channels';
import type { EveSamples } from '../model/eveSamples';
import { objectiveOf, weightsOf } from '../model/objective';
import type { ObjectiveKey } from '../model/objectiveKeys';
import type { Direction, Duplex, Path, Problem } from '../model/problem';
import { LINK, TERM } from './constants';
import { GEOMETRIC_MEAN, SMALLEST, SUM } from './reducer';

/** Channels over one region. Row r sums the paths from `starts[r]` up to `starts[r + 1]`. */
export interface Rows {
  starts: Int32Array;
  /** [path][direction cosine x, direction cosine y, gain re, gain im] */
  paths: Float64Array;
}

export interface Operation {
  noiseBeams: number;
  receiver: 'mmse' | 'zf';
  duplex: Duplex;
}

/** The Eves whom the objective faces. Without `samples` they are the problem's own. */
export interface Adversary {
  combine: boolean;
  samples?: EveSamples;
  /** What a negative secrecy rate is multiplied by. */
  negativeSlope: number;
}

const PAPERS_ADVERSARY: Adversary = { combine: false, negativeSlope: 1 };

/** How the users' rates become one figure: see `reducer.ts`. */
export interface Pooling {
  kind: number;
  /** [downlink user, then uplink user] */
  weights: Float64Array;
}

const POOLINGS: Record<ObjectiveKey, number> = {
  sum: SUM,
  proportional: GEOMETRIC_MEAN,
  min: SMALLEST,
};

/** The problem's own objective, or else the plain sum. */
export function poolingOf(problem: Problem, own = true): Pooling {
  const { downlink, uplink } = weightsOf(problem);
  const weights = Float64Array.from([...downlink, ...uplink]);
  return own
    ? { kind: POOLINGS[objectiveOf(problem)], weights }
    : { kind: SUM, weights: weights.fill(1) };
}

/** An adversary, flattened. In each sample, an Eve's channel is a weighted sum of transmit rows. */
export interface Threatened extends Omit<Adversary, 'samples'> {
  samples: number;
  /** Within a sample, Eve e has the terms from `firstTerm[e]` up to `firstTerm[e + 1]`. */
  firstTerm: Int32Array;
  /** [sample][term][weight re, weight im, row, unused] */
  terms: Float64Array;
  /** [sample][uplink user][Eve][re, im, power gain, unused] */
  links: Float64Array;
}

/**
 * A self-interference path is a row with one path of unit gain, so that one loop computes every
 * channel: H_SI·w = Σ arrival_l·Σ_lm·(departure_mᴴw).
 */
export interface Network {
  txCount: number;
  rxCount: number;
  uplinks: number;
  downlinks: number;
  eves: number;
  /** The downlink users' beams, then the noise beams. */
  beams: number;
  /** Downlink users, Eves, self-interference departures, then the directions of sampled Eves. */
  tx: Rows;
  /** How many of those rows scoring needs: it faces the paper's Eves whatever the threat. */
  scoredRows: number;
  /** Uplink users, self-interference arrivals. */
  rx: Rows;
  /** The non-zero entries of Σ: [entry][arrival, departure, re, im]. */
  coupling: Float64Array;
  /** Power gains, [uplink user][downlink user]. */
  toDownlink: Float64Array;
  /** Power gains, [uplink user][Eve]. */
  toEve: Float64Array;
  threat: Threatened;
  pooling: Pooling;
  halfDuplex: boolean;
  zeroForcing: boolean;
}

export function flattenPaths(paths: readonly Path[], scale = 1): number[] {
  const flat: number[] = [];
  for (const path of paths) {
    const [u, v] = directionCosines(path);
    flat.push(u, v, scale * path.gain[0], scale * path.gain[1]);
  }
  return flat;
}

function toRows(rows: number[][]): Rows {
  const starts = new Int32Array(rows.length + 1);
  rows.forEach((row, r) => (starts[r + 1] = starts[r] + row.length / 4));
  const paths = new Float64Array(4 * starts[rows.length]);
  rows.forEach((row, r) => paths.set(row, 4 * starts[r]));
  return { starts, paths };
}

function knownEves(problem: Problem): Omit<Threatened, keyof typeof PAPERS_ADVERSARY> {
  const { uplink, downlink, eves, uplinkToEve } = problem;
  return {
    firstTerm: Int32Array.from({ length: eves.length + 1 }, (_, e) => e),
    terms: Float64Array.from(eves.flatMap((_, e) => [1, 0, downlink.length + e, 0])),
    links: Float64Array.from(
      uplink.flatMap(({ maxPowerW }, u) =>
        eves.flatMap(({ noiseW }, e) => [
          ...uplinkToEve[u][e].map((part) => part * Math.sqrt(maxPowerW / noiseW)),
          (abs2(uplinkToEve[u][e]) * maxPowerW) / noiseW,
          0,
        ]),
      ),
    ),
  };
}

function sampledEves(
  { uplink, eves, bsMaxPowerW }: Problem,
  samples: EveSamples,
  firstRow: number,
): ReturnType<typeof knownEves> {
  const terms = new Float64Array(TERM * samples.directionOf.length);
  const amplitude = Math.sqrt(bsMaxPowerW);
  samples.directionOf.forEach((direction, i) => {
    terms[TERM * i] = amplitude * samples.gains[2 * i];
    terms[TERM * i + 1] = amplitude * samples.gains[2 * i + 1];
    terms[TERM * i + 2] = firstRow + direction;
  });
  const links = new Float64Array((LINK * samples.links.length) / 2);
  for (let i = 0; 2 * i < samples.links.length; i++) {
    const scale = Math.sqrt(uplink[Math.floor(i / eves.length) % uplink.length].maxPowerW);
    const re = (links[LINK * i] = scale * samples.links[2 * i]);
    const im = (links[LINK * i + 1] = scale * samples.links[2 * i + 1]);
    links[LINK * i + 2] = re * re + im * im;
  }
  return { firstTerm: samples.firstPath, terms, links };
}

export function compileNetwork(
  problem: Problem,
  operation: Operation,
  { samples, ...adversary }: Adversary = PAPERS_ADVERSARY,
  pooling = poolingOf(problem),
): Network {
  const { uplink, downlink, eves, bsMaxPowerW, bsNoiseW, selfInterference: si } = problem;
  const halfDuplex = operation.duplex === 'half';
  const coupled = !halfDuplex && uplink.length > 0;
  const steering = (angles: Direction[]): number[][] =>
    coupled ? angles.map((angle) => flattenPaths([{ ...angle, gain: [1, 0] }])) : [];
  const siScale = Math.sqrt((si.residualFactor * bsMaxPowerW) / bsNoiseW);
  const coupling = (coupled ? si.response : []).flatMap((row, l) =>
    row.flatMap(([re, im], m) => (re === 0 && im === 0 ? [] : [l, m, siScale * re, siScale * im])),
  );
  const powerGains = (links: Complex[][], to: Problem['eves']): Float64Array =>
    Float64Array.from(
      uplink.flatMap(({ maxPowerW }, u) =>
        to.map(({ noiseW }, k) => (abs2(links[u][k]) * maxPowerW) / noiseW),
      ),
    );
  const toDownlink = powerGains(problem.uplinkToDownlink, downlink);
  const scored = [
    ...[...downlink, ...eves].map((n) => flattenPaths(n.paths, Math.sqrt(bsMaxPowerW / n.noiseW))),
    ...steering(si.txAngles),
  ];
  return {
    txCount: problem.tx.count,
    rxCount: problem.rx.count,
    uplinks: uplink.length,
    downlinks: downlink.length,
    eves: eves.length,
    beams: downlink.length + operation.noiseBeams,
    tx: toRows([...scored, ...(samples?.directions ?? []).map(([u, v]) => [u, v, 1, 0])]),
    scoredRows: scored.length,
    rx: toRows([
      ...uplink.map((user) => flattenPaths(user.paths, Math.sqrt(user.maxPowerW / bsNoiseW))),
      ...steering(si.rxAngles),
    ]),
    coupling: Float64Array.from(coupling),
    toDownlink: halfDuplex ? toDownlink.fill(0) : toDownlink,
    toEve: powerGains(problem.uplinkToEve, eves),
    threat: {
      ...adversary,
      samples: samples?.count ?? 1,
      ...(samples ? sampledEves(problem, samples, scored.length) : knownEves(problem)),
    },
    pooling,
    halfDuplex,
    zeroForcing: operation.receiver === 'zf',
  };
}

/**
 * A state is one flat vector: antenna positions (x, y; transmit first), beams (complex, total power
 * at most 1), and uplink amplitudes (±√p, at most 1). These are its offsets.
 */
export interface StateShape {
  beamsAt: number;
  amplitudesAt: number;
  length: number;
}

export function stateShape({ txCount, rxCount, beams, uplinks }: Network): StateShape {
  const beamsAt = 2 * (txCount + rxCount);
  const amplitudesAt = beamsAt + 2 * txCount * beams;
  return { beamsAt, amplitudesAt, length: amplitudesAt + uplinks };
}
