/** What Wireless InSite and DeepMIMO have in common: degrees, decibels, and the scene's own coordinates. */
import { InputError } from '../../model/errors';
import { LIMITS } from '../../model/limits';
import type { Point } from '../../model/problem';
import { unitVector } from '../../model/rays';
import { SITE_LIMITS, type SiteBuilder, type TracedRay } from './builder';

export const DEGREE = Math.PI / 180;
/** Far above any real path, and well within single precision. */
const MOST_GAIN_DB = 300;

export function tracedRay(
  gainDb: number,
  phaseDeg: number,
  azimuthDeg: number,
  zenithDeg: number,
): TracedRay {
  if (gainDb > MOST_GAIN_DB)
    throw new InputError(
      `A path has a gain of ${gainDb} dB, so the file is damaged. Export it again.`,
    );
  const size = Math.exp((Math.LN10 / 20) * gainDb);
  const phase = DEGREE * phaseDeg;
  return {
    k: unitVector(DEGREE * (azimuthDeg % 360), DEGREE * (zenithDeg % 360)),
    amplitude: [size * Math.cos(phase), size * Math.sin(phase)],
    arrival: undefined,
    bounces: undefined,
  };
}

export function arrivalOf(azimuthDeg: number, zenithDeg: number): Point {
  const level = Math.sin(DEGREE * zenithDeg);
  return [level * Math.cos(DEGREE * azimuthDeg), level * Math.sin(DEGREE * azimuthDeg)];
}

export function fromFoot(x: number, y: number, foot: Point): Point {
  const point: Point = [x - foot[0], y - foot[1]];
  if (Math.abs(point[0]) <= LIMITS.coordinateM && Math.abs(point[1]) <= LIMITS.coordinateM)
    return point;
  throw new InputError(
    `The point (${x}, ${y}) is not within ${LIMITS.coordinateM / 1000} km of the transmitter. Export the site in metres.`,
  );
}

/** Refuses a site by the counts that its file declares, before its paths are read. */
export function checkCount(kind: 'receivers' | 'rays', count: number): void {
  if (count <= SITE_LIMITS[kind]) return;
  throw new InputError(
    `The site has ${count} ${kind === 'rays' ? 'paths' : kind}, over the limit of ${SITE_LIMITS[kind] / 1e6} million. Export a part of it.`,
  );
}

export function trimmedNotes({ trimmed }: Pick<SiteBuilder, 'trimmed'>): string[] {
  if (trimmed === 0) return [];
  const who = trimmed === 1 ? '1 receiver has' : `${trimmed} receivers have`;
  return [`${who} more than ${LIMITS.paths} paths. The strongest ${LIMITS.paths} are kept.`];
}
