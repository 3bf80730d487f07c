import { type Random, stream } from '../math/random';
import { InputError } from '../model/errors';
import { randomLayout, repairLayout } from '../model/layout';
import { fixedGrid, regularLayout } from '../model/packing';
import { leastTravelOrder } from '../model/pairing';
import {
  type Layout,
  type Point,
  positionsOf,
  type Problem,
  type Side,
  SIDE_NAMES,
} from '../model/problem';
import type { Context } from './context';
import type { Placement } from './schemes';

export function eachSide(positions: (side: Side) => Point[]): Layout {
  return { txPositions: positions('tx'), rxPositions: positions('rx') };
}

/** The layout of a fixed array, which spans its region unless it is `compact`. */
export function fixedLayout(problem: Problem, placement: Placement = 'fixed'): Layout {
  return eachSide((side) =>
    fixedGrid(problem[side], side, placement === 'compact' ? placement : 'spanning'),
  );
}

function feasibleSide({ problem, pins }: Context, side: Side, near: Point[] | null): Point[] {
  const region = problem[side];
  let found = near && repairLayout(near, region, pins[side]);
  if (found) return found;
  const regular = regularLayout(region, side);
  const wanted = regular.map((point, i) => pins[side][i] ?? near?.[i] ?? point);
  found = repairLayout(
    leastTravelOrder(wanted, regular).map((i) => regular[i]),
    region,
    pins[side],
  );
  const random = stream('around pins');
  for (let tries = 0; !found && tries < 10; tries++)
    found = randomLayout(region, random, pins[side]);
  if (found) return found;
  throw new InputError(
    `The pinned ${SIDE_NAMES[side]} antennas leave no room to keep every pair ` +
      `${region.minSpacing}λ apart. Unpin one or enlarge the region.`,
  );
}

/** A feasible layout that honours the pins: close to `near` if possible, else the regular one. */
export function feasibleLayout(context: Context, near?: Layout): Layout {
  return eachSide((side) => feasibleSide(context, side, near ? positionsOf(near, side) : null));
}

/** A random feasible layout. A side too full for chance to succeed takes `fallback`'s positions. */
export function randomFeasibleLayout(
  { problem, pins }: Context,
  random: Random,
  fallback: Layout,
): Layout {
  return eachSide(
    (side) => randomLayout(problem[side], random, pins[side]) ?? positionsOf(fallback, side),
  );
}
