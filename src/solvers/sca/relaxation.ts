/**
 * Sub-problem 2, Eq. (40), with the rank constraint dropped (docs/solvers.md, "SCA"). Noise and power limits
 * are 1 and rates are in nats. Blocks are the users' W, then V. Receivers j are the downlink users,
 * the Eves, then the uplink users.
 */
import { addScaled, inner, innerAbs2, norm2, pack, type Packed, scaled } from '../../math/complex';
import type { Channels } from '../../model/channels';
import type { Solution } from '../../model/problem';
import type { Context } from '../context';
import type { Linearisation, Load, SubProblem } from './subProblem';

export interface Relaxation extends SubProblem {
  /** Orthonormal columns that span the receivers' channels; null when they span everything. */
  basis: Packed[] | null;
  /** The unclipped SSR: f of Eq. (38) less g of Eq. (39). If given, `slopes` receives the gradient of g. */
  objective(load: Load, slopes?: Linearisation): number;
}

/** Power outside the span of the channels reaches no one, so the blocks need not be larger. */
function spanOf(directions: Packed[]): Packed[] {
  const basis: Packed[] = [];
  for (const direction of directions) {
    const rest = direction.slice();
    for (const column of [...basis, ...basis]) {
      const [re, im] = inner(column, rest);
      addScaled(rest, column, -re, -im);
    }
    if (norm2(rest) > 1e-24 * norm2(direction))
      basis.push(scaled(rest, 1 / Math.sqrt(norm2(rest))));
  }
  return basis;
}

export function intoBasis(basis: Packed[] | null, vector: Packed): Packed {
  return basis ? pack(basis.map((column) => inner(column, vector))) : vector;
}

/** The channels as the blocks see them: Eq. (22), Eq. (23), Eq. (24) and Eq. (25). */
export function relax(
  { problem, network }: Context,
  solution: Solution,
  channels: Channels,
): Relaxation {
  const { uplinks, downlinks, eves, beams, toDownlink, toEve, halfDuplex } = network;
  const { bsMaxPowerW, bsNoiseW } = problem;
  const firstUplink = downlinks + eves;
  const receivers = firstUplink + uplinks;
  const rxBeams = solution.rxBeams.map((b) => pack(b));
  const leakScale = halfDuplex
    ? 0
    : Math.sqrt((problem.selfInterference.residualFactor * bsMaxPowerW) / bsNoiseW);
  const listeners = [...problem.downlink, ...problem.eves];
  const directions = [
    ...[...channels.downlink, ...channels.eves].map((h, j) =>
      scaled(h, Math.sqrt(bsMaxPowerW / listeners[j].noiseW)),
    ),
    ...rxBeams.map((b) => {
      const a = new Float64Array(2 * network.txCount);
      channels.selfInterference.forEach((row, r) =>
        addScaled(a, row, leakScale * b[2 * r], leakScale * b[2 * r + 1]),
      );
      return a;
    }),
  ];
  const span = network.txCount > receivers ? spanOf(directions) : [];
  const basis = span.length > 0 ? span : null;

  const isEve = (j: number): boolean => j >= downlinks && j < firstUplink;
  const shelteredUsers = Math.max(1, downlinks + (halfDuplex ? 0 : uplinks));
  const uplinkGains = new Float64Array(receivers * uplinks);
  problem.uplink.forEach(({ maxPowerW }, u) => {
    for (let k = 0; k < downlinks; k++)
      uplinkGains[k * uplinks + u] = toDownlink[u * downlinks + k];
    rxBeams.forEach((b, i) => {
      uplinkGains[(firstUplink + i) * uplinks + u] =
        (innerAbs2(b, channels.uplink[u]) * maxPowerW) / bsNoiseW;
    });
  });

  const jamming = new Float64Array(eves);
  const leaked = new Float64Array(eves);
  function objective({ heard, powers }: Load, slopes?: Linearisation): number {
    slopes?.byHeard.fill(0);
    slopes?.byPower.fill(0);
    jamming.fill(1);
    for (let e = 0; e < eves; e++) {
      for (let b = downlinks; b < beams; b++) jamming[e] += heard[b * receivers + downlinks + e];
    }
    let total = 0;
    for (let j = 0; j < receivers; j++) {
      if (isEve(j)) continue;
      const ownBeam = j < downlinks ? j : -1;
      const ownPower = j < downlinks ? -1 : j - firstUplink;
      const jammed = ownBeam >= 0 || !halfDuplex;
      const signal =
        ownBeam >= 0
          ? heard[j * receivers + j]
          : uplinkGains[j * uplinks + ownPower] * powers[ownPower];
      let unwanted = 1;
      let eveSinr = 0;
      for (let b = 0; b < beams; b++) if (b !== ownBeam) unwanted += heard[b * receivers + j];
      for (let u = 0; u < uplinks; u++)
        if (u !== ownPower) unwanted += uplinkGains[j * uplinks + u] * powers[u];
      for (let e = 0; e < eves; e++) {
        leaked[e] =
          ownBeam >= 0
            ? heard[j * receivers + downlinks + e]
            : toEve[ownPower * eves + e] * powers[ownPower];
        eveSinr += jammed ? leaked[e] / jamming[e] : leaked[e];
      }
      total += Math.log1p(signal / unwanted) - Math.log1p(eveSinr);
      if (!slopes) continue;

      // This user's part of g is ln(unwanted) + Σ ln(jamming) + ln(1 + eveSinr).
      const { byHeard, byPower } = slopes;
      for (let b = 0; b < beams; b++) if (b !== ownBeam) byHeard[b * receivers + j] = 1 / unwanted;
      for (let u = 0; u < uplinks; u++)
        if (u !== ownPower) byPower[u] += uplinkGains[j * uplinks + u] / unwanted;
      for (let e = 0; e < eves; e++) {
        const byLeak = 1 / ((jammed ? jamming[e] : 1) * (1 + eveSinr));
        if (ownBeam >= 0) byHeard[j * receivers + downlinks + e] = byLeak;
        else byPower[ownPower] += toEve[ownPower * eves + e] * byLeak;
        for (let b = downlinks; jammed && b < beams; b++) {
          byHeard[b * receivers + downlinks + e] +=
            Math.max(0, 1 - leaked[e] * byLeak) / jamming[e];
        }
      }
    }
    return total;
  }

  return {
    basis,
    size: basis?.length ?? network.txCount,
    blocks: beams,
    uplinks,
    directions: directions.map((a) => intoBasis(basis, a)),
    weights: Float64Array.from(directions, (_, j) => (isEve(j) ? shelteredUsers : 1)),
    counts: (block, j) => !isEve(j) || block >= downlinks,
    uplinkGains,
    objective,
  };
}
