/** `--own`: a series that someone's own program solves, and we score. Only that flag names a command. */
import { drawOf, failedDraw, recordOf } from '../experiments/draw';
import {
  type DrawRecord,
  hasScan,
  isOwn,
  type Job,
  type Series,
  seriesName,
  type SolvedDraw,
  type Sweep,
  type SweepLog,
} from '../experiments/sweep';
import type { Result } from '../files/documents/scene';
import { toJson } from '../files/documents/write';
import { parseJson } from '../files/json';
import { decodeText } from '../files/text';
import { isRecord } from '../files/validate';
import { withSolution } from '../library/plain';
import { completed, faultsOf } from '../library/scoring';
import { deriveSeed } from '../math/random';
import { counted } from '../model/counted';
import { InputError } from '../model/errors';
import type { Problem } from '../model/problem';
import { computeRates } from '../model/rates';
import { about, type Flags, numberFlag } from './arguments';
import { say } from './output';
import { runProgram } from './program';

const TIMEOUT = { label: 'The time limit', unit: 's', min: 0.001, max: 1e6 };

export interface Programs {
  /** By the series' name. */
  commands: Map<string, string>;
  timeoutS: number;
}

export function programsFromFlags(own: string[], { timeout }: Flags): Programs {
  const commands = new Map<string, string>();
  for (const entry of own) {
    const [, name, command] = /^([^=]+)=(.*\S.*)$/s.exec(entry) ?? [];
    if (!name?.trim())
      throw new InputError(
        `--own cannot be "${entry}". Give a name and a command, such as --own 'mine=python3 mine.py'.`,
      );
    if (commands.has(name.trim()))
      throw new InputError(`--own names "${name.trim()}" twice. Give each program its own name.`);
    commands.set(name.trim(), command);
  }
  if (timeout !== undefined && commands.size === 0) throw new InputError('--timeout needs --own.');
  const timeoutS = numberFlag({ timeout }, 'timeout', TIMEOUT) ?? 600;
  return { commands, timeoutS };
}

/** Licensed solvers print lines of their own around the answer. */
function withoutBanner(text: string): string {
  const start = text.search(/^\s*\{\s*"/m);
  const end = [...text.matchAll(/\}[ \t\r]*$/gm)].at(-1);
  return start >= 0 && end && end.index > start ? text.slice(start, end.index + 1) : text;
}

/** Tells commands apart in a log, without storing them. */
function fingerprintOf(command: string): string {
  return deriveSeed(command.trim()).toString(36);
}

/** Warns of each series whose finished draws came from another command than the one that is given now. */
export function tellOfChangedPrograms({ sweep, records }: SweepLog, { commands }: Programs): void {
  for (const [name, command] of commands) {
    const others = records.filter((record) => {
      const series = sweep.series[record.series];
      return (
        isOwn(series) &&
        series.own === name &&
        !('error' in record) &&
        record.program !== fingerprintOf(command)
      );
    }) as SolvedDraw[];
    if (others.length > 0)
      say(
        `Warning: the log has ${counted(others.length, 'draw')} of "${name}" from ${others.some((one) => one.program) ? 'another command' : 'a command that it does not identify'}, and they are kept. To score this command, give it a new name: the other series are not solved again.`,
      );
  }
}

/** Of a whole result, only the solution is read. */
function answerIn(output: Uint8Array, problem: Problem): Result {
  return about('The program’s output', () => {
    if (output.length === 0) throw new InputError('It is empty. Print a solution, as JSON.');
    const value = parseJson(withoutBanner(decodeText(output)));
    return withSolution(problem, isRecord(value) && 'solution' in value ? value.solution : value);
  });
}

/** The series whose beams have been dropped, which is said once for each. */
const dropped = new Set<Series>();

function tellOfDropping(sweep: Sweep, job: Job): void {
  const series = sweep.series[job.series];
  if (dropped.has(series)) return;
  dropped.add(series);
  const why = hasScan(sweep.points[job.point])
    ? 'After a scan, we measure again at its positions and aim on that.'
    : 'As in the paper, we aim afresh on the true channel. To score its own beams, use --aim-on estimate.';
  say(
    `The beams and powers of "${seriesName(series)}" are dropped, and only its positions are scored. ${why}`,
  );
}

/** The command of a job's series, if that is someone's own. */
export function commandFor(sweep: Sweep, job: Job, { commands }: Programs): string | undefined {
  const series = sweep.series[job.series];
  if (!isOwn(series)) return undefined;
  const command = commands.get(series.own);
  if (command !== undefined) return command;
  throw new InputError(
    `The series "${series.own}" has draws to do, and no file can name its program. Add --own '${series.own}=COMMAND'.`,
  );
}

/** Never rejects: a draw that fails comes back with the reason. */
export async function runOwnDraw(
  sweep: Sweep,
  job: Job,
  command: string,
  timeoutS: number,
): Promise<DrawRecord> {
  try {
    const { problem, learning, options } = drawOf(sweep, job);
    const known = learning?.estimate ?? problem;
    const env = { MA_LAB_SEED: String(options.seed) };
    const started = performance.now();
    const answer = answerIn(await runProgram(command, `${toJson(known)}\n`, timeoutS, env), known);
    const given = completed(known, answer);
    const faults = faultsOf(known, given);
    if (faults.length > 0) throw new InputError(faults.join(' '));
    if (learning?.aim && !answer.positionsOnly) tellOfDropping(sweep, job);
    const solution = learning?.aim?.(given) ?? given;
    return {
      ...recordOf(sweep, job, [computeRates(problem, solution)], started),
      program: fingerprintOf(command),
    };
  } catch (error) {
    return failedDraw(job, error);
  }
}
