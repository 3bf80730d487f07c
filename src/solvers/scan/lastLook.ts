/** The channel that the base station aims on, once it has measured again where its antennas will stay. */
import { inner, scaled } from '../../math/complex';
import { factorCovariance, solveCovariance } from '../../math/covariance';
import { range } from '../../math/real';
import { steeringVector } from '../../model/channels';
import { type FoundPath, meanPower, residualOf, type Samples } from './samples';

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Weak paths from all sides that add up to these values at these spots. They say nothing of any other spot. */
function pathsThrough({ spots, values }: Samples): FoundPath[] {
  const count = 3 * spots.length;
  const directions = range(count).map((i) => {
    const radius = Math.sqrt((i + 0.5) / count);
    return { u: radius * Math.cos(i * GOLDEN_ANGLE), v: radius * Math.sin(i * GOLDEN_ANGLE) };
  });
  // The least gains that do it. The scale makes the identity in the factor negligible.
  const columns = directions.map((direction) => scaled(steeringVector(direction, spots), 1e4));
  const weights = solveCovariance(factorCovariance(spots.length, columns), values);
  return directions.map((direction, i) => {
    const [re, im] = inner(columns[i], weights);
    return { ...direction, gain: [1e4 * re, 1e4 * im] };
  });
}

/**
 * The paths as they are if they agree with the last measurement, and else corrected toward it, by as much of
 * the difference as noise does not explain. `noise` is that measurement's variance.
 */
export function corrected(paths: FoundPath[], last: Samples, noise: number): FoundPath[] {
  const missed = residualOf(last, paths);
  const share = 1 - noise / meanPower(missed);
  if (!(share > 0.5)) return paths;
  return [...paths, ...pathsThrough({ spots: last.spots, values: scaled(missed, share) })];
}
