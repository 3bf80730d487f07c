/** A grid of directions, on which a path is first found. */
import type { Packed } from '../../math/complex';
import { clamp, range } from '../../math/real';
import type { Point } from '../../model/problem';
import { extentOf, type FoundPath } from './samples';

/** Across the cosines from −1 to 1, for each wavelength that the spots span: four to a beam's width. */
const STEPS = 8;
/** A very large region gets fewer, which is still over one to a beam's width. */
const MOST_STEPS = 128;

export interface Peak extends FoundPath {
  /** The energy that this path alone would take out of the values. */
  energy: number;
}

export class DirectionGrid {
  /** About how many of its directions can be told apart. */
  readonly independent: number;
  private readonly cosines: number[][];
  /** [axis][cosine][spot]: e^(+j2π·cosine·coordinate). */
  private readonly phases: Packed[][];

  /** Real paths lie within a `radius` of 1. */
  constructor(
    private readonly spots: readonly Point[],
    private readonly radius = 1,
  ) {
    const extent = extentOf(spots);
    this.cosines = extent.map((length) => {
      const half = Math.ceil((radius * clamp(STEPS * length, 0, MOST_STEPS)) / 2);
      return range(2 * half + 1).map((i) => (half > 0 ? radius * (i / half - 1) : 0));
    });
    this.phases = this.cosines.map((cosines, axis) =>
      cosines.map((cosine) => {
        const phases = new Float64Array(2 * spots.length);
        spots.forEach((spot, m) => {
          phases[2 * m] = Math.cos(2 * Math.PI * cosine * spot[axis]);
          phases[2 * m + 1] = Math.sin(2 * Math.PI * cosine * spot[axis]);
        });
        return phases;
      }),
    );
    const [width, height] = extent;
    this.independent = Math.max(1, Math.PI * width * height, 2 * width, 2 * height);
  }

  /** The directions that match the values better than their neighbours do, the best first. */
  peaks(values: Packed): Peak[] {
    const { cosines, phases, spots } = this;
    const [us, vs] = cosines;
    const turned = new Float64Array(values.length);
    const sums = new Float64Array(2 * us.length * vs.length);
    const energies = new Float64Array(us.length * vs.length);
    const edge = (1.05 * this.radius) ** 2;
    for (let i = 0; i < us.length; i++) {
      const along = phases[0][i];
      for (let m = 0; m < values.length; m += 2) {
        turned[m] = values[m] * along[m] - values[m + 1] * along[m + 1];
        turned[m + 1] = values[m] * along[m + 1] + values[m + 1] * along[m];
      }
      for (let k = 0; k < vs.length; k++) {
        if (us[i] ** 2 + vs[k] ** 2 > edge) continue;
        const across = phases[1][k];
        let re = 0;
        let im = 0;
        for (let m = 0; m < turned.length; m += 2) {
          re += turned[m] * across[m] - turned[m + 1] * across[m + 1];
          im += turned[m] * across[m + 1] + turned[m + 1] * across[m];
        }
        const at = i * vs.length + k;
        sums[2 * at] = re / spots.length;
        sums[2 * at + 1] = im / spots.length;
        energies[at] = (re * re + im * im) / spots.length;
      }
    }
    const isPeak = (i: number, k: number): boolean => {
      for (let a = Math.max(0, i - 1); a <= Math.min(us.length - 1, i + 1); a++)
        for (let b = Math.max(0, k - 1); b <= Math.min(vs.length - 1, k + 1); b++)
          if (energies[a * vs.length + b] > energies[i * vs.length + k]) return false;
      return true;
    };
    const peaks: Peak[] = [];
    for (let i = 0, at = 0; i < us.length; i++)
      for (let k = 0; k < vs.length; k++, at++)
        if (energies[at] > 0 && isPeak(i, k))
          peaks.push({
            u: us[i],
            v: vs[k],
            gain: [sums[2 * at], sums[2 * at + 1]],
            energy: energies[at],
          });
    return peaks.sort((a, b) => b.energy - a.energy);
  }
}
