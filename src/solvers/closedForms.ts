/** The steps that need no search: starting beams, the receiver, and switching users off. */
import { CLOSED_FORM_UPLINK_POWER } from '../kernel/constants';
import { closedFormBeams, mmseBeams, towardEves, zeroForcingBeams } from '../kernel/plain/beams';
import {
  abs2,
  type Complex,
  inner,
  norm2,
  pack,
  type Packed,
  scaled,
  unit,
  unpack,
} from '../math/complex';
import { range } from '../math/real';
import { type Channels, channelsAt, leakInto } from '../model/channels';
import { USER_KINDS } from '../model/nodes';
import type { Layout, Problem, Solution } from '../model/problem';
import { appraise, better, type Context, meritOf, type Transmit } from './context';
import type { Snapshot } from './events';
import type { Strategy } from './schemes';

/** Sub-problem 3, Eq. (43) (docs/solvers.md, "Receiver"). */
export function receiveBeams(
  problem: Problem,
  receiver: Strategy['receiver'],
  transmit: Transmit,
  channels: Channels,
): Complex[][] {
  const { rx, bsNoiseW, selfInterference } = problem;
  const overNoise = (h: Packed, powerW: number): Packed => scaled(h, Math.sqrt(powerW / bsNoiseW));
  const users = channels.uplink.map((h, u) => overNoise(h, problem.uplink[u].maxPowerW));
  if (receiver === 'zf') return zeroForcingBeams(rx.count, users).map((b) => unpack(b));
  const sent = transmit.duplex === 'half' ? [] : [...transmit.txBeams, ...transmit.noiseBeams];
  const arrivals = [
    ...channels.uplink.map((h, u) => overNoise(h, transmit.uplinkPowersW[u])),
    ...sent.map((beam) =>
      overNoise(leakInto(channels, pack(beam)), selfInterference.residualFactor),
    ),
  ];
  return mmseBeams(rx.count, users, arrivals).map((b) => unpack(b));
}

/** Completes a transmit setting with the scheme's receiver, and scores it. */
export function withReceiver(
  context: Context,
  transmit: Transmit,
  channels: Channels = channelsAt(context.problem, transmit),
): Snapshot {
  const rxBeams = receiveBeams(context.problem, context.strategy.receiver, transmit, channels);
  const { txPositions, rxPositions, txBeams, noiseBeams, uplinkPowersW, duplex } = transmit;
  return appraise(
    context,
    { txPositions, rxPositions, txBeams, noiseBeams, rxBeams, uplinkPowersW, duplex },
    channels,
  );
}

function withBeams(
  context: Context,
  layout: Layout,
  channels: Channels,
  beams: Packed[],
  uplinkShare = CLOSED_FORM_UPLINK_POWER,
): Snapshot {
  const { problem, strategy } = context;
  const inWatts = beams.map((beam) => unpack(beam, Math.sqrt(problem.bsMaxPowerW)));
  const transmit: Transmit = {
    txPositions: layout.txPositions,
    rxPositions: layout.rxPositions,
    txBeams: inWatts.slice(0, problem.downlink.length),
    noiseBeams: inWatts.slice(problem.downlink.length),
    uplinkPowersW: problem.uplink.map((user) => uplinkShare * user.maxPowerW),
    duplex: strategy.duplex,
  };
  return withReceiver(context, transmit, channels);
}

/** A layout with the beams by which adaptive scoring judges it. */
export function withAdaptiveBeams(context: Context, layout: Layout): Snapshot {
  const { problem, network } = context;
  const channels = channelsAt(problem, layout);
  const users = channels.downlink.map((h, k) =>
    scaled(h, Math.sqrt(problem.bsMaxPowerW / problem.downlink[k].noiseW)),
  );
  const noiseBeams = network.beams - network.downlinks;
  const beams = closedFormBeams(network.txCount, users, channels.eves, noiseBeams);
  return withBeams(context, layout, channels, beams);
}

