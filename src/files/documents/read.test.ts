import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { READER_PROPERTIES, released, stored } from '../../../fixtures/mutations';
import { referenceProblems, referenceResults } from '../../../fixtures/referenceData';
import { jsonSchemas } from '../../../scripts/jsonSchemas';
import { firstDifference } from '../../math/difference';
import { computeRates } from '../../model/rates';
import { problemOf } from '../../model/sources';
import { readSweepLog, writeSweepLog } from '../sweeps/log';
import { NewerVersionError } from '../validate';
import { decodeLink } from './link';
import { readDocument } from './read';
import { formatJson } from './write';
import Ajv from 'ajv';
import fc from 'fast-check';

describe('what version 1 stored', () => {
  test.each(['scenario', 'problem', 'result', 'scene', 'sequence'])(
    'opens whole as a %s',
    (name) => {
      const text = released(`${name}.json`);
      const [{ violations, ...now }, then] = [stored(readDocument(text)), JSON.parse(text)];
      expect(violations).toEqual(name === 'result' ? [] : undefined);
      expect(firstDifference(now, then, 1e-9, 'origin')).toBeNull();
      // A record has grown by what the reader inferred, and lost nothing.
      const origins = (document) =>
        (document.steps?.map((step) => step.scene) ?? [document]).map((one) => one.origin ?? {});
      expect(origins(now)).toMatchObject(origins(then));
    },
  );

  test.each(['', 'statistical-'])('resolves its %sscenario to the same channels', (prefix) => {
    const problem = problemOf(readDocument(released(`${prefix}scenario.json`)));
    expect(
      firstDifference(stored(problem), JSON.parse(released(`${prefix}problem.json`)), 1e-9),
    ).toBeNull();
  });

  test('opens whole as a link, with the rates that it had', () => {
    const scene = decodeLink(released('link.txt'));
    expect(firstDifference(scene, readDocument(released('scene.json')), 1e-11)).toBeNull();
    expect(computeRates(problemOf(scene.source), scene.solution).ssr).toBeCloseTo(
      JSON.parse(released('result.json')).rates.ssr,
      8,
    );
  });

  test('opens whole as a sweep log', () => {
    expect(writeSweepLog(readSweepLog(released('sweep-log.jsonl')))).toBe(
      released('sweep-log.jsonl'),
    );
  });
});

const clean = released('result.json');
const reversedKeys = (_, value) =>
  value && typeof value === 'object' && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).reverse())
    : value;

test.each([
  ['UTF-8 with a byte-order mark', Buffer.from(`\uFEFF${clean}`)],
  ['UTF-16 from PowerShell', Buffer.from(`\uFEFF${clean.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\uFEFF${clean}`, 'utf16le').swap16()],
  ['UTF-16 with no mark', Buffer.from(clean, 'utf16le')],
  ['reordered keys', Buffer.from(JSON.stringify(JSON.parse(clean), reversedKeys))],
])('%s reads as the clean file does', (_, bytes) => {
  expect(readDocument(bytes)).toEqual(readDocument(clean));
  expect(readDocument(bytes).problem.eves[0].label).toBe('Ève 盗聴者');
});

test.each(readdirSync('fixtures/octave'))('%s reads the same after Octave’s jsonencode', (name) => {
  const original = new Map(referenceResults).get(name);
  expect(
    firstDifference(
      stored(readDocument(readFileSync(`fixtures/octave/${name}`))),
      stored(original),
      1e-9,
      'origin',
    ),
  ).toBeNull();
});

function changed(change) {
  const document = JSON.parse(clean);
  change(document);
  return JSON.stringify(document);
}

