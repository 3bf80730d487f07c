/** The joint search's units of work. Each depends on its own fields alone, so any thread can run it. */
import { CLOSED_FORM_UPLINK_POWER } from '../../kernel/constants';
import { closedFormBeams } from '../../kernel/plain/beams';
import { createPass, placeAntennas } from '../../kernel/plain/forward';
import { type Random, stream } from '../../math/random';
import { range } from '../../math/real';
import { Ascent, revive } from '../ascent';
import { isOverloaded } from '../closedForms';
import { type Context, coordinateBounds, isFair } from '../context';
import { Contest } from '../placement/judge';
import { STIFF } from './settle';

export interface Candidate {
  state: Float64Array;
  /** The objective less the penalty on region and spacing. */
  value: number;
}

export type JointTask =
  /** Climbs from `count` promising random layouts. */
  | { kind: 'start'; seed: number; count: number; evaluations: number }
  /** Climbs further from a candidate. */
  | { kind: 'climb'; from: Candidate; evaluations: number }
  /** `count` times: moves one antenna and climbs. The best of those landings is the result. */
  | { kind: 'hop'; seed: number; count: number; evaluations: number; from: Candidate }
  /** The same, but judged under the stiff penalty. */
  | { kind: 'stiff-hop'; seed: number; count: number; evaluations: number; from: Candidate }
  /** Climbs under the stiff penalty for as long as anything is gained. */
  | { kind: 'polish'; from: Candidate; evaluations: number };

const SOFT = 25;
/** Adaptive scores spent on choosing a start, and on choosing where a hop lands. */
const START_SCORES = 640;
const HOP_SCORES = 32;
/** A hop gets this share of its evaluations first, and the rest only if it is then within reach. */
const PROBE_SHARE = 0.4;
const REACH = 0.4;
/** A hop that loses this much, in bit/s/Hz, is taken one time in e, so that a chain can leave its hill. */
const TEMPERATURE = 0.1;
/** A stiff hop chooses among few spots, and so also tries those that pay only once others have moved. */
const STIFF_HOP_SCORES = 2;
const STIFF_HOP_TEMPERATURE = 0.02;
/** On a flat ridge, the steps that the usual tolerance gives up on add up to thousandths. */
const POLISH_TOLERANCE = 1e-8;

