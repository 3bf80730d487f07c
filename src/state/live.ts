/**
 * Live mode: the chosen scheme answers every edit. Under the joint search the antennas slide, and a
 * wider search follows. Under a scheme of the paper only the beams follow, and then it runs again.
 */
import { create } from 'zustand';
import { pairAntennas } from '../model/pairing';
import { type Point, positionsOf, type Solution, withPositions } from '../model/problem';
import { ssrOf } from '../model/rates';
import { expectedSsr, snapshotOf } from '../solvers/context';
import { defends, PAPER_STRATEGY, SCHEMES, searchesJointly, strategyOf } from '../solvers/schemes';
import { lanes } from '../workers/pool';
import { streamSolve } from '../workers/streamSolve';
import { follow, type Plan, recomputeRates, unoptimised } from './follow';
import { type Antenna, type Lab, optionsOf, type Shown, useLab } from './lab';
import { methodLabel, originOf, originOfMethod } from './labels';
import { announce, reportAs } from './notices';
import { enter, isIn } from './owner';
import { isUnderWay, startRun, stopRun } from './run';
import { useTrail } from './trail';

/** The share of the wider search that is done. */
export const useWiderSearch = create<{ progress: number }>(() => ({ progress: 0 }));

const REST_MS = 120;
/** The share of the SSR that a new layout must gain, or the antennas would leap for nothing. */
const WORTH_MOVING = 0.005;

async function searchWider(lab: Lab, shown: Shown): Promise<void> {
  const { problem } = lab;
  useWiderSearch.setState({ progress: 0 });
  const turn = enter('searching');
  const strategy = strategyOf(problem, shown.solution);
  const effort = problem.tx.count + problem.rx.count > 24 ? 'quick' : 'normal';
  const request = {
    problem,
    options: optionsOf(lab, { scheme: 'joint', effort }),
    pooled: { strategy, from: shown.solution },
    brief: true,
  };
  try {
    let reached = 0;
    const found = await streamSolve(lanes.run, request, turn.signal, ([event]) => {
      if (event) reached = expectedSsr(event);
      if (event?.stage === 'joint')
        useWiderSearch.setState({ progress: event.iteration / event.iterations });
    });
    if (reached > (1 + WORTH_MOVING) * expectedSsr(shown) + 1e-3) {
      // With no uplink user the receive antennas affect nothing, so they have no reason to move.
      const idle = problem.uplink.length === 0 && { rxPositions: shown.solution.rxPositions };
      const solution = pairAntennas(shown.solution, { ...found.solution, ...idle });
      turn.show({
        ...shown,
        ...snapshotOf(problem, solution),
        expected: undefined,
        start: shown.solution,
      });
    }
    const { rates } = useLab.getState().shown ?? shown;
    announce(`Live search finished at ${ssrOf(rates).toFixed(2)} bits per second per hertz.`);
  } finally {
    if (!turn.signal.aborted) enter('resting');
  }
}

/** Hands a solution that has caught up to the chosen solver, if the edits stay at rest. */
export function solveWhenResting(): void {
  if (!isIn('holding') || useLab.getState().gesture) return;
  setTimeout(() => {
    const lab = useLab.getState();
    if (!isIn('holding') || lab.gesture || !lab.shown) return;
    if (!lab.view.live) enter('resting');
    else if (searchesJointly(lab.method.scheme))
      searchWider(lab, lab.shown).catch(reportAs('live'));
    else startRun();
  }, REST_MS);
}

function livePlan({ method }: Lab, shown: Shown, from: Solution, movable?: boolean): Plan {
  const next = solveWhenResting;
  if (!searchesJointly(method.scheme)) {
    const { receiver, artificialNoise, duplex, placement } = SCHEMES[method.scheme];
    const strategy = { receiver, artificialNoise, duplex };
    const origin = originOfMethod(method);
    const shared = { from, strategy, defends: defends(method), next };
    if (placement === 'fixed') return { ...shared, freedom: 'grid', origin, curve: 'fixed' };
    const label = `${origin.label}, beams only`;
    return {
      ...shared,
      freedom: 'beams',
      origin: { ...origin, label },
      curve: origin.movable ? 'movable' : 'left',
    };
  }
  // What a lesson or a what-if has taken away stays away, but not what another scheme did without.
  const inherits = (shown.scheme ?? method.scheme) === method.scheme;
  const strategy = inherits ? strategyOf(shown.problem, shown.solution) : PAPER_STRATEGY;
  return (movable ?? (!inherits || shown.origin.movable))
    ? {
        from,
        freedom: 'all',
        strategy,
        origin: originOf(`${methodLabel(method)}, live`, strategy),
        curve: 'movable',
        next,
      }
    : {
        from,
        freedom: 'grid',
        strategy,
        origin: originOf('Fixed array', strategy, false),
        curve: 'fixed',
      };
}

/** Brings the solution up to date with the scene, and with an antenna moved by `hand` if there is one. */
export function followEdit(hand?: Antenna & { to: Point }): void {
  if (!useLab.getState().shown) return startRun();
  follow((lab, shown) => {
    const { solution } = shown;
    if (!hand) return lab.view.live ? livePlan(lab, shown, solution) : unoptimised(shown);
    const from = withPositions(
      solution,
      hand.side,
      positionsOf(solution, hand.side).with(hand.index, hand.to),
    );
    if (lab.view.live && lab.pins[hand.side][hand.index]) return livePlan(lab, shown, from, true);
    const strategy = strategyOf(shown.problem, solution);
    return {
      from,
      freedom: 'beams',
      strategy,
      defends: defends(lab.method),
      origin: { ...originOf('Placed by hand', strategy), kind: 'hand' },
      curve: 'movable',
    };
  });
}

/** Sends the antennas to the fixed grid, or lets them go back to where they would have been. */
export function setMovable(movable: boolean): void {
  stopRun();
  follow((lab, shown) => {
    const from = (movable && useTrail.getState().movable?.solution) || shown.solution;
    return livePlan(lab, shown, from, movable);
  });
}

export function stopEverything(): void {
  if (isUnderWay()) stopRun();
  else if (!isIn('finished')) recomputeRates();
}
