/** APO: one antenna at a time moves to its best cell of a λ/10 grid. */
import { range } from '../../math/real';
import { distance } from '../../model/constraints';
import { InputError } from '../../model/errors';
import { isClear } from '../../model/layout';
import {
  type Layout,
  type Point,
  positionsOf,
  type Region,
  type Side,
  SIDE_NAMES,
  SIDES,
} from '../../model/problem';
import { better, type Context, flattenLayout, layoutFrom, sideOffset } from '../context';
import type { Snapshot } from '../events';
import { eachSide, feasibleLayout } from '../feasibleLayout';
import { Contest, type Judge, type Placer } from './judge';

const CELLS_PER_WAVELENGTH = 10;

function cellCentres({ width, height }: Region): Point[] {
  const along = (length: number): number[] => {
    const cells = Math.max(1, Math.floor(length * CELLS_PER_WAVELENGTH + 1e-9));
    return range(cells).map((i) => (i - (cells - 1) / 2) / CELLS_PER_WAVELENGTH);
  };
  const xs = along(width);
  return along(height).flatMap((y) => xs.map((x): Point => [x, y]));
}

/** Gives each free antenna in turn the clear cell that `cost` likes best; null if cells run out. */
function fillCells(
  { problem, pins }: Context,
  side: Side,
  cost: (cell: Point, antenna: number) => number,
): Point[] | null {
  const { minSpacing } = problem[side];
  const pinned = pins[side].filter((pin) => pin !== null);
  let open = cellCentres(problem[side]).filter((cell) => isClear(cell, pinned, minSpacing));
  const points: Point[] = [];
  for (const [i, pin] of pins[side].entries()) {
    if (!pin && open.length === 0) return null;
    const point = pin ?? open.reduce((best, cell) => (cost(cell, i) < cost(best, i) ? cell : best));
    open = open.filter((cell) => isClear(cell, [point], minSpacing));
    points.push(point);
  }
  return points;
}

/** The regular layout snapped to the grid, or failing that, cells filled row by row. */
export function gridStart(context: Context): Layout {
  const regular = feasibleLayout(context);
  return eachSide((side) => {
    const points =
      fillCells(context, side, (cell, i) => distance(cell, positionsOf(regular, side)[i])) ??
      fillCells(context, side, () => 0);
    if (points) return points;
    throw new InputError(
      `The ${SIDE_NAMES[side]} antennas do not fit on the centres of APO's λ/10 cells. ` +
        'Enlarge the region or use fewer antennas.',
    );
  });
}

export function* searchByAlternating(context: Context, judge: Judge, current: Snapshot): Placer {
  const { problem, pins } = context;
  const iterations = problem.tx.count + problem.rx.count;
  let iteration = 0;
  for (const side of SIDES) {
    const cells = cellCentres(problem[side]);
    for (const [antenna, pin] of pins[side].entries()) {
      const others = positionsOf(current.solution, side).filter((_, i) => i !== antenna);
      const trial = flattenLayout(current.solution);
      const at = sideOffset(problem, side) + 2 * antenna;
      const contest = new Contest(judge, trial);
      contest.offer(trial);
      for (const [index, cell] of (pin ? [] : cells).entries()) {
        if (isClear(cell, others, problem[side].minSpacing)) {
          trial[at] = cell[0];
          trial[at + 1] = cell[1];
          contest.offer(trial);
        }
        // A large region has up to 160,000 cells: report on the way, so that it can be stopped.
        if (index % 2048 === 2047) yield { stage: 'search', iteration, iterations, ...current };
      }
      current = better(current, judge.inspect(layoutFrom(problem, contest.winner())));
      yield { stage: 'search', iteration: ++iteration, iterations, ...current };
    }
  }
  return current;
}
