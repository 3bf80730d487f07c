/** The name of the figure that the scene on screen is judged by. */
import type { ReactElement } from 'react';
import { hasObjective, type Names, namesOf } from '../../model/objective';
import type { Problem } from '../../model/problem';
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
