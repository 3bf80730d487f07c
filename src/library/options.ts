/** Checks the options of the library's functions. An unknown one is an error that names it. */
import * as v from 'valibot';
import { SWEEP_LIMITS } from '../experiments/sweep';
import { methodEntries, objective, parameterSchema, seed } from '../files/documents/schemas';
import type { Warn } from '../files/documents/tolerance';
import { MEASUREMENT_NOISE } from '../files/paths/fitted';
import { STATION, type StationKey } from '../files/paths/problem';
import { between, isRecord, list, validate, whole } from '../files/validate';
import { InputError } from '../model/errors';
import { LIMITS } from '../model/limits';
import { WALKERS } from '../model/motion';
import { MOST_FRAMES, WALK_NUMBERS } from './walking';

function within(key: keyof typeof WALK_NUMBERS): v.GenericSchema<number> {
  const { min, max, unit } = WALK_NUMBERS[key];
  return between(min, max, unit);
}

export const NO_OPTIONS = v.strictObject({});

export const EVALUATE_OPTIONS = v.strictObject({ objective });

export const SOLVE_OPTIONS = v.partial(
  v.strictObject({
    ...methodEntries,
    rounds: whole(1, LIMITS.iterations),
    seed,
    objective,
    refine: v.boolean(),
    addNoise: v.boolean(),
  }),
);

export const WALK_OPTIONS = v.partial(
  v.strictObject({
    seconds: within('seconds'),
    frames: whole(1, MOST_FRAMES),
    motorSpeed: within('motorSpeed'),
    acceleration: within('acceleration'),
    walkSpeed: within('walkSpeed'),
    walkers: v.picklist(WALKERS),
    carrierGhz: within('carrierGhz'),
    effort: methodEntries.effort,
    objective,
    seed,
  }),
);

export const DRAW_OPTIONS = v.partial(
  v.strictObject({ seed, draw: whole(1, SWEEP_LIMITS.draws), keepNodes: v.boolean() }),
);

export const ESTIMATE_OPTIONS = v.partial(
  v.strictObject({
    ...(Object.fromEntries(
      Object.entries(STATION).map(([key, row]) => [key, parameterSchema(row)]),
    ) as Record<StationKey, v.GenericSchema<number>>),
    noiseDb: between(MEASUREMENT_NOISE.min, MEASUREMENT_NOISE.max, MEASUREMENT_NOISE.unit),
    report: v.custom<Warn>((value) => typeof value === 'function', 'must be a function'),
  }),
);

const coordinate = between(-1e6, 1e6, 'λ');
const points = v.optional(list(v.strictTuple([coordinate, coordinate]), 100_000), []);
/** Not strict, so that a whole solution will do. */
export const POSITIONS = v.object({ txPositions: points, rxPositions: points });

/** The options that were given, and where warnings go. */
export function readOptions<T>(schema: v.GenericSchema<unknown, T>, given: unknown): [T, Warn] {
  if (!isRecord(given)) throw new InputError('The options must be an object.');
  const { warn = console.warn, ...rest } = given;
  if (typeof warn !== 'function') throw new InputError('The option "warn" must be a function.');
  const set = Object.entries(rest).filter(([, value]) => value !== undefined);
  return [validate(schema, Object.fromEntries(set)), warn as Warn];
}
