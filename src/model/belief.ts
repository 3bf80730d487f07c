/**
 * What the base station takes the channels to be, where that is not what they are. The paper's estimation
 * errors, a guess at unknown Eves and a scan each give a belief. Solvers plan on it, and results are scored on the truth.
 */
import { NODE_KINDS, type NodeKind } from './nodes';
import type { Path, Problem } from './problem';

/** For each kind of node, [node]: its paths. Whatever a belief leaves out is known. */
export type Belief = Partial<
  Record<NodeKind, Path[][]> & Pick<Problem, 'selfInterference' | 'uplinkToEve'>
>;

/** The problem as it is believed to be. */
export function believed(truth: Problem, belief: Belief): Problem {
  const { selfInterference = truth.selfInterference, uplinkToEve = truth.uplinkToEve } = belief;
  const problem = { ...truth, selfInterference, uplinkToEve };
  for (const kind of NODE_KINDS)
    Object.assign(problem, {
      [kind]: truth[kind].map((node, i) => ({ ...node, paths: belief[kind]?.[i] ?? node.paths })),
    });
  return problem;
}
