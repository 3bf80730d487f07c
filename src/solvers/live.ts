/** Keeping a solution current while its problem changes under it. */
import { stream } from '../math/random';
import { range } from '../math/real';
import { brokenConstraints } from '../model/constraints';
import { randomPoint } from '../model/layout';
import { hasShapeOf, positionsOf, type Solution } from '../model/problem';
import { Ascent, revive } from './ascent';
import { escapePlateau, withAdaptiveBeams, withNoiseBeams, withReceiver } from './closedForms';
import { conclude } from './conclude';
import { better, type Context, finerContext, stateOf, transmitFrom } from './context';
import type { Snapshot } from './events';
import { eachSide, feasibleLayout } from './feasibleLayout';
import { settle } from './joint/settle';

const EVALUATIONS = 50;
const SOFT = 100;

/** The feasible solution nearest to one made for another problem, with no search. */
export function adopt(context: Context, previous: Solution): Snapshot {
  const { problem, shape } = context;
  const random = stream('added antennas');
  const layout = feasibleLayout(
    context,
    eachSide((side) =>
      range(problem[side].count).map(
        (i) => positionsOf(previous, side)[i] ?? randomPoint(problem[side], random),
      ),
    ),
  );
  if (!hasShapeOf(problem, previous)) return withAdaptiveBeams(context, layout);
  const moved = {
    ...withNoiseBeams(context, previous),
    ...layout,
    duplex: context.strategy.duplex,
  };
  if (brokenConstraints(problem, moved, 1e-9).length === 0) return withReceiver(context, moved);
  const state = stateOf(context, moved);
  const norm = Math.hypot(...state.subarray(shape.beamsAt, shape.amplitudesAt));
  for (let i = shape.beamsAt; i < shape.length; i++) {
    state[i] /= Math.max(1, i < shape.amplitudesAt ? norm : state[i]);
  }
  return withReceiver(context, transmitFrom(context, state));
}

/**
 * A short ascent from the previous solution. The antennas slide if `moveAntennas` is set; if not,
 * only beams and powers follow.
 */
export function follow(context: Context, previous: Solution, moveAntennas: boolean): Snapshot {
  const ascent = new Ascent(context);
  const held = adopt(context, previous);
  // Old beams can sit in a poor local optimum after a large edit, so fresh ones compete with them.
  const [warm, fresh] = [
    held,
    escapePlateau(context, withAdaptiveBeams(context, held.solution)),
  ].map(({ solution }) => {
    const state = stateOf(context, solution);
    const kept = revive(context, state);
    return { state, value: ascent.climb(state, { evaluations: EVALUATIONS, stiffness: 0, kept }) };
  });
  const { state } = fresh.value > warm.value + 0.01 ? fresh : warm;
  const finer = finerContext(context);
  const last = finer ? new Ascent(finer) : ascent;
  last.climb(state, { evaluations: EVALUATIONS / 2, stiffness: 0 });
  const still = better(held, conclude(finer ?? context, last, state, EVALUATIONS / 2));
  if (!moveAntennas) return still;
  ascent.climb(state, { evaluations: EVALUATIONS, stiffness: SOFT, tolerance: 1e-4 });
  return better(still, settle(finer ?? context, last, state, EVALUATIONS / 2));
}
