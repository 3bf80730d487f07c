/** One worker, replaced whenever it crashes, fails to load, or is stuck on cancelled work. */
import { type Remote, wrap } from 'comlink';
import type { Endpoint } from './endpoint';
import LabWorker from './lab.worker?worker';

export type Work<T> = (api: Remote<Endpoint>) => Promise<T>;

interface Call {
  send(api: Remote<Endpoint>): void;
  fail(error: Error): void;
  signal?: AbortSignal;
  faults: number;
}

/** Cancelled work gets this long to end by itself, which is cheaper than a new worker. */
const GRACE_MS = 200;
const MOST_FAULTS = 3;

let reportFault: (cause: string) => void = () => {};

export function onWorkerFault(listener: (cause: string) => void): void {
  reportFault = listener;
}

export function isCancellation(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'AbortError';
}

export class Lane {
  private current: { worker: Worker; api: Remote<Endpoint> } | null = null;
  private readonly calls = new Set<Call>();

  /** Rejects at once when `signal` aborts. After a fault, the work is sent again to a new worker. */
  call<T>(work: Work<T>, signal?: AbortSignal): Promise<T> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const cancel = (): void => {
        reject(new DOMException('Cancelled', 'AbortError'));
        setTimeout(() => this.calls.has(call) && this.replaceWorker(), GRACE_MS);
      };
      const close = (): void => {
        this.calls.delete(call);
        signal?.removeEventListener('abort', cancel);
      };
      const call: Call = {
        signal,
        faults: 0,
        send: (api) => void work(api).finally(close).then(resolve, reject),
        fail: (error) => {
          close();
          reject(error);
        },
      };
      signal?.addEventListener('abort', cancel);
      this.calls.add(call);
      this.dispatch(call);
    });
  }

  private dispatch(call: Call): void {
    try {
      if (!this.current) {
        const worker = new LabWorker();
        worker.addEventListener(
          'error',
          (event) => this.current?.worker === worker && this.fault(event),
        );
        this.current = { worker, api: wrap<Endpoint>(worker) };
      }
      call.send(this.current.api);
    } catch (error) {
      call.fail(new Error(`This browser would not start a worker (${String(error)}).`));
    }
  }

  private fault(event: ErrorEvent): void {
    event.preventDefault();
    const cause = event.message || 'its script did not load';
    reportFault(cause);
    for (const call of this.calls) {
      if (++call.faults >= MOST_FAULTS)
        call.fail(
          new Error(`A worker keeps failing (${cause}). Your scene is intact; reload the page.`),
        );
    }
    this.replaceWorker();
  }

  private replaceWorker(): void {
    this.current?.worker.terminate();
    this.current = null;
    for (const call of this.calls) {
      if (call.signal?.aborted) this.calls.delete(call);
      else this.dispatch(call);
    }
  }
}
