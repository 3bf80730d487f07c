/** The one way to run background work. Each kind of work is a row of `KINDS`. */
import { messageOf } from '../model/errors';
import { type Call, type Priority, withWorker } from '../workers/pool';
import { useLab } from './lab';
import { notify } from './notices';

export { type Call, SPREAD, type Work } from '../workers/pool';

interface Policy {
  priority: Priority;
  /**
   * How long newer work of the same kind waits for the running work before it aborts that. Work that
   * is overtaken while it waits never starts. Without patience, newer work replaces the running at once.
   */
  patienceMs?: number;
  /** During a drag: the least time from one start to the next, and how many times as long as it took the work rests. */
  throttle?: { periodMs: number; rest: number };
}

// A picture's patience is long, or a slow run's frames would abort each slow drawing just before it was done.
const KINDS = {
  edit: { priority: 'drag', patienceMs: 300 },
  run: { priority: 'screen' },
  'large heatmap': { priority: 'screen', patienceMs: 4000, throttle: { periodMs: 28, rest: 0.5 } },
  picture: { priority: 'screen', patienceMs: 4000, throttle: { periodMs: 60, rest: 0.5 } },
  baseline: { priority: 'screen', patienceMs: 300, throttle: { periodMs: 60, rest: 5 } },
  worth: { priority: 'screen' },
  walk: { priority: 'screen' },
  'walk baseline': { priority: 'screen', patienceMs: 60_000 },
  file: { priority: 'screen' },
  clip: { priority: 'screen' },
  lesson: { priority: 'search', patienceMs: 300, throttle: { periodMs: 60, rest: 0.5 } },
  scan: { priority: 'search' },
  comparison: { priority: 'batch' },
  sweep: { priority: 'batch' },
} satisfies Record<string, Policy>;

export type Kind = keyof typeof KINDS;

/** What running work is given. Once `signal` aborts, every call rejects, so the work goes no further. */
export interface Task {
  signal: AbortSignal;
  /** One call to any worker. */
  call: Call;
  /** Several calls to one worker. */
  withWorker<T>(this: void, use: (call: Call) => Promise<T>): Promise<T>;
}

/** Slow work holds the others up for no longer than this. */
const LONGEST_WAIT_MS = 20;
const LONGEST_REST_MS = 400;

let queue: Promise<unknown> = Promise.resolve();

export function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/**
 * During a drag every solution sets off all the pictures and the baseline at once, and side by side they
 * would take the processor from the drawing of that solution. So they run one after another, and rest.
 */
async function throttled(work: () => Promise<void>, { throttle }: Policy): Promise<void> {
  if (!throttle || !useLab.getState().gesture) return work();
  const asked = performance.now();
  const before = queue;
  const done = before.then(work);
  queue = before.then(() => Promise.race([done.catch(() => {}), sleep(LONGEST_WAIT_MS)]));
  await before;
  const started = performance.now();
  await done;
  const now = performance.now();
  const restMs = Math.min(throttle.rest * (now - started), LONGEST_REST_MS);
  if (useLab.getState().gesture) await sleep(Math.max(asked + throttle.periodMs - now, restMs));
}

interface Attempt {
  kind: Kind;
  controller: AbortController;
  done?: Promise<void>;
}

/** A place for one piece of work at a time. A failure becomes a notice, unless the work was cancelled. */
export class Job {
  private running?: Attempt;
  private newest?: Attempt;

  /** Resolves when the work has ended, however it ended, or has been skipped. */
  async start(kind: Kind, work: (task: Task) => Promise<void>): Promise<void> {
    const policy: Policy = KINDS[kind];
    if (!policy.patienceMs || this.running?.kind !== kind) this.cancel();
    const before = this.running;
    const own: Attempt = (this.newest = { kind, controller: new AbortController() });
    if (before) {
      // During a drag, newer work keeps coming: then even slow work is left to finish and be drawn.
      setTimeout(() => this.newest === own && before.controller.abort(), policy.patienceMs);
      await before.done;
      if (this.newest !== own) return;
    }
    this.running = own;
    const { signal } = own.controller;
    const task: Task = {
      signal,
      withWorker: (use) => withWorker(policy.priority, kind, signal, use),
      call: (one) => task.withWorker((call) => call(one)),
    };
    return (own.done = throttled(() => work(task), policy)
      .catch((error: unknown) => {
        if (!signal.aborted) notify(kind, messageOf(error));
      })
      .finally(() => {
        own.controller.abort();
        if (this.running === own) this.running = undefined;
      }));
  }

  cancel(): void {
    this.running?.controller.abort();
    this.running = this.newest = undefined;
  }

  get busy(): boolean {
    return this.running !== undefined;
  }

  /** Whether newer work waits behind the running work. */
  get overtaken(): boolean {
    return this.newest !== this.running;
  }
}
