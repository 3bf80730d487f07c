/** AS: N antennas out of a fixed grid of 2N, by exhaustive search, one side after the other. */
import { InputError } from '../../model/errors';
import { fixedGrid } from '../../model/packing';
import {
  type Layout,
  type Point,
  type Problem,
  type Side,
  SIDE_NAMES,
  SIDES,
} from '../../model/problem';
import { better, type Context, flattenLayout, layoutFrom, sideOffset } from '../context';
import type { Snapshot } from '../events';
import { eachSide } from '../feasibleLayout';
import { Contest, type Judge, type Placer } from './judge';

const MOST_ANTENNAS = 8;

function selectionGrid(problem: Problem, side: Side): Point[] {
  const { count } = problem[side];
  if (count > MOST_ANTENNAS) {
    throw new InputError(
      `AS tries every choice of N antennas out of 2N, which is too many for ${count} ` +
        `${SIDE_NAMES[side]} antennas. Use at most ${MOST_ANTENNAS}, or another scheme.`,
    );
  }
  return fixedGrid({ ...problem[side], count: 2 * count }, side);
}

export function selectionStart({ problem }: Context): Layout {
  return eachSide((side) => selectionGrid(problem, side).filter((_, i) => i % 2 === 0));
}

export function* searchBySelection({ problem }: Context, judge: Judge, current: Snapshot): Placer {
  for (const [done, side] of SIDES.entries()) {
    const grid = selectionGrid(problem, side);
    const { count } = problem[side];
    const trial = flattenLayout(current.solution);
    const contest = new Contest(judge, trial);
    const choose = (antenna: number, from: number): void => {
      if (antenna === count) return contest.offer(trial);
      for (let spot = from; spot <= count + antenna; spot++) {
        trial.set(grid[spot], sideOffset(problem, side) + 2 * antenna);
        choose(antenna + 1, spot + 1);
      }
    };
    choose(0, 0);
    current = better(current, judge.inspect(layoutFrom(problem, contest.winner())));
    yield { stage: 'search', iteration: done + 1, iterations: SIDES.length, ...current };
  }
  return current;
}
