/** Puts a whole scene on screen: from a document, or from the undo history. */
import { problemOf } from '../files/read';
import type { Origin, Scene } from '../files/scene';
import { brokenConstraints } from '../model/constraints';
import { snapshotOf } from '../solvers/context';
import { defends } from '../solvers/schemes';
import { useHistory } from './history';
import { isStale, type Moment, useLab } from './lab';
import { isByJointSearch } from './labels';
import { followEdit } from './live';
import { dismiss } from './notices';
import { enter } from './owner';
import { forgetRun, startRun } from './run';
import { clearTrail } from './trail';

export const FROM_A_FILE: Origin = { label: 'From a file', movable: true, kind: 'file' };

/** Throws if a scenario's antennas do not fit. */
export function momentOf({
  source,
  solution,
  pins,
  method,
  view,
  origin = FROM_A_FILE,
}: Scene): Moment {
  const problem = problemOf(source);
  if (!solution) return { source, problem, pins, method, view, shown: null };
  // A file may have been written with fewer digits, so it gets the tolerance that `evaluate` gives.
  const feasible = !brokenConstraints(problem, solution).some(
    ({ constraint }) => constraint === 'C5' || constraint === 'C6',
  );
  const unaware = !defends(method) && origin.kind !== 'file' && !isByJointSearch(origin);
  return {
    source,
    problem,
    pins,
    method,
    view,
    shown: { ...snapshotOf(problem, solution), feasible, problem, origin, unaware },
  };
}

function putOnScreen({ source, problem, pins, shown, method, view }: Moment, whole: boolean): void {
  // Within one scene the run is kept, so that undoing an edit makes its plots current again.
  if (whole) forgetRun();
  enter('resting');
  clearTrail();
  dismiss('edit');
  useLab.setState({
    source,
    problem,
    pins,
    shown,
    antenna: null,
    gesture: false,
    ...(whole && { method, view, kept: null }),
  });
}

export function restore(scene: Scene): void {
  putOnScreen(momentOf(scene), true);
}

/** Goes back to a moment, and finishes whatever was under way in it. */
export function resume(moment: Moment, whole: boolean): void {
  putOnScreen(moment, whole);
  if (whole && moment.shown?.playback && !moment.shown.playback.end) startRun();
  else if (isStale(moment) || !moment.shown?.feasible) followEdit();
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const history = useHistory.getState();
  const entry = history[from].at(-1);
  if (!entry) return;
  useHistory.setState({
    [from]: history[from].slice(0, -1),
    [to]: [...history[to], { ...entry, moment: useLab.getState() }],
  });
  resume(entry.moment, entry.whole);
}

export function undo(): void {
  travel('past', 'future');
}

export function redo(): void {
  travel('future', 'past');
}
