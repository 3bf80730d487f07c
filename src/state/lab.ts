/** The scene being edited, and the solution on screen. */
import { create } from 'zustand';
import { sceneOf } from '../files/documents/read';
import type { Scene, View } from '../files/documents/scene';
import { DEFAULT_PARAMETERS, type StoredParameters } from '../model/parameters';
import { PRESETS } from '../model/presets';
import type { Layout, Problem, Side } from '../model/problem';
import { bareProblemOf, scenarioOf, type Source } from '../model/sources';
import type { Snapshot } from '../solvers/events';
import { type Pins, type SolveOptions, solveOptions } from '../solvers/options';
import { type Method, type Origin, originOf } from '../solvers/origin';
import type { SolveRequest } from '../workers/session';

/** The three curves of a drag's plot. */
export type Rival = 'movable' | 'fixed' | 'left';

/** A solution with the problem that it was made for, which an edit can leave behind for a moment. */
export interface Shown extends Snapshot {
  problem: Problem;
  origin: Origin;
  /** Where the antennas set out from, for their trails. */
  start?: Layout;
  /** Set on a frame from the middle of a run, with that run's result once it has been seen. */
  playback?: { end?: Shown };

  /** Set while its rates under the threat are only a glance. */
  hurried?: boolean;
  /** Set on the answer to an edit: the scene that it answers, and its curve in the drag's plot. */
  answers?: { source: Source; curve: Rival };
}

export interface Antenna {
  side: Side;
  index: number;
}

/** All that an undo step or a saved scene holds. */
export interface Moment {
  source: Source;
  /** Bare of names, so that a rename keeps it. Documents are made from `source`. */
  problem: Problem;
  pins: Pins;
  method: Method;
  view: View;
  shown: Shown | null;
}

export interface Lab extends Moment {
  antenna: Antenna | null;
  /** Whether a drag or a held key is in progress. */
  gesture: boolean;
  /** Solution A, kept for comparing with whatever is shown. */
  kept: (Shown & { mark?: string }) | null;
}

/** A scene as the page starts one. A stored scene's own defaults are part of its format, and differ. */
export function newScene(source: Source): Scene {
  const scene = sceneOf(source);
  return {
    ...scene,
    method: { ...scene.method, scheme: 'refined' },
    view: { ...scene.view, txLayer: 'nulls', rxLayer: 'nulls', overlay: 'radio', cloud: true },
  };
}

const opening = newScene(PRESETS.opening.scenario);

export const useLab = create<Lab>(() => ({
  source: opening.source,
  problem: bareProblemOf(opening.source),
  pins: opening.pins,
  method: opening.method,
  view: opening.view,
  shown: null,
  antenna: null,
  gesture: false,
  kept: null,
}));

export function parametersOf(lab: Moment): StoredParameters {
  return scenarioOf(lab)?.parameters ?? DEFAULT_PARAMETERS;
}

export function isStale({ shown, problem }: Moment): boolean {
  return shown?.problem !== problem;
}

export function optionsOf(lab: Moment, changes: Partial<SolveOptions> = {}): SolveOptions {
  return solveOptions({ ...lab.method, pins: lab.pins, ...changes }, scenarioOf(lab));
}

export function setView(change: Partial<View>): void {
  useLab.setState(({ view }) => ({ view: { ...view, ...change } }));
}

export function setMethod(change: Partial<Method>): void {
  useLab.setState(({ method }) => ({ method: { ...method, ...change } }));
}

/** The solution on screen, unless it is outdated or is a swarm's leader that breaks the spacing. */
export function keepable(moment: Moment): Shown | null {
  const { shown } = moment;
  return !shown || isStale(moment) || (shown.playback && !shown.feasible) ? null : shown;
}

export function captureScene(moment: Moment = useLab.getState()): Scene {
  const { source, pins, method, view } = moment;
  const shown = keepable(moment);

  return {
    format: 'scene',
    version: 1,
    source,
    ...(shown && { solution: shown.solution, origin: shown.origin }),
    pins,
    method,
    view,
  };
}

/** A run of the chosen method, or of a variant of it, on the present scene. */
export function requestOf(lab: Moment, changes: Partial<SolveOptions> = {}): SolveRequest {
  const options = optionsOf(lab, changes);
  return { problem: lab.problem, options, origin: originOf(options, lab.problem) };
}
