/** Runs a sweep's jobs on worker threads, each of which loads this same bundle. */
import { once } from 'node:events';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { runDraw } from '../experiments/draw';
import type { DrawRecord, Job, Sweep } from '../experiments/sweep';
import { messageOf } from '../model/errors';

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
  const spawn = (): Worker => new Worker(new URL(import.meta.url), { workerData: sweep });
  let abandoned = false;
  const work = async (): Promise<void> => {
    let worker = spawn();
    try {
      for (let next = queue.next(); !next.done && !abandoned; next = queue.next()) {
        const job = next.value;
        worker.postMessage(job);
        const [record] = (await once(worker, 'message').catch((error: unknown) => {
          worker = spawn();
          return [{ ...job, error: `The worker thread failed: ${messageOf(error)}` }];
        })) as [DrawRecord];
        onRecord(record);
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
