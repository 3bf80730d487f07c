/** A scene's walk as the page and its clips both see it: how it starts, its frames, and the moments between them. */
import { partWay } from '../../model/layout';
import { problemAt, walks, withShiftsOf } from '../../model/motion';
import { NODE_KINDS, type NodeKind } from '../../model/nodes';
import { goalOf } from '../../model/objective';
import { type Layout, positionsOf, type Problem } from '../../model/problem';
import { carrierOf, scenarioOf } from '../../model/sources';
import type { Snapshot } from '../../solvers/events';
import { eachSide } from '../../solvers/feasibleLayout';
import { withheld } from '../../solvers/origin';
import { PAPER_STRATEGY, searchesJointly } from '../../solvers/schemes';
import { type Momentum, type Pace, walkOf } from '../../solvers/walk';
import { PAGE_PACE } from '../../solvers/walk/catalogue';
import type { Conditions } from '../../workers/endpoint';
import type { Call } from '../jobs';
import { inputsOf, keepable, type Moment } from '../lab';

export function paceOf({ view }: Moment): Pace {
  return view.walk ?? PAGE_PACE;
}

/** How long a frame lasts on screen, whatever the carrier. */
export const FRAME_ON_SCREEN_S = 0.125;

export interface PlayedFrame extends Snapshot {
  timeS: number;
  /** The first frame has none, because its antennas are at rest. */
  momentum?: Momentum;
  /** The pace whose motors made this frame, and where they found the antennas. No pace made the first frame, or those between two motors. */
  madeBy?: { pace: Pace; from: Layout };
  /** The channels at that time, with the shifts that led to it. */
  problem: Problem;
  /** How far each kind of node has gone, in metres. */
  walkedM: Record<NodeKind, number>;
}

/** Every array in a walk plans for the threat, and does without what a lesson or a what-if has taken away. */
export function conditionsOf({ problem, shown, pins }: Moment): Conditions {
  return {
    problem,
    pins,
    plannedFor: goalOf(problem),
    strategy: shown ? withheld(shown.origin).strategy : PAPER_STRATEGY,
  };
}

/** The joint search's layout at time 0, which is the one on screen unless a better one turns up. */
export async function firstFrame(scene: Moment, call: Call): Promise<PlayedFrame> {
  const shown = keepable(scene);
  const effort =
    shown?.origin.method &&
    searchesJointly(shown.origin.method.scheme) &&
    shown.origin.movable &&
    !shown.origin.unfinished
      ? 'quick'
      : 'normal';
  const found = await call((api) => api.search(conditionsOf(scene), effort, shown?.solution));
  return {
    ...found,
    timeS: 0,
    problem: scene.problem,
    walkedM: { uplink: 0, downlink: 0, eves: 0 },
  };
}

/** The frames that follow `from`, at a pace. All of `call`'s calls must go to one worker. */
export async function* framesAfter(
  from: PlayedFrame,
  scene: Moment,
  pace: Pace,
  call: Call,
): AsyncGenerator<PlayedFrame, never> {
  const request = { ...inputsOf(scene), origin: conditionsOf(scene) };
  const walk = walkOf(request, scenarioOf(scene), pace, carrierOf(scene.source));
  const problem = withShiftsOf(from.problem, walk.problem);
  await call((api) => api.beginWalk(problem, from.solution, walk.tracking, from.momentum));
  let madeBy: PlayedFrame['madeBy'];
  for (;;) {
    const { timeS, handingOver, ...found } = await call((api) => api.walkOn());
    if (!handingOver) madeBy ??= { pace, from: found.momentum.before };
    const walkedM = { ...from.walkedM };
    for (const kind of NODE_KINDS) if (walks(pace, kind)) walkedM[kind] += pace.walkSpeed * timeS;
    yield {
      ...found,
      timeS: from.timeS + timeS,
      problem: problemAt(problem, timeS),
      walkedM,
      madeBy,
    };
  }
}

/** A share of the way from one frame to the next. Its beams and its SSR are the earlier frame's. */
export function frameBetween(a: PlayedFrame, b: PlayedFrame, share: number): PlayedFrame {
  const timeS = a.timeS + share * (b.timeS - a.timeS);
  const layout = eachSide((side) =>
    positionsOf(a.solution, side).map((at, i) =>
      partWay(at, positionsOf(b.solution, side)[i], share),
    ),
  );
  return {
    ...a,
    timeS,
    problem: problemAt(b.problem, timeS - b.timeS),
    solution: { ...a.solution, ...layout },
  };
}
