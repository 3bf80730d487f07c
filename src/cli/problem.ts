import { readAs } from '../files/documents/read';
import { type Opened, opened, SOLVABLE } from '../library/opened';
import { type Flags, readInput, withGoalFlags } from './arguments';
import { warnAbout } from './output';

/** Reads anything that has a problem to solve, and puts it under the threat and the objective that the flags give. */
export async function readProblem(path: string, flags: Flags): Promise<Opened> {
  const read = opened(await readInput(path, (bytes) => readAs(bytes, SOLVABLE, warnAbout(path))));
  return { ...read, problem: withGoalFlags(read.problem, flags, read.scenario) };
}
