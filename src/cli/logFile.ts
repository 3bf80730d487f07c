/** A sweep log on disk. */
import { existsSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { inJobOrder } from '../experiments/merge';
import {
  distinct,
  isOwn,
  type Series,
  type Shard,
  type Sweep,
  type SweepLog,
} from '../experiments/sweep';
import { checkSweep, readSweepLog, writeSweepLog } from '../files/sweeps/log';
import { decodeBytes } from '../files/text';
import { firstDifference } from '../math/difference';
import { InputError } from '../model/errors';
import { readInput } from './arguments';
import { fileError, say } from './output';

/** Logs grow with their sweep, so the limit on a document's size does not apply to them. */
export function loadLog(path: string): Promise<SweepLog> {
  return readInput(path, (bytes) => readSweepLog(decodeBytes(bytes)), true);
}

/** Writes beside the file and renames, so that a kill leaves either the old log or the new. */
export function saveLog(path: string, log: SweepLog): void {
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    writeFileSync(
      temporary,
      writeSweepLog({ ...log, records: inJobOrder(log.sweep, log.records) }),
    );
    renameSync(temporary, path);
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary);
    throw fileError(path, error);
  }
}

/** The log at `path` if it is this very sweep's, or an empty one if there is none. It gains any series that it lacks. */
export async function existingLog(path: string, sweep: Sweep, shard: Shard): Promise<SweepLog> {
  if (path === '-')
    throw new InputError('--out needs a file, because standard output has the CSV.');
  const found = existsSync(path) && statSync(path);
  if (found && !found.isFile())
    throw new InputError(`${path} is not a plain file. Choose another --out.`);
  if (!found || found.size === 0) return { sweep, shard, records: [] };
  const log = await loadLog(path);
  // A stored log may repeat a point, or be of a preset from before nodes had phases of their own.
  // Its command must still resume it, on the channels that it began with.
  const scenario = {
    ...sweep.scenario,
    phases: log.sweep.scenario.phases && sweep.scenario.phases,
  };
  const lacks =
    (all: Series[]) =>
    (one: Series): boolean =>
      all.every((other) => firstDifference(one, other) !== null);
  const added = sweep.series.filter(lacks(log.sweep.series));
  // An earlier program's finished series need not be named again.
  const unnamed = log.sweep.series.filter(lacks(sweep.series));
  const growing = added.length + unnamed.length > 0 && unnamed.every(isOwn);
  const field = firstDifference(
    {
      ...sweep,
      ...(growing && { series: log.sweep.series }),
      scenario,
      points: distinct(sweep.points),
      shard,
    },
    { ...log.sweep, points: distinct(log.sweep.points), shard: log.shard },
  );
  if (field === null && scenario.phases !== sweep.scenario.phases)
    say(
      `${path} keeps its own channels, in which nearby nodes share their phases. For the corrected ones, choose another --out.`,
    );
  if (field === null)
    return growing
      ? { ...log, sweep: checkSweep({ ...log.sweep, series: [...log.sweep.series, ...added] }) }
      : log;
  throw new InputError(
    `${path} holds a sweep with other settings (${field}). Choose another --out, or delete it.`,
  );
}
