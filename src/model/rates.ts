/** Secrecy rates, in double precision. Every reported figure comes from here. */
import { abs2 } from '../math/complex';
import { sum } from '../math/real';
import { type Interception, linkBudgets, overNoise, sinrOf, type UserBudget } from './budgets';
import { type Channels, channelsAt } from './channels';
import type { UserKind } from './nodes';
import { hasObjective, objectiveValue } from './objective';
import type {
  Duplex,
  Listener,
  ObjectiveValue,
  Problem,
  Rates,
  Solution,
  ThreatRates,
  UserRate,
} from './problem';
import { isPapers, PAPER_THREAT } from './threat';
import { eveSinrOf, ratesUnderThreat } from './threatRates';

/** The rate that an SINR carries, in bit/s/Hz. Half duplex has half the time. */
export function rateOf(sinr: number, duplex: Duplex): number {
  return ((duplex === 'half' ? 0.5 : 1) * Math.log1p(sinr)) / Math.LN2;
}

/** Eq. (18) and Eq. (19), the paper's Eves: their SINRs add, as if the artificial noise were independent at each. */
function summedEveSinr(eves: Listener[], { signal, jamming }: Interception): number {
  return sum(
    eves.map((eve, e) => abs2(signal[e]) / (eve.noiseW + sum(jamming.map((at) => abs2(at[e]))))),
  );
}

/** Eves who combine their signals, and so can cancel a noise beam: zᴴ(AAᴴ + diag σ²)⁻¹z. */
function jointEveSinr(eves: Listener[], { signal, jamming }: Interception): number {
  const noise = jamming.map((beam) => overNoise(eves, beam));
  return eveSinrOf(eves.length, noise, true)(overNoise(eves, signal));
}

/** The paper's Eves are one sample, whose rates are already known. */
export function againstThePaper({
  ssr,
  uplink,
  downlink,
}: Pick<Rates, 'ssr' | UserKind>): ThreatRates {
  const [up, down] = [uplink, downlink].map((users) => users.map((user) => user.secrecyRate));
  return {
    cooperation: 'sum',
    knowledge: 'exact',
    ssr,
    ci95: 0,
    percentile5: ssr,
    samples: 1,
    uplink: up,
    downlink: down,
  };
}

/** Eq. (26), and each user's term of it. */
export function computeRates(
  problem: Problem,
  solution: Solution,
  channels: Channels = channelsAt(problem, solution),
): Rates {
  const budgets = linkBudgets(problem, solution, channels);
  const against =
    (sinrAt: typeof summedEveSinr) =>
    (budget: UserBudget): UserRate => {
      const sinr = sinrOf(budget);
      const eveSinr = sinrAt(problem.eves, budget.interception);
      const margin = rateOf(sinr, solution.duplex) - rateOf(eveSinr, solution.duplex);
      return { sinr, eveSinr, secrecyRate: Math.max(0, margin) };
    };
  const uplink = budgets.uplink.map(against(summedEveSinr));
  const downlink = budgets.downlink.map(against(summedEveSinr));
  const joint = [...budgets.uplink, ...budgets.downlink].map(against(jointEveSinr));
  const rates = {
    ssr: totalSecrecy([...uplink, ...downlink]),
    ssrJointEves: totalSecrecy(joint),
    uplink,
    downlink,
  };
  if (isPapers(problem.threat))
    return withValue(problem, { ...rates, threat: againstThePaper(rates) });
  // It takes thousands of samples, so it waits until it is read, saved or sent. No solver reads it.
  let threat: ThreatRates | undefined;
  return withValue(problem, {
    ...rates,
    get threat() {
      return (threat ??= ratesUnderThreat(problem, solution, rates, 'report'));
    },
  });
}

/** Adds the objective's value, which waits to be read as the rates under a threat do. */
function withValue(problem: Problem, rates: Rates): Rates {
  if (!hasObjective(problem)) return rates;
  let value: ObjectiveValue | undefined;
  return Object.defineProperty(rates, 'objective', {
    enumerable: true,
    get: () => (value ??= objectiveValue(problem, rates.threat)),
  });
}

/** The rates with a rough figure under the threat, which keeps up with a drag. */
export function glanceAt(problem: Problem, solution: Solution): Rates {
  const rates = computeRates({ ...problem, threat: PAPER_THREAT }, solution);
  return withValue(problem, {
    ...rates,
    threat: ratesUnderThreat(problem, solution, rates, 'glance'),
  });
}

/** The SSR under the problem's threat. */
export function ssrOf(rates: Rates): number {
  return rates.threat.ssr;
}

/** The figure that a result is known by: its objective's value under its threat. */
export function valueOf(rates: Rates): number {
  return rates.objective?.value ?? ssrOf(rates);
}

/** As `valueOf`, for what may not be there yet. */
export function valueIn(solved: { rates: Rates } | null | undefined): number | undefined {
  return solved ? valueOf(solved.rates) : undefined;
}

/** The users' rates that sum to `ssrOf`. Under a threat, `eveSinr` is the one that would leave the mean secret. */
export function usersOf(rates: Rates, kind: UserKind, duplex: Duplex): UserRate[] {
  if (isPapers(rates.threat)) return rates[kind];
  const secret = rates.threat[kind];
  return rates[kind].map(({ sinr }, i) => ({
    sinr,
    eveSinr: Math.max(0, (1 + sinr) / 2 ** (secret[i] / rateOf(1, duplex)) - 1),
    secrecyRate: secret[i],
  }));
}

/** The SSR without its [·]⁺, which is what the paper optimises. */
export function unclippedSsr({ uplink, downlink }: Rates, duplex: Duplex): number {
  return sum(
    [...uplink, ...downlink].map(
      (user) => rateOf(user.sinr, duplex) - rateOf(user.eveSinr, duplex),
    ),
  );
}

export function totalSecrecy(users: readonly UserRate[]): number {
  return sum(users.map((user) => user.secrecyRate));
}
