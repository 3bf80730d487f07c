/** Where the antennas stop to measure, and how long motors take to get round. */
import { stream } from '../../math/random';
import { range, sum } from '../../math/real';
import { distance } from '../../model/constraints';
import { leastTravelOrder } from '../../model/pairing';
import { type Layout, type Point, positionsOf, SIDES } from '../../model/problem';
import type { Context } from '../context';
import { eachSide, feasibleLayout, fixedLayout, randomFeasibleLayout } from '../feasibleLayout';
import type { Motor } from '../walk';

/** Each stop is the best of this many random layouts. */
const CANDIDATES = 20;

/** It is higher, the farther each spot is from the nearest that has been visited. */
function novelty(spots: Point[], visited: Point[]): number {
  const nearest = (spot: Point): number =>
    visited.reduce((least, other) => Math.min(least, distance(spot, other)), Infinity);
  return sum(spots.map((spot) => Math.log(1e-9 + nearest(spot))));
}

/** First the fixed array's layout, and then layouts that fill its gaps. A longer scan begins as a shorter one does. */
export function stopsOf(context: Context, count: number, seed: number): Layout[] {
  const stops = [feasibleLayout(context, fixedLayout(context.problem))];
  for (let stop = 1; stop < count; stop++) {
    const random = stream(seed, 'stop', stop);
    const candidates = range(CANDIDATES).map(() => randomFeasibleLayout(context, random, stops[0]));
    stops.push(
      eachSide((side) => {
        const visited = stops.flatMap((layout) => positionsOf(layout, side));
        const scores = candidates.map((layout) => novelty(positionsOf(layout, side), visited));
        const spots = positionsOf(candidates[scores.indexOf(Math.max(...scores))], side);
        return leastTravelOrder(positionsOf(stops[stop - 1], side), spots).map((i) => spots[i]);
      }),
    );
  }
  return stops;
}

/** The time to visit the layouts in turn, from rest to rest, if no antenna has to go round another. */
export function travelSeconds(
  layouts: Layout[],
  { motorSpeed, acceleration }: Required<Motor>,
  wavelengthM: number,
): number {
  return sum(
    layouts.slice(1).map((to, i) => {
      const moves = SIDES.flatMap((side) => {
        const from = positionsOf(layouts[i], side).flat();
        return positionsOf(to, side)
          .flat()
          .map((at, k) => Math.abs(at - from[k]));
      });
      const metres = wavelengthM * Math.max(...moves);
      return metres > motorSpeed ** 2 / acceleration
        ? metres / motorSpeed + motorSpeed / acceleration
        : 2 * Math.sqrt(metres / acceleration);
    }),
  );
}
