/** Why a solution gives a user no secrecy. */
import { abs2, norm2, scaled } from '../math/complex';
import { factorCovariance, whiten } from '../math/covariance';
import { firstDifference } from '../math/difference';
import { sum } from '../math/real';
import { linkBudgets, sinrOf } from '../model/budgets';
import { channelsAt } from '../model/channels';
import type { UserKind } from '../model/nodes';
import { type Goal, goalOf, NO_SECRECY, objectiveOf } from '../model/objective';
import type { Path, Problem, Rates, Solution } from '../model/problem';
import { rateOf, usersOf } from '../model/rates';
import { isPapers } from '../model/threat';

export interface Silence {
  kind: UserKind;
  index: number;
  /** Whether it has been switched off. If not, it is served, but overheard in full. */
  off: boolean;
  /**
   * `shared`: an Eve stands on its very spot, and so has its channel.
   * `overheard`: even with the air to itself, the Eves would hear it as well as its receiver does.
   * `weak`: even then, it would be under the thermal noise. `crowded`: the others gain more without it.
   * `threat`: none of the first three, under a threat, whose Eves may be the reason.
   * `twin`: another user has its channel. `unweighted`: its weight is 0. `unserved`: a fair objective found it no secrecy.
   */
  cause:
    'shared' | 'overheard' | 'weak' | 'crowded' | 'threat' | 'twin' | 'unweighted' | 'unserved';
}

/** In bit/s/Hz: the rate under which a user counts as off. */
const OFF = 0.05;
/** An SINR of −10 dB. */
const FAINT = 0.1;

function isOff(sinr: number, { duplex }: Solution): boolean {
  return rateOf(sinr, duplex) < OFF;
}

/** The numbers of the users of one kind whom a solution has not switched off. */
export function servedUsers(problem: Problem, solution: Solution, kind: UserKind): number[] {
  return linkBudgets(problem, solution)[kind].flatMap((budget, i) =>
    isOff(sinrOf(budget), solution) ? [] : i,
  );
}

/** A solver that never planned for a threat switched nobody off for it. */
export function silencesOf(
  problem: Problem,
  solution: Solution,
  rates: Rates,
  plannedFor: Goal = goalOf(problem),
): Silence[] {
  const silent = (['uplink', 'downlink'] as const).flatMap((kind) =>
    usersOf(rates, kind, solution.duplex).flatMap(({ sinr, secrecyRate }, index) =>
      secrecyRate < NO_SECRECY ? [{ kind, index, off: isOff(sinr, solution) }] : [],
    ),
  );
  if (silent.length === 0) return [];
  const channels = channelsAt(problem, solution);
  const { bsMaxPowerW, bsNoiseW, uplink, downlink, eves } = problem;

  const uplinkAlone = (u: number): { snr: number; overheard: boolean } => {
    const { maxPowerW } = uplink[u];
    const snr = (maxPowerW * norm2(channels.uplink[u])) / bsNoiseW;
    const { jamming } = linkBudgets(problem, solution, channels).uplink[u].interception;
    const atEves = eves.map(
      ({ noiseW }, e) =>
        (maxPowerW * abs2(problem.uplinkToEve[u][e])) /
        (noiseW + sum(jamming.map((at) => abs2(at[e])))),
    );
    return { snr, overheard: sum(atEves) >= snr };
  };
  const downlinkAlone = (k: number): { snr: number; overheard: boolean } => {
    const own = scaled(channels.downlink[k], Math.sqrt(bsMaxPowerW / downlink[k].noiseW));
    const theirs = channels.eves.map((h, e) => scaled(h, Math.sqrt(bsMaxPowerW / eves[e].noiseW)));
    // The most by which any beam favours the user over the Eves; it is 1 for an Eve who stands on it.
    const advantage = norm2(whiten(factorCovariance(problem.tx.count, theirs), own));
    return {
      snr: norm2(own),
      overheard: eves.length > 0 && advantage < Math.min(2, norm2(own) / 2),
    };
  };
  const causeOf = ({ kind, index, off }: Omit<Silence, 'cause'>): Silence['cause'] => {
    const { paths, weight } = problem[kind][index];
    const isOnSpot = (other: { paths: Path[] }): boolean =>
      paths.length > 0 && firstDifference(other.paths, paths) === null;
    if (eves.some(isOnSpot)) return 'shared';
    if (off && weight === 0 && plannedFor.objective) return 'unweighted';
    const { snr, overheard } = (kind === 'uplink' ? uplinkAlone : downlinkAlone)(index);
    if (off && snr < FAINT) return 'weak';
    if (!off || overheard) return 'overheard';
    if (objectiveOf(plannedFor) !== 'sum') return 'unserved';
    if (problem[kind].toSpliced(index, 1).some(isOnSpot)) return 'twin';
    return isPapers(plannedFor) ? 'crowded' : 'threat';
  };
  return silent.map((user) => ({ ...user, cause: causeOf(user) }));
}
