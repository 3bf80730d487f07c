import { lazy, type ReactElement, Suspense } from 'react';
import type { View } from '../../files/scene';
import { setView, useLab } from '../../state/lab';
import { Boundary } from '../common/Boundary';
import { Tabs } from '../common/choices';
import { Panel } from '../common/Panel';
import { Convergence } from '../convergence/Convergence';
import './details.css';

const DETAILS = {
  convergence: Convergence,
  beams: lazy(() => import('./Beams')),
  budget: lazy(() => import('./Budget')),
  'what-if': lazy(() => import('./WhatIf')),
};

const NAMES: [View['detail'], string][] = [
  ['convergence', 'Convergence'],
  ['beams', 'Beams'],
  ['budget', 'Budget'],
  ['what-if', 'What if'],
];

export function DetailsPanel(): ReactElement {
  const detail = useLab((lab) => lab.view.detail);
  const Detail = DETAILS[detail];
  return (
    <Panel
      id="details"
      title="Details"
      fileName={detail}
      untitled
      plots={detail === 'convergence' || detail === 'beams'}
      controls={
        <Tabs
          label="Details"
          value={detail}
          options={NAMES}
          onChange={(chosen) => setView({ detail: chosen })}
        />
      }
    >
      <Boundary key={detail}>
        <Suspense>
          <Detail />
        </Suspense>
      </Boundary>
    </Panel>
  );
}
