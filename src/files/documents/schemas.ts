/** The validators of every document. `npm run schemas` publishes them as JSON Schemas. */
import { LIMITS } from '../../model/limits';
import { WALKERS } from '../../model/motion';
import { NODE_KINDS } from '../../model/nodes';
import { WEIGHT } from '../../model/objective';
import { OBJECTIVE_KEYS } from '../../model/objectiveKeys';
import { type Parameter, STORED_PARAMETERS, type StoredKey } from '../../model/parameters';
import { DISC_RECEIVERS } from '../../model/placing';
import type { Direction } from '../../model/problem';
import { PLANES } from '../../model/rays';
import { CHANNEL_MODELS, MARKER_KINDS } from '../../model/scenario';
import { MOST_AMPLITUDE } from '../../model/survey';
import { COOPERATIONS, KNOWLEDGES, PAPER_THREAT } from '../../model/threat';
import { BEAM_SOLVERS, EFFORTS, SCORINGS } from '../../solvers/options';
import { LAST_STEPS, type Origin, UNFINISHED } from '../../solvers/origin';
import { SCAN_SETTINGS } from '../../solvers/scan/pilots';
import { SCHEME_KEYS } from '../../solvers/schemes';
import { ACCELERATION, WALK_SETTINGS } from '../../solvers/walk';
import { between, header, isRecord, list, text, whole } from '../validate';
import * as v from 'valibot';

export const MAX_LABEL = 200;
export const MAX_CAPTION = 2000;
export const MAX_SEQUENCE_STEPS = 100;

const number = between(-1e15, 1e15);
const pair = v.strictTuple([number, number]);
const label = v.optional(text(MAX_LABEL));
const power = between(1e-30, 1e15, 'W');
const matrix = (rows: number, columns: number): v.GenericSchema<[number, number][][]> =>
  list(list(pair, columns), rows);
const documentHeader = <F extends string>(
  format: F,
): ReturnType<typeof header<F>> & {
  $schema: v.OptionalSchema<v.GenericSchema<string>, undefined>;
} => ({
  $schema: v.optional(text(2000)),
  ...header(format),
});

export const seed = whole(0, LIMITS.seed);

export function parameterSchema(row: Parameter): v.GenericSchema<number> {
  return row.integer ? whole(row.min, row.max) : between(row.min, row.max, row.unit);
}

export const threatEntries = {
  cooperation: v.picklist(COOPERATIONS),
  knowledge: v.picklist(KNOWLEDGES),
};
const threat = {
  cooperation: v.optional(threatEntries.cooperation, PAPER_THREAT.cooperation),
  knowledge: v.optional(threatEntries.knowledge, PAPER_THREAT.knowledge),
};

export const objective = v.optional(v.picklist(OBJECTIVE_KEYS));
const weight = v.optional(between(WEIGHT.min, WEIGHT.max));

const metres = between(-LIMITS.coordinateM, LIMITS.coordinateM, 'm');
const part = between(-1.001, 1.001);
const amplitude = between(-MOST_AMPLITUDE, MOST_AMPLITUDE);
const dopplerHz = v.optional(between(-LIMITS.dopplerHz, LIMITS.dopplerHz, 'Hz'));
const receiver = v.strictObject({
  number,
  x: metres,
  y: metres,
  rays: list(
    v.strictObject({
      k: v.strictTuple([part, part, part]),
      amplitude: v.strictTuple([amplitude, amplitude]),
      arrival: v.optional(v.strictTuple([part, part])),
      dopplerHz,
    }),
    LIMITS.paths,
  ),
});
const marker = v.strictObject({
  id: v.optional(whole(1, 1e9)),
  x: metres,
  y: metres,
  label,
  receiver: v.optional(receiver),
});
const user = v.strictObject({ ...marker.entries, weight });
const eve = v.strictObject({
  ...marker.entries,
  radiusM: v.optional(between(0, LIMITS.radiusM, 'm')),
  disc: v.optional(
    v.strictObject({ radiusM: number, receivers: list(receiver, DISC_RECEIVERS, 1) }),
  ),
});
const parameters = v.strictObject(
  Object.fromEntries(
    Object.entries(STORED_PARAMETERS).map(([key, row]) => [
      key,
      v.optional(parameterSchema(row), row.default),
    ]),
  ) as Record<StoredKey, v.OptionalSchema<v.GenericSchema<number>, number>>,
);

const weights = list(between(-10, 10), LIMITS.velocities, 1);

export const scenarioSchema = v.strictObject({
  ...documentHeader('scenario'),
  channelModel: v.picklist([...CHANNEL_MODELS, 'site']),
  site: v.optional(
    v.strictObject({ id: text(MAX_LABEL), name: text(MAX_LABEL), plane: v.picklist(PLANES) }),
  ),
  seed,
  phases: v.optional(v.picklist(['own'])),
  parameters: v.optional(parameters, {}),
  uplink: list(user, LIMITS.nodes),
  downlink: list(user, LIMITS.nodes),
  eves: list(eve, LIMITS.nodes),
  scatterers: v.optional(list(marker, LIMITS.scatterers), []),
  velocities: v.optional(
    v.strictObject({ inertias: weights, combinations: list(weights, LIMITS.velocities, 1) }),
  ),
  threat: v.optional(v.strictObject(threat), {}),
  objective,
});

