import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { useLab } from '../lab';
import { inTurn, RHYTHMS } from './turns';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** Asks for all the jobs at once. Returns when each began, and when it was free to go again. */
async function play(gesture, jobs) {
  useLab.setState({ gesture });
  const zero = performance.now();
  const played = jobs.map(async ({ ms, rhythm, end }) => {
    let began;
    const outcome = await inTurn(async () => {
      began = performance.now() - zero;
      await new Promise((resolve) => setTimeout(resolve, ms));
      end?.();
    }, rhythm).catch((error) => error.message);
    return [began, outcome ?? performance.now() - zero];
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

test('during a drag, work takes turns, and slow or failed work does not stop the line', async () => {
  const fail = () => {
    throw new Error('failed');
  };
  expect(
    await play(true, [
      { ms: 5, rhythm: RHYTHMS.stage },
      { ms: 100, rhythm: RHYTHMS.yardstick },
      { ms: 3, end: fail },
      { ms: 4 },
    ]),
  ).toEqual([
    [0, 28],
    [5, 305],
    [25, 'failed'],
    [28, 60],
  ]);
});

test('work that outlasts the drag does not rest', async () => {
  const end = () => useLab.setState({ gesture: false });
  expect(await play(true, [{ ms: 100, end }])).toEqual([[0, 100]]);
});
