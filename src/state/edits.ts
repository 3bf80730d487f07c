/** Every change that a person makes to the scene. A refused change leaves the scene as it was. */
import { firstDifference } from '../math/difference';
import { tooClosePairs } from '../model/constraints';
import { InputError } from '../model/errors';
import { clampToRegion, nearestClearSpot } from '../model/layout';
import type { UserKind } from '../model/nodes';
import { namesOf, withObjective } from '../model/objective';
import type { ObjectiveKey } from '../model/objectiveKeys';
import { checkFit } from '../model/packing';
import { pairAntennas } from '../model/pairing';
import { onReceivers } from '../model/placing';
import { type Point, positionsOf, type Problem, type Side, SIDE_NAMES } from '../model/problem';
import { valueIn } from '../model/rates';
import type { Scenario } from '../model/scenario';
import { bareProblemOf, kindOf, scenarioOf, type Source } from '../model/sources';
import type { Threat } from '../model/threat';
import { snapshotOf } from '../solvers/context';
import type { Solved } from '../solvers/events';
import { eachSide } from '../solvers/feasibleLayout';
import type { Pins } from '../solvers/options';
import type { Method } from '../solvers/origin';
import type { Exhibits } from './exhibits';
import { remember } from './history';
import {
  type Antenna,
  isIn,
  isPartWay,
  isStale,
  setMethod,
  setView,
  type Shown,
  useLab,
} from './lab';
import { dismiss, reportAs } from './notices';
import { useSite } from './site';
import { measures, useBaseline } from './solving/baseline';
import { followEdit, solveWhenResting } from './solving/live';
import { isUnderWay, rest } from './solving/recording';
import { stopRun } from './solving/run';
import { clearTrail, openTrail, useTrail } from './solving/trail';

/** The gesture in progress, until its first edit. */
let unspent: 'pointer' | 'keys' | null = null;

/** Whatever is being pressed: a marker under each finger, a slider, a key. */
const pressed = new Set<unknown>();

/** Until all of those are let go, all edits are one undo step. A pointer starts a new plot; keys carry the last on. */
export function beginGesture(by: 'pointer' | 'keys', control: unknown = by): void {
  const { gesture } = useLab.getState();
  if (!gesture) pressed.clear();
  pressed.add(control);
  if (gesture) return;
  unspent = by;
  useLab.setState({ gesture: true });
}

export function endGesture(control: unknown = 'pointer'): void {
  if (!pressed.delete(control) || pressed.size > 0 || !useLab.getState().gesture) return;
  useLab.setState({ gesture: false });
  unspent = null;
  solveWhenResting();
}

/** The solution whose antennas are on screen, as an edit of them finds it: a run stops on this frame if it is feasible. */
function atHand(): Shown | null {
  const { shown } = useLab.getState();
  stopRun();
  if (!shown?.feasible || !isPartWay(shown)) return useLab.getState().shown;
  return {
    ...shown,
    request: undefined,
    end: undefined,
    origin: { ...shown.origin, unfinished: 'stopped' },
  };
}

/** Begins an undo step, unless the gesture in progress has begun one. */
function rememberOnce(): void {
  if (!useLab.getState().gesture || unspent) remember();
}

export function changeExhibit(change: Partial<Exhibits>): void {
  rememberOnce();
  unspent = null;
  useLab.setState(({ exhibits }) => ({ exhibits: { ...exhibits, ...change } }));
}

/** `edited` takes the place of the solution, once that is safe in the undo step. */
function beforeEdit(edited?: Shown): void {
  stopRun();
  rememberOnce();
  if (edited && edited !== useLab.getState().shown) useLab.setState({ shown: edited });
  const { shown } = useLab.getState();
  if (unspent === 'pointer' || !useTrail.getState().trail) {
    const baseline = useBaseline.getState();
    openTrail(measures(baseline, shown) ? (valueIn(baseline.snapshot) ?? null) : null);
  }
  unspent = null;
  dismiss('edit');
}

function pinsWithin(problem: Problem, pins: Pins): Pins {
  const keep = (side: Side): Pins[Side] => {
    const region = problem[side];
    const kept = pins[side].slice(0, region.count).map((pin) => pin && clampToRegion(pin, region));
    if (
      tooClosePairs(
        kept.filter((pin) => pin !== null),
        region.minSpacing,
      ).length === 0
    )
      return kept;
    throw new InputError(
      `That would bring two pinned ${SIDE_NAMES[side]} antennas closer than ${region.minSpacing}λ. Unpin one first.`,
    );
  };
  return { tx: keep('tx'), rx: keep('rx') };
}

