/** The package's exports (docs/library.md). Bad input throws an error whose name is `InputError`. */
import { drawScenario } from '../experiments/drawScenario';
import { readAs } from '../files/documents/read';
import type { Warn } from '../files/documents/tolerance';
import { readMeasurements } from '../files/paths/measurements';
import { InputError } from '../model/errors';
import { withObjective } from '../model/objective';
import { PRESETS } from '../model/presets';
import { problemOf } from '../model/sources';
import { finish } from '../solvers/events';
import { channelsOf } from './channels';
import { estimated } from './estimating';
import { type Opened, opened, SOLVABLE } from './opened';
import {
  DRAW_OPTIONS,
  ESTIMATE_OPTIONS,
  EVALUATE_OPTIONS,
  NO_OPTIONS,
  readOptions,
  SOLVE_OPTIONS,
  WALK_OPTIONS,
} from './options';
import { asText, storedCopy, withSolution } from './plain';
import { completed, scored } from './scoring';
import { type Solving, startSolving } from './solving';
import { walking, wholeWalk } from './walking';
import type * as T from './types.js';

// The extension is for the declarations, which Node's resolution must follow.

export type * from './types.js';

function open(document: T.Document, warn: Warn, objective?: T.Objective): Opened {
  const read = opened(readAs(asText(document), SOLVABLE, warn));
  return { ...read, problem: withObjective(read.problem, objective) };
}

/** Solves a scenario, problem, result or scene from the start. */
export function solve<D extends T.Document>(document: D, options: T.SolveOptions = {}): T.Result {
  const [{ objective, ...chosen }, warn] = readOptions(SOLVE_OPTIONS, options);
  const { solver, resultOf } = startSolving(open(document, warn, objective), chosen, warn);
  return storedCopy(resultOf(finish(solver)));
}

/** As `solve`, a step at a time. The generator returns the result; to stop early, stop pulling. */
export function steps<D extends T.Document>(
  document: D,
  options: T.SolveOptions = {},
): Generator<T.Step, T.Result, void> {
  const [{ objective, ...chosen }, warn] = readOptions(SOLVE_OPTIONS, options);
  return stepsOf(startSolving(open(document, warn, objective), chosen, warn));
}

function* stepsOf({ solver, resultOf }: Solving): Generator<T.Step, T.Result, void> {
  for (;;) {
    const next = solver.next();
    if (next.done) return storedCopy(resultOf(next.value));
    const { stage, round, solution, rates, feasible } = next.value;
    yield storedCopy({ stage, round, solution, rates, feasible });
  }
}

/**
 * Scores a solution, or else the document's own. For positions only, it solves the beams and powers.
 * A broken constraint is warned of, and the solution is scored as given.
 */
export function evaluate<D extends T.Document>(
  document: D,
  solution?: T.Positions | Partial<T.Solution>,
  options: T.EvaluateOptions = {},
): T.Result {
  const [{ objective }, warn] = readOptions(EVALUATE_OPTIONS, options);
  const { document: read, problem } = open(document, warn, objective);
  const saved =
    solution === undefined && read.format === 'result'
      ? read
      : withSolution(problem, solution ?? completed(problem, read));
  return storedCopy(scored(saved, problem, warn));
}

/** The channels at any number of positions, inside the regions or not. */
export function channels<D extends T.Document>(
  document: D,
  positions: T.Positions,
  options: T.Options = {},
): T.Channels {
  const [, warn] = readOptions(NO_OPTIONS, options);
  return channelsOf(open(document, warn).problem, JSON.parse(asText(positions)));
}

/** Follows people who walk, with antennas on motors. */
export function walk<D extends T.Document>(document: D, options: T.WalkOptions = {}): T.Walk {
  const [{ objective, ...chosen }, warn] = readOptions(WALK_OPTIONS, options);
  return storedCopy(wholeWalk(walking(open(document, warn, objective), chosen, warn)));
}

/** A preset's scenario, which is the caller's to change. */
export function preset(name: T.PresetName): T.Scenario {
  if (Object.hasOwn(PRESETS, name)) return storedCopy(PRESETS[name].scenario);
  throw new InputError(
    `There is no preset "${name}". Use one of: ${Object.keys(PRESETS).join(', ')}.`,
  );
}

/** The problem that a sweep of this scenario solves in one of its draws. */
export function draw<D extends T.Document>(scenario: D, options: T.DrawOptions = {}): T.Problem {
  const [{ seed = 1, draw: nth = 1, keepNodes }, warn] = readOptions(DRAW_OPTIONS, options);
  const sweep = {
    scenario: readAs(asText(scenario), 'scenario', warn),
    seed,
    placeNodes: !keepNodes,
    points: [{}],
  };
  return storedCopy(problemOf(drawScenario(sweep, { point: 0, draw: nth - 1 })));
}

/** Finds the paths in a table of measured channels, and makes a problem of them. */
export function estimate(table: string | Uint8Array, options: T.EstimateOptions = {}): T.Problem {
  const [{ report = () => {}, ...chosen }, warn] = readOptions(ESTIMATE_OPTIONS, options);
  if (typeof table !== 'string' && !(table instanceof Uint8Array))
    throw new InputError('The table must be the text or the bytes of a CSV file.');
  return storedCopy(estimated(readMeasurements(table), chosen, report, warn));
}