/** A layout with matched-filter beams of equal power: where frozen scoring starts. */
export function withMatchedBeams(context: Context, layout: Layout): Snapshot {
  const { txCount, beams } = context.network;
  const channels = channelsAt(context.problem, layout);
  const aims = range(beams).map((b) => channels.downlink[b] ?? towardEves(txCount, channels.eves));
  const matched = aims.map((aim) => scaled(unit(aim), 1 / Math.sqrt(beams)));
  return withBeams(context, layout, channels, matched);
}

/** Below this SSR, in bit/s/Hz, a solution counts as stalled. */
const STALLED = 0.1;

/** Whether there are more beams than antennas, counting the noise as one, so that they cannot all keep out of each other's way. */
export function isOverloaded({ network }: Context): boolean {
  return Math.min(network.beams, network.downlinks + 1) > network.txCount;
}

/** The squared cosine between two channels from which their users count as twins. */
const ALIKE = 0.98;

/** Whether an array sees two downlink users as one. No gradient then says which of them to give up. */
export function hasTwins({ problem }: Context, layout: Layout): boolean {
  const users = channelsAt(problem, layout).downlink.map((h) => unit(h));
  return (
    problem.tx.count > 1 &&
    users.some((a, k) => users.slice(0, k).some((b) => abs2(inner(a, b)) > ALIKE))
  );
}

/**
 * Noise and beams that hurt the users as much as the Eves leave the SSR on a low plateau, which no
 * local step leaves. This offers the way out: all the power to one user, steered clear of the Eves.
 */
export function escapePlateau(context: Context, current: Snapshot): Snapshot {
  if (meritOf(current) >= STALLED && !isOverloaded(context)) return current;
  const { problem, network } = context;
  const channels = channelsAt(problem, current.solution);
  const eves = channels.eves.map((h, e) =>
    scaled(h, Math.sqrt(problem.bsMaxPowerW / problem.eves[e].noiseW)),
  );
  const silent = Array<Packed>(network.beams).fill(new Float64Array(2 * network.txCount));
  const alone = mmseBeams(network.txCount, channels.downlink, eves).map((beam, k) =>
    withBeams(context, current.solution, channels, silent.with(k, beam), 0),
  );
  return alone.reduce(better, current);
}

const NEXT_TO_NOTHING = 1e-3;

/** Silences each user who counts for nothing, or whom the Eves hear better than its receiver does. That harms no one else. */
export function switchOffExposed(context: Context, current: Snapshot): Snapshot {
  const { solution, rates, expected } = current;
  const { weights } = context.pooling;
  const [uplink, downlink] = USER_KINDS.map((kind) =>
    rates[kind].map(
      ({ sinr, eveSinr }, i) =>
        weights[kind === 'uplink' ? rates.downlink.length + i : i] === 0 ||
        (expected ? expected[kind][i] < NEXT_TO_NOTHING : eveSinr > sinr),
    ),
  );
  if (![...uplink, ...downlink].includes(true)) return current;
  const silenced = withReceiver(context, {
    ...solution,
    txBeams: solution.txBeams.map((beam, k) => (downlink[k] ? beam.map(() => [0, 0]) : beam)),
    uplinkPowersW: solution.uplinkPowersW.map((p, u) => (uplink[u] ? 0 : p)),
  });
  return better(current, silenced);
}

/** The solution with the context's number of noise beams: its strongest, then silent ones. */
export function withNoiseBeams({ network }: Context, solution: Solution): Solution {
  const count = network.beams - network.downlinks;
  if (solution.noiseBeams.length === count) return solution;
  const strongest = solution.noiseBeams.toSorted((a, b) => norm2(pack(b)) - norm2(pack(a)));
  const noiseBeams = range(count).map(
    (b) => strongest[b] ?? solution.txPositions.map((): Complex => [0, 0]),
  );
  return { ...solution, noiseBeams };
}
