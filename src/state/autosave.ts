/** Each tab keeps its own scene for a reload. A new tab starts from whichever was saved last. */
import { readAs } from '../files/read';
import type { Scene } from '../files/scene';
import { useHistory } from './history';
import { captureScene, useLab } from './lab';
import { storageSlot } from './storage';

const KEY = 'ma-lab:scene';
const DELAY_MS = 300;

const slots = (['sessionStorage', 'localStorage'] as const).map((area) =>
  storageSlot<Scene>(area, KEY, 'scene', (text) => readAs(text, 'scene')),
);

/** The scene that a link, preset, lesson or file last replaced, so that undo outlives a reload. */
export const replacedScene = storageSlot<Scene>(
  'sessionStorage',
  'ma-lab:replaced',
  'earlier scene',
  (text) => readAs(text, 'scene'),
);

export function storedScene(): Scene | null {
  const [own, latest] = slots.map((slot) => slot.load());
  return own ?? latest;
}

export function startAutosave(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const save = (): void => {
    if (timer === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    const scene = captureScene();
    for (const slot of slots) slot.save(scene);
  };
  useLab.subscribe(() => (timer ??= setTimeout(save, DELAY_MS)));
  useHistory.subscribe(({ past }, before) => {
    const last = past.at(-1);
    if (last?.whole && last !== before.past.at(-1)) replacedScene.save(last.scene);
  });
  addEventListener('pagehide', save);
  document.addEventListener('visibilitychange', save);
}
