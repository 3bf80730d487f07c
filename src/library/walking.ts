/** A walk of a set length, from the joint search's solution. */
import type { Warn } from '../files/documents/tolerance';
import { firstDifference } from '../math/difference';
import { mean } from '../math/real';
import { hasDoppler, topDopplerHz } from '../model/motion';
import { STORED_PARAMETERS } from '../model/parameters';
import type { Problem } from '../model/problem';
import { ssrOf } from '../model/rates';
import { carrierOf } from '../model/sources';
import { finish } from '../solvers/events';
import { solveOptions } from '../solvers/options';
import type { Plan } from '../solvers/origin';
import { requestOf } from '../solvers/request';
import { solve } from '../solvers/solve';
import { ACCELERATION, type Pace, track, USUAL_PACE, WALK_SETTINGS, walkOf } from '../solvers/walk';
import { PAGE_PACE } from '../solvers/walk/catalogue';
import type { Opened } from './opened';
import type { Walk, WalkOptions } from './types';

export const WALK_NUMBERS = {
  seconds: { label: 'A walk’s length', unit: 's', min: 1e-6, max: 3600, default: 0.25 },
  motorSpeed: WALK_SETTINGS.motorSpeed,
  acceleration: ACCELERATION,
  walkSpeed: WALK_SETTINGS.walkSpeed,
  carrierGhz: STORED_PARAMETERS.carrierGhz,
};
export const MOST_FRAMES = 2000;
/** In cycles of the fastest path: beyond this, one frame says little of the next. */
const LONGEST_FRAME = 0.25;

export interface WalkStep {
  frame: number;
  frames: number;
  timeS: number;
  ssr: number;
  objective?: number;
  /** With its Doppler shifts, at time 0. */
  problem: Problem;
  plan: Plan;
}

function flagsFor({ motorSpeed, acceleration, walkSpeed, walkers }: Pace, given: Pace): string {
  const flags = `--motor-speed ${motorSpeed} --walk-speed ${walkSpeed} --walkers ${walkers}`;
  if (acceleration !== undefined) return `${flags} --acceleration ${acceleration}`;
  return given.acceleration === undefined ? flags : `${flags}, and leave out --acceleration`;
}

export function* walking(
  { document, problem: still, scenario, stored }: Opened,
  chosen: Omit<WalkOptions, 'warn' | 'objective'>,
  warn: Warn,
): Generator<WalkStep, Walk, void> {
  const {
    seconds = WALK_NUMBERS.seconds.default,
    frames: count = 100,
    motorSpeed = USUAL_PACE.motorSpeed,
    acceleration,
    walkSpeed = USUAL_PACE.walkSpeed,
    walkers = USUAL_PACE.walkers,
    carrierGhz = carrierOf(scenario ?? still),
    ...search
  } = chosen;
  const options = solveOptions({ ...stored, scheme: 'joint', ...search }, scenario);
  if (hasDoppler(still) && chosen.walkSpeed !== undefined)
    warn('The paths have Doppler shifts of their own, so the walking speed changes nothing.');
  const pace = { motorSpeed, acceleration, walkSpeed, walkers };
  const inPage = document.format === 'scene' && (document.view.walk ?? PAGE_PACE);
  if (inPage && firstDifference(inPage, pace) !== null)
    warn(`The page plays this scene at another pace. To match it, use ${flagsFor(inPage, pace)}.`);
  const request = requestOf({ problem: still, options });
  const { problem, tracking } = walkOf(
    request,
    scenario ?? null,
    pace,
    carrierGhz,
    seconds / count,
  );
  const cycles = topDopplerHz(problem) * tracking.frameS;
  if (cycles > LONGEST_FRAME)
    warn(
      `A path turns ${cycles.toPrecision(2)} times in a frame, so the frames are too far apart to follow it. Use more frames or fewer seconds.`,
    );
  const start = finish(solve(problem, options));
  const tracker = track(problem, start.solution, tracking);
  const frames: Walk['frames'] = [];
  for (let frame = 0; frame <= count; frame++) {
    const { timeS, solution, rates } = frame > 0 ? tracker.next().value : { timeS: 0, ...start };
    const figures = {
      ssr: ssrOf(rates),
      ...(rates.objective && { objective: rates.objective.value }),
    };
    frames.push({ timeS, solution, ...figures });
    yield { frame, frames: count, timeS, ...figures, problem, plan: tracking };
  }
  const meanSsr = mean(frames.slice(1).map(({ ssr }) => ssr));
  const values = frames.slice(1).flatMap(({ objective }) => objective ?? []);
  return {
    format: 'walk',
    version: 1,
    problem,
    motorSpeed,
    ...(acceleration !== undefined && { acceleration }),
    carrierGhz,
    seed: options.seed,
    meanSsr,
    ...(values.length > 0 && { meanObjective: mean(values) }),
    frames,
  };
}
