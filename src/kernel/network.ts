/** A problem flattened for the hot loops, with noise and power limits normalised to 1. */
import { abs2, type Complex } from '../math/complex';
import { directionCosines } from '../model/channels';
import type { Direction, Duplex, Path, Problem } from '../model/problem';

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
  /** Downlink users, Eves, self-interference departures. */
  tx: Rows;
  /** Uplink users, self-interference arrivals. */
  rx: Rows;
  /** The non-zero entries of Σ: [entry][arrival, departure, re, im]. */
  coupling: Float64Array;
  /** Power gains, [uplink user][downlink user]. */
  toDownlink: Float64Array;
  /** Power gains, [uplink user][Eve]. */
  toEve: Float64Array;
  halfDuplex: boolean;
  zeroForcing: boolean;
}

export function flattenPaths(paths: readonly Path[], scale = 1): number[] {
  return paths.flatMap((path) => [...directionCosines(path), ...path.gain.map((g) => scale * g)]);
}

function toRows(rows: number[][]): Rows {
  const starts = new Int32Array(rows.length + 1);
  rows.forEach((row, r) => (starts[r + 1] = starts[r] + row.length / 4));
  return { starts, paths: Float64Array.from(rows.flat()) };
}

export function compileNetwork(problem: Problem, operation: Operation): Network {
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
  return {
    txCount: problem.tx.count,
    rxCount: problem.rx.count,
    uplinks: uplink.length,
    downlinks: downlink.length,
    eves: eves.length,
    beams: downlink.length + operation.noiseBeams,
    tx: toRows([
      ...[...downlink, ...eves].map((n) =>
        flattenPaths(n.paths, Math.sqrt(bsMaxPowerW / n.noiseW)),
      ),
      ...steering(si.txAngles),
    ]),
    rx: toRows([
      ...uplink.map((user) => flattenPaths(user.paths, Math.sqrt(user.maxPowerW / bsNoiseW))),
      ...steering(si.rxAngles),
    ]),
    coupling: Float64Array.from(coupling),
    toDownlink: halfDuplex ? toDownlink.fill(0) : toDownlink,
    toEve: powerGains(problem.uplinkToEve, eves),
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
