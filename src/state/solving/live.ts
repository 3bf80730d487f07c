/**
 * Live mode: the chosen scheme answers every edit. Under the joint search the antennas slide, and a
 * wider search follows. Under a scheme of the paper only the beams follow, and then it runs again.
 */
import { create } from 'zustand';
import { goalOf, meritOfRates } from '../../model/objective';
import { pairAntennas } from '../../model/pairing';
import {
  type Point,
  positionsOf,
  type Problem,
  type Solution,
  withPositions,
} from '../../model/problem';
import { valueOf } from '../../model/rates';
import { isPapers } from '../../model/threat';
import { meritOf, snapshotOf } from '../../solvers/context';
import {
  after,
  type Origin,
  originOf,
  planAgainst,
  plannedBy,
  withheld,
} from '../../solvers/origin';
import { isFixedArray, searchesJointly } from '../../solvers/schemes';
import { FIXED_ARRAY, withVariant } from '../../solvers/variants';
import type { Task } from '../jobs';
import {
  type Antenna,
  enter,
  inputsOf,
  isCurrent,
  isIn,
  type Lab,
  newScene,
  setMethod,
  type Shown,
  useLab,
} from '../lab';
import { announce } from '../notices';
import { follow, recomputeRates, type Reply, unoptimised } from './follow';
import { isUnderWay, rest, solver } from './recording';
import { spareHandiwork, startRun, stopRun } from './run';
import { streamSolve } from './streamSolve';
import { useTrail } from './trail';

/** The share of the wider search that is done. */
export const useWiderSearch = create<{ progress: number }>(() => ({ progress: 0 }));

const REST_MS = 120;
/** The share of the SSR that a new layout must gain, or the antennas would leap for nothing. */
const WORTH_MOVING = 0.005;

async function searchWider(task: Task, lab: Lab, shown: Shown): Promise<void> {
  const { problem } = lab;
  useWiderSearch.setState({ progress: 0 });
  enter('searching');
  const effort = problem.tx.count + problem.rx.count > 24 ? 'quick' : 'normal';
  const request = {
    ...inputsOf(lab, { ...lab.method, effort }),
    origin: shown.origin,
    from: shown.solution,
  };
  try {
    const found = await streamSolve(task, request, { spread: true, brief: true }, ([event]) => {
      if (event?.stage === 'joint')
        useWiderSearch.setState({ progress: event.iteration / event.iterations });
    });
    // A solution that was opened has only its rates.
    const now =
      shown.expected || !shown.rates.objective
        ? meritOf(shown)
        : meritOfRates(problem, shown.rates.threat);
    if (meritOf(found) > now + WORTH_MOVING * Math.abs(now) + 1e-3) {
      // With no uplink user the receive antennas affect nothing, so they have no reason to move.
      const idle = problem.uplink.length === 0 && { rxPositions: shown.solution.rxPositions };
      const solution = pairAntennas(shown.solution, { ...found.solution, ...idle });
      useLab.setState({
        shown: {
          ...shown,
          ...snapshotOf(problem, solution),
          expected: undefined,
          start: shown.solution,
        },
      });
    }
    const { rates } = useLab.getState().shown ?? shown;
    announce(`Live search finished at ${valueOf(rates).toFixed(2)} bits per second per hertz.`);
  } finally {
    if (!task.signal.aborted) enter('resting');
  }
}

/** Hands a solution that has caught up to the chosen solver, if the edits stay at rest. */
export function solveWhenResting(): void {
  if (!isIn('waiting') || useLab.getState().gesture) return;
  setTimeout(() => {
    const lab = useLab.getState();
    const { shown } = lab;
    if (!isIn('waiting') || lab.gesture || !shown) return;
    if (!lab.view.live) rest();
    else if (searchesJointly(lab.method.scheme) && shown.origin.step === 'live')
      void solver.start('run', (task) => searchWider(task, lab, shown));
    else startRun();
  }, REST_MS);
}

function liveReply({ method, problem }: Lab, shown: Shown, from: Solution, freed?: boolean): Reply {
  const next = solveWhenResting;
  const own = originOf(method, problem);
  if (isFixedArray(method.scheme))
    return { from, next, freedom: 'grid', origin: own, curve: 'fixed' };
  if (!searchesJointly(method.scheme))
    return {
      from,
      next,
      freedom: 'beams',
      origin: after(own, 'beams-only'),
      curve: own.movable ? 'movable' : 'left',
    };
  const { strategy, movable } = withheld(shown.origin);
  return (freed ?? movable)
    ? { from, next, freedom: 'all', origin: after(own, 'live', { strategy }), curve: 'movable' }
    : {
        from,
        freedom: 'grid',
        origin: after(own, shown.origin.step === 'compact' ? 'compact' : 'fixed', {
          strategy,
          movable: false,
        }),
        curve: 'fixed',
      };
}

/** Its beams plan for the threat, unless the solution's own could not. */
function byHand(origin: Origin, problem: Problem): Origin {
  const { method, plannedFor } = origin;
  return after(origin, 'hand', {
    strategy: planAgainst(origin, problem).strategy,
    plannedFor:
      method && isPapers(plannedFor) && !plannedFor.objective
        ? plannedBy(method, problem)
        : goalOf(problem),
    movable: true,
  });
}

/** Brings the solution up to date with the scene, and with an antenna moved by `hand` if there is one. */
export function followEdit(hand?: Antenna & { to: Point }): void {
  if (!useLab.getState().shown) return startRun();
  follow((lab, shown) => {
    const { solution } = shown;
    if (!hand) return lab.view.live ? liveReply(lab, shown, solution) : unoptimised(shown);
    const from = withPositions(
      solution,
      hand.side,
      positionsOf(solution, hand.side).with(hand.index, hand.to),
    );
    if (lab.view.live && lab.pins[hand.side][hand.index]) return liveReply(lab, shown, from, true);
    return { from, freedom: 'beams', origin: byHand(shown.origin, lab.problem), curve: 'movable' };
  });
}

/** Sends the antennas to the fixed grid, or lets them go back to where they would have been. */
export function setMovable(movable: boolean): void {
  stopRun();
  spareHandiwork();
  // Only the joint search can hold its antennas or free them. Under another scheme, the switch chooses the scheme.
  const { method, source } = useLab.getState();
  if (!searchesJointly(method.scheme))
    setMethod(withVariant(method, movable ? newScene(source).method : FIXED_ARRAY));
  const before = useTrail.getState().movable;
  if (movable && before?.run && isCurrent(before.request, useLab.getState())) {
    rest();
    return useLab.setState({ shown: before });
  }
  follow((lab, shown) => {
    const from = (movable && useTrail.getState().movable?.solution) || shown.solution;
    return liveReply(lab, shown, from, movable);
  });
}

export function stopEverything(): void {
  if (isUnderWay()) stopRun();
  else if (!isIn('finished')) recomputeRates();
}
