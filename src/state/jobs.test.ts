import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Job, sleep, SPREAD } from './jobs';
import { useLab } from './lab';
import { useNotices } from './notices';

const alive = vi.hoisted(() => vi.stubGlobal('navigator', {}) && new Set());
vi.mock('../workers/lab.worker?worker', () => ({ default: null }));
vi.mock('../workers/thread', () => ({
  Thread: class {
    call = (work) => work(alive.add(this) && this);
    endWorker = () => alive.delete(this);
  },
}));

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** Starts all the work at once. Returns when each began, and when it was free to go again. */
async function play(gesture, all) {
  useLab.setState({ gesture });
  const zero = performance.now();
  const played = all.map(async ({ ms, kind = 'picture', end }) => {
    let began;
    await new Job().start(kind, ({ call }) =>
      call(() => ((began = performance.now() - zero), sleep(ms).then(end))),
    );
    return [began, performance.now() - zero];
  });
  await vi.runAllTimersAsync();
  return Promise.all(played);
}

test('outside a drag, work starts at once and does not rest', async () => {
  expect(await play(false, [{ ms: 5 }, { ms: 7 }])).toEqual([
    [0, 5],
    [0, 7],
  ]);
});

test('during a drag, pictures run one after another, and slow or failed ones do not hold up the rest', async () => {
  const end = () => Promise.reject(new Error('failed'));
  expect(
    await play(true, [
      { ms: 5, kind: 'large heatmap' },
      { ms: 100, kind: 'baseline' },
      { ms: 3, end },
      { ms: 4 },
    ]),
  ).toEqual([
    [0, 28],
    [5, 505],
    [25, 28],
    [28, 60],
  ]);
  expect(useNotices.getState().notices).toMatchObject([{ text: 'failed' }]);
});

test('work that outlasts the drag does not rest', async () => {
  const end = () => useLab.setState({ gesture: false });
  expect(await play(true, [{ ms: 100, end }])).toEqual([[0, 100]]);
});

test('a full queue of sweeps delays neither an edit nor a lesson, and idle workers retire', async () => {
  const sweeps = Array(SPREAD + 1).fill({ ms: 50, kind: 'sweep' });
  const others = ['edit', 'lesson', 'run', 'picture'].map((kind) => ({ ms: 5, kind }));
  const began = (await play(false, [...sweeps, ...others])).map(([at]) => at);
  expect(began.slice(SPREAD - 1)).toEqual([0, 50, 0, 0, 0, 0]);
  expect(alive.size).toBe(4);
});

test('of a burst of edits only the first and last run, and a stuck one is given up', async () => {
  const [job, ran] = [new Job(), []];
  void job.start(
    'edit',
    ({ signal }) =>
      new Promise((_, reject) =>
        signal.addEventListener('abort', () => reject(ran.push('aborted'))),
      ),
  );
  for (const name of ['second', 'third']) void job.start('edit', async () => void ran.push(name));
  await vi.runAllTimersAsync();
  expect(ran).toEqual(['aborted', 'third']);
});
