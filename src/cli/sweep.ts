import { appendFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { FIGURES } from '../experiments/figures';
import { mergeShards } from '../experiments/merge';
import { mixtureIn } from '../experiments/revisions';
import { failuresOf, timeLeft } from '../experiments/summary';
import { AXES, isOwn, pendingJobs, scaNotes, type SweepLog } from '../experiments/sweep';
import { headingOf } from '../experiments/titles';
import { recordLine } from '../files/sweeps/log';
import { drawsCsv, summaryCsv } from '../files/sweeps/tables';
import { InputError } from '../model/errors';
import { decimalFlag, type Flags, oneOf, parseFlags, wholeFlag } from './arguments';
import { existingLog, loadLog, saveLog } from './logFile';
import { fileError, print, tell } from './output';
import { commandFor, programsFromFlags, tellOfChangedPrograms } from './own';
import { createProgress } from './progress';
import { shardFromFlags, SWEEP_FLAGS, sweepFromFlags } from './sweepFlags';
import { runJobs } from './threads';

function listChoices(): void {
  const presets = Object.entries(FIGURES).map(
    ([key, { sweep }]) => `  ${key.padEnd(20)}${headingOf(sweep)}\n`,
  );
  const parameters = Object.entries(AXES).map(
    ([key, { label, min, max, unit }]) =>
      `  ${key.padEnd(20)}${label}, ${`${min} to ${max} ${unit}`.trim()}\n`,
  );
  print(`Presets\n${presets.join('')}\nParameters\n${parameters.join('')}`);
}

function reporter(flags: Flags): (log: SweepLog) => void {
  const table = oneOf('--csv', flags.csv ?? 'summary', ['summary', 'draws']);
  const decimal = decimalFlag(flags);
  return (log) => {
    for (const failure of failuresOf(log)) tell(`${failure}\n`);
    const mixture = mixtureIn(log);
    if (mixture) tell(`${mixture}\n`);
    for (const note of scaNotes(log.sweep)) tell(`${note}\n`);
    print((table === 'summary' ? summaryCsv : drawsCsv)(log, decimal));
    if (log.records.length > 0 && log.records.every((record) => 'error' in record))
      throw new InputError('No draw could be solved, for the reasons above.');
  };
}

export async function sweepCommand(args: string[]): Promise<void> {
  const { flags, files, lists } = parseFlags(
    args,
    [...SWEEP_FLAGS, 'own', 'timeout', 'out', 'shard', 'threads', 'csv', 'decimal'],
    ['list', 'keep-nodes', 'users', 'times'],
    ['own'],
  );
  if (flags.list !== undefined) return listChoices();
  const report = reporter(flags);
  const programs = programsFromFlags(lists.own, flags);
  const asked = await sweepFromFlags(flags, files, [...programs.commands.keys()]);
  const shard = shardFromFlags(flags);
  const threads = wholeFlag(flags, 'threads', 1, 1024) ?? availableParallelism();
  const part = shard.count > 1 ? `.${shard.index}-of-${shard.count}` : '';
  const path = flags.out ?? `${flags.preset ?? flags.parameter ?? 'sweep'}${part}.jsonl`;

  const log = await existingLog(path, asked, shard);
  const { sweep } = log;
  // A program that failed may have been mended since.
  log.records = log.records.filter((record) => {
    const series = sweep.series[record.series];
    return !('error' in record && isOwn(series) && programs.commands.has(series.own));
  });
  tellOfChangedPrograms(log, programs);
  const jobs = pendingJobs(log).map((job) => ({ job, command: commandFor(sweep, job, programs) }));
  // Rewriting drops a line that a kill cut short, so that appending starts on a fresh one.
  saveLog(path, log);
  const before = log.records.length;
  tell(`${path}: ${jobs.length} draws to do${before > 0 ? `, ${before} already done` : ''}.\n`);
  const mixture = mixtureIn(log, true);
  if (mixture) tell(`${mixture}\n`);
  const progress = createProgress();
  const times = [performance.now()];
  await runJobs(sweep, jobs, threads, programs.timeoutS, (record) => {
    try {
      appendFileSync(path, recordLine(record));
    } catch (error) {
      throw fileError(path, error);
    }
    const done = log.records.push(record) - before;
    times.push(performance.now());
    progress.update(
      () => `${before + done} of ${before + jobs.length}, ${timeLeft(times, jobs.length - done)}`,
    );
  });
  progress.clear();
  saveLog(path, log);
  report(log);
}

export async function mergeCommand(args: string[]): Promise<void> {
  const { flags, files } = parseFlags(args, ['out', 'csv', 'decimal']);
  const report = reporter(flags);
  if (files.length === 0)
    throw new InputError('merge needs the log file of every shard. See ma-lab --help.');
  if (files.filter((name) => name === '-').length > 1)
    throw new InputError('Standard input can be only one of the logs.');
  const logs = [];
  for (const name of files) logs.push({ name, log: await loadLog(name) });
  const log = mergeShards(logs);
  if (flags.out !== undefined) {
    // This throws rather than let the merge replace anything but an earlier merge of the sweep.
    await existingLog(flags.out, log.sweep, log.shard);
    saveLog(flags.out, log);
  }
  report(log);
}
