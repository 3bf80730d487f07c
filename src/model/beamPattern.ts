import { abs2, type Complex, innerAbs2, pack } from '../math/complex';
import { range, sum, toDb } from '../math/real';
import { directionCosines, steeringVector } from './channels';
import { beamPower } from './constraints';
import type { Path, Point } from './problem';

/**
 * The array gain of independent beams together toward the horizon, in dB over one antenna, at
 * `samples` bearings anticlockwise from east. Null if they are switched off.
 */
export function beamPatternDb(
  beams: Complex[][],
  positions: Point[],
  samples: number,
): number[] | null {
  const power = sum(beams.map(beamPower));
  if (power === 0) return null;
  const weights = beams.map((beam) => pack(beam));
  return range(samples).map((i) => {
    // With φ = 0, sinθ cosφ and cosθ are the cosine and the sine of the bearing.
    const theta = Math.PI / 2 - (2 * Math.PI * i) / samples;
    const steering = steeringVector({ theta, phi: 0 }, positions);
    return toDb(sum(weights.map((beam) => innerAbs2(steering, beam))) / power);
  });
}

/** The bearing of a node's direct path if it has one, else of its strongest; null with no path. */
export function bearingOf(paths: Path[], firstIsDirect: boolean): number | null {
  const path = (firstIsDirect ? paths : paths.toSorted((a, b) => abs2(b.gain) - abs2(a.gain))).at(
    0,
  );
  if (!path) return null;
  const [u, v] = directionCosines(path);
  return Math.atan2(v, u);
}
