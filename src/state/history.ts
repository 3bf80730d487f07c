/** Undo and redo. A step is a whole scene, with its solution. */
import { create } from 'zustand';
import { problemOf } from '../files/read';
import type { Scene } from '../files/scene';
import { snapshotOf } from '../solvers/context';
import { cancelFollowing, followEdit } from './follow';
import { captureScene, useLab } from './lab';
import { dismiss } from './notices';
import { forgetRun } from './run';

interface Entry {
  scene: Scene;
  /** Whether the step replaced the view and the method as well as the scene. */
  whole: boolean;
}

const DEPTH = 200;

export const useHistory = create<{ past: Entry[]; future: Entry[] }>(() => ({
  past: [],
  future: [],
}));

export function remember(whole = false, scene = captureScene()): void {
  useHistory.setState(({ past }) => ({
    past: [...past, { scene, whole }].slice(-DEPTH),
    future: [],
  }));
}

/** Puts a scene on screen as it is. Throws, changing nothing, if its antennas do not fit. */
export function restore(scene: Scene, whole = true): void {
  const { source, solution, pins, method, view, origin } = scene;
  const problem = problemOf(source);
  const shown = solution && {
    ...snapshotOf(problem, solution),
    problem,
    origin: origin ?? { label: 'From a file', movable: true },
  };
  forgetRun();
  cancelFollowing();
  dismiss('edit');
  useLab.setState({
    source,
    problem,
    pins,
    shown: shown ?? null,
    antenna: null,
    gesture: false,
    ...(whole && { method, view }),
  });
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const history = useHistory.getState();
  const entry = history[from].at(-1);
  if (!entry) return;
  useHistory.setState({
    [from]: history[from].slice(0, -1),
    [to]: [...history[to], { ...entry, scene: captureScene() }],
  });
  restore(entry.scene, entry.whole);
  if (!entry.scene.solution) followEdit();
}

export function undo(): void {
  travel('past', 'future');
}

export function redo(): void {
  travel('future', 'past');
}
