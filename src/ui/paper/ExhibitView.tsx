import type { ComponentType, ReactElement } from 'react';
import type { Exhibit } from '../../lessons/types';
import { Blocks } from './Blocks';
import { BoundExhibit } from './BoundExhibit';
import { CloseUpExhibit } from './CloseUpExhibit';
import { Creep } from './Creep';
import { MoveExhibit } from './MoveExhibit';
import { Penalty } from './Penalty';
import { ProblemExhibit } from './ProblemExhibit';
import { Receiver } from './Receiver';
import Machine from '../machine/Machine';
import './paper.css';

type Drawn = Exclude<Exhibit, 'scan'>;

const VIEWS: Record<Drawn, ComponentType> = {
  machine: Machine,
  problem: ProblemExhibit,
  blocks: Blocks,
  move: MoveExhibit,
  penalty: Penalty,
  bound: BoundExhibit,
  receiver: Receiver,
  creep: Creep,
  'close-up': CloseUpExhibit,
};

export default function ExhibitView({ of }: { of: Drawn }): ReactElement {
  const View = VIEWS[of];
  return <View />;
}
