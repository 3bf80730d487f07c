import {
  type ComponentType,
  lazy,
  type ReactElement,
  startTransition,
  Suspense,
  useLayoutEffect,
} from 'react';
import type { Root } from 'react-dom/client';
import { useDeck } from '../../state/views/deck';
import { useShell } from '../../state/views/shell';
import { Boundary } from '../common/Boundary';
import { FirstScreen, SceneView } from '../start/FirstScreen';
import { DropZone } from './DropZone';
import { Header } from './Header';
import { Notices } from './Notices';
import { ShareSheet } from './sharing';
import { ShortcutSheet, useShortcuts } from './shortcuts';
import { watchSurroundings } from './surroundings';
import './shell.css';

const VIEWS = {
  start: FirstScreen,
  lab: SceneView,
  walk: lazy(() => import('../walk/WalkView')),
  scan: lazy(() => import('../scan/ScanView')),
  compare: lazy(() => import('../compare/CompareView')),
  experiments: lazy(() => import('../experiments/ExperimentsView')),
  lessons: lazy(() => import('../lessons/LessonsView')),
};

const DeckView = lazy(() => import('../lessons/DeckView'));

/** The dialogs that load on demand. */
const SHEETS: Partial<Record<string, ComponentType>> = {
  import: lazy(() => import('../import/ImportSheet')),
  site: lazy(() => import('../import/SiteSheet')),
  trace: lazy(() => import('../import/TraceSheet')),
  machine: lazy(() => import('../machine/MachineSheet')),
  print: lazy(() => import('../print/PrintSheet')),
};

function App(): ReactElement {
  const { tab, theme, presenting, embedded, sheet } = useShell();
  useShortcuts();
  useLayoutEffect(() => {
    Object.assign(document.documentElement.dataset, { theme, presenting, embedded });
  }, [theme, presenting, embedded]);
  const inDeck = useDeck((state) => state.deck !== null);
  const View = tab === 'lab' && inDeck ? DeckView : VIEWS[tab];
  const Sheet = SHEETS[sheet ?? ''];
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
      {(sheet === 'link' || sheet === 'embed') && <ShareSheet kind={sheet} />}
      {Sheet && (
        <Boundary key={sheet}>
          <Suspense>
            <Sheet />
          </Suspense>
        </Boundary>
      )}
      {!embedded && <DropZone />}
      <Notices />
    </div>
  );
}

/** As a transition, the first render is done in slices. */
export function mountApp(root: Root): void {
  watchSurroundings();
  startTransition(() => root.render(<App />));
}
