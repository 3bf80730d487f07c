/** Finds a node's paths from its measurements alone (docs/solvers.md, "Finding the paths"). */
import { abs2, scaled } from '../../math/complex';
import { DirectionGrid } from './directions';
import { type Fit, refit } from './refit';
import { type FoundPath, meanPower, residualOf, type Samples } from './samples';

const MOST_PATHS = 32;
/** The fits that are carried from one number of paths to the next, and the peaks that each tries. */
const KEPT = 3;
const PEAKS = 3;
/** Paths that are added without paying, in case a later one does. */
const PATIENCE = 2;
/** Beyond this many measurements the best peak is seldom false, so only it is tried. */
const PLENTY = 40;
/** The best of n directions matches about ln n variances of pure noise. A path must match this many more. */
const MARGIN = 5;
/** Gains are expected to be about as large as if this many paths shared the power. */
const RIDGE = 4;
/** Over the measurements' power: arithmetic is no finer than this. */
const LEAST_NOISE = 1e-18;

/**
 * Paths are added one at a time, where they best match what is left, and then all are refitted. A path
 * must explain more than noise would. Without the noise's variance, that is judged by what is left.
 */
export function findPaths(measured: Samples, noise?: number): FoundPath[] {
  const power = meanPower(measured.values);
  if (!(power > 0)) return [];
  const samples = { spots: measured.spots, values: scaled(measured.values, power ** -0.5) };
  const count = samples.spots.length;
  const grid = new DirectionGrid(samples.spots);
  const known = noise === undefined ? undefined : Math.max(LEAST_NOISE, noise / power);
  // A path takes two complex numbers' worth of freedom.
  const free = ({ paths }: Fit): number => count - 2 * paths.length;
  const levelOf = (fit: Fit): number => known ?? Math.max(LEAST_NOISE, fit.cost / free(fit));
  const price = Math.log(grid.independent) + MARGIN;
  const scoreOf = (fit: Fit): number =>
    price * fit.paths.length + (known ? fit.cost / known : count * Math.log(levelOf(fit)));
  const refined = (paths: FoundPath[], like: Fit, steps: number): Fit =>
    refit(samples, paths, RIDGE * (known ?? 0), steps, 0.05 * levelOf(like));

  const [kept, peaks] = count > PLENTY ? [1, 1] : [KEPT, PEAKS];
  let fits: Fit[] = [{ paths: [], cost: count }];
  let [best] = fits;
  const most = Math.min(MOST_PATHS, Math.floor((count - 1) / 2));
  for (let size = 1; size <= most && size <= best.paths.length + 1 + PATIENCE; size++) {
    // Nothing that is left could pay for another path.
    if (known && price * size > scoreOf(best)) break;
    fits = fits
      .flatMap((fit) =>
        grid
          .peaks(residualOf(samples, fit.paths))
          .slice(0, peaks)
          .map((peak) => refined([...fit.paths, peak], fit, 8)),
      )
      .sort((a, b) => a.cost - b.cost)
      .filter((fit, i, all) => i === 0 || fit.cost > 1.01 * all[i - 1].cost)
      .slice(0, kept);
    if (fits.length === 0) break;
    if (scoreOf(fits[0]) < scoreOf(best)) [best] = fits;
  }

  // A later path may have explained an earlier one away.
  for (best = refined(best.paths, best, 50); best.paths.length > 0;) {
    const { paths } = best;
    const [fewer] = paths
      .toSorted((a, b) => abs2(a.gain) - abs2(b.gain))
      .slice(0, 3)
      .map((weak) =>
        refined(
          paths.filter((path) => path !== weak),
          best,
          20,
        ),
      )
      .sort((a, b) => a.cost - b.cost);
    if (scoreOf(fewer) > scoreOf(best)) break;
    best = fewer;
  }
  const size = Math.sqrt(power);
  return best.paths
    .map(({ u, v, gain }): FoundPath => ({ u, v, gain: [size * gain[0], size * gain[1]] }))
    .sort((a, b) => abs2(b.gain) - abs2(a.gain));
}