test.each([
  [
    'an unknown key',
    changed((d) => (d.problem.eves[1].colour = 'red')),
    /Unknown key "problem.eves\[1\].colour"/,
  ],
  [
    'a misspelt key',
    clean.replace('"bsNoiseW"', '"bsNoise"'),
    /problem.bsNoiseW is missing. Is "bsNoise" a misspelling/,
  ],
  [
    'a misspelt optional key',
    clean.replace('"duplex"', '"Duplex"'),
    /Unknown key "solution.Duplex"/,
  ],
  [
    'a repeated key',
    clean.replace('"bsNoiseW"', '"bsNoiseW": 1, "bsNoiseW"'),
    /Line \d+, column \d+: the key "bsNoiseW" appears twice/,
  ],
  [
    'a real number for a complex one',
    changed((d) => (d.problem.uplink[0].paths[2].gain = 1e-6)),
    /paths\[2\].gain must be a pair/,
  ],
  [
    'three numbers for a complex one',
    changed((d) => d.problem.uplink[0].paths[2].gain.push(0)),
    /paths\[2\].gain must be a pair/,
  ],
  [
    'a flattened matrix',
    changed((d) => (d.problem.uplinkToEve = d.problem.uplinkToEve.flat())),
    /uplinkToEve\[0\]\[0\] must be a pair/,
  ],
  [
    'a transposed matrix',
    changed((d) => d.problem.uplinkToEve.push(d.problem.uplinkToEve[0])),
    /uplinkToEve has 3 entries, but needs 2/,
  ],
  [
    'a missing antenna',
    changed((d) => d.solution.txPositions.pop()),
    /txPositions has 5 entries, but needs 6/,
  ],
  [
    'noise in dBm',
    changed((d) => (d.problem.bsNoiseW = -90)),
    /bsNoiseW must be from 1e-30 .* W, not -90/,
  ],
  [
    'gains in dB',
    changed((d) => (d.problem.eves[0].paths[0].gain = [-1e9, 0])),
    /eves\[0\] can reach \d+ dB/,
  ],
  ['NaN', clean.replace('"bsMaxPowerW": 10', '"bsMaxPowerW": NaN'), /NaN is not allowed/],
  [
    '65 antennas',
    changed((d) => (d.problem.tx.count = 65)),
    /tx.count must be a whole number from 1 to 64/,
  ],
  [
    '41 Eves',
    changed((d) => (d.problem.eves = Array(41).fill(d.problem.eves[0]))),
    /eves may have at most 40/,
  ],
  [
    '65 paths',
    changed((d) => (d.problem.eves[0].paths = Array(65).fill(d.problem.eves[0].paths[0]))),
    /paths may have at most 64/,
  ],
  ['a region of 41λ', changed((d) => (d.problem.rx.width = 41)), /rx.width must be from 0 to 40/],
  [
    'too many particles',
    changed((d) => (d.scenario.parameters.particles = 1e6)),
    /particles must be a whole number from 1 to 2000/,
  ],
  ['a repeated id', changed((d) => (d.scenario.eves[1].id = 1)), /repeats the id 1/],
  ['a huge list', `[${'0,'.repeat(9e6)}0]`, /list has over 2500 entries/],
  [
    '2,400 Eves',
    changed((d) => (d.problem.eves = Array(2400).fill(d.problem.eves[0]))),
    /over 128 entries. The limits are .* 40 nodes/,
  ],
  ['deep nesting', '['.repeat(1e6), /nested more than 32 deep/],
  ['a file over 20 MB', new Uint8Array(20_000_001), /limit of 20 MB/],
  ['a file cut short', clean.slice(0, 900), /cut short/],
  ['a legacy code page', Buffer.from(clean, 'latin1'), /Save it as UTF-8/],
  ['another program’s JSON', '{"name": "x"}', /"format" is missing/],
  ['an empty file', ' \n', /empty/],
])('%s is refused by name', (_, input, message) => {
  expect(() => readDocument(input)).toThrow(message);
});

test('a newer version is told apart from a damaged file', () => {
  expect(() => readDocument('{"format": "scene", "version": 2, "unheardOf": true}')).toThrow(
    NewerVersionError,
  );
});

test('a result’s rates are computed afresh, and may be left out', () => {
  const { rates } = readDocument(clean);
  expect(readDocument(changed((d) => (d.rates.ssr = 99))).rates).toEqual(rates);
  expect(readDocument(changed((d) => delete d.rates)).rates).toEqual(rates);
});

test('MATLAB’s unset labels and NaN placeholders for rates are let through', () => {
  const placeholders = changed((d) => {
    d.problem.eves[1].label = [];
    d.rates.ssr = null;
  });
  expect(readDocument(placeholders)).toEqual(readDocument(clean));
});

test('a negative uplink power, found by the fuzzer, gives the rates of silence', () => {
  const ratesWith = (powerW) =>
    readDocument(changed((d) => (d.solution.uplinkPowersW[0] = powerW))).rates;
  expect(ratesWith(-1)).toEqual(ratesWith(0));
});

test('formatting loses no digit and touches no label', () => {
  const value = { pair: [0.1 + 0.2, -1e-300], label: '[\n  1,\n  2\n ]' };
  expect(JSON.parse(formatJson(value))).toEqual(value);
});

test.each(Object.entries(jsonSchemas()))('the published %s is current', (name, schema) => {
  expect(JSON.parse(readFileSync(`public/schemas/${name}`, 'utf8'))).toEqual(schema);
});

test('an independent validator accepts the reference files by the published schemas, and refuses a bad one', () => {
  const ajv = new Ajv({ strict: false });
  const { 'problem.schema.json': problem, 'result.schema.json': result } = jsonSchemas();
  for (const [, document] of referenceProblems) expect(ajv.validate(problem, document)).toBe(true);
  for (const [, document] of referenceResults) expect(ajv.validate(result, document)).toBe(true);
  expect(ajv.validate(result, JSON.parse(changed((d) => (d.problem.tx.count = 65))))).toBe(false);
});

test.each(Object.entries(READER_PROPERTIES))(
  'damaged %s are used or refused, never a crash',
  async (_, property) => {
    await expect(
      Promise.resolve(fc.assert(property, { seed: 1, numRuns: 300 })),
    ).resolves.toBeUndefined();
  },
);
