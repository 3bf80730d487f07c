/** A site made ready for a map: its receivers indexed by position. */
import KDBush from 'kdbush';
import { range, toDb } from '../math/real';
import { distance } from './constraints';
import { InputError } from './errors';
import { LIMITS } from './limits';
import type { Point } from './problem';
import type { Marker } from './scenario';
import { RAY, type Site } from './site';

export interface Survey {
  /** The same for the same receivers and paths. */
  id: string;
  site: Site;
  /** The receivers that have a position, and KDBush's index of them. */
  placed: Uint32Array;
  index: ArrayBuffer;
  /** [receiver]: its paths' powers added up, in dB. NaN with no path. */
  gainsDb: Float32Array;
  /** The usual distance from a receiver to the nearest other. */
  spacingM: number;
}

/** An amplitude of 60 dB, which no path has. */
export const MOST_AMPLITUDE = 1000;

function idOf({ numbers, positions, starts, rays }: Site): string {
  let [a, b] = [0x811c9dc5, 0x9e3779b1];
  for (const { buffer, byteOffset, byteLength } of [numbers, positions, starts, rays]) {
    const words = new Uint32Array(buffer, byteOffset, byteLength / 4);
    for (let i = 0; i < words.length; i++) {
      a = Math.imul(a ^ words[i], 0x85ebca6b) ^ (a >>> 15);
      b = (Math.imul(b, 31) + a) | 0;
    }
  }
  return [a, b].map((part) => (part >>> 0).toString(36)).join('-');
}

export function spotOf({ positions }: Site, receiver: number): Point {
  return [positions[2 * receiver], positions[2 * receiver + 1]];
}

type Indexed = Pick<Survey, 'site' | 'placed' | 'index'>;

export function within({ placed, index }: Indexed, [x, y]: Point, radiusM: number): number[] {
  return KDBush.from(index)
    .within(x, y, radiusM)
    .map((i) => placed[i]);
}

/** The nearest receiver that is `wanted`, if there is one. */
function nearest(
  survey: Indexed,
  spot: Point,
  wanted: (receiver: number) => boolean,
): number | undefined {
  const away = (receiver: number): number => distance(spot, spotOf(survey.site, receiver));
  for (let radiusM = 0.25; radiusM < 8 * LIMITS.coordinateM; radiusM *= 1.5) {
    const found = within(survey, spot, radiusM).filter(wanted);
    if (found.length > 0) return found.reduce((best, one) => (away(one) < away(best) ? one : best));
  }
  return undefined;
}

/** `count` of the items, evenly through the list. */
export function evenly<T>(items: ArrayLike<T>, count: number): T[] {
  const taken = Math.min(count, items.length);
  return range(taken).map((i) => items[Math.floor(((i + 0.5) * items.length) / taken)]);
}

/** Throws an InputError for a site that no map can show. */
export function surveyOf(site: Site, id = idOf(site)): Survey {
  const { numbers, positions, starts, rays } = site;
  const gainsDb = new Float32Array(numbers.length).map((_, r) => {
    let power = 0;
    for (let at = RAY * starts[r]; at < RAY * starts[r + 1]; at += RAY)
      power += rays[at + 3] ** 2 + rays[at + 4] ** 2;
    if (power > MOST_AMPLITUDE ** 2)
      throw new InputError(
        `Receiver ${numbers[r]} has a gain of ${toDb(power).toFixed(0)} dB. Is it a path loss, which needs a minus sign?`,
      );
    return power > 0 ? toDb(power) : NaN;
  });
  const placed = new Uint32Array(numbers.length)
    .map((_, r) => r)
    .filter((r) => Number.isFinite(positions[2 * r] + positions[2 * r + 1]));
  if (placed.every((r) => Number.isNaN(gainsDb[r])))
    throw new InputError('No receiver of this site has both a position and a path.');
  if (positions.some((metres) => Math.abs(metres) > LIMITS.coordinateM))
    throw new InputError(
      `A receiver is over ${LIMITS.coordinateM / 1000} km away. Positions are in metres from the base station’s foot.`,
    );
  const tree = new KDBush(placed.length);
  for (const r of placed) tree.add(positions[2 * r], positions[2 * r + 1]);
  const indexed = { site, placed, index: tree.finish().data as ArrayBuffer };
  const gaps = evenly(placed, 51).flatMap((r) => {
    const away = (other: number): number => distance(spotOf(site, r), spotOf(site, other));
    const other = nearest(indexed, spotOf(site, r), (one) => away(one) > 1e-3);
    return other === undefined ? [] : [away(other)];
  });
  return {
    id,
    ...indexed,
    gainsDb,
    spacingM: gaps.sort((a, b) => a - b).at(gaps.length >> 1) ?? 1,
  };
}

/** The receiver with a path that is nearest to a spot. */
export function receiverNear(survey: Survey, { x, y }: Pick<Marker, 'x' | 'y'>): number {
  return nearest(survey, [x, y], (r) => !Number.isNaN(survey.gainsDb[r])) as number;
}

/** The receiver that a node stands on, which a table may have given no path. */
export function receiverUnder(survey: Survey, marker: Marker): number {
  const own = (r: number): boolean => survey.site.numbers[r] === marker.receiver?.number;
  return (
    within(survey, [marker.x, marker.y], survey.spacingM).find(own) ?? receiverNear(survey, marker)
  );
}
