/** Runs a sweep's jobs on worker threads, each of which loads this same bundle. */
import { once } from 'node:events';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { runDraw } from '../experiments/draw';
import type { DrawRecord, Job, Sweep } from '../experiments/sweep';

export function serveJobs(): void {
  parentPort?.on('message', (job: Job) =>
    parentPort?.postMessage(runDraw(workerData as Sweep, job)),
  );
}

export async function runJobs(
  sweep: Sweep,
  jobs: Job[],
  threads: number,
  onRecord: (record: DrawRecord) => void,
): Promise<void> {
  const queue = jobs.values();
  let abandoned = false;
  const work = async (): Promise<void> => {
    const worker = new Worker(new URL(import.meta.url), { workerData: sweep });
    try {
      for (let next = queue.next(); !next.done && !abandoned; next = queue.next()) {
        worker.postMessage(next.value);
        // A draw reports its own failure in its record. If the thread itself fails, this rejects
        // and the draw stays pending for the next run.
        onRecord(((await once(worker, 'message')) as [DrawRecord])[0]);
      }
    } catch (error) {
      abandoned = true;
      throw error;
    } finally {
      await worker.terminate();
    }
  };
  await Promise.all(Array.from({ length: Math.min(threads, jobs.length) }, work));
}
