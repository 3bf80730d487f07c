/** Scores a solution that came from elsewhere. */
import type { Result, Scene } from '../files/documents/scene';
import type { Warn } from '../files/documents/tolerance';
import { firstDifference } from '../math/difference';
import { brokenConstraints } from '../model/constraints';
import { InputError } from '../model/errors';
import type { Problem, Solution } from '../model/problem';
import { computeRates } from '../model/rates';
import { problemOf, scenarioOf } from '../model/sources';
import { isPapers } from '../model/threat';
import { aimAt } from '../solvers/aim';
import type { Origin } from '../solvers/origin';
import type { Solvable } from './opened';

/** What a solution may be off by if it was only written with too few digits. */
const ROUNDING = 1e-3;

/** A sentence for each breach, or one for all where rounding explains them. */
export function faultsOf(problem: Problem, solution: Solution): string[] {
  const faults = brokenConstraints(problem, solution).map(
    ({ constraint, message }) => `${constraint} is broken. ${message}`,
  );
  if (faults.length === 0 || brokenConstraints(problem, solution, ROUNDING).length > 0)
    return faults;
  return [
    `${faults[0]} ${faults.length > 1 ? `All ${faults.length} breaches are` : 'That is'} small enough to come from rounding, so write the numbers with at least 8 digits.`,
  ];
}

/** The document's solution, completed if it has only positions. */
export function completed(problem: Problem, document: Solvable): Solution {
  const solution = 'solution' in document ? document.solution : undefined;
  if (!solution)
    throw new InputError(
      `Refining or evaluating needs a solution to start from, and this ${document.format} has none.`,
    );
  return 'positionsOnly' in document ? aimAt(problem, solution) : solution;
}

/** As `completed`, with a warning for each broken constraint. */
export function inspected(problem: Problem, document: Solvable, warn: Warn): Solution {
  const solution = completed(problem, document);
  for (const fault of faultsOf(problem, solution)) warn(fault);
  return solution;
}

/** The result with fresh rates, under the threat of `problem`. Each broken constraint is warned of. */
export function scored(saved: Result, problem: Problem, warn: Warn): Omit<Result, 'origin'> {
  const solution = inspected(problem, saved, warn);
  const { positionsOnly: _, ...result } = {
    ...saved,
    problem,
    solution,
    rates: computeRates(problem, solution),
    // Another program's solution has no record to pass on.
    origin: saved.origin.method && { ...saved.origin, file: undefined },
  };
  // The run was under another threat, so its trace says nothing of this one.
  if (result.run && firstDifference(problem.threat, saved.problem.threat) !== null)
    result.run = {
      ...result.run,
      trace: [],
      defended: isPapers(problem.threat) ? undefined : false,
    };
  return result;
}

/** A scene's solution as a result. */
export function resultIn(document: Result | Scene): Result {
  if (document.format === 'result') return document;
  const problem = problemOf(document.source);
  const solution = completed(problem, document);
  const scenario = scenarioOf(document);
  return {
    format: 'result',
    version: 1,
    problem,
    solution,
    rates: computeRates(problem, solution),
    origin: document.origin as Origin,
    ...(scenario && { scenario }),
  };
}
