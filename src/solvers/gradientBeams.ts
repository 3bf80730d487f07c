import { isPapers } from '../model/threat';
import { Ascent, revive } from './ascent';
import { withReceiver } from './closedForms';
import { conclude } from './conclude';
import {
  better,
  type Context,
  finerContext,
  isFair,
  meritOf,
  stateOf,
  transmitFrom,
} from './context';
import type { Snapshot, Step } from './events';

const STRETCHES = 4;
const EVALUATIONS = 100;
const FINE_EVALUATIONS = 20;

/**
 * An uplink user whom the first beams drown is switched off before they can make room for it. At
 * full power its amplitude has almost no slope, so a second start from there keeps it on.
 */
function bestStart(context: Context, given: Float64Array): Float64Array {
  const ascent = new Ascent(context);
  const [own, loud] = [given, given.slice().fill(1, context.shape.amplitudesAt)].map((state) => {
    const kept = revive(context, state, 0.9999);
    return { state, value: ascent.climb(state, { evaluations: EVALUATIONS, stiffness: 0, kept }) };
  });
  return (loud.value > own.value ? loud : own).state;
}

/** Sub-problems 2 and 3 by gradient ascent: a fast stand-in for SCA, with no certificate. */
export function* beamsByGradient(
  context: Context,
  current: Snapshot,
  tolerance: number,
): Generator<Step, Snapshot, void> {
  const finer = finerContext(context);
  // Against the paper's Eves it climbs the beams themselves, which the schemes' results rest on.
  const plain = isPapers(context.goal) && !context.goal.objective;
  const ascent = new Ascent(finer ?? context, plain ? 'plain' : 'steered');
  let state = stateOf(context, current.solution);
  if (plain) revive(context, state);
  else state = bestStart(context, state);
  const evaluations = finer ? FINE_EVALUATIONS : EVALUATIONS;
  let previous = -Infinity;
  for (let iteration = 1; iteration <= STRETCHES; iteration++) {
    const objective = ascent.climb(state, { evaluations, stiffness: 0 });
    current = better(current, withReceiver(context, transmitFrom(context, state)));
    // What a fair objective climbs is a logarithm, and no rate.
    const shown = isFair(context) ? Math.max(0, meritOf(current)) : objective;
    yield { stage: 'gradient', iteration, objective: shown, ...current };
    if (objective - previous < tolerance) break;
    previous = objective;
  }
  return isFair(context)
    ? better(current, conclude(finer ?? context, ascent, state, evaluations))
    : current;
}
