import { Ascent, revive } from './ascent';
import { withReceiver } from './closedForms';
import { better, type Context, stateOf, transmitFrom } from './context';
import type { Snapshot, Step } from './events';

const STRETCHES = 4;
const EVALUATIONS = 100;

/** Sub-problems 2 and 3 by gradient ascent: a fast stand-in for SCA, with no certificate. */
export function* beamsByGradient(
  context: Context,
  current: Snapshot,
  tolerance: number,
): Generator<Step, Snapshot, void> {
  const ascent = new Ascent(context);
  const state = stateOf(context, current.solution);
  revive(context, state);
  let previous = -Infinity;
  for (let iteration = 1; iteration <= STRETCHES; iteration++) {
    const objective = ascent.climb(state, { evaluations: EVALUATIONS, stiffness: 0 });
    current = better(current, withReceiver(context, transmitFrom(context, state)));
    yield { stage: 'gradient', iteration, objective, ...current };
    if (objective - previous < tolerance) break;
    previous = objective;
  }
  return current;
}
