/** One node's measurements, and how well paths explain them. */
import { type Complex, norm2, type Packed } from '../../math/complex';
import { channelVector } from '../../model/channels';
import type { Point } from '../../model/problem';

/** A node's channel h, as measured at each of some spots of a region. */
export interface Samples {
  spots: Point[];
  values: Packed;
}

export interface FoundPath {
  u: number;
  v: number;
  gain: Complex;
}

/** What the paths leave unexplained of each measurement. */
export function residualOf({ spots, values }: Samples, paths: readonly FoundPath[]): Packed {
  return channelVector(paths, spots).map((part, i) => values[i] - part);
}

export function meanPower(values: Packed): number {
  return norm2(values) / (values.length / 2);
}

/** The width and height of the least rectangle that holds the spots. */
export function extentOf(spots: readonly Point[]): Point {
  const span = (axis: number): number =>
    spots.reduce((most, spot) => Math.max(most, spot[axis]), -Infinity) -
    spots.reduce((least, spot) => Math.min(least, spot[axis]), Infinity);
  return [span(0), span(1)];
}
