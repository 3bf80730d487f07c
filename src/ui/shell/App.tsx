import { lazy, type ReactElement, Suspense, useLayoutEffect } from 'react';
import { useShell } from '../../state/shell';
import { Boundary } from '../common/Boundary';
import { DropZone } from './DropZone';
import { Header } from './Header';
import { LabView } from './LabView';
import { Notices } from './Notices';
import { ShortcutSheet, useShortcuts } from './shortcuts';
import './shell.css';

const VIEWS = {
  lab: LabView,
  compare: lazy(() => import('../compare/CompareView')),
  experiments: lazy(() => import('../experiments/ExperimentsView')),
  lessons: lazy(() => import('../lessons/LessonsView')),
};

export function App(): ReactElement {
  const { tab, theme, presenting, embedded, sheet } = useShell();
  useShortcuts();
  useLayoutEffect(() => {
    Object.assign(document.documentElement.dataset, { theme, presenting, embedded });
  }, [theme, presenting, embedded]);
  const View = VIEWS[tab];
  return (
    <div className="app">
      <Header />
      <main>
        <Boundary key={tab}>
          <Suspense fallback={<p className="panel-message">Loading…</p>}>
            <View />
          </Suspense>
        </Boundary>
      </main>
      {sheet === 'shortcuts' && <ShortcutSheet />}
      {!embedded && <DropZone />}
      <Notices />
    </div>
  );
}