export function createTaskRunner(context: Context): (task: JointTask) => Candidate[] {
  const { evaluator, shape, network } = context;
  const ascent = new Ascent(context);
  const { low, high } = coordinateBounds(context);
  const pass = createPass(network);
  const adaptive = {
    score: (layouts: Float64Array, count: number, scores: Float64Array): void =>
      evaluator.score(layouts, count, null, scores),
  };
  const movable = range(shape.beamsAt / 2).filter(
    (n) => low[2 * n] < high[2 * n] || low[2 * n + 1] < high[2 * n + 1],
  );
  /** Those whose place matters: a one-way problem has no use for its other array. */
  const useful = movable.filter((n) => (n < network.txCount ? network.beams : network.uplinks) > 0);

  const climb = (state: Float64Array, evaluations: number, kept?: Float64Array): Candidate => ({
    state,
    value: ascent.climb(state, { evaluations, stiffness: SOFT, tolerance: 1e-4, kept }),
  });

  const climbStiffly = (
    state: Float64Array,
    evaluations: number,
    tolerance?: number,
  ): Candidate => ({
    state,
    value: ascent.climb(state, { evaluations, stiffness: STIFF, tolerance }),
  });

  /** Moves an antenna to a random spot, clear of its neighbours if a few tries find one. */
  function scatter(layout: Float64Array, antenna: number, random: Random): void {
    const onTx = antenna < network.txCount;
    const { minSpacing } = context.problem[onTx ? 'tx' : 'rx'];
    const end = onTx ? 2 * network.txCount : shape.beamsAt;
    const at = 2 * antenna;
    for (let tries = 0, clear = false; !clear && tries < 10; tries++) {
      for (let i = at; i < at + 2; i++) layout[i] = low[i] + random() * (high[i] - low[i]);
      clear = true;
      for (let i = onTx ? 0 : 2 * network.txCount; clear && i < end; i += 2) {
        clear =
          i === at ||
          (layout[i] - layout[at]) ** 2 + (layout[i + 1] - layout[at + 1]) ** 2 >= minSpacing ** 2;
      }
    }
  }

  /** Moves an antenna to the best of a few random spots, by adaptive score. */
  function relocate(layout: Float64Array, antenna: number, spots: number, random: Random): void {
    const contest = new Contest(adaptive, layout);
    for (let i = 0; i < spots; i++) {
      scatter(layout, antenna, random);
      contest.offer(layout);
    }
    layout.set(contest.winner());
  }

  function aim(state: Float64Array): void {
    const { txCount, downlinks, eves, beams } = network;
    placeAntennas(pass, state, 0);
    const users = pass.txRows.slice(0, downlinks);
    closedFormBeams(
      txCount,
      users,
      pass.txRows.slice(downlinks, downlinks + eves),
      beams - downlinks,
    ).forEach((beam, b) => state.set(beam, shape.beamsAt + 2 * txCount * b));
    state.fill(Math.sqrt(CLOSED_FORM_UPLINK_POWER), shape.amplitudesAt);
  }

  /** Silences beams at random until no more are left than there are antennas. */
  function thinOut(state: Float64Array, random: Random): void {
    const size = 2 * network.txCount;
    const active = range(network.beams);
    while (active.length > network.txCount) {
      const [beam] = active.splice(Math.floor(random() * active.length), 1);
      state.fill(0, shape.beamsAt + size * beam, shape.beamsAt + size * (beam + 1));
    }
  }

  function start(evaluations: number, random: Random): Candidate {
    const state = new Float64Array(shape.length);
    const layout = state.subarray(0, shape.beamsAt);
    layout.set(low);
    for (const antenna of movable) scatter(layout, antenna, random);
    const spots = Math.ceil(START_SCORES / useful.length);
    for (const antenna of useful) relocate(layout, antenna, spots, random);
    aim(state);
    if (isOverloaded(context) && !isFair(context) && random() < 2 / 3) thinOut(state, random);
    return climb(state, evaluations, revive(context, state));
  }

  function hop(from: Candidate, evaluations: number, random: Random): Candidate {
    const state = from.state.slice();
    const antenna = useful[Math.floor(random() * useful.length)];
    if (useful.length > 0) relocate(state.subarray(0, shape.beamsAt), antenna, HOP_SCORES, random);
    revive(context, state);
    const probe = climb(state, Math.ceil(PROBE_SHARE * evaluations), from.state);
    if (probe.value < from.value - REACH) return from;
    const landed = climb(state, evaluations);
    return landed.value > from.value + TEMPERATURE * Math.log(random()) ? landed : from;
  }

  /** A hop that ends in a stiff climb, which takes back what the soft one gained by leaning. */
  function hopStiffly(from: Candidate, evaluations: number, random: Random): Candidate {
    const state = from.state.slice();
    const antenna = useful[Math.floor(random() * useful.length)];
    if (useful.length > 0)
      relocate(state.subarray(0, shape.beamsAt), antenna, STIFF_HOP_SCORES, random);
    revive(context, state);
    const needed = from.value + STIFF_HOP_TEMPERATURE * Math.log(random());
    const probe = climb(state, Math.ceil(PROBE_SHARE * evaluations), from.state);
    if (probe.value < from.value - REACH) return from;
    if (climb(state, evaluations).value < needed) return from;
    const landed = climbStiffly(state, 2 * evaluations);
    return landed.value > needed ? landed : from;
  }

  return (task) => {
    if (task.kind === 'climb') return [climb(task.from.state.slice(), task.evaluations)];
    if (task.kind === 'polish')
      return [climbStiffly(task.from.state.slice(), task.evaluations, POLISH_TOLERANCE)];
    const random = stream(task.seed);
    if (task.kind === 'start')
      return Array.from({ length: task.count }, () => start(task.evaluations, random));
    const step = task.kind === 'hop' ? hop : hopStiffly;
    let best =
      task.kind === 'hop' ? task.from : climbStiffly(task.from.state.slice(), 4 * task.evaluations);
    for (let i = 0, at = best; i < task.count; i++) {
      at = step(at, task.evaluations, random);
      if (at.value > best.value) best = at;
    }
    return [best];
  };
}
