import {
  ExternalLink,
  GraduationCap,
  Keyboard,
  Minimize,
  Moon,
  Presentation,
  Redo2,
  SlidersHorizontal,
  Sun,
  Undo2,
} from 'lucide-react';
import type { ReactElement } from 'react';
import { useHistory } from '../../state/history';
import { openFullLab, sceneLink } from '../../state/keeping/documents';
import { redo, undo } from '../../state/restore';
import { openDeck } from '../../state/views/deck';
import {
  setPresenting,
  showSheet,
  showTab,
  type Tab,
  toggleTheme,
  useShell,
} from '../../state/views/shell';
import { Button } from '../common/Button';
import { Tabs } from '../common/choices';
import { SceneMenu, ShareMenu } from './menus';
import { PresenterMenu } from './PresenterMenu';

const TAB_NAMES: [Tab, string][] = [
  ['lab', 'Lab'],
  ['walk', 'Real time'],
  ['compare', 'Compare'],
  ['experiments', 'Experiments'],
  ['lessons', 'Lessons'],
];

const TITLE = (
  <h1>
    <svg viewBox="0 0 32 32" aria-hidden="true">
      <rect width="32" height="32" rx="7" fill="#1c2433" stroke="#556070" />
      <path
        d="M10 22 21 11"
        stroke="#5ec962"
        strokeWidth="2.5"
        strokeLinecap="round"
        strokeDasharray="0.5 4.5"
      />
      <circle cx="9" cy="23" r="3" fill="none" stroke="#fff" strokeWidth="1.6" />
      <circle cx="22" cy="10" r="5" fill="#fde725" />
    </svg>
    <span>Movable Antenna Lab</span>
  </h1>
);

export function Header(): ReactElement {
  const { tab, theme, presenting, embedded } = useShell();
  const canUndo = useHistory((history) => history.past.length > 0);
  const canRedo = useHistory((history) => history.future.length > 0);
  const themeButton = (
    <Button
      look="quiet"
      icon={theme === 'dark' ? Sun : Moon}
      label={theme === 'dark' ? 'Light theme' : 'Dark theme'}
      onClick={toggleTheme}
    />
  );
  if (presenting || embedded) {
    return (
      <header className="corner">
        <h1 className="unseen">Movable Antenna Lab</h1>
        {presenting && !embedded && <PresenterMenu views={[...TAB_NAMES, ['scan', 'Scan']]} />}
        {presenting ? (
          <Button
            look="quiet"
            icon={Minimize}
            label="Leave presenter mode"
            onClick={() => setPresenting(false)}
          />
        ) : (
          <Button
            look="quiet"
            icon={ExternalLink}
            label="Open in the full lab"
            onClick={() => open(sceneLink(), '_blank', 'noopener')}
          />
        )}
      </header>
    );
  }
  if (tab === 'start') {
    return (
      <header className="top brief">
        {TITLE}
        <div className="actions">
          <Button icon={GraduationCap} label="Start the lessons" onClick={() => openDeck(0)}>
            <span className="wide-only">Start the lessons</span>
            <span className="narrow-only">Lessons</span>
          </Button>
          <Button icon={SlidersHorizontal} label="Open the full Lab" onClick={openFullLab}>
            <span className="wide-only">Open the full Lab</span>
            <span className="narrow-only">Lab</span>
          </Button>
          <span className="wide-only">{themeButton}</span>
        </div>
      </header>
    );
  }
  return (
    <header className="top">
      {TITLE}
      <Tabs
        label="Views"
        value={tab === 'scan' ? 'lab' : tab}
        options={TAB_NAMES}
        onChange={showTab}
      />
      <div className="actions">
        <Button look="quiet" icon={Undo2} label="Undo" disabled={!canUndo} onClick={undo} />
        <Button look="quiet" icon={Redo2} label="Redo" disabled={!canRedo} onClick={redo} />
        <SceneMenu />
        <ShareMenu />
        <Button
          look="quiet"
          className="wide-only"
          icon={Presentation}
          onClick={() => setPresenting(true)}
        >
          Present
        </Button>
        {themeButton}
        <Button
          look="quiet"
          className="wide-only"
          icon={Keyboard}
          label="Keyboard shortcuts"
          onClick={() => showSheet('shortcuts')}
        />
      </div>
    </header>
  );
}
