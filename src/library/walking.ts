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
import { tellOfStrayPins } from './solving';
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

type Means = Pick<Walk, 'meanSsr' | 'meanObjective'>;

export interface WalkStep {
  /** From 0 to `count`. */
  number: number;
  count: number;
  frame: Walk['frames'][number];
  /** What the walk says before its frames. The problem has its Doppler shifts, at time 0. */
  head: Omit<Walk, keyof Means | 'frames'> & { problem: Problem };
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
): Generator<WalkStep, Means, void> {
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
  tellOfStrayPins(problem, options.pins, warn);
  const start = finish(solve(problem, options));
  const tracker = track(problem, start.solution, tracking);
  const head: WalkStep['head'] = {
    format: 'walk',
    version: 1,
    problem,
    motorSpeed,
    ...(acceleration !== undefined && { acceleration }),
    carrierGhz,
    seed: options.seed,
  };
  const [ssrs, values]: number[][] = [[], []];
  for (let number = 0; number <= count; number++) {
    const { timeS, solution, rates } = number > 0 ? tracker.next().value : { timeS: 0, ...start };
    const frame = {
      timeS,
      solution,
      ssr: ssrOf(rates),
      ...(rates.objective && { objective: rates.objective.value }),
    };
    ssrs.push(frame.ssr);
    if (frame.objective !== undefined) values.push(frame.objective);
    yield { number, count, frame, head, plan: tracking };
  }
  return {
    meanSsr: mean(ssrs.slice(1)),
    ...(values.length > 0 && { meanObjective: mean(values.slice(1)) }),
  };
}

export function wholeWalk(walker: ReturnType<typeof walking>): Walk {
  const steps: WalkStep[] = [];
  let next = walker.next();
  for (; !next.done; next = walker.next()) steps.push(next.value);
  return { ...steps[0].head, ...next.value, frames: steps.map(({ frame }) => frame) };
}
