/** Checks a site's strongest paths against where its receivers stand, which catches a wrong convention for angles. */
import { median, range } from '../../math/real';
import type { Vector } from '../../model/rays';
import { rayAt, raysOf, type Site } from '../../model/site';
import { evenly, spotOf } from '../../model/survey';
import { DEGREE } from './traced';

const TOLERANCE = 2 * DEGREE;
const SAMPLES = 300;
const FEWEST = 3;

/** A receiver's bearing and distance on the ground, and how its strongest path departs. */
interface Sighting {
  bearing: number;
  distanceM: number;
  azimuth: number;
  k: Vector;
}

function sightingsOf(site: Site): Sighting[] {
  const reached = range(site.numbers.length).filter(
    (r) => site.starts[r + 1] > site.starts[r] && Math.hypot(...spotOf(site, r)) > 1,
  );
  return evenly(reached, SAMPLES).map((r) => {
    const [x, y] = spotOf(site, r);
    const rays = raysOf(site, r).map((ray) => rayAt(site, ray));
    const k = rays.reduce((best, ray) =>
      Math.hypot(...ray.amplitude) > Math.hypot(...best.amplitude) ? ray : best,
    ).k as Vector;
    return {
      bearing: Math.atan2(y, x),
      distanceM: Math.hypot(x, y),
      azimuth: Math.atan2(k[1], k[0]),
      k,
    };
  });
}

function isNear(a: number, b: number): boolean {
  return Math.cos(a - b) > Math.cos(TOLERANCE);
}

/** What a receiver's azimuth would be under each usual mistake. */
const MISTAKES: [azimuthFor: (bearing: number) => number, question: string][] = [
  [
    (bearing) => bearing + Math.PI,
    'point directly away from them. Are these the angles of arrival, or is a zenith angle really an elevation?',
  ],
  [(bearing) => -bearing, 'are mirrored in the x axis. Does the azimuth run clockwise?'],
  [
    (bearing) => Math.PI / 2 - bearing,
    'fit compass bearings. Does the azimuth run clockwise from north, or are x and y swapped?',
  ],
  [(bearing) => Math.PI - bearing, 'are mirrored in the y axis. Does the azimuth start from −x?'],
  [(bearing) => bearing - Math.PI / 2, 'are turned by a quarter. Does the azimuth start from +y?'],
  [(bearing) => bearing + Math.PI / 2, 'are turned by a quarter. Does the azimuth start from −y?'],
];

/** How far some heights differ, as a share of their size. */
function scatterOf(heights: number[]): number {
  const middle = median(heights);
  return median(heights.map((height) => Math.abs(height - middle))) / Math.abs(middle);
}

/** A direct path departs toward its receiver, and over level ground all direct paths imply one height of the mast. */
export function doubtsAboutAngles(site: Site): string[] {
  const sightings = sightingsOf(site);
  const direct = sightings.filter(({ azimuth, bearing }) => isNear(azimuth, bearing));
  const [[count, question]] = MISTAKES.map(([azimuthFor, words]): [number, string] => [
    sightings.filter(({ azimuth, bearing }) => isNear(azimuth, azimuthFor(bearing))).length,
    words,
  ]).sort((a, b) => b[0] - a[0]);
  const doubt = 'The angles do not fit the positions, so the channels are probably wrong.';
  if (count >= Math.max(FEWEST, 0.3 * sightings.length, 3 * direct.length))
    return [
      `${doubt} For ${count} of ${sightings.length} receivers that were checked, the strongest paths ${question} The azimuth must run from +x toward +y.`,
    ];
  if (direct.length < FEWEST) return [];
  const slopes = direct.map(({ k: [x, y, z] }) => z / Math.hypot(x, y));
  const asGiven = scatterOf(direct.map(({ distanceM }, i) => distanceM * slopes[i]));
  const swapped = scatterOf(direct.map(({ distanceM }, i) => distanceM / slopes[i]));
  return swapped < 0.02 && asGiven > 0.1
    ? [
        `${doubt} The direct paths reach their receivers only if zenith and elevation are swapped. A zenith angle is from +z, and an elevation is up from the horizon.`,
      ]
    : [];
}
