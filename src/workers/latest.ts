export interface Latest {
  /** Runs `job` as soon as the one before ends, unless a newer one is asked for first. */
  request(job: (signal: AbortSignal) => Promise<void>): void;
  /** Whether a newer job waits behind the one that is running. */
  isOvertaken(): boolean;
  cancel(this: void): void;
}

/**
 * Keeps up with a stream of edits by skipping those that a newer one has overtaken. An outdated job
 * is aborted once the newest has waited `patienceMs` for it.
 */
export function latestOnly(onError: (error: unknown) => void, patienceMs = 300): Latest {
  let running: AbortController | null = null;
  let queued: Parameters<Latest['request']>[0] | null = null;

  async function drain(): Promise<void> {
    while (queued) {
      const job = queued;
      queued = null;
      running = new AbortController();
      await job(running.signal).catch(onError);
    }
    running = null;
  }

  return {
    request(job) {
      queued = job;
      const overtaken = running;
      if (!overtaken) return void drain();
      // During a drag, requests keep coming: then even a slow job is left to finish and be drawn.
      setTimeout(() => queued === job && running === overtaken && overtaken.abort(), patienceMs);
    },
    isOvertaken: () => queued !== null,
    cancel() {
      queued = null;
      running?.abort();
    },
  };
}
