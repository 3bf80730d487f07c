import { leastCostAssignment } from '../math/assignment';
import { mean } from '../math/real';
import { distance } from './constraints';
import { type Layout, type Point, positionsOf, SIDES, type Solution } from './problem';

/** For each antenna of `from`, the index in `to` that it should travel to. */
export function leastTravelOrder(from: Point[], to: Point[]): number[] {
  if (from.length !== to.length) return to.map((_, i) => i);
  // The bonus settles ties along a line in favour of an antenna that need not move, such as a pin.
  return leastCostAssignment(from.map((a) => to.map((b) => distance(a, b) || -1e-6)));
}

/** In wavelengths; 0 where the antennas are not the same ones. */
export function meanTravel(from: Point[], to: Point[]): number {
  return from.length === to.length ? mean(from.map((start, i) => distance(start, to[i]))) : 0;
}

/**
 * The same solution with its antennas renumbered so that their total travel from `from` is least.
 * The beams are renumbered with them, so no rate changes.
 */
export function pairAntennas(from: Layout, solution: Solution): Solution {
  const tx = leastTravelOrder(from.txPositions, solution.txPositions);
  const rx = leastTravelOrder(from.rxPositions, solution.rxPositions);
  const reorder = <T>(values: T[], order: number[]): T[] => order.map((i) => values[i]);
  return {
    ...solution,
    txPositions: reorder(solution.txPositions, tx),
    rxPositions: reorder(solution.rxPositions, rx),
    txBeams: solution.txBeams.map((beam) => reorder(beam, tx)),
    noiseBeams: solution.noiseBeams.map((beam) => reorder(beam, tx)),
    rxBeams: solution.rxBeams.map((beam) => reorder(beam, rx)),
  };
}

/** Whether the antennas stand on the same spots, in any order. */
export function isSameLayout(a: Layout, b: Layout): boolean {
  return SIDES.every((side) =>
    positionsOf(a, side).every((at) =>
      positionsOf(b, side).some((other) => distance(at, other) < 1e-6),
    ),
  );
}
