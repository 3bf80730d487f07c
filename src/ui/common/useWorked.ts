import { useEffect, useState } from 'react';
import { reportAs } from '../../state/notices';
import { inTurn, type Rhythm } from '../../state/solving/turns';
import type { Lane, Work } from '../../workers/lane';
import { latestOnly } from '../../workers/latest';
import { useLate } from './useLate';

/** Long, or a slow run's frames would abort each slow drawing just before it was done. */
const PATIENCE_MS = 4000;

/**
 * The result of `work` on a worker, redone whenever `work` changes, so memoise it. The last result
 * stays, marked stale, until the next arrives; `late` once that has taken noticeably long.
 * Null asks for nothing.
 */
export function useWorked<T>(
  lane: Lane,
  work: Work<T> | null,
  rhythm?: Rhythm,
): { value: T | null; stale: boolean; late: boolean } {
  const [jobs] = useState(() => latestOnly(reportAs('drawing'), PATIENCE_MS));
  const [done, setDone] = useState<{ work: Work<T>; value: T } | null>(null);
  useEffect(() => {
    if (!work) return;
    jobs.request((signal) =>
      inTurn(async () => setDone({ work, value: await lane.call(work, signal) }), rhythm),
    );
  }, [jobs, lane, work, rhythm]);
  useEffect(() => () => jobs.cancel(), [jobs]);
  const stale = done?.work !== work;
  return { value: done?.value ?? null, stale, late: useLate(stale, done) };
}
