/** A stored solution's record. Where a document has none, this is the only place that guesses. */
import { clamp } from '../../math/real';
import { LIMITS } from '../../model/limits';
import { goalOf } from '../../model/objective';
import type { Problem, Run, Solution } from '../../model/problem';
import { PAPER_THREAT } from '../../model/threat';
import { BEAM_SOLVERS, EFFORTS, SCORINGS } from '../../solvers/options';
import {
  LAST_STEPS,
  type Method,
  methodLabel,
  type Origin,
  plannedBy,
  UNFINISHED,
} from '../../solvers/origin';
import {
  defends,
  isOnFixedGrid,
  PAPER_STRATEGY,
  SCHEME_KEYS,
  SCHEMES,
  searchesJointly,
  type Strategy,
  usesScoring,
} from '../../solvers/schemes';
import { originSchema } from './schemas';
import type * as v from 'valibot';

type Stored = v.InferOutput<typeof originSchema>;

/** What the solution itself shows outranks the record, since a program may have changed it. */
function strategyOf(
  { eves, uplink, downlink }: Problem,
  { noiseBeams, duplex }: Solution,
  claimed = PAPER_STRATEGY,
): Strategy {
  const hadUse = eves.length > 0 && downlink.length + (duplex === 'full' ? uplink.length : 0) > 0;
  return {
    receiver: claimed.receiver,
    artificialNoise: hadUse ? noiseBeams.length > 0 : claimed.artificialNoise,
    duplex,
  };
}

function recorded(problem: Problem, solution: Solution, stored?: Stored): Origin | undefined {
  if (!stored?.step) return undefined;
  const { label: _, kind: __, step, strategy, plannedFor = goalOf(problem), ...rest } = stored;
  return { ...rest, step, plannedFor, strategy: strategyOf(problem, solution, strategy) };
}

/** A method's label in a document, which programs may read. It leaves adaptive scoring unsaid. */
export function storedLabel(method: Method): string {
  return usesScoring(method.scheme) && method.scoring === 'adaptive'
    ? SCHEMES[method.scheme].label
    : methodLabel(method);
}

/** The method that a label starts with. "MVPSO" also starts the longer names. */
function methodIn(label: string, chosen: Method): Method | undefined {
  const named = [chosen.scoring, ...SCORINGS]
    .flatMap((scoring) => SCHEME_KEYS.map((scheme) => ({ ...chosen, scheme, scoring })))
    .filter((method) => `${label},`.startsWith(`${storedLabel(method)},`));
  return named.sort((a, b) => storedLabel(b).length - storedLabel(a).length).at(0);
}

/** `chosen` is the scene's menu, which need not be what made its solution. */
export function originOfScene(
  problem: Problem,
  solution: Solution,
  chosen: Method,
  stored?: Stored,
): Origin {
  const known = recorded(problem, solution, stored);
  if (known) return known;
  const { label, movable, kind }: Stored = stored ?? { label: '', movable: true, kind: 'file' };
  const shared = {
    movable,
    strategy: strategyOf(problem, solution),
    plannedFor: goalOf(problem),
  };
  if (kind === 'file')
    return { ...shared, step: 'solved', file: true, name: /\((.*)\)/.exec(label)?.[1] };
  // "Fixed array" may be the first screen's switch or a what-if, and is the scheme only if that is chosen.
  const fixed = label.startsWith(LAST_STEPS.fixed);
  if (label === LAST_STEPS.fixed && chosen.scheme === 'fpa')
    return {
      ...shared,
      method: chosen,
      step: 'solved',
      plannedFor: solution.noiseBeams.length > 1 ? shared.plannedFor : plannedBy(chosen, problem),
    };
  const named = fixed ? undefined : methodIn(label, chosen);
  const method = named ?? chosen;
  const steps = Object.keys(LAST_STEPS) as Origin['step'][];
  const step = steps.findLast(
    (one) =>
      label.startsWith(LAST_STEPS[one].replace('*', storedLabel(method))) &&
      LAST_STEPS[one].startsWith('*') === Boolean(named),
  );
  // Only a solver that plans for a threat sends more than one noise beam.
  const defended = defends(method) || step === 'refined' || solution.noiseBeams.length > 1;
  return {
    ...shared,
    strategy: strategyOf(problem, solution, named && SCHEMES[named.scheme]),
    plannedFor: defended ? shared.plannedFor : PAPER_THREAT,
    method,
    step: kind ?? step ?? 'solved',
    unfinished: UNFINISHED.find((one) => label.endsWith(`, ${one}`)),
    name: step ? undefined : label.split(', ')[0],
  };
}

export function originOfResult(
  problem: Problem,
  solution: Solution,
  run?: Run,
  stored?: Stored,
): Origin {
  const known = recorded(problem, solution, stored);
  if (known) return { ...known, file: true };
  const scheme = SCHEME_KEYS.find((key) => key === run?.scheme);
  const method = scheme && {
    scheme,
    scoring: SCORINGS.find((key) => key === run?.scoring) ?? SCORINGS[0],
    beams:
      BEAM_SOLVERS.find((key) => key === run?.beams && !searchesJointly(scheme)) ?? BEAM_SOLVERS[0],
    effort: EFFORTS.find((key) => key === run?.effort) ?? EFFORTS[0],
    seed: clamp(Math.round(run?.seed ?? 1), 0, LIMITS.seed),
  };
  return {
    method,
    strategy: strategyOf(problem, solution, scheme && SCHEMES[scheme]),
    plannedFor: run?.defended === false ? PAPER_THREAT : goalOf(problem),
    step: 'solved',
    movable: !scheme || !isOnFixedGrid(scheme),
    file: true,
    name: scheme ? undefined : run?.scheme.slice(0, 40),
  };
}
