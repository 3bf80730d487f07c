/** Paths found in someone's own measurements, and how far to trust them. */
import { toDb } from '../../math/real';
import type { Point } from '../../model/problem';
import { DirectionGrid } from './directions';
import { findPaths } from './findPaths';
import { type FoundPath, meanPower, residualOf, type Samples } from './samples';

export interface NodeFit {
  paths: FoundPath[];
  measurements: number;
  /** The mean power of the measurements, and the noise's variance as what is left of them suggests it. */
  signalDb: number;
  residualDb: number;
  /** The first reason not to trust it, if there is one. */
  doubt?: 'few' | 'ambiguous' | 'unexplained' | 'noisier';
}

/** Fewer measurements than this, in all or for each path found, often fit wrong paths just as well. */
const LEAST = { inAll: 16, aPath: 5 };
/** The share of the power that may be left unexplained, and how many times the stated noise. */
const MOST_LEFT = { share: 0.25, noises: 4 };

/** Whether two directions that real paths can have look alike from these spots, as they do from a coarse grid. */
function isAmbiguous(spots: Point[]): boolean {
  const ones = Float64Array.from(spots.flatMap(() => [1, 0]));
  const second = new DirectionGrid(spots, 1.8).peaks(ones).at(1);
  return second !== undefined && second.energy > 0.8 * spots.length;
}

export function fitOf(samples: Samples, noise?: number): NodeFit {
  const paths = findPaths(samples, noise);
  const measurements = samples.spots.length;
  const signal = meanPower(samples.values);
  const residual =
    (meanPower(residualOf(samples, paths)) * measurements) / (measurements - 2 * paths.length);
  const doubts = {
    few: measurements < Math.max(LEAST.inAll, LEAST.aPath * paths.length),
    ambiguous: isAmbiguous(samples.spots),
    unexplained: !(residual < MOST_LEFT.share * signal),
    noisier: noise !== undefined && residual > MOST_LEFT.noises * noise,
  };
  return {
    paths,
    measurements,
    signalDb: toDb(signal),
    residualDb: toDb(residual),
    doubt: (['few', 'ambiguous', 'unexplained', 'noisier'] as const).find((one) => doubts[one]),
  };
}
