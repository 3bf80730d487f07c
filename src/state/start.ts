/** Decides what the page opens on: a link, a preset or a lesson, else what was stored. */
import { sceneOf } from '../files/read';
import { type PresetKey, PRESETS } from '../model/presets';
import { onWorkerFault } from '../workers/lane';
import { replacedScene, startAutosave, storedScene } from './autosave';
import { watchBaseline } from './baseline';
import { loadSequence, openDeck } from './deck';
import { linkedScene, openScene } from './documents';
import { followEdit } from './follow';
import { remember } from './history';
import { momentOf, restore } from './restore';
import { notify, reportAs } from './notices';
import { startRun } from './run';
import { query, useShell } from './shell';

/** Reads a parameter once, so that a reload keeps later work rather than starting over. */
function consume(name: string): string | null {
  const url = new URL(location.href);
  url.searchParams.delete(name);
  if (query.has(name) && !useShell.getState().embedded) history.replaceState(null, '', url);
  return query.get(name);
}

export function startLab(): void {
  const { embedded } = useShell.getState();
  onWorkerFault((cause) =>
    notify(
      'worker',
      `A background worker failed (${cause}) and was replaced. Your scene is intact.`,
    ),
  );
  // An embedded copy is an exhibit: it neither shows nor replaces the visitor's own work.
  const stored = embedded ? null : storedScene();
  if (!embedded) {
    loadSequence();
    const replaced = replacedScene.load();
    if (replaced) remember(true, momentOf(replaced));
    startAutosave();
  }

  const preset = consume('preset');
  const known = preset !== null && Object.hasOwn(PRESETS, preset);
  if (preset !== null && !known)
    notify(
      'link',
      `There is no preset “${preset}”. Use one of: ${Object.keys(PRESETS).join(', ')}.`,
    );
  const asked =
    linkedScene(embedded) ?? (known ? sceneOf(PRESETS[preset as PresetKey].scenario) : null);
  if (asked && stored) remember(true, momentOf(stored));
  const scene = asked ?? stored;
  if (scene) restore(scene);
  const lesson = consume('lesson');
  if (lesson !== null) openDeck(Number(lesson) - 1);
  else if (stored && !asked && !stored.solution) followEdit();
  else if (!scene?.solution) startRun();
  watchBaseline();

  addEventListener('hashchange', () => {
    try {
      const linked = linkedScene(embedded);
      if (linked) openScene(linked);
    } catch (error) {
      reportAs('link')(error);
    }
  });
}
