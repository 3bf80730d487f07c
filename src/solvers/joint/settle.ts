import type { Ascent } from '../ascent';
import { escapePlateau } from '../closedForms';
import { conclude, sharpen } from '../conclude';
import { type Context, flattenLayout, layoutFrom } from '../context';
import type { Snapshot } from '../events';
import { feasibleLayout } from '../feasibleLayout';

/** What a layout gains by leaning on an edge or a neighbour is inversely proportional to the stiffness. */
export const STIFF = 2000;

/** Turns a softly penalised state into a feasible solution: stiffen, repair exactly, re-aim. */
export function settle(
  context: Context,
  ascent: Ascent,
  from: Float64Array,
  evaluations: number,
): Snapshot {
  const state = from.slice();
  ascent.climb(state, { evaluations, stiffness: STIFF });
  sharpen(context, ascent, state, { evaluations, stiffness: STIFF });
  const kept = state.slice();
  state.set(flattenLayout(feasibleLayout(context, layoutFrom(context.problem, state))));
  ascent.climb(state, { evaluations, stiffness: 0, kept });
  return escapePlateau(context, conclude(context, ascent, state, evaluations));
}
