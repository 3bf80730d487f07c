// The real stores, driving the real endpoint on this thread in place of a worker.
import { beforeEach, expect, test, vi } from 'vitest';
import { released } from '../../fixtures/mutations';
import { withControl } from '../model/controls';
import { updateMarker } from '../model/scenario';

const world = vi.hoisted(() => ({ workersFail: false, database: new Map() }));

vi.mock('../workers/lane', async () => {
  const { endpoint } = await import('../workers/endpoint');
  return {
    onWorkerFault: () => {},
    isCancellation: (error) => error.name === 'AbortError',
    Lane: class {
      async call(work, signal) {
        await new Promise((resolve) => setTimeout(resolve));
        signal?.throwIfAborted();
        if (world.workersFail) throw new Error('A worker keeps failing.');
        return work(endpoint);
      }
    },
  };
});
vi.mock('idb-keyval', () => ({
  get: async (key) => world.database.get(key),
  set: async (key, value) => void world.database.set(key, value),
  update: async (key, change) => void world.database.set(key, change(world.database.get(key))),
}));

function storage(items = new Map()) {
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, text) => items.set(key, text),
    removeItem: (key) => items.delete(key),
  };
}

/** Opens the app in a new tab, which shares only `localStorage` and the database with earlier ones. */
async function openTab(localStorage = storage()) {
  vi.resetModules();
  const listeners = {};
  const globals = {
    window: { localStorage, sessionStorage: storage() },
    location: new URL('http://127.0.0.1/'),
    navigator: {},
    history: { replaceState() {} },
    document: { addEventListener() {} },
    addEventListener: (type, listener) => (listeners[type] = listener),
    matchMedia: () => ({ matches: true }),
    requestAnimationFrame: (tick) => setTimeout(() => tick()),
    cancelAnimationFrame: clearTimeout,
  };
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  const app = {};
  for (const name of [
    'lab',
    'run',
    'edits',
    'restore',
    'documents',
    'autosave',
    'notices',
    'sweeps',
  ])
    Object.assign(app, await import(/* @vite-ignore */ `./${name}.ts`));
  await app.sweepLoaded;
  app.startAutosave();
  const scene = JSON.parse(released('scene.json'));
  Object.assign(scene.source.parameters, { rounds: 2, particles: 10, swarmIterations: 10 });
  app.restore({ ...scene, pins: { tx: [], rx: [] }, view: { ...scene.view, live: false } });
  return Object.assign(app, {
    localStorage,
    leave: () => listeners.pagehide(),
    shown: () => app.useLab.getState().shown,
    until: (done) => vi.waitUntil(done, { timeout: 30_000, interval: 2 }),
    caughtUp: () => app.until(() => !app.isStale(app.useLab.getState())),
    runToEnd: () => (app.startRun(), app.until(() => app.useRun.getState().status === 'finished')),
    set: (key, value) => app.editScenario((scenario) => withControl(scenario, key, value)),
  });
}

let app;
beforeEach(async () => {
  world.workersFail = false;
  world.database.clear();
  app = await openTab();
});

test('undo brings back a hand-placed layout that a run replaced', async () => {
  app.moveAntenna({ side: 'tx', index: 0 }, [0.1, 0.2]);
  await app.until(() => app.shown().origin.kind === 'hand');
  const { solution } = app.shown();
  await app.runToEnd();
  app.undo();
  expect(app.shown().solution).toBe(solution);
});

test('Run starts afresh if the scheme was changed while a run was paused', async () => {
  app.step('any');
  await app.until(() => app.useRun.getState().cursor > 0);
  app.setMethod({ scheme: 'fpa' });
  app.play();
  await app.until(() => app.useRun.getState().status === 'finished');
  expect(app.useRun.getState().run.scheme).toBe('fpa');
});

test('undoing an edit makes the run before it current again', async () => {
  await app.runToEnd();
  app.set('bsPowerDbm', 30);
  expect(app.canSeek()).toBe(false);
  app.undo();
  expect(app.canSeek()).toBe(true);
});

