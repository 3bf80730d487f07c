/** "Gain after nulls" (docs/model.md): what an antenna would add at each spot to what the others hear. */
import { type Complex, inner, norm2, pack, type Packed } from '../../math/complex';
import { factorCovariance, whiten } from '../../math/covariance';
import type { Grid } from '../../math/field';
import { mean, range, sum } from '../../math/real';
import { channelVector, directionCosines, steeringVector } from '../../model/channels';
import { hasObjective, objectiveOf, OBJECTIVES, weightsOf } from '../../model/objective';
import {
  type Path,
  type Point,
  positionsOf,
  type Problem,
  type Side,
  type Solution,
} from '../../model/problem';
import { computeRates } from '../../model/rates';
import { servedUsers } from '../silence';
import { avoidedEves } from './avoidedEves';

/** In wavelengths: how quickly one antenna's picture gives way to its neighbour's. */
const BLEND = 0.08;
/** An antenna this much further off than the nearest has no weight worth its cost. */
const REACH = 5 * BLEND;
const LEAST_WEIGHT = Math.exp(-REACH / BLEND);

function scaledPaths(paths: Path[], power: number): Path[] {
  const amplitude = Math.sqrt(power);
  return paths.map((path) => ({
    ...path,
    gain: [amplitude * path.gain[0], amplitude * path.gain[1]],
  }));
}

/** What the receive region hears of one transmit beam, as paths. */
function leakPaths({ selfInterference: si }: Problem, positions: Point[], beam: Complex[]): Path[] {
  const sent = si.txAngles.map((angle) => inner(steeringVector(angle, positions), pack(beam)));
  const conjugated = pack(sent.map(([re, im]) => [re, -im]));
  return si.rxAngles.map((angle, l) => ({
    ...angle,
    gain: inner(conjugated, pack(si.response[l])),
  }));
}

/** The links that a side must tell apart, each over its noise amplitude. A user who is switched off is none of them. */
function linksOf(
  problem: Problem,
  solution: Solution,
  side: Side,
): Record<'users' | 'others', Path[][]> {
  if (side === 'tx') {
    const served = servedUsers(problem, solution, 'downlink').map((k) => problem.downlink[k]);
    const powerW = problem.bsMaxPowerW / (served.length + 1);
    const [users, others] = [served, avoidedEves(problem, solution)].map((nodes) =>
      nodes.map(({ paths, noiseW }) => scaledPaths(paths, powerW / noiseW)),
    );
    return { users, others };
  }
  const { bsNoiseW, selfInterference } = problem;
  const sent = solution.duplex === 'half' ? [] : [...solution.txBeams, ...solution.noiseBeams];
  return {
    users: servedUsers(problem, solution, 'uplink').map((u) =>
      scaledPaths(problem.uplink[u].paths, solution.uplinkPowersW[u] / bsNoiseW),
    ),
    others: sent.map((beam) =>
      scaledPaths(
        leakPaths(problem, solution.txPositions, beam),
        selfInterference.residualFactor / bsNoiseW,
      ),
    ),
  };
}

/** In bit/s/Hz: a lower rate would let one user fill the picture. */
const LOWEST_RATE = 0.2;

/** The exponent of each served user's 1 + SINR in the picture, where the objective does not count them alike. */
function sharesOf(problem: Problem, solution: Solution, side: Side): number[] | undefined {
  if (!hasObjective(problem)) return undefined;
  const kind = side === 'tx' ? 'downlink' : 'uplink';
  const [rates, weights] = [computeRates(problem, solution)[kind], weightsOf(problem)[kind]];
  const loadOf = (i: number): number =>
    side === 'tx'
      ? norm2(pack(solution.txBeams[i]))
      : solution.uplinkPowersW[i] / problem.uplink[i].maxPowerW;
  const served = servedUsers(problem, solution, kind);
  const emphases = served.map((i) =>
    OBJECTIVES[objectiveOf(problem)].emphasis(weights[i], loadOf(i)),
  );
  // A fair objective goes by a rate's relative change, which is the larger, the lower the rate is.
  const nats = (i: number): number =>
    objectiveOf(problem) === 'sum' ? 1 : Math.LN2 * Math.max(rates[i].secrecyRate, LOWEST_RATE);
  return emphases.map((one, k) => one / (sum(emphases) || 1) / nats(served[k]));
}

/** Writes the row of channels at a cell. A path's phase splits into a column's part and a row's. */
function rowsOver(
  links: Path[][],
  { xs, ys }: Grid,
): (column: number, row: number, r: Packed) => void {
  const paths = links.flat();
  const cosines = paths.map(directionCosines);
  const along = (values: Float64Array, axis: number, gainOf: (path: Path) => Complex): Packed[] =>
    Array.from(values, (value) =>
      pack(
        paths.map((path, p) => {
          const [re, im] = gainOf(path);
          const psi = 2 * Math.PI * value * cosines[p][axis];
          return [re * Math.cos(psi) + im * Math.sin(psi), im * Math.cos(psi) - re * Math.sin(psi)];
        }),
      ),
    );
  const columns = along(xs, 0, (path) => path.gain);
  const rows = along(ys, 1, () => [1, 0]);
  const counts = Int32Array.from(links, (link) => link.length);
  return (column, row, r) => {
    const a = columns[column];
    const b = rows[row];
    for (let k = 0, p = 0; k < counts.length; k++) {
      let re = 0;
      let im = 0;
      for (const end = p + 2 * counts[k]; p < end; p += 2) {
        re += a[p] * b[p] - a[p + 1] * b[p + 1];
        im += a[p] * b[p + 1] + a[p + 1] * b[p];
      }
      r[2 * k] = re;
      r[2 * k + 1] = im;
    }
  };
}

