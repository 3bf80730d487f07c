import { firstDifference } from '../math/difference';
import { range } from '../math/real';
import { InputError } from '../model/errors';
import {
  type DrawRecord,
  jobNumber,
  pendingJobs,
  type Sweep,
  type SweepLog,
  WHOLE_SWEEP,
} from './sweep';

export function inJobOrder(sweep: Sweep, records: readonly DrawRecord[]): DrawRecord[] {
  return records.toSorted((a, b) => jobNumber(sweep, a) - jobNumber(sweep, b));
}

/** Joins the shards of one sweep. Throws an InputError unless they are all there, and complete. */
export function mergeShards(files: readonly { name: string; log: SweepLog }[]): SweepLog {
  const [first] = files;
  const { sweep, shard } = first.log;
  const owners = new Map<number, string>();
  for (const { name, log } of files) {
    const field =
      firstDifference(sweep, log.sweep) ?? (log.shard.count === shard.count ? null : 'shard count');
    if (field !== null) {
      throw new InputError(
        `${name} and ${first.name} differ in their settings (${field}). Merge only shards of one sweep.`,
      );
    }
    const owner = owners.get(log.shard.index);
    if (owner)
      throw new InputError(
        `${name} and ${owner} are both shard ${log.shard.index}/${shard.count}. Give each shard once.`,
      );
    owners.set(log.shard.index, name);
  }
  const missing = range(shard.count)
    .filter((i) => !owners.has(i + 1))
    .map((i) => `${i + 1}/${shard.count}`);
  if (missing.length > 0) {
    throw new InputError(
      `Missing shard${missing.length > 1 ? 's' : ''} ${missing.join(', ')}. Compute the rest with --shard, then merge again.`,
    );
  }
  for (const { name, log } of files) {
    const left = pendingJobs(log).length;
    if (left > 0) {
      throw new InputError(
        `${name} (shard ${log.shard.index}/${shard.count}) lacks ${left} of its draws. Repeat its command to finish it.`,
      );
    }
  }
  return {
    sweep,
    shard: WHOLE_SWEEP,
    records: inJobOrder(
      sweep,
      files.flatMap(({ log }) => log.records),
    ),
  };
}
