/** From the end of a climb to a solution (docs/solvers.md, "Fair objectives"). */
import { SMALLEST } from '../kernel/reducer';
import { objectiveOf, OBJECTIVES } from '../model/objective';
import { Ascent, revive } from './ascent';
import { switchOffExposed, withAdaptiveBeams, withReceiver } from './closedForms';
import { better, type Context, isFair, reweighed, stateOf, transmitFrom } from './context';
import type { Snapshot } from './events';

/** The factors on the weight of a user who has no secrecy, tried in turn. */
const RESCUES = [3, 10];
const SHARPNESSES = { moving: [30, 120], still: [30, 200, 2000] };

/** Goes on climbing while a soft minimum is sharpened toward the true one. Other objectives need none of it. */
export function sharpen(
  { pooling }: Context,
  ascent: Ascent,
  state: Float64Array,
  climb: { evaluations: number; stiffness: number },
): void {
  if (pooling.kind !== SMALLEST) return;
  for (const sharpness of SHARPNESSES[climb.stiffness > 0 ? 'moving' : 'still'])
    ascent.climb(state, { ...climb, sharpness, tolerance: 1e-6 });
}

/** Under a fair objective, the user who is furthest from any secrecy, if one has none. Downlink users are numbered first. */
function starvedUser(context: Context, { rates, expected }: Snapshot): number | undefined {
  if (!isFair(context) || !expected) return undefined;
  const { least } = OBJECTIVES[objectiveOf(context.goal)];
  const secret = [...expected.downlink, ...expected.uplink];
  const exposure = [...rates.downlink, ...rates.uplink].map(({ sinr, eveSinr }) =>
    sinr > 0 ? eveSinr / sinr : Infinity,
  );
  return [...secret.keys()]
    .filter((i) => secret[i] < least && context.pooling.weights[i] > 0)
    .sort((a, b) => exposure[b] - exposure[a] || secret[a] - secret[b])
    .at(0);
}

/**
 * The solution of a state, with the antennas held. If a fair objective leaves a user with no secrecy, that
 * user gets more weight. If that fails too, it would only drag the others down, so the climb goes on without it.
 */
export function conclude(
  context: Context,
  ascent: Ascent,
  from: Float64Array,
  evaluations: number,
): Snapshot {
  const ended = (within: Context, by: Ascent, state: Float64Array): Snapshot => {
    sharpen(within, by, state, { evaluations, stiffness: 0 });
    return withReceiver(within, transmitFrom(within, state));
  };
  const climbed = ended(context, ascent, from.slice());
  const found = switchOffExposed(context, climbed);
  const starved = starvedUser(context, climbed);
  if (starved === undefined) return found;
  const afresh = (factor: number): [Context, Ascent, Float64Array] => {
    const other = reweighed(context, starved, factor);
    const by = new Ascent(other);
    const state = stateOf(other, withAdaptiveBeams(other, found.solution).solution);
    by.climb(state, { evaluations: 3 * evaluations, stiffness: 0, kept: revive(other, state) });
    return [other, by, state];
  };
  for (const factor of RESCUES) {
    const rescued = ended(...afresh(factor));
    if (starvedUser(context, rescued) === undefined) return better(found, rescued);
  }
  return better(found, conclude(...afresh(0), evaluations));
}
