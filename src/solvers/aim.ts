/** The one way to aim antennas that stand still, whoever placed them (docs/solvers.md, "Aiming a given layout"). */
import { closedFormBeams } from '../kernel/plain/beams';
import { createPass, placeAntennas } from '../kernel/plain/forward';
import { range } from '../math/real';
import type { Duplex, Layout, Problem, Solution } from '../model/problem';
import { Ascent, revive } from './ascent';
import { escapePlateau, isOverloaded } from './closedForms';
import { conclude } from './conclude';
import { type Context, createContext, finerContext, flattenLayout, isFair } from './context';
import type { Snapshot } from './events';
import { PAPER_STRATEGY } from './schemes';

/** Which signals start switched on: each downlink beam, the artificial noise, and each uplink user. */
type Switches = boolean[];

interface Climbed {
  on: Switches;
  state: Float64Array;
  value: number;
}

/** Up to this many switches, every setting is tried. */
const FEW = 4;
/** Trials times variables. Table I needs less, and a very large problem gets only a few trials. */
const BUDGET = 10_000;
const FINALISTS = 4;
const EVALUATIONS = { trial: 50, finalist: 100, last: 300, finer: 60 };

function bestOf(all: Climbed[]): Climbed {
  return all.reduce((best, one) => (one.value > best.value ? one : best));
}

/** Closed-form beams for the signals that are on. The others are silent, and so have no gradient. */
function startOf(context: Context, layout: Layout, on: Switches): Float64Array {
  const { network, shape } = context;
  const { txCount, downlinks, eves, beams } = network;
  const state = new Float64Array(shape.length);
  state.set(flattenLayout(layout));
  const pass = createPass(network);
  placeAntennas(pass, state, 0);
  const sent = range(beams).filter((b) => on[Math.min(b, downlinks)]);
  const users = sent.filter((b) => b < downlinks).map((k) => pass.txRows[k]);
  const listeners = pass.txRows.slice(downlinks, downlinks + eves);
  closedFormBeams(txCount, users, listeners, sent.length - users.length).forEach((beam, i) =>
    state.set(beam, shape.beamsAt + 2 * txCount * sent[i]),
  );
  on.slice(downlinks + 1).forEach((sends, u) => (state[shape.amplitudesAt + u] = Number(sends)));
  return state;
}

/** Short climbs from many settings of the switches, since no climb finds out alone whom to serve. */
function trials(context: Context, layout: Layout, ascent: Ascent): Climbed[] {
  const { downlinks, uplinks } = context.network;
  const switches = range(downlinks + 1 + uplinks);
  const tried = new Map<string, Climbed>();
  const trial = (on: Switches): Climbed => {
    const known = tried.get(String(on));
    if (known) return known;
    const state = startOf(context, layout, on);
    // At full power an uplink user's amplitude has almost no slope, so it stays on while the beams make room.
    const kept = revive(context, state, 0.9999);
    for (let i = context.shape.beamsAt; i < state.length; i++) if (kept[i] === 0) state[i] = 0;
    const evaluations = EVALUATIONS.trial;
    const value = ascent.climb(state, { evaluations, stiffness: 0, tolerance: 1e-4, kept });
    tried.set(String(on), { on, state, value });
    return { on, state, value };
  };
  // A fair objective serves everyone, so only the artificial noise is in question.
  if (isFair(context))
    return [true, false].map((noisy) => trial(switches.map((i) => noisy || i !== downlinks)));
  if (switches.length <= FEW) {
    for (let bits = 1; bits < 2 ** switches.length; bits++)
      trial(switches.map((i) => Boolean((bits >> i) & 1)));
    return [...tried.values()];
  }
  const alone = isOverloaded(context) ? range(downlinks) : [];
  const starts = [
    switches.map(() => true),
    switches.map((i) => i <= downlinks),
    ...alone.map((k) => switches.map((i) => i === k || i >= downlinks)),
  ];
  const affordable = (): boolean => tried.size * context.shape.length < BUDGET;
  for (const [n, start] of starts.entries()) {
    if (n > 1 && !affordable()) break;
    let best = trial(start);
    for (let before = -Infinity; best.value > before;) {
      before = best.value;
      for (const i of switches)
        if (affordable()) best = bestOf([best, trial(best.on.with(i, !best.on[i]))]);
    }
  }
  return [...tried.values()];
}

/** The best beams and powers that we can find for a layout. They depend on nothing but the layout and the context. */
export function aim(context: Context, layout: Layout): Snapshot {
  const ascent = new Ascent(context);
  const climb = (from: Climbed, evaluations: number, by = ascent): Climbed => {
    const state = from.state.slice();
    return { ...from, state, value: by.climb(state, { evaluations, stiffness: 0 }) };
  };
  const finalists = trials(context, layout, ascent)
    .toSorted((a, b) => b.value - a.value)
    .slice(0, FINALISTS);
  const leader = bestOf(finalists.map((one) => climb(one, EVALUATIONS.finalist)));
  // A signal that is off may pay once the others have settled.
  const woken = { ...leader, state: leader.state.slice() };
  revive(context, woken.state);
  let best = bestOf([leader, woken].map((one) => climb(one, EVALUATIONS.last)));
  const finer = finerContext(context);
  const last = finer ? new Ascent(finer) : ascent;
  if (finer) best = climb(best, EVALUATIONS.finer, last);
  const evaluations = finer ? EVALUATIONS.finer : EVALUATIONS.last;
  return escapePlateau(context, conclude(finer ?? context, last, best.state, evaluations));
}

/** Beams and powers for someone else's layout. It is held as given, even if it breaks the region or the spacing. */
export function aimAt(
  problem: Problem,
  layout: Layout & { duplex: Duplex },
  strategy = PAPER_STRATEGY,
): Solution {
  const anywhere = { width: 1e16, height: 1e16, minSpacing: 0 };
  const context = createContext(
    { ...problem, tx: { ...problem.tx, ...anywhere }, rx: { ...problem.rx, ...anywhere } },
    { ...strategy, duplex: layout.duplex },
  );
  return aim(context, layout).solution;
}
