import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { commandLine } from '../../fixtures/commandLine';
import { readAs } from '../files/documents/read';
import { firstDifference } from '../math/difference';
import { resolveScenario } from '../model/resolve';
import { evaluate } from './index';

const { cwd, run } = commandLine();
const pathOf = (name) => resolve('fixtures/released/005ab58', name);
const frozen = (name) => readFileSync(pathOf(name), 'utf8');
/** A document as it is read, but for the label of its origin, which is only for people. */
const stored = (name) =>
  JSON.parse(frozen(name), (key, value) =>
    key === 'origin' ? (({ label: _, ...origin }) => origin)(value) : value,
  );

test.each([
  ['pinned-scene.json', 'scene'],
  ['site-scene.json', 'scene'],
  ['unfinished-scene.json', 'scene'],
  ['sequence.json', 'sequence'],
  ['previous-sequence.json', 'sequence'],
  ['earlier-scenes.json', 'sequence'],
  ['pinned-result.json', 'result'],
])('%s of 005ab58 opens whole, with no warning', (name, format) => {
  const { rates: _, ...whole } = stored(name);
  const warnings = [];
  expect(readAs(frozen(name), format, (message) => warnings.push(message))).toMatchObject(whole);
  expect(warnings).toEqual([]);
});

test('its scenes score what its page showed', () => {
  const ssrOf = (name) => evaluate(JSON.parse(frozen(name))).rates.ssr;
  expect(ssrOf('pinned-scene.json')).toBeCloseTo(stored('pinned-result.json').rates.ssr, 9);
  expect(ssrOf('site-scene.json')).toBeCloseTo(11.09, 2);
});

test('its log with an outside program’s series merges to the table that it printed', () => {
  const { status, stdout } = run(['merge', pathOf('outside-log.jsonl')]);
  expect([status, stdout]).toEqual([0, frozen('outside-summary.csv')]);
});

test('a script that uses its every export and type compiles, and gives the same numbers', () => {
  const node = (...args) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8' });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(resolve('.'), join(cwd, 'node_modules/movable-antenna-lab'), 'junction');
  copyFileSync(pathOf('script.mts'), join(cwd, 'script.mts'));
  node(
    resolve('node_modules/typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    'script.mts',
  );
  const asItIs = JSON.parse(node('script.mjs'));
  // A corrected result: the preset's nodes have phases of their own. Without them, it is the release's.
  const compiled = readFileSync(join(cwd, 'script.mjs'), 'utf8');
  writeFileSync(
    join(cwd, 'shared-phases.mjs'),
    compiled.replace('= preset(name)', '= { ...preset(name), phases: undefined }'),
  );
  const printed = JSON.parse(node('shared-phases.mjs'));
  expect(asItIs).toMatchObject({ preset: printed.preset, warnings: printed.warnings });
  expect(asItIs.channels).not.toEqual(printed.channels);
  const within = (digits) =>
    JSON.parse(frozen('script-output.json'), (_, value) =>
      typeof value === 'number' ? expect.closeTo(value, digits) : value,
    );
  const { preset, draw, channels } = within(9);
  expect(printed).toMatchObject({ preset, draw, channels });
  // Node.js 20 and 22 agree on every digit. A search takes another way on 24, and ends up to 0.13 apart.
  const sameEngine = parseInt(process.versions.node) <= 22 && process.arch === 'x64';
  const expected = within(sameEngine ? 9 : 0);
  // A corrected result: the release aimed these positions poorly, and got 17.00.
  expected.evaluate[0] = expect.closeTo(19.09, 1);
  expect(printed).toEqual(expected);
});

test('a stored scenario whose nodes have their own phases keeps its channels', () => {
  const { scenario, problem } = readAs(
    readFileSync('fixtures/added/own-phases-result.json'),
    'result',
  );
  expect(scenario.phases).toBe('own');
  expect(firstDifference(resolveScenario(scenario), problem, 1e-9)).toBeNull();
});

test('a preset’s log from before nodes had their own phases resumes on its own channels', () => {
  const flags = [
    '--preset',
    'disc-radius',
    '--schemes',
    'fpa',
    '--draws',
    '1',
    '--out',
    'old.jsonl',
  ];
  run(['sweep', ...flags]);
  const [header] = readFileSync(join(cwd, 'old.jsonl'), 'utf8').split('\n');
  expect(header).toContain('"phases":"own",');
  writeFileSync(join(cwd, 'old.jsonl'), `${header.replace('"phases":"own",', '')}\n`);
  const { status, stdout, stderr } = run(['sweep', ...flags]);
  expect([status, stdout.includes('phases')]).toEqual([0, false]);
  expect(stderr).toContain('keeps its own channels');
});
