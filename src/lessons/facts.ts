/** A step's facts and words, true of the scene as it is edited. */
import { firstDifference } from '../math/difference';
import { CONTROLS } from '../model/controls';
import { isWeighted, objectiveOf } from '../model/objective';
import { ssrOf } from '../model/rates';
import { MARKER_KINDS, type Scenario, withMarkerCount } from '../model/scenario';
import { scenarioOf } from '../model/sources';
import type { Lab } from '../state/lab';
import { paceOf } from '../state/walking/moments';
import type { Facts, Sentence, Step } from './types';

/** Whether a scene is the step's own, but for where its markers stand and what its own controls change. */
export function isWrittenFor(
  { scenario: own, slider, buttons, tools }: Step,
  scenario: Scenario,
): boolean {
  let reset = slider
    ? CONTROLS[slider.key].set(scenario, CONTROLS[slider.key].get(own) as number)
    : scenario;
  if (buttons?.includes('add-eve')) reset = withMarkerCount(reset, 'eves', own.eves.length);
  return (
    firstDifference(reset.parameters, own.parameters) === null &&
    firstDifference(reset.threat, own.threat) === null &&
    !isWeighted(reset) &&
    (tools?.includes('objective') || objectiveOf(reset) === objectiveOf(own)) &&
    MARKER_KINDS.every((kind) => reset[kind].length === own[kind].length)
  );
}

/** Null while the solution on screen is not of a scene that the step was written for. `known` holds the facts that took a solver or a walk. */
export function factsOf(step: Step, lab: Lab, known: Facts): Facts | null {
  const { shown } = lab;
  // Between an edit and its answer, the solution on screen is still of the scene before.
  const solved = scenarioOf(shown?.answers ?? lab);
  if (!shown || !solved || !isWrittenFor(step, solved)) return null;
  const dial = lab.dial ?? step.dial?.start ?? 0;
  const facts = {
    ssr: ssrOf(shown.rates),
    edited: Number(firstDifference(solved, step.scenario) !== null),
    dial,
    placed: Number(shown.origin.step === 'hand'),
    finished: Number(lab.phase === 'finished'),
    motorSpeed: paceOf(lab).motorSpeed,
    onDial: Number(firstDifference(solved, step.dial?.scene?.(dial) ?? step.scenario) === null),
    downlinkChosen: Number(lab.view.selected?.kind === 'downlink'),
    ...step.read?.(shown, solved),
    ...known,
  };
  return { ...facts, ...step.derive?.(facts) };
}

/** The words that are true of these facts. Until there are facts, they are those of the step's own scene. */
export function wordsOf(sentence: Sentence, facts: Facts | null): string {
  if (typeof sentence === 'string') return sentence;
  const [text, holds, otherwise = ''] = sentence;
  return !facts || holds(facts) ? text : otherwise;
}
