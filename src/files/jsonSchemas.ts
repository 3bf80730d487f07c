import { toJsonSchema } from '@valibot/to-json-schema';
import {
  problemSchema,
  resultSchema,
  scenarioSchema,
  sceneSchema,
  sequenceSchema,
} from './schemas';
import { sweepSchema } from './sweepLog';

const VALIDATORS = {
  scenario: scenarioSchema,
  problem: problemSchema,
  result: resultSchema,
  scene: sceneSchema,
  sequence: sequenceSchema,
  sweep: sweepSchema,
};

/** A JSON Schema for each document, by file name. They cannot express the checks across fields. */
export function jsonSchemas(): Record<string, object> {
  return Object.fromEntries(
    Object.entries(VALIDATORS).map(([name, validator]) => [
      `${name}.schema.json`,
      { title: `Movable Antenna Lab ${name}, version 1`, ...toJsonSchema(validator) },
    ]),
  );
}
