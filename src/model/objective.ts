/** What the base station maximises (docs/model.md, "Objectives"). */
import { sum } from '../math/real';
import { hopelessUsers } from './hopeless';
import { USER_KINDS, type UserKind } from './nodes';
import type { ObjectiveKey } from './objectiveKeys';
import type { Parameter } from './parameters';
import type { ObjectiveValue, Problem } from './problem';
import { type Threat, threatOf } from './threat';

/** A user's secrecy rate, and its weight, which is above 0. */
export interface Share {
  rate: number;
  weight: number;
}

interface Objective {
  /** For a menu, for a heading, and for an axis. */
  choice: string;
  name: string;
  brief: string;
  /** Its name once users have weights. */
  weighted: string;
  decimals: number;
  meaning: string;
  /** Below this secrecy rate a user counts as unserved, and spoils the objective. */
  least: number;
  valueFor(shares: Share[]): number;
  /** How much a heatmap counts one user. `load` is the share of its power limit that it takes. */
  emphasis(weight: number, load: number): number;
}

/** In bit/s/Hz: what two decimals show as 0. */
export const NO_SECRECY = 0.005;

export const OBJECTIVES: Record<ObjectiveKey, Objective> = {
  sum: {
    choice: 'Most in total',
    name: 'Sum of secrecy rates',
    brief: 'SSR',
    weighted: 'Weighted SSR',
    decimals: 1,
    meaning: 'the sum of the users’ secrecy rates',
    least: 0,
    valueFor: (shares) => sum(shares.map(({ rate, weight }) => weight * rate)),
    emphasis: (weight) => weight,
  },
  proportional: {
    choice: 'Fair shares',
    name: 'Geometric mean rate',
    brief: 'Geometric mean',
    weighted: 'Weighted mean',
    decimals: 2,
    meaning:
      'the geometric mean of the users’ secrecy rates, in which doubling any user’s rate counts the same',
    least: 1e-5,
    valueFor: (shares) =>
      Math.exp(
        sum(shares.map(({ rate, weight }) => weight * Math.log(rate))) /
          sum(shares.map(({ weight }) => weight)),
      ),
    emphasis: (weight) => weight,
  },
  min: {
    choice: 'The weakest first',
    name: 'Smallest secrecy rate',
    brief: 'Smallest rate',
    weighted: 'Smallest rate ÷ weight',
    decimals: 2,
    meaning: 'the smallest of the users’ secrecy rates, so that only the worst-off user counts',
    least: NO_SECRECY,
    valueFor: (shares) => Math.min(...shares.map(({ rate, weight }) => rate / weight)),
    emphasis: (_, load) => load,
  },
};

export const WEIGHT = {
  label: 'Weight',
  unit: '',
  min: 0,
  max: 1000,
  step: 0.5,
} satisfies Partial<Parameter>;

/** A scenario or a problem. */
type Weighted = { objective?: ObjectiveKey } & Record<UserKind, { weight?: number }[]>;

export function objectiveOf({ objective }: Pick<Weighted, 'objective'>): ObjectiveKey {
  return objective ?? 'sum';
}

/** The sum is left out, so that earlier releases still read such a document. */
export function withObjective<T extends Weighted>(source: T, key = objectiveOf(source)): T {
  const { objective: _, ...rest } = source;
  return (key === 'sum' ? rest : { ...rest, objective: key }) as T;
}

/** A source with another's objective and weights. */
export function withObjectiveOf<T extends Weighted>(other: Weighted, source: T): T {
  const users = (kind: UserKind): Weighted[UserKind] =>
    source[kind].map(({ weight: _, ...user }, i) => {
      const weight = other[kind].at(i)?.weight;
      return weight === undefined ? user : { ...user, weight };
    });
  return withObjective(
    { ...source, uplink: users('uplink'), downlink: users('downlink') },
    objectiveOf(other),
  );
}

export function isWeighted(source: Weighted): boolean {
  return USER_KINDS.some((kind) => source[kind].some(({ weight = 1 }) => weight !== 1));
}

/** Whether it asks for anything but the paper's plain sum. */
export function hasObjective(source: Weighted): boolean {
  return objectiveOf(source) !== 'sum' || isWeighted(source);
}

/** How the figure that a source is judged by is written: in a heading, on an axis, and to how many decimals. */
export type Names = Pick<Objective, 'name' | 'brief' | 'decimals'>;

export function namesOf(source: Weighted): Names {
  const { name, brief, weighted, decimals } = OBJECTIVES[objectiveOf(source)];
  return isWeighted(source)
    ? { name: weighted, brief: weighted, decimals }
    : { name, brief, decimals };
}

/** What a solver plans for. Without an objective, that is the paper's plain sum, whatever the users' weights. */
export interface Goal extends Threat {
  objective?: ObjectiveKey;
}

export function goalOf(problem: Problem): Goal {
  return {
    ...threatOf(problem.threat),
    ...(hasObjective(problem) && { objective: objectiveOf(problem) }),
  };
}

export type ByUser = Record<UserKind, number[]>;

/** Each user's weight. A fair objective gives none to a user who can have no secrecy, or it would be 0 whatever is done. */
export function weightsOf(problem: Problem): ByUser {
  const of = (kind: UserKind): number[] => {
    const hopeless = objectiveOf(problem) === 'sum' ? [] : hopelessUsers(problem, kind);
    return problem[kind].map(({ weight = 1 }, i) => (hopeless.includes(i) ? 0 : weight));
  };
  return { uplink: of('uplink'), downlink: of('downlink') };
}

function sharesOf(rates: ByUser, weights: ByUser): Share[] {
  return USER_KINDS.flatMap((kind) =>
    rates[kind].map((rate, i) => ({ rate, weight: weights[kind][i] })),
  ).filter(({ weight }) => weight > 0);
}

function valueOfShares(problem: Problem, shares: Share[]): number {
  return shares.length > 0 ? OBJECTIVES[objectiveOf(problem)].valueFor(shares) : 0;
}

export function objectiveValue(problem: Problem, rates: ByUser): ObjectiveValue {
  const weights = weightsOf(problem);
  const leftOut = (kind: UserKind): number[] =>
    weights[kind].flatMap((weight, i) => (weight > 0 ? [] : i));
  return {
    name: objectiveOf(problem),
    value: valueOfShares(problem, sharesOf(rates, weights)),
    leftOut: { uplink: leftOut('uplink'), downlink: leftOut('downlink') },
  };
}

/**
 * What solvers rank by: the objective's value, while everyone is served. A fair objective is 0 with any
 * user at 0, so such solutions rank below the rest, by how few those users are and then by the others' value.
 */
export function meritOfRates(problem: Problem, rates: ByUser): number {
  const shares = sharesOf(rates, weightsOf(problem));
  const served = shares.filter(({ rate }) => rate >= OBJECTIVES[objectiveOf(problem)].least);
  if (served.length === shares.length) return valueOfShares(problem, shares);
  return served.length - shares.length + 1 - 1 / (1 + valueOfShares(problem, served));
}
