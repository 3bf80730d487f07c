/** Sweep files. A log is JSON Lines: a header, then one draw a line, so that it grows by appending. */
import * as v from 'valibot';
import {
  AXES,
  type AxisKey,
  type DrawRecord,
  hasErrors,
  hasScan,
  isOwn,
  jobCount,
  jobNumber,
  type OwnSeries,
  RECORDINGS,
  type Sweep,
  SWEEP_LIMITS,
  type SweepLog,
} from '../../experiments/sweep';
import { InputError, messageOf } from '../../model/errors';
import { LIMITS } from '../../model/limits';
import { SCHEME_KEYS } from '../../solvers/schemes';
import { sweepFormatOf, toScenario } from '../documents/read';
import {
  MAX_LABEL,
  methodEntries,
  objective,
  parameterSchema,
  scenarioSchema,
  seed,
  threatEntries,
} from '../documents/schemas';
import { toJson } from '../documents/write';
import { parseJson } from '../json';
import { decodeText } from '../text';
import { checkVersion, header, isRecord, list, text, validate, whole } from '../validate';

const sweepPoint = v.strictObject(
  Object.fromEntries(
    Object.entries(AXES).map(([key, row]) => [key, v.optional(parameterSchema(row))]),
  ) as Record<AxisKey, v.OptionalSchema<v.GenericSchema<number>, undefined>>,
);

const outlook = v.partial(
  v.strictObject({
    ...threatEntries,
    objective,
    aimOn: v.picklist(['estimate']),
    knownPaths: v.boolean(),
  }),
).entries;
const schemeSeries = v.strictObject({
  ...methodEntries,
  rounds: whole(1, LIMITS.iterations),
  instant: v.optional(v.boolean()),
  ...outlook,
});
const ownSeries = v.strictObject({ own: text(MAX_LABEL), ...outlook });
/** Not a union where there is a value to look at, so that an error names the field at fault. */
const anySeries = v.lazy((value) => {
  if (!isRecord(value)) return v.union([schemeSeries, ownSeries]);
  return 'own' in value ? ownSeries : schemeSeries;
});

export const sweepSchema = v.strictObject({
  ...header('sweep'),
  title: text(MAX_LABEL),
  scenario: scenarioSchema,
  placeNodes: v.boolean(),
  points: list(sweepPoint, SWEEP_LIMITS.points, 1),
  series: list(anySeries, SWEEP_LIMITS.series, 1),
  draws: whole(1, SWEEP_LIMITS.draws),
  seed,
  recording: v.picklist(RECORDINGS),
  users: v.optional(v.boolean()),
  times: v.optional(v.boolean()),
});

const headerSchema = v.strictObject({
  ...header('sweep-log'),
  shard: v.strictObject({ index: whole(1, SWEEP_LIMITS.jobs), count: whole(1, SWEEP_LIMITS.jobs) }),
  sweep: v.unknown(),
});

function checkOwn({ own }: OwnSeries, { recording, points }: Sweep): void {
  if (own.trim() === '' || (SCHEME_KEYS as readonly string[]).includes(own))
    throw new InputError(`A program cannot be named "${own}". Choose a name that no scheme has.`);
  if (recording !== 'rates' || points.some((point) => 'motorSpeed' in point))
    throw new InputError(
      `This sweep follows ${recording === 'rates' ? 'a walk' : 'a solver’s steps'}, and a program such as "${own}" gives one solution. Choose another sweep.`,
    );
}

/** Checks a sweep, from a file or a form. */
export function checkSweep(value: unknown): Sweep {
  if (isRecord(value)) checkVersion(value.version, 'sweep');
  const input = validate(sweepSchema, value);
  const sweep = { ...input, scenario: toScenario(input.scenario) };
  const partial = sweep.series.findIndex((one) => !one.cooperation !== !one.knowledge);
  if (partial >= 0)
    throw new InputError(
      `series[${partial}] needs both "cooperation" and "knowledge", or neither.`,
    );
  if (sweep.points.some((point) => hasScan(point) && (hasErrors(point) || 'motorSpeed' in point)))
    throw new InputError('A point with a scan can have no estimation error and no motor speed.');
  for (const one of sweep.series) if (isOwn(one)) checkOwn(one, sweep);
  if (jobCount(sweep) <= SWEEP_LIMITS.jobs) return sweep;
  throw new InputError(
    `Points × schemes × draws comes to ${jobCount(sweep)}, over the limit of ${SWEEP_LIMITS.jobs}. Use fewer of one.`,
  );
}

/** Reads a sweep's settings, from a file of them or from the head of a log. */
export function readSweep(input: Uint8Array | string): Sweep {
  const content = decodeText(input);
  return sweepFormatOf(content) === 'sweep-log'
    ? readSweepLog(content).sweep
    : checkSweep(parseJson(content));
}

function recordReader({ points, series, draws }: Sweep): (value: unknown) => DrawRecord {
  const job = {
    point: whole(0, points.length - 1),
    series: whole(0, series.length - 1),
    draw: whole(0, draws - 1),
  };
  const failed = v.strictObject({ ...job, error: v.string() });
  const rate = v.pipe(v.number(), v.finite('must be finite'));
  const solved = v.strictObject({
    ...job,
    ssr: rate,
    uplink: rate,
    downlink: rate,
    ssrJointEves: rate,
    ssrThreat: v.optional(rate),
    ssrThreatLow: v.optional(rate),
    objectiveValue: v.optional(rate),
    users: v.optional(
      v.strictObject({ uplink: list(rate, LIMITS.nodes), downlink: list(rate, LIMITS.nodes) }),
    ),
    seconds: v.optional(rate),
    program: v.optional(text(MAX_LABEL)),
    revision: v.optional(whole(1, 1000)),
    curves: v.optional(v.record(v.string(), list(rate, LIMITS.iterations + 1))),
  });
  return (value) =>
    isRecord(value) && 'error' in value ? validate(failed, value) : validate(solved, value);
}

export function recordLine(record: DrawRecord): string {
  return `${JSON.stringify(record)}\n`;
}

export function writeSweepLog({ sweep, shard, records }: SweepLog): string {
  return `${toJson({ format: 'sweep-log', version: 1, shard, sweep })}\n${records.map(recordLine).join('')}`;
}

/** Reads a log's text. A last line that was cut off in mid-write is left out, to be done again. */
export function readSweepLog(content: string): SweepLog {
  const [first, ...lines] = content.trimStart().split('\n');
  const value = /"sweep-log"/.test(first) ? parseJson(first) : null;
  if (!isRecord(value))
    throw new InputError(
      'This is not a sweep log: its first line must have the "format" sweep-log.',
    );
  checkVersion(value.version, 'sweep log');
  const { shard, sweep: settings } = validate(headerSchema, value);
  if (shard.index > shard.count)
    throw new InputError(`There is no shard ${shard.index} of ${shard.count}.`);
  const sweep = checkSweep(settings);
  const readRecord = recordReader(sweep);
  const records = new Map<number, DrawRecord>();
  lines.forEach((line, i) => {
    if (line.trim() === '') return;
    try {
      const record = readRecord(JSON.parse(line));
      records.set(jobNumber(sweep, record), record);
    } catch (error) {
      if (i === lines.length - 1 && error instanceof SyntaxError) return;
      throw new InputError(
        `Line ${i + 2} is damaged: ${messageOf(error)} Delete that line, and its draw will be done again.`,
      );
    }
  });
  return { sweep, shard, records: [...records.values()] };
}
