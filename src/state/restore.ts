/** Puts a whole scene on screen, from a document or from the undo history, and finishes whatever was being solved in it. */
import type { Scene } from '../files/documents/scene';
import { brokenConstraints } from '../model/constraints';
import { bareProblemOf } from '../model/sources';
import { snapshotOf } from '../solvers/context';
import { refinementOf, requestOf } from '../solvers/request';
import { EXHIBITS_AT_FIRST } from './exhibits';
import { useHistory } from './history';
import { enter, inputsOf, isPartWay, isStale, type Moment, useLab } from './lab';
import { dismiss } from './notices';
import { siteReading } from './site';
import { followEdit, solveWhenResting } from './solving/live';
import { rest } from './solving/recording';
import { launch, startRun } from './solving/run';
import { clearTrail } from './solving/trail';

/** Throws if a scenario's antennas do not fit. */
export function momentOf({ source, solution, pins, method, view, origin }: Scene): Moment {
  const problem = bareProblemOf(source);
  const moment: Moment = {
    source,
    problem,
    pins,
    method,
    view,
    shown: null,
    phase: 'resting',
    dial: null,
    exhibits: EXHIBITS_AT_FIRST,
  };
  if (!solution || !origin) return moment;
  // A file may have been written with fewer digits, so it gets the tolerance that `evaluate` gives.
  const feasible = !brokenConstraints(problem, solution).some(
    ({ constraint }) => constraint === 'C5' || constraint === 'C6',
  );
  const shown = { ...snapshotOf(problem, solution), feasible, problem, origin };
  if (origin.unfinished !== 'part way' || origin.file) return { ...moment, shown };
  // An answer to an edit waits for the chosen solver, and a frame of a run needs that run again.
  if (origin.step === 'live' || origin.step === 'beams-only')
    return {
      ...moment,
      phase: 'waiting',
      shown: { ...shown, origin: { ...origin, unfinished: undefined } },
    };
  const request =
    origin.step === 'refined'
      ? refinementOf(inputsOf(moment), shown)
      : requestOf(inputsOf(moment, origin.method));
  return { ...moment, shown: { ...shown, request } };
}

/** With `whole`, it is another scene: the view returns too, and a site that is being read gives way. */
export function resume(moment: Moment, whole: boolean): void {
  const { source, problem, pins, method, view, phase, dial, exhibits } = moment;
  const shown = moment.shown?.end ?? moment.shown;
  const present = useLab.getState().view;
  if (whole) siteReading.cancel();
  rest();
  clearTrail();
  dismiss('edit');
  useLab.setState({
    source,
    problem,
    pins,
    method,
    shown,
    dial,
    exhibits,
    antenna: null,
    gesture: false,
    ...(whole
      ? { view, kept: null }
      : view.scan !== present.scan && { view: { ...present, scan: view.scan } }),
  });
  if (!shown) startRun();
  else if (isStale(moment)) followEdit();
  else if (shown.request && isPartWay(shown)) launch(shown.request);
  else if (phase === 'waiting' || phase === 'searching') {
    enter('waiting');
    solveWhenResting();
  }
}

export function restore(scene: Scene): void {
  resume(momentOf(scene), true);
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const history = useHistory.getState();
  const step = history[from].at(-1);
  if (!step) return;
  useHistory.setState({
    [from]: history[from].slice(0, -1),
    [to]: [...history[to], { ...step, moment: useLab.getState() }],
  });
  resume(step.moment, step.whole);
}

export function undo(): void {
  travel('past', 'future');
}

export function redo(): void {
  travel('future', 'past');
}
