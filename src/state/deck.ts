/** The lesson or the lecturer's own sequence being stepped through, and the sequence being built. */
import { create } from 'zustand';
import { readAs } from '../files/read';
import type { Sequence } from '../files/scene';
import { remember, useHistory } from './history';
import { setView, useLab } from './lab';
import { restore, undo } from './restore';
import { startRun } from './run';
import { showTab } from './shell';
import { storageSlot } from './storage';

export interface Deck {
  /** A lesson's index, or the own sequence. */
  of: number | 'sequence';
  step: number;
}

const EMPTY_SEQUENCE: Sequence = {
  format: 'sequence',
  version: 1,
  title: 'My sequence',
  steps: [],
};

const KEY = 'ma-lab:sequence';
const [slot, discardedSlot] = [KEY, `${KEY}:previous`].map((key) =>
  storageSlot<Sequence>('localStorage', key, 'sequence', (text) => readAs(text, 'sequence')),
);

interface DeckState {
  deck: Deck | null;
  sequence: Sequence;
  /** The sequence before the last step was removed or a file replaced it. */
  discarded: Sequence | null;
  /** The ids of the panels that a lesson's step does without. */
  hidden: string[];
}

export const useDeck = create<DeckState>(() => ({
  deck: null,
  sequence: EMPTY_SEQUENCE,
  discarded: null,
  hidden: [],
}));

export function loadSequence(): void {
  const refresh = (): void =>
    useDeck.setState({
      sequence: slot.load() ?? useDeck.getState().sequence,
      discarded: discardedSlot.load(),
    });
  refresh();
  addEventListener('storage', (event) => event.key?.startsWith(KEY) && refresh());
}

/** With `destructive`, the sequence as it was can be brought back. */
export function setSequence(sequence: Sequence, destructive = false): void {
  const before = useDeck.getState().sequence;
  if (destructive && before.steps.length > 0) {
    useDeck.setState({ discarded: before });
    discardedSlot.save(before);
  }
  useDeck.setState({ sequence });
  slot.save(sequence);
}

// A sequence that changes under its own deck, here or in another tab, ends the deck.
useDeck.subscribe(
  ({ deck, sequence }, before) =>
    deck?.of === 'sequence' && sequence !== before.sequence && closeDeck(),
);

let liveBefore = true;

/** A whole deck is one undo step, so that one undo returns to the scene from before it. */
export function openDeck(of: Deck['of'], step = 0): void {
  const { deck, sequence } = useDeck.getState();
  if (!deck) {
    remember(true);
    liveBefore = useLab.getState().view.live;
  }
  useDeck.setState({ deck: { of, step }, ...(of === 'sequence' && { hidden: [] }) });
  showTab('lab');
  if (of !== 'sequence') return;
  const { scene } = sequence.steps[step];
  restore(scene);
  if (!scene.solution) startRun();
}

// Undoing the step that opened a deck leaves the deck.
useHistory.subscribe(({ future }, before) => {
  if (future.length > before.future.length && future.at(-1)?.whole) closeDeck();
});

/** Leaves the deck's scene on screen, with Live mode as it was before. */
export function closeDeck(): void {
  if (!useDeck.getState().deck) return;
  useDeck.setState({ deck: null });
  setView({ live: liveBefore });
  useLab.setState({ kept: null });
}

/** Undoes everything since the deck was opened. */
export function undoDeck(): void {
  while (useDeck.getState().deck && useHistory.getState().past.length > 0) undo();
  closeDeck();
}