/**
 * The mean of ln(1 + SINR) over the first `users` links under an MMSE filter, as a function of one
 * antenna's row r beside the `others`. With C = (I + Σ rrᴴ)⁻¹ over those, the rank-one update gives
 * 1/(1 + SINR_k) = C_kk − |(Cr)_k|²/(1 + rᴴCr).
 */
function meanLogGain(
  others: Packed[],
  size: number,
  users: number,
  shares?: number[],
): (r: Packed) => number {
  const l = factorCovariance(size, others);
  /** The columns of L⁻¹, which is lower triangular. C = L⁻ᴴL⁻¹. */
  const inverse = new Float64Array(2 * size * size);
  for (let k = 0; k < size; k++)
    inverse.set(whiten(l, new Float64Array(2 * size).with(2 * k, 1)), 2 * size * k);
  const diagonals = Float64Array.from(range(users), (k) =>
    norm2(inverse.subarray(2 * size * k, 2 * size * (k + 1))),
  );
  const y = new Float64Array(2 * size);
  return (r) => {
    let total = 1;
    for (let i = 0; i < size; i++) {
      let re = 0;
      let im = 0;
      for (let k = 0, at = 2 * i; k <= i; k++, at += 2 * size) {
        re += inverse[at] * r[2 * k] - inverse[at + 1] * r[2 * k + 1];
        im += inverse[at] * r[2 * k + 1] + inverse[at + 1] * r[2 * k];
      }
      y[2 * i] = re;
      y[2 * i + 1] = im;
      total += re * re + im * im;
    }
    let logs = 0;
    let product = 1;
    for (let k = 0; k < users; k++) {
      let re = 0;
      let im = 0;
      const diagonal = diagonals[k];
      for (let i = 2 * k, at = 2 * size * k + i; i < 2 * size; i += 2, at += 2) {
        re += inverse[at] * y[i] + inverse[at + 1] * y[i + 1];
        im += inverse[at] * y[i + 1] - inverse[at + 1] * y[i];
      }
      // By Cauchy–Schwarz the difference is at least diagonal/total, which rounding must not undercut.
      const term = Math.max(diagonal - (re * re + im * im) / total, diagonal / total);
      product *= shares ? term ** (users * shares[k]) : term;
      // One logarithm serves as many users as will not underflow.
      if (product > 1e-150 && k < users - 1) continue;
      logs -= Math.log(product);
      product = 1;
    }
    return logs / Math.max(1, users);
  };
}

/** The users' mean 1 + SINR if the nearest antenna moved to each spot, as a multiple of what it is now. */
export function gainAfterNulls(
  problem: Problem,
  solution: Solution,
  side: Side,
  grid: Grid,
): Float32Array {
  const { users, others } = linksOf(problem, solution, side);
  const shares = sharesOf(problem, solution, side);
  const links = [...users, ...others];
  const positions = positionsOf(solution, side);
  const present = positions.map((at) =>
    Float64Array.from(links.flatMap((paths) => [...channelVector(paths, [at])])),
  );
  const gains = range(positions.length).map((n) =>
    meanLogGain(present.toSpliced(n, 1), links.length, users.length, shares),
  );
  const now = mean(gains.map((gain, n) => gain(present[n])));
  const rowAt = rowsOver(links, grid);
  const r = new Float64Array(2 * links.length);
  const distances = new Float64Array(positions.length);
  const { xs, ys } = grid;
  const values = new Float32Array(xs.length * ys.length);
  for (let row = 0; row < ys.length; row++) {
    for (let column = 0; column < xs.length; column++) {
      let nearest = Infinity;
      for (let n = 0; n < positions.length; n++) {
        const dx = xs[column] - positions[n][0];
        const dy = ys[row] - positions[n][1];
        nearest = Math.min(nearest, (distances[n] = Math.sqrt(dx * dx + dy * dy)));
      }
      rowAt(column, row, r);
      let blended = 0;
      let weights = 0;
      for (let n = 0; n < positions.length; n++) {
        if (distances[n] > nearest + REACH) continue;
        const behind = distances[n] - nearest;
        const weight = (behind > 0 ? Math.exp(-behind / BLEND) : 1) - LEAST_WEIGHT;
        blended += weight * gains[n](r);
        weights += weight;
      }
      values[row * xs.length + column] = Math.exp(blended / weights - now);
    }
  }
  return values;
}
