import { X } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { PANELS } from '../../files/schemas';
import { openDeck, useDeck } from '../../state/deck';
import { setLive } from '../../state/edits';
import { redo, undo } from '../../state/restore';
import { useLab } from '../../state/lab';
import { stopEverything } from '../../state/live';
import { isIn } from '../../state/owner';
import { pause, play, step } from '../../state/run';
import { setPresenting, showTab, toggleTheme, useShell } from '../../state/shell';
import { Button } from '../common/Button';
import { drawNewChannels } from '../parameters/Parameters';

function backOut(): void {
  const { sheet, enlarged, presenting } = useShell.getState();
  if (sheet) useShell.setState({ sheet: null });
  else if (enlarged) useShell.setState({ enlarged: null });
  else if (presenting) setPresenting(false);
}

function enlarge(key: string): void {
  if (useShell.getState().tab !== 'lab') return;
  const panel = PANELS[Number(key) - 1];
  useShell.setState(({ enlarged }) => ({ enlarged: enlarged === panel ? null : panel }));
}

/** The step on screen has the clicker to itself. Elsewhere it returns to that step, or starts the plan. */
function click(): void {
  const { tab, presenting } = useShell.getState();
  if (useDeck.getState().deck) {
    if (tab !== 'lab') showTab('lab');
  } else if (presenting && tab === 'start') openDeck('plan', 1);
}

interface Shortcut {
  shown: string;
  does: string;
  keys?: string[];
  act?(key: string): void;
  /** Whether it works a control of the Lab, and so only where that control is. */
  lab?: true;
}

// prettier-ignore
const SHORTCUTS: Shortcut[] = [
  { shown: 'R', does: 'Run or pause', lab: true, keys: ['r'], act: () => (isIn('playing') ? pause() : play()) },
  { shown: '.', does: 'Step one iteration', lab: true, keys: ['.'], act: () => step('any') },
  { shown: 'S', does: 'Stop', lab: true, keys: ['s'], act: stopEverything },
  { shown: 'L', does: 'Live mode on or off', lab: true, keys: ['l'], act: () => setLive(!useLab.getState().view.live) },
  { shown: 'N', does: 'New channel draw', lab: true, keys: ['n'], act: drawNewChannels },
  { shown: '← ↑ → ↓', does: 'Move the focused marker, antenna or handle; Shift moves further' },
  { shown: 'Delete', does: 'Remove the focused marker' },
  { shown: 'Enter', does: 'Pin the focused antenna' },
  { shown: 'Ctrl Z', does: 'Undo; with Shift, redo' },
  { shown: '1 to 5', does: 'Enlarge a panel', keys: ['1', '2', '3', '4', '5'], act: enlarge },
  { shown: 'Page ↓ ↑', does: 'Step through a lesson or sequence', keys: ['pagedown', 'pageup'], act: click },
  { shown: 'P', does: 'Presenter mode', keys: ['p'], act: () => setPresenting(!useShell.getState().presenting) },
  { shown: 'T', does: 'Light or dark theme', keys: ['t'], act: toggleTheme },
  { shown: 'Esc', does: 'Close, shrink, or leave presenter mode', keys: ['escape'], act: backOut },
  { shown: '?', does: 'This sheet', keys: ['?'], act: () => useShell.setState({ sheet: 'shortcuts' }) },
];

function onKey(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  const target = event.target as Element;
  const typing = target.matches('input[type=text], textarea');
  if (event.defaultPrevented || event.altKey || (typing && key !== 'escape')) return;
  if (event.ctrlKey || event.metaKey) {
    if (key !== 'z' && key !== 'y') return;
    event.preventDefault();
    (key === 'y' || event.shiftKey ? redo : undo)();
    return;
  }
  const inLab =
    useShell.getState().tab === 'lab' && (useDeck.getState().keys?.includes(key) ?? true);
  const shortcut = SHORTCUTS.find(({ keys, lab }) => keys?.includes(key) && (!lab || inLab));
  // A menu keeps the focus after it is used, and would take the key as the start of a choice.
  if (shortcut && key.length === 1 && target.matches('select')) event.preventDefault();
  shortcut?.act?.(key);
}

export function useShortcuts(): void {
  useEffect(() => {
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
}

function showModal(dialog: HTMLDialogElement | null): void {
  if (!dialog?.open) dialog?.showModal();
}

export function ShortcutSheet(): ReactElement {
  return (
    <dialog
      ref={showModal}
      aria-label="Keyboard shortcuts"
      onClose={() => useShell.setState({ sheet: null })}
      onKeyDown={(event) => event.stopPropagation()}
    >
      <form method="dialog" className="row">
        <h2 className="grow">Keyboard shortcuts</h2>
        <Button type="submit" look="quiet" icon={X} label="Close" />
      </form>
      <dl className="shortcuts">
        {SHORTCUTS.map(({ shown, does }) => (
          <div key={shown}>
            <dt>
              <kbd>{shown}</kbd>
            </dt>
            <dd>{does}</dd>
          </div>
        ))}
      </dl>
      <p className="soft">
        After J. Ding, Z. Zhou and B. Jiao, “Movable Antenna-Aided Secure Full-Duplex Multi-User
        Communications”, arXiv:2407.10393. The geometric channels and the joint search go beyond it.
      </p>
    </dialog>
  );
}
