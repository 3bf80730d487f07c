/** The one way in for files, links and browser storage. Whatever it returns is safe to use. */
import type * as v from 'valibot';
import { InputError } from '../../model/errors';
import { goalOf } from '../../model/objective';
import { type Problem, underThreat } from '../../model/problem';
import { computeRates } from '../../model/rates';
import type { Scenario } from '../../model/scenario';
import { problemOf, type Source } from '../../model/sources';
import { PAPER_STRATEGY } from '../../solvers/schemes';
import { parseJson } from '../json';
import { isMeasurementTable, isPathTable, MEASUREMENTS_HINT } from '../paths/sniff';
import { decodeText } from '../text';
import { checkVersion, isRecord, validate } from '../validate';
import { expandCollapsed } from './collapsed';
import { checkProblem, checkSolution, withIds } from './consistency';
import { doubtsAbout } from './doubts';
import { originOfResult, originOfScene } from './origins';
import type { Document, Result, Scene, Sequence, View } from './scene';
import {
  problemSchema,
  resultSchema,
  scenarioSchema,
  sceneSchema,
  sequenceSchema,
} from './schemas';
import { forgive, type Warn } from './tolerance';
import { fillSolution, hasPositionsOnly } from './unused';

export function toScenario({
  $schema: _,
  ...scenario
}: v.InferOutput<typeof scenarioSchema>): Scenario {
  if ((scenario.channelModel === 'site') !== (scenario.site !== undefined))
    throw new InputError(
      'A scenario has a "site" if its "channelModel" is "site", and not otherwise.',
    );
  return {
    ...scenario,
    uplink: withIds('uplink', scenario.uplink),
    downlink: withIds('downlink', scenario.downlink),
    eves: withIds('eves', scenario.eves),
    scatterers: withIds('scatterers', scenario.scatterers),
  };
}

function toProblem(
  { $schema: _, threat: { map, ...threat }, ...rest }: v.InferOutput<typeof problemSchema>,
  at = '',
): Problem {
  const problem = { ...rest, threat };
  checkProblem(problem, at);
  return underThreat(problem, {}, map && toScenario(map));
}

function toResult(input: v.InferOutput<typeof resultSchema>): Result {
  const { run, scenario, scan } = input;
  const problem = toProblem(input.problem, 'problem.');
  const solution = fillSolution(problem, input.solution);
  const users = problem.uplink.length + problem.downlink.length;
  const positionsOnly = users > 0 && hasPositionsOnly(input.solution);
  checkSolution(problem, solution);
  return {
    format: 'result',
    version: 1,
    problem,
    solution,
    rates: computeRates(problem, solution),
    ...(run && { run }),
    // Beams that are yet to be solved will be ours, whatever the file says of its own.
    origin: positionsOnly
      ? {
          strategy: { ...PAPER_STRATEGY, duplex: solution.duplex },
          plannedFor: goalOf(problem),
          step: 'solved',
          movable: true,
          file: true,
        }
      : originOfResult(problem, solution, run, input.origin),
    ...(scenario && { scenario: toScenario(scenario) }),
    ...(scan && { scan: { ...scan, estimate: toProblem(scan.estimate, 'scan.estimate.') } }),
    ...(positionsOnly && { positionsOnly }),
  };
}

/** The scenario or problem that a document is about. */
export function sourceOf(document: Exclude<Document, Sequence>): Source {
  if (document.format === 'result') return document.problem;
  return document.format === 'scene' ? document.source : document;
}

function toScene({
  $schema: _,
  solution,
  origin,
  ...scene
}: v.InferOutput<typeof sceneSchema>): Scene {
  const source =
    scene.source.format === 'scenario'
      ? toScenario(scene.source)
      : toProblem(scene.source, 'source.');
  const problem = problemOf(source);
  const unsolved = { ...scene, source, view: scene.view as View };
  if (!solution) return unsolved;
  checkSolution(problem, solution);
  return { ...unsolved, solution, origin: originOfScene(problem, solution, scene.method, origin) };
}

const READERS: { [F in Document['format']]: (value: unknown) => Document } = {
  scenario: (value) => toScenario(validate(scenarioSchema, value)),
  problem: (value) => toProblem(validate(problemSchema, value)),
  result: (value) => toResult(validate(resultSchema, value)),
  scene: (value) => toScene(validate(sceneSchema, value)),
  sequence: (value) => {
    const { $schema: _, steps, ...sequence } = validate(sequenceSchema, value);
    return { ...sequence, steps: steps.map((step) => ({ ...step, scene: toScene(step.scene) })) };
  },
};

/** Whether a text is a sweep's settings or its log, which `sweepLog.ts` reads. */
export function sweepFormatOf(text: string): 'sweep' | 'sweep-log' | undefined {
  return /(?:^|[^\\])"format"\s*:\s*"(sweep|sweep-log)"/.exec(text)?.[1] as
    'sweep' | 'sweep-log' | undefined;
}

/** Reads any document. A result's rates are computed afresh. Throws only InputErrors. */
export function readDocument(input: Uint8Array | string, warn: Warn = () => {}): Document {
  const text = decodeText(input);
  if (sweepFormatOf(text)) {
    throw new InputError(
      'This is a sweep. Open it in the Experiments view, or with `ma-lab sweep` or `ma-lab merge`.',
    );
  }
  if (/^\s*\{\s*"format"\s*:\s*"walk"/.test(text))
    throw new InputError(
      'This is a walk, which is only for reading with a program of your own. Its "problem" can be opened.',
    );
  if (isMeasurementTable(text)) throw new InputError(MEASUREMENTS_HINT);
  if (isPathTable(text))
    throw new InputError('This is a table of paths. Make a problem of it with `ma-lab import`.');
  const value = parseJson(text);
  const formats = Object.keys(READERS);
  if (!isRecord(value) || typeof value.format !== 'string' || !formats.includes(value.format)) {
    const found = isRecord(value)
      ? `its "format" is ${JSON.stringify(value.format)?.slice(0, 60) ?? 'missing'}`
      : 'it is not a JSON object';
    throw new InputError(
      `This is not a Movable Antenna Lab document: ${found}. The "format" must be one of ${formats.join(', ')}.`,
    );
  }
  for (const part of [value, value.problem, value.source])
    if (isRecord(part)) checkVersion(part.version, value.format);
  expandCollapsed(value);
  forgive(value, warn);
  const document = READERS[value.format as Document['format']](value);
  if (document.format === 'result')
    doubtsAbout(document.problem, 'problem.').forEach((doubt) => warn(doubt));
  else if (document.format === 'scenario' || document.format === 'problem')
    doubtsAbout(document).forEach((doubt) => warn(doubt));
  return document;
}

/** As `readDocument`, where only some formats will do. */
export function readAs<F extends Document['format']>(
  input: Uint8Array | string,
  formats: F | F[],
  warn?: Warn,
): Extract<Document, { format: F }> {
  const document = readDocument(input, warn);
  const wanted = [formats].flat();
  if ((wanted as string[]).includes(document.format))
    return document as Extract<Document, { format: F }>;
  throw new InputError(
    `This is a ${document.format}, but a ${wanted.join(' or a ')} is needed here.${wanted[0] === 'result' ? ' Solving it makes one.' : ''}`,
  );
}

/** A scene of `source` with every other field at its default. */
export function sceneOf(source: Source): Scene {
  return toScene(validate(sceneSchema, { format: 'scene', version: 1, source }));
}
