/** Decides what the page opens on: a link, a preset or a lesson, else what was stored, else the first screen. */
import { type PresetKey, PRESETS } from '../model/presets';
import { onWorkerFault } from '../workers/thread';
import { remember } from './history';
import { replacedScene, storedScene } from './keeping/autosave';
import { linkedScene, openScene } from './keeping/documents';
import { openExercise } from './keeping/exercises';
import { openExampleSite } from './keeping/opening';
import { newScene } from './lab';
import { notify, reportAs } from './notices';
import { momentOf, restore } from './restore';
import { rest } from './solving/recording';
import { changeAddress } from './views/address';
import { openDeck } from './views/deck';
import { query, showTab, useShell } from './views/shell';
import { wireStorage, wireStores } from './wiring';

/** Reads a parameter once, so that a reload keeps later work rather than starting over. */
function consume(name: string): string | null {
  if (query.has(name) && !useShell.getState().embedded)
    changeAddress((url) => url.searchParams.delete(name));
  return query.get(name);
}

export function startLab(): void {
  const { embedded, tab } = useShell.getState();
  onWorkerFault((cause) =>
    notify(
      'worker',
      `A background worker failed (${cause}) and was replaced. Your scene is intact.`,
    ),
  );
  wireStores();
  const stored = embedded ? null : storedScene();
  if (!embedded) {
    const replaced = replacedScene.load();
    if (replaced) remember(true, momentOf(replaced));
    wireStorage();
  }

  const preset = consume('preset');
  const known = preset !== null && Object.hasOwn(PRESETS, preset);
  const city = preset === 'city';
  if (preset !== null && !known && !city)
    notify(
      'link',
      `There is no preset “${preset}”. Use one of: ${Object.keys(PRESETS).join(', ')}, city.`,
    );
  const lesson = query.get('lesson');
  const named =
    linkedScene(embedded) ?? (known ? newScene(PRESETS[preset as PresetKey].scenario) : null);
  const exercise = consume('exercise');
  const newcomer = !stored && !embedded && !query.has('view') && exercise === null;
  const first = !named && !city && (newcomer || query.get('view') === 'start');
  if (first || tab === 'start') showTab(first ? 'start' : 'lab');
  const asked =
    first || (!named && !stored && (tab === 'walk' || tab === 'scan'))
      ? newScene(PRESETS.first.scenario)
      : named;
  if (asked && stored) remember(true, momentOf(stored));
  restore(asked ?? stored ?? newScene(PRESETS.opening.scenario));
  if (lesson !== null) {
    const step = Math.max(1, Math.floor(Number(query.get('step'))) || 1);
    openDeck(lesson === 'plan' || lesson === 'sequence' ? lesson : Number(lesson) - 1, step - 1);
    // The deck was left open behind another view.
    if (query.has('step') && tab !== 'start') showTab(tab);
  } else if (exercise !== null && !named) openExercise(exercise);
  else if (city && !named) {
    rest();
    openExampleSite();
  }

  addEventListener('hashchange', () => {
    try {
      const linked = linkedScene(embedded);
      if (!linked) return;
      openScene(linked);
      if (useShell.getState().tab === 'start') showTab('lab');
    } catch (error) {
      reportAs('link')(error);
    }
  });
}