const size = between(0, LIMITS.regionWavelengths, 'wavelengths');
const region = v.strictObject({
  count: whole(1, LIMITS.antennas),
  width: size,
  height: size,
  minSpacing: size,
});
const cosine = between(-1000, 1000);

/** Angles or direction cosines. The form is chosen first, so that a fault is named within it. */
function directed<T extends v.ObjectEntries>(
  rest: T,
): v.GenericSchema<Direction & v.InferOutput<v.ObjectSchema<T, undefined>>> {
  const angles = v.strictObject({ theta: number, phi: number, ...rest });
  const cosines = v.strictObject({ u: cosine, v: cosine, ...rest });
  return v.lazy((input) => {
    if (input === undefined) return v.union([angles, cosines]);
    return isRecord(input) && !('theta' in input) && ('u' in input || 'v' in input)
      ? cosines
      : angles;
  }) as never;
}

const paths = list(
  directed({
    gain: pair,
    dopplerHz,
  }),
  LIMITS.paths,
);
const listener = v.strictObject({ noiseW: power, paths, label });
const angles = list(directed({}), LIMITS.paths);

export const problemSchema = v.strictObject({
  ...documentHeader('problem'),
  tx: region,
  rx: region,
  bsMaxPowerW: power,
  bsNoiseW: power,
  uplink: list(
    v.strictObject({ maxPowerW: between(0, 1e15, 'W'), paths, label, weight }),
    LIMITS.nodes,
  ),
  downlink: list(v.strictObject({ ...listener.entries, weight }), LIMITS.nodes),
  eves: list(listener, LIMITS.nodes),
  selfInterference: v.strictObject({
    txAngles: angles,
    rxAngles: angles,
    response: matrix(LIMITS.paths, LIMITS.paths),
    residualFactor: between(0, 1e15),
  }),
  uplinkToDownlink: matrix(LIMITS.nodes, LIMITS.nodes),
  uplinkToEve: matrix(LIMITS.nodes, LIMITS.nodes),
  threat: v.optional(v.strictObject({ ...threat, map: v.optional(scenarioSchema) }), {}),
  objective,
  carrierGhz: v.optional(parameterSchema(STORED_PARAMETERS.carrierGhz)),
});

const duplex = v.picklist(['full', 'half']);
const solution = v.strictObject({
  txPositions: list(pair, LIMITS.antennas),
  rxPositions: list(pair, LIMITS.antennas),
  txBeams: matrix(LIMITS.nodes, LIMITS.antennas),
  noiseBeams: matrix(LIMITS.antennas, LIMITS.antennas),
  rxBeams: matrix(LIMITS.nodes, LIMITS.antennas),
  uplinkPowersW: list(number, LIMITS.nodes),
  duplex: v.optional(duplex, 'full'),
});

// Rates are always recomputed, so a placeholder will do. MATLAB writes NaN as null.
const rate = v.nullable(v.number());
const userRates = list(
  v.strictObject({ sinr: rate, eveSinr: rate, secrecyRate: rate }),
  LIMITS.nodes,
);

export const methodEntries = {
  scheme: v.picklist(SCHEME_KEYS),
  scoring: v.picklist(SCORINGS),
  beams: v.picklist(BEAM_SOLVERS),
  effort: v.picklist(EFFORTS),
};
const method = v.strictObject({ ...methodEntries, seed });

export const ORIGIN_KINDS = ['hand', 'file', 'unoptimised'] as const;

/** How a solution was made. An early document has only the first three fields, or none. */
export const originSchema = v.strictObject({
  label: text(MAX_LABEL),
  movable: v.boolean(),
  kind: v.optional(v.picklist(ORIGIN_KINDS)),
  step: v.optional(v.picklist(Object.keys(LAST_STEPS) as Origin['step'][])),
  method: v.optional(method),
  strategy: v.optional(
    v.strictObject({ receiver: v.picklist(['mmse', 'zf']), artificialNoise: v.boolean(), duplex }),
  ),
  plannedFor: v.optional(v.strictObject({ ...threatEntries, objective })),
  unfinished: v.optional(v.picklist(UNFINISHED)),
  file: v.optional(v.boolean()),
  name: label,
});

const scanning = {
  stops: parameterSchema(SCAN_SETTINGS.stops),
  pilotSymbols: parameterSchema(SCAN_SETTINGS.pilotSymbols),
};
const errorsDb = v.optional(list(rate, LIMITS.nodes));

