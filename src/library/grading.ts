/** Scores someone's answer on a task's problem, whatever problem the answer itself holds. */
import { readAs } from '../files/documents/read';
import { parseJson } from '../files/json';
import { decodeText } from '../files/text';
import { isRecord } from '../files/validate';
import { firstDifference } from '../math/difference';
import { distance } from '../model/constraints';
import { InputError } from '../model/errors';
import { objectiveOf, weightsOf } from '../model/objective';
import {
  hasShapeOf,
  positionsOf,
  type Problem,
  type Rates,
  SIDE_NAMES,
  SIDES,
  type Solution,
} from '../model/problem';
import { computeRates } from '../model/rates';
import { differenceBetween } from '../model/sameProblem';
import { isSameThreat } from '../model/threat';
import type { Pins } from '../solvers/options';
import { labelOf, type Origin } from '../solvers/origin';
import { isOnFixedGrid } from '../solvers/schemes';
import { opened, SOLVABLE } from './opened';
import { withSolution } from './plain';
import { completed, faultsOf } from './scoring';

export interface Task {
  problem: Problem;
  pins: Pins;
  byHand?: boolean;
}

export interface Mark {
  feasible: boolean;
  rates: Rates;
  notes: string[];
  /** How the answer says that it was made. */
  madeBy?: string;
}

interface Answer {
  solution: Solution;
  /** The problem that it was made for, and how, if it says. */
  own?: Problem;
  origin?: Origin;
}

const PARTS: Partial<Record<string, string>> = {
  tx: 'transmit region',
  rx: 'receive region',
  bsMaxPowerW: 'base station’s power',
  bsNoiseW: 'base station’s noise',
  uplink: 'uplink users',
  downlink: 'downlink users',
  eves: 'Eves',
  selfInterference: 'self-interference',
};

function differenceFrom(task: Problem, own: Problem): string | undefined {
  const field = differenceBetween(task, own);
  if (field !== null) return PARTS[/^\w+/.exec(field)?.[0] ?? ''] ?? 'links between nodes';
  if (!isSameThreat(task.threat, own.threat)) return 'threat';
  if (objectiveOf(task) !== objectiveOf(own)) return 'objective';
  return firstDifference(weightsOf(task), weightsOf(own)) === null ? undefined : 'weights';
}

function answerIn(bytes: Uint8Array, task: Problem): Answer {
  const value = parseJson(decodeText(bytes));
  if (isRecord(value) && !('format' in value))
    return {
      solution: completed(task, withSolution(task, 'solution' in value ? value.solution : value)),
    };
  const { document, problem: own } = opened(readAs(bytes, SOLVABLE));
  if (!('solution' in document) || !document.solution)
    throw new InputError(`This ${document.format} has no solution in it.`);
  if (!hasShapeOf(task, document.solution))
    throw new InputError(
      'Its scene has other numbers of antennas or users than the task’s, so it cannot be scored.',
    );
  return {
    solution: completed(task, document),
    own,
    origin: 'positionsOnly' in document ? undefined : document.origin,
  };
}

function movedPins({ pins }: Task, solution: Solution): string[] {
  return SIDES.flatMap((side) =>
    positionsOf(solution, side).flatMap((at, i) => {
      const pin = pins[side][i];
      return pin && distance(pin, at) > 1e-6
        ? `The ${SIDE_NAMES[side]} antenna ${i + 1} is not where the task pins it.`
        : [];
    }),
  );
}

/** Throws an InputError if the answer cannot be read or scored. */
export function marked(task: Task, bytes: Uint8Array): Mark {
  const { problem, byHand } = task;
  const { solution, own, origin } = answerIn(bytes, problem);
  const faults = [...faultsOf(problem, solution), ...movedPins(task, solution)];
  const changed = own && differenceFrom(problem, own);
  const notes = [
    ...faults.slice(0, 3),
    faults.length > 3 && `There are ${faults.length - 3} more breaches.`,
    changed && `Its scene differs from the task’s in the ${changed}. It is scored on the task’s.`,
    byHand &&
      origin?.method &&
      (!isOnFixedGrid(origin.method.scheme) || origin.step === 'refined') &&
      'A solver placed these antennas, and the task asks for that by hand.',
  ].filter((note) => typeof note === 'string');
  return {
    feasible: faults.length === 0,
    rates: computeRates(problem, solution),
    notes,
    madeBy: origin && labelOf({ ...origin, file: false }),
  };
}
