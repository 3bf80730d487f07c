import { readAs, sourceOf } from '../files/documents/read';
import { type Opened, opened, SOLVABLE } from '../library/opened';
import { InputError } from '../model/errors';
import type { Scenario } from '../model/scenario';
import { scenarioOf } from '../model/sources';
import { type Flags, readInput, withGoalFlags } from './arguments';
import { warnAbout } from './output';

/** Reads anything that has a problem to solve, and puts it under the threat and the objective that the flags give. */
export async function readProblem(path: string, flags: Flags): Promise<Opened> {
  const read = opened(await readInput(path, (bytes) => readAs(bytes, SOLVABLE, warnAbout(path))));
  return { ...read, problem: withGoalFlags(read.problem, flags, read.scenario) };
}

/** Reads a scenario, or that of a scene. */
export function readScenario(path: string): Promise<Scenario> {
  return readInput(path, (bytes) => {
    const scenario = scenarioOf({
      source: sourceOf(readAs(bytes, ['scenario', 'scene'], warnAbout(path))),
    });
    if (scenario) return scenario;
    throw new InputError(
      'This scene holds a problem, whose channels cannot be drawn again. A scenario is needed here.',
    );
  });
}