test('a label leaves the solution alone, and is saved with it', () => {
  const before = app.shown();
  app.editScenario((scenario) => updateMarker(scenario, 'eves', 1, { label: 'Mallory' }));
  expect(app.currentResult()).toMatchObject({
    solution: before.solution,
    problem: { eves: [{}, { label: 'Mallory' }, {}] },
  });
});

test('rewinding a finished run costs neither its saved result nor its frames', async () => {
  await app.runToEnd();
  const { solution } = app.shown();
  const frames = app.useRun.getState().recording.frames.length;
  app.rewind();
  expect(app.captureScene().origin.label).toBe('MVPSO, part way');
  app.leave();
  expect(app.storedScene().solution).toEqual(solution);
  app.stopRun();
  expect(app.shown().solution).toBe(solution);
  expect(app.useRun.getState().recording.frames).toHaveLength(frames);
});

test('a run that is refused before its first frame does not leave the rates outdated', async () => {
  app.setMethod({ scheme: 'as' });
  app.set('antennas', 9);
  app.startRun();
  await app.caughtUp();
  expect(app.shown().solution.txPositions).toHaveLength(9);
  expect(app.useNotices.getState().notices[0].text).toContain('at most 8');
});

test('undoing to an edit that was never solved keeps the duplex', async () => {
  app.setMethod({ scheme: 'hd' });
  await app.runToEnd();
  app.set('bsPowerDbm', 35);
  app.set('bsPowerDbm', 30);
  app.undo();
  await app.caughtUp();
  expect(app.useLab.getState().source.parameters.bsPowerDbm).toBe(35);
  expect(app.shown().solution.duplex).toBe('half');
});

test('a result rounded to six digits opens as feasible, and can be saved again', async () => {
  const result = JSON.parse(released('result.json'));
  result.solution.txPositions = [
    [0, 0],
    [0.353553, 0.353553],
    [2, 2],
    [-2, 2],
    [2, -2],
    [-2, -2],
  ];
  await app.openFile(new File([JSON.stringify(result)], 'rounded.json'));
  expect(app.shown().feasible).toBe(true);
  expect(app.currentResult().solution).toEqual(result.solution);
});

test('a scene that presets replaced is still on offer in another tab', async () => {
  app.set('uplinkPowerDbm', 17);
  for (const preset of ['oneAntenna', 'opening']) app.openPreset(preset);
  app.forgetRun();
  app.leave();
  const { steps } = (await openTab(app.localStorage)).useEarlier.getState();
  expect(steps.map(({ scene }) => scene.source.parameters.uplinkPowerDbm)).toEqual([17]);
});

const [header, ...draws] = released('sweep-log.jsonl').trim().split('\n');
const storedDraws = (key) => world.database.get(key).trim().split('\n').length - 1;

test('failing workers pause a sweep and leave its draws to be done', async () => {
  await app.openSweepFile(header);
  world.workersFail = true;
  await app.resumeSweep();
  expect(app.useSweep.getState()).toMatchObject({ stint: null, log: { records: [] } });
  world.workersFail = false;
  await app.resumeSweep();
  expect(app.useSweep.getState().log.records.filter((record) => record.ssr > 0)).toHaveLength(
    draws.length,
  );
});

test('two tabs merge their draws of one sweep, and put another sweep aside', async () => {
  const other = await openTab();
  await app.openSweepFile([header, ...draws.slice(0, 5)].join('\n'));
  await other.openSweepFile([header, ...draws.slice(4, 6)].join('\n'));
  expect(storedDraws('ma-lab:sweep')).toBe(6);
  await (await openTab()).openSweepFile(header.replace('"draws":2', '"draws":3'));
  expect([storedDraws('ma-lab:sweep'), storedDraws('ma-lab:sweep:previous')]).toEqual([0, 6]);
});

test('a stored sweep from a newer version is left untouched', async () => {
  const newer = header.replace('"version":1', '"version":2');
  world.database.set('ma-lab:sweep', newer);
  await app.openSweepFile(header);
  expect(world.database.get('ma-lab:sweep')).toBe(newer);
});
