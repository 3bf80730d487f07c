/** The name of the figure that the scene on screen is judged by. */
import type { ReactElement } from 'react';
import { USER_KINDS } from '../../model/nodes';
import { hasObjective, type Names, namesOf } from '../../model/objective';
import type { Problem, Rates } from '../../model/problem';
import { markerName } from '../../model/scenario';
import { type Lab, useLab } from '../../state/lab';
import { Term } from '../common/Term';
import { useEqual } from '../common/useEqual';

/** Until an edit is answered, the numbers on screen are those of the problem before it. */
function judgedIn({ shown, problem }: Lab): Problem {
  return shown?.problem ?? problem;
}

export function useNames(): Names {
  return useLab(useEqual((lab) => namesOf(judgedIn(lab))));
}

export function Judged(): ReactElement {
  const plain = useLab((lab) => !hasObjective(judgedIn(lab)));
  return <Term of={plain ? 'SSR' : 'Objective'}>{useNames().name}</Term>;
}

/** Names the users whom a fair objective leaves out because they can have no secrecy. */
export function LeftOut({
  problem,
  rates,
}: {
  problem: Problem;
  rates: Rates;
}): ReactElement | null {
  const names = USER_KINDS.flatMap((kind) =>
    (rates.objective?.leftOut[kind] ?? [])
      .filter((i) => problem[kind][i].weight !== 0)
      .map((i) => markerName(kind, i)),
  );
  return names.length === 0 ? null : (
    <p className="against bad">{`Without ${names.join(', ')}, who can have no secrecy here`}</p>
  );
}