/** Returns whether the change was accepted. */
function editSource(change: (source: Source) => Source): boolean {
  const lab = useLab.getState();
  try {
    const changed = change(lab.source);
    const scenario = scenarioOf({ source: changed });
    const source = scenario ? onReceivers(scenario, useSite.getState().site) : changed;
    if (firstDifference(source, lab.source) === null) return true;
    const problem = bareProblemOf(source);
    checkFit(problem);
    const pins = pinsWithin(problem, lab.pins);
    beforeEdit();
    // A label, a solver setting or the carrier changes no channel, so the solution stands.
    const same = firstDifference(problem, lab.problem) === null;
    useLab.setState(same ? { source } : { source, problem, pins });
    // One curve cannot join the values of two objectives.
    if (namesOf(problem).name !== namesOf(lab.problem).name) clearTrail();
    if (isStale(useLab.getState())) followEdit();
    return true;
  } catch (error) {
    reportAs('edit')(error);
    return false;
  }
}

export function editScenario(change: (scenario: Scenario) => Scenario): boolean {
  return editSource((source) => {
    const scenario = scenarioOf({ source });
    return scenario ? change(scenario) : source;
  });
}

export function setThreat(change: Partial<Threat>): boolean {
  return editSource((source) => kindOf(source).withThreat(source, change));
}

export function setObjective(objective: ObjectiveKey): boolean {
  return editSource((source) => withObjective(source, objective));
}

export function setWeight(kind: UserKind, index: number, wanted: number): boolean {
  return editSource((source) => ({
    ...source,
    [kind]: source[kind].map(({ weight: own = 1, ...user }, i) => {
      const weight = i === index ? wanted : own;
      return weight === 1 ? user : { ...user, weight };
    }),
  }));
}

export function resizeRegion(side: Side, width: number, height: number): boolean {
  return editSource((source) => kindOf(source).withRegion(source, side, width, height));
}

/** Throws if the pin is too close to another. */
function pinsWith({ side, index }: Antenna, pin: Point | null): Pins {
  const { pins, problem } = useLab.getState();
  const all = Array.from({ length: problem[side].count }, (_, i) =>
    i === index ? pin : (pins[side][i] ?? null),
  );
  return pinsWithin(problem, { ...pins, [side]: all.some(Boolean) ? all : [] });
}

/** Moves an antenna as near to `wanted` as the spacing allows, and returns where that is. */
export function moveAntenna(antenna: Antenna, wanted: Point): Point | null {
  const shown = atHand();
  const { problem, pins } = useLab.getState();
  const { side, index } = antenna;
  if (shown?.problem !== problem) return null;
  // On a fixed array the pins do not apply, and the pinned antennas will return to them.
  const others = positionsOf(shown.solution, side).map((at, i) => pins[side][i] ?? at);
  const to = nearestClearSpot(wanted, others.toSpliced(index, 1), problem[side]);
  if (!to) return null;
  beforeEdit(shown);
  if (pins[side][index]) useLab.setState({ pins: pinsWith(antenna, to) });
  followEdit({ ...antenna, to });
  return to;
}

export function togglePin(antenna: Antenna): void {
  const shown = atHand();
  const { pins, view } = useLab.getState();
  const at = shown && positionsOf(shown.solution, antenna.side).at(antenna.index);
  if (!shown || !at) return;
  try {
    const changed = pinsWith(antenna, pins[antenna.side][antenna.index] ? null : at);
    beforeEdit(shown);
    useLab.setState({ pins: changed });
    // An answer that is on its way does not know of this pin.
    if (view.live || isIn('following')) followEdit();
  } catch (error) {
    reportAs('edit')(error);
  }
}

/** A solver's setting is an undo step, as the scene's parameters are. */
export function editMethod(change: Partial<Method>): void {
  if (
    firstDifference({ ...useLab.getState().method, ...change }, useLab.getState().method) === null
  )
    return;
  remember();
  setMethod(change);
}

export function setLive(live: boolean): void {
  setView({ live });
  if (!live && isIn('waiting', 'searching')) rest();
  if (live && !isUnderWay() && useLab.getState().shown?.origin.step === 'unoptimised') followEdit();
}

/** Shows another solution of the present problem, as one undo step. Movable antennas that are off their pins are unpinned. */
export function showSolution(
  { solution, origin, run }: Pick<Solved, 'solution' | 'origin' | 'run'>,
  method = useLab.getState().method,
): void {
  beforeEdit();
  rest();
  clearTrail();
  const { problem, shown, pins } = useLab.getState();
  const start = shown?.solution;
  const paired = pairAntennas(
    eachSide((side) => positionsOf(start ?? solution, side).map((at, i) => pins[side][i] ?? at)),
    solution,
  );
  const kept = (side: Side): Pins[Side] =>
    pins[side].map((pin, i) => (String(pin) === String(positionsOf(paired, side)[i]) ? pin : null));
  useLab.setState({
    method,
    pins: origin.movable ? { tx: kept('tx'), rx: kept('rx') } : pins,
    shown: {
      ...snapshotOf(problem, paired),
      problem,
      origin,
      run,
      start: origin.movable ? start : undefined,
    },
  });
}

/** Pointing is no edit, and so no undo step. */
export function pointAt(term: string): void {
  useLab.setState(({ exhibits }) => ({
    exhibits: { ...exhibits, pointed: [...new Set([...exhibits.pointed, term])] },
  }));
}
