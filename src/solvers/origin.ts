/** How a solution was made. This record travels with it everywhere, and its label is only drawn from it. */
import { type Goal, goalOf } from '../model/objective';
import type { Problem, Run } from '../model/problem';
import { isPapers, isSameThreat, PAPER_THREAT, type Threat, threatOf } from '../model/threat';
import type { SolveOptions } from './options';
import {
  defends,
  isFixedArray,
  isOnFixedGrid,
  PAPER_STRATEGY,
  type SchemeKey,
  schemeLabel,
  SCHEMES,
  type Strategy,
  usesScoring,
} from './schemes';

export type Method = Pick<SolveOptions, 'scheme' | 'scoring' | 'beams' | 'effort' | 'seed'>;

/** What a fair rival of a solution must share with it. */
export interface Plan {
  strategy: Strategy;
  plannedFor: Goal;
}

/** The last thing done to a solution, and its name. `*` stands for the method's. */
export const LAST_STEPS = {
  solved: '*',
  live: '*, live',
  'beams-only': '*, beams only',
  refined: 'Refined by joint search',
  fixed: 'Fixed array',
  compact: 'Compact array',
  'same-layout': 'Same layout',
  hand: 'Placed by hand',
  unoptimised: 'Not re-optimised',
};

export const UNFINISHED = ['part way', 'stopped'] as const;

export interface Origin extends Plan {
  /** The scheme that it began with. Another program's solution has none. */
  method?: Method;
  step: keyof typeof LAST_STEPS;
  /** False for a fixed array, whose antennas Live mode must leave alone. */
  movable: boolean;
  unfinished?: (typeof UNFINISHED)[number];
  /** Set where a result file gave it, so that it may break a constraint. */
  file?: boolean;
  /** In place of the step's name. */
  name?: string;
}

/** The threat and the objective that a method's beams plan for on a problem. */
export function plannedBy(method: Method, problem: Problem): Goal {
  return defends(method) ? goalOf(problem) : threatOf(PAPER_THREAT);
}

/** Whether a problem asks for an objective that a plan did not climb. */
export function ignoresObjective(plannedFor: Goal, problem: Problem): boolean {
  return plannedFor.objective !== goalOf(problem).objective;
}

/** The record of a scheme's own run. */
export function originOf(chosen: Method, problem: Problem): Origin {
  const { scheme, scoring, beams, effort, seed } = chosen;
  const { receiver, artificialNoise, duplex } = SCHEMES[scheme];
  return {
    method: { scheme, scoring, beams, effort, seed },
    strategy: { receiver, artificialNoise, duplex },
    plannedFor: plannedBy(chosen, problem),
    step: 'solved',
    movable: !isOnFixedGrid(scheme),
  };
}

/** The record of a further step from a solution. */
export function after(
  { method, strategy, plannedFor, movable }: Origin,
  step: Origin['step'],
  changes: Partial<Origin> = {},
): Origin {
  return { method, strategy, plannedFor, movable, step, ...changes };
}

/** The plan of whatever is set against a solution: its duplex, its use of noise, and its defence and its objective, if those are this problem's. */
export function planAgainst({ strategy, plannedFor }: Origin, problem: Problem): Plan {
  const { objective, ...threat } = goalOf(problem);
  return {
    strategy: { ...strategy, receiver: 'mmse' },
    plannedFor: {
      ...(isSameThreat(plannedFor, threat) ? threat : PAPER_THREAT),
      ...(objective && objective === plannedFor.objective && { objective }),
    },
  };
}

/** What a lesson or a what-if has taken away from a solution, without what its scheme does without. */
export function withheld({
  method,
  strategy,
  movable,
}: Origin): Pick<Origin, 'strategy' | 'movable'> {
  const own = method ? SCHEMES[method.scheme] : PAPER_STRATEGY;
  return {
    strategy: {
      receiver: 'mmse',
      artificialNoise: strategy.artificialNoise || !own.artificialNoise,
      duplex: own.duplex === 'half' ? 'full' : strategy.duplex,
    },
    movable: movable || (method !== undefined && isOnFixedGrid(method.scheme)),
  };
}

/** The fixed array that it is, if it is one. */
export function fixedSchemeOf({ method, step }: Origin): SchemeKey | undefined {
  if (step === 'fixed') return 'fpa';
  if (step === 'compact') return step;
  return step === 'solved' && method && isFixedArray(method.scheme) ? method.scheme : undefined;
}

/** A run's word on its defence, which it gives only under a threat beyond the paper's. */
export function defenceOf({ threat }: Problem, plannedFor: Threat): Pick<Run, 'defended'> {
  return isPapers(threat) ? {} : { defended: isSameThreat(threat, plannedFor) };
}

/** Whether the joint search placed its antennas. */
export function isBeyondThePaper({ method, step }: Origin): boolean {
  return step === 'refined' || (method?.scheme === 'joint' && ['solved', 'live'].includes(step));
}

/** What is ours in a scheme whose label has one of the paper's names, if anything. */
export function creditOf({ method, step, name }: Origin): string | undefined {
  if (!method || name || !LAST_STEPS[step].startsWith('*')) return undefined;
  if (SCHEMES[method.scheme].refined) return 'scoring and refining are ours';
  return usesScoring(method.scheme) && method.scoring === 'adaptive'
    ? 'the scoring is ours'
    : undefined;
}

/** A fixed array has its plain name only with gradient beams, which every baseline has. */
export function methodLabel(
  { scheme, scoring, beams }: Pick<Method, 'scheme' | 'scoring' | 'beams'>,
  spelledOut = false,
): string {
  if (scheme === 'joint') return 'Joint search';
  if (!isFixedArray(scheme)) return schemeLabel(scheme, scoring, spelledOut);
  if (beams === 'sca') return `${SCHEMES[scheme].label} with SCA`;
  return scheme === 'fpa' ? LAST_STEPS.fixed : LAST_STEPS.compact;
}

interface Wording {
  nameOf?(this: void, method: Method): string;
  /** How far its run has come, if that is under way. */
  progress?: string;
}

/** For people only: no logic may read it. */
export function labelOf(
  origin: Origin,
  { nameOf = methodLabel, progress = 'unfinished' }: Wording = {},
): string {
  const { method, strategy, plannedFor, step, unfinished, file, name } = origin;
  const named =
    LAST_STEPS[step].startsWith('*') && method ? SCHEMES[method.scheme] : PAPER_STRATEGY;
  const made = name ?? LAST_STEPS[step].replace('*', method ? nameOf(method) : '');
  return [
    file ? `From a file${made && ` (${made})`}` : made,
    fixedSchemeOf(origin) && !name && !isPapers(plannedFor) && 'defended',
    named.artificialNoise && !strategy.artificialNoise && 'no artificial noise',
    named.duplex !== strategy.duplex && `${strategy.duplex} duplex`,
    unfinished === 'part way' ? progress : unfinished,
  ]
    .filter(Boolean)
    .join(', ');
}