export const resultSchema = v.strictObject({
  ...documentHeader('result'),
  problem: problemSchema,
  solution: v.strictObject({ ...v.partial(solution).entries, duplex: solution.entries.duplex }),
  rates: v.optional(
    v.partial(
      v.strictObject({
        ssr: rate,
        ssrJointEves: rate,
        uplink: userRates,
        downlink: userRates,
        objective: v.partial(
          v.strictObject({
            name: objective,
            value: rate,
            leftOut: v.strictObject({
              uplink: list(number, LIMITS.nodes),
              downlink: list(number, LIMITS.nodes),
            }),
          }),
        ),
        threat: v.partial(
          v.strictObject({
            ...threatEntries,
            ssr: rate,
            ci95: rate,
            percentile5: rate,
            samples: rate,
            uplink: list(rate, LIMITS.nodes),
            downlink: list(rate, LIMITS.nodes),
          }),
        ),
      }),
    ),
  ),
  /** Like the rates, they are always worked out afresh. */
  violations: v.optional(v.array(v.strictObject({ constraint: v.string(), message: v.string() }))),
  run: v.optional(
    v.strictObject({
      scheme: text(MAX_LABEL),
      seed: number,
      status: text(MAX_LABEL),
      seconds: number,
      trace: list(number, LIMITS.iterations + 1),
      scoring: label,
      beams: label,
      effort: label,
      maxGap: v.optional(v.number()),
      droppedShare: v.optional(number),
      defended: v.optional(v.boolean()),
    }),
  ),
  origin: v.optional(originSchema),
  scenario: v.optional(scenarioSchema),
  scan: v.optional(
    v.strictObject({
      ...scanning,
      errorDb: rate,
      expectedSsr: number,
      fixedSsr: number,
      objective: v.optional(v.strictObject({ expected: number, fixed: number })),
      errorsDb: v.strictObject({ uplink: errorsDb, downlink: errorsDb, eves: errorsDb }),
      estimate: problemSchema,
    }),
  ),
});

const layer = v.pipe(
  v.string(),
  v.regex(
    new RegExp(`^(nulls|contrast|self-interference|ssr|(${NODE_KINDS.join('|')}):\\d\\d?)$`),
    'must name a layer',
  ),
);
const pins = list(v.nullable(pair), LIMITS.antennas);

export const OVERLAYS = ['none', 'beam', 'noise', 'secrecy', 'radio'] as const;
export const DETAILS = [
  'convergence',
  'beams',
  'budget',
  'what-if',
  'phasors',
  'hearing',
  'why',
] as const;
export const PANELS = ['map', 'tx-region', 'rx-region', 'details', 'rates'] as const;

export const viewSchema = v.strictObject({
  txLayer: v.optional(layer, 'contrast'),
  rxLayer: v.optional(layer, 'contrast'),
  overlay: v.optional(v.picklist(OVERLAYS), 'none'),
  detail: v.optional(v.picklist(DETAILS), 'convergence'),
  selected: v.optional(
    v.nullable(
      v.strictObject({ kind: v.picklist(MARKER_KINDS), index: whole(0, LIMITS.scatterers) }),
    ),
    null,
  ),
  /** The map's centre in metres, and its magnification. */
  camera: v.optional(v.strictObject({ x: number, y: number, zoom: between(1e-4, 1e4) }), {
    x: 0,
    y: 0,
    zoom: 1,
  }),
  cloud: v.optional(v.boolean(), false),
  live: v.optional(v.boolean(), true),
  walk: v.optional(
    v.strictObject({
      motorSpeed: parameterSchema(WALK_SETTINGS.motorSpeed),
      walkSpeed: parameterSchema(WALK_SETTINGS.walkSpeed),
      walkers: v.picklist(WALKERS),
      /** Without it, the motors are ideal. */
      acceleration: v.optional(between(ACCELERATION.min, ACCELERATION.max, ACCELERATION.unit)),
    }),
  ),
  scan: v.optional(v.strictObject(scanning)),
});

export const sceneSchema = v.strictObject({
  ...documentHeader('scene'),
  source: v.variant('format', [scenarioSchema, problemSchema]),
  solution: v.optional(solution),
  origin: v.optional(originSchema),
  pins: v.optional(v.strictObject({ tx: pins, rx: pins }), { tx: [], rx: [] }),
  method: v.optional(method, {
    scheme: 'mvpso',
    scoring: 'adaptive',
    beams: 'sca',
    effort: 'normal',
    seed: 1,
  }),
  view: v.optional(viewSchema, {}),
});

export const sequenceSchema = v.strictObject({
  ...documentHeader('sequence'),
  title: text(MAX_LABEL),
  steps: list(
    v.strictObject({
      caption: text(MAX_CAPTION),
      scene: sceneSchema,
      /** The panel that fills the view, or the first screen in place of the Lab. */
      layout: v.optional(v.picklist([...PANELS, 'first-screen'])),
      /** A lesson's step, such as "2.1" or "machine", to show in its place. The scene stands in if there is none such. */
      lesson: v.optional(text(10)),
    }),
    MAX_SEQUENCE_STEPS,
  ),
});
