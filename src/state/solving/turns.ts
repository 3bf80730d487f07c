/**
 * Pictures and yardsticks that follow a drag. Every solution sets them all off at once, and side by
 * side they would take the processor from the drawing of that solution. So they take turns.
 */
import { useLab } from '../lab';

export interface Rhythm {
  /** The least time from one round to the next. */
  periodMs: number;
  /** Slow work also rests this many times as long as it took. */
  rest: number;
}

/** A stage is watched for its heatmaps, so they come most often. */
export const RHYTHMS = {
  stage: { periodMs: 28, rest: 0.5 },
  picture: { periodMs: 60, rest: 0.5 },
  yardstick: { periodMs: 60, rest: 2 },
};

/** Slow work holds the others up for no longer than this. */
const LONGEST_TURN_MS = 20;
const LONGEST_REST_MS = 400;

let line: Promise<unknown> = Promise.resolve();

function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** Outside a drag it just works. During one, it waits for the work before it, and rests afterwards. */
export async function inTurn(
  work: () => Promise<void>,
  { periodMs, rest }: Rhythm = RHYTHMS.picture,
): Promise<void> {
  if (!useLab.getState().gesture) return work();
  const asked = performance.now();
  const before = line;
  const done = before.then(work);
  line = before.then(() => Promise.race([done.catch(() => {}), sleep(LONGEST_TURN_MS)]));
  await before;
  const started = performance.now();
  await done;
  const now = performance.now();
  if (useLab.getState().gesture)
    await sleep(
      Math.max(asked + periodMs - now, Math.min(rest * (now - started), LONGEST_REST_MS)),
    );
}
