/** The scene being edited, and the solution on screen. */
import { create } from 'zustand';
import { problemOf, sceneOf } from '../files/read';
import type { Method, Origin, Scene, View } from '../files/scene';
import { DEFAULT_PARAMETERS, type StoredParameters } from '../model/parameters';
import { PRESETS } from '../model/presets';
import type { Layout, Problem, Side } from '../model/problem';
import type { Scenario } from '../model/scenario';
import type { Snapshot } from '../solvers/events';
import { type Pins, type SolveOptions, solveOptions } from '../solvers/options';

/** A solution with the problem that it was made for, which an edit can leave behind for a moment. */
export interface Shown extends Snapshot {
  problem: Problem;
  origin: Origin;
  /** Where the antennas set out from, for their trails. */
  start?: Layout;
}

export interface Antenna {
  side: Side;
  index: number;
}

export interface Lab {
  source: Scenario | Problem;
  problem: Problem;
  pins: Pins;
  method: Method;
  view: View;
  shown: Shown | null;
  antenna: Antenna | null;
  /** Whether a drag or a held key is in progress. */
  gesture: boolean;
  /** Solution A, kept for comparing with whatever is shown. */
  kept: Shown | null;
}

const opening = sceneOf(PRESETS.opening.scenario);

export const useLab = create<Lab>(() => ({
  source: opening.source,
  problem: problemOf(opening.source),
  pins: opening.pins,
  method: opening.method,
  view: opening.view,
  shown: null,
  antenna: null,
  gesture: false,
  kept: null,
}));

export function scenarioOf({ source }: Lab): Scenario | null {
  return source.format === 'scenario' ? source : null;
}

export function parametersOf(lab: Lab): StoredParameters {
  return scenarioOf(lab)?.parameters ?? DEFAULT_PARAMETERS;
}

export function isStale({ shown, problem }: Lab): boolean {
  return shown?.problem !== problem;
}

export function optionsOf(lab: Lab, changes: Partial<SolveOptions> = {}): SolveOptions {
  return solveOptions({ ...lab.method, pins: lab.pins, ...changes }, parametersOf(lab));
}

export function setView(change: Partial<View>): void {
  useLab.setState(({ view }) => ({ view: { ...view, ...change } }));
}

export function setMethod(change: Partial<Method>): void {
  useLab.setState(({ method }) => ({ method: { ...method, ...change } }));
}

/** The scene as a document. A solution that is outdated or breaks the spacing is left out. */
export function captureScene(): Scene {
  const lab = useLab.getState();
  const { source, pins, method, view, shown } = lab;
  const solved = shown &&
    !isStale(lab) &&
    shown.feasible && { solution: shown.solution, origin: shown.origin };
  return { format: 'scene', version: 1, source, ...solved, pins, method, view };
}
