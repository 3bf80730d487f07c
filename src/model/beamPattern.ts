import { abs2, type Complex, innerAbs2, pack, unit } from '../math/complex';
import { range, toDb } from '../math/real';
import { directionCosines, steeringVector } from './channels';
import { beamPower } from './constraints';
import type { Path, Point } from './problem';

/**
 * A beam's array gain toward the horizon, in dB over one antenna, at `samples` bearings
 * anticlockwise from east. Null for a beam that is switched off.
 */
export function beamPatternDb(
  beam: Complex[],
  positions: Point[],
  samples: number,
): number[] | null {
  if (beamPower(beam) === 0) return null;
  const weights = unit(pack(beam));
  return range(samples).map((i) => {
    // With φ = 0, sinθ cosφ and cosθ are the cosine and the sine of the bearing.
    const theta = Math.PI / 2 - (2 * Math.PI * i) / samples;
    return toDb(innerAbs2(steeringVector({ theta, phi: 0 }, positions), weights));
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
