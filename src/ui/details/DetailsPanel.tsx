import { lazy, type ReactElement, Suspense } from 'react';
import type { View } from '../../files/documents/scene';
import { setView, useLab } from '../../state/lab';
import { Boundary } from '../common/Boundary';
import { Tabs } from '../common/choices';
import { useOffered } from '../common/offered';
import { Convergence } from '../convergence/Convergence';
import { Panel } from '../panel/Panel';
import { Magnify } from './Magnify';
import './details.css';

type Detail = View['detail'];

/** Each tab is named for its first view, and may hold a second. */
const DETAILS = {
  convergence: { tab: 'convergence', name: 'Convergence', short: '', View: Convergence },
  beams: { tab: 'beams', name: 'Beams', short: 'Patterns', View: lazy(() => import('./Beams')) },
  phasors: {
    tab: 'beams',
    name: 'Phasors',
    short: 'Phasors',
    View: lazy(() => import('./Phasors')),
  },
  budget: { tab: 'budget', name: 'Budget', short: 'Powers', View: lazy(() => import('./Budget')) },
  hearing: {
    tab: 'budget',
    name: 'What they hear',
    short: 'What they hear',
    View: lazy(() => import('./Hearing')),
  },
  'what-if': {
    tab: 'what-if',
    name: 'What if',
    short: 'Changes',
    View: lazy(() => import('./WhatIf')),
  },
  why: {
    tab: 'what-if',
    name: 'Why it is better',
    short: 'Why it is better',
    View: lazy(() => import('./Why')),
  },
} satisfies Record<Detail, { tab: Detail; name: string; short: string; View: unknown }>;

const KEYS = Object.keys(DETAILS) as Detail[];
const TABS = KEYS.filter((key) => DETAILS[key].tab === key).map(
  (key) => [key, DETAILS[key].name] as const,
);

function choose(detail: Detail): void {
  setView({ detail });
}

export function DetailsPanel(): ReactElement {
  const detail = useLab((lab) => lab.view.detail);
  const choosing = useOffered('details');
  const { tab, name, View } = DETAILS[detail];
  const views = KEYS.filter((key) => DETAILS[key].tab === tab).map(
    (key) => [key, DETAILS[key].short] as const,
  );
  return (
    <Panel
      id="details"
      title="Details"
      fileName={detail}
      untitled
      picture={detail === 'phasors' || detail === 'hearing'}
      plots={detail === 'convergence' || detail === 'beams'}
      controls={
        choosing ? (
          <>
            <Tabs label="Details" value={tab} options={TABS} onChange={choose} />
            <Magnify />
          </>
        ) : (
          <b className="title">{name}</b>
        )
      }
    >
      <div className="detail">
        {choosing && views.length > 1 && (
          <Tabs
            className="tools side"
            label="View"
            value={detail}
            options={views}
            onChange={choose}
          />
        )}
        <div className="detail-view">
          <Boundary key={detail}>
            <Suspense>
              <View />
            </Suspense>
          </Boundary>
        </div>
      </div>
    </Panel>
  );
}
