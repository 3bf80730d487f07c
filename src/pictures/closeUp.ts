/** What one downlink user can keep secret from an Eve at each spot around it, if the beam is aimed for her being there. */
import { innerAbs2, norm2, type Packed, polar, scaled } from '../math/complex';
import { type Field, fieldOf } from '../math/field';
import { dbmToWatts, mean, range } from '../math/real';
import { channelVector } from '../model/channels';
import type { NodeKind } from '../model/nodes';
import type { Point } from '../model/problem';
import { propagationOf } from '../model/propagation';
import type { Marker, Scenario } from '../model/scenario';
import { gridOverMap } from './mapField';

/** From the user to the picture's edge, in centimetres. */
export const REACH_CM = 10;
const CELLS = 160;
const BEARINGS = 48;

export interface CloseUp {
  field: Field;
  /** Her distance in centimetres, and the mean rate over her bearings. */
  byDistance: Point[];
}

/**
 * The secrecy capacity against one Eve: log₂ of the largest generalised eigenvalue of
 * (I + hhᴴ, I + ggᴴ), with each channel at full power and over its noise (Khisti and Wornell, 2010).
 */
export function secrecyCapacity(h: Packed, g: Packed): number {
  const [a, b] = [norm2(h), norm2(g)];
  const middle = (2 + a + b + a * b - innerAbs2(h, g)) / 2;
  const largest = (middle + Math.sqrt(Math.max(0, middle ** 2 - (1 + a) * (1 + b)))) / (1 + b);
  return Math.max(0, Math.log2(largest));
}

export function closeUpOf(scenario: Scenario, antennas: Point[]): CloseUp {
  const { bsPowerDbm, downlinkNoiseDbm, eveNoiseDbm } = scenario.parameters;
  const [[user], [eve]] = [scenario.downlink, scenario.eves];
  const propagation = propagationOf(scenario);
  const channelOf = (kind: NodeKind, node: Marker, noiseDbm: number): Packed =>
    scaled(
      channelVector(propagation.paths(kind, node), antennas),
      Math.sqrt(dbmToWatts(bsPowerDbm) / dbmToWatts(noiseDbm)),
    );
  const own = channelOf('downlink', user, downlinkNoiseDbm);
  const rateAt = (east: number, north: number): number =>
    secrecyCapacity(
      own,
      channelOf('eves', { ...eve, x: user.x + east / 100, y: user.y + north / 100 }, eveNoiseDbm),
    );
  const square = { west: -REACH_CM, east: REACH_CM, south: -REACH_CM, north: REACH_CM };
  const grid = gridOverMap(square, CELLS);
  const values = [...grid.ys].flatMap((north) => [...grid.xs].map((east) => rateAt(east, north)));
  const around = (away: number): number[] =>
    range(BEARINGS).map((i) => rateAt(...polar(away, (2 * Math.PI * i) / BEARINGS)));
  return {
    field: fieldOf(Float32Array.from(values), grid),
    byDistance: range(10 * REACH_CM + 1).map((mm) => [mm / 10, mean(around(mm / 10))]),
  };
}
