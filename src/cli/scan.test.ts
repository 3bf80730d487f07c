import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { commandLine } from '../../fixtures/commandLine';
import { readAs } from '../files/documents/read';
import { estimate, solve } from '../library';
import Papa from 'papaparse';

const { cwd, run } = commandLine();
const PROBLEM = resolve('fixtures/reference/problems/table1-1.json');
const PILOTS = resolve('fixtures/added/pilots.csv');
const rowsOf = (csv) => Papa.parse(csv.trim(), { header: true, dynamicTyping: true }).data;

test('scan prints a result on the true problem, which evaluate confirms', () => {
  const { status, stdout } = run([
    'scan',
    PROBLEM,
    '--stops',
    '6',
    '--effort',
    'quick',
    '--seed',
    '2',
  ]);
  const { problem, rates, scan } = JSON.parse(stdout);
  expect([status, scan.stops, scan.pilotSymbols]).toEqual([0, 6, 1000]);
  expect(problem).toEqual(JSON.parse(readFileSync(PROBLEM, 'utf8')));
  expect(scan.errorDb).toBeLessThan(-15);
  expect(rates.ssr).toBeGreaterThan(scan.fixedSsr + 5);
  const again = run(['evaluate', '-'], stdout);
  expect([again.stderr, JSON.parse(again.stdout).scan]).toEqual(['', scan]);
  expect(JSON.parse(again.stdout).rates.ssr).toBeCloseTo(rates.ssr, 9);
  expect(run(['scan', PROBLEM, '--stops', '0']).stderr).toContain('--stops cannot be 0');
});

test('a stored scan and a scene with a scan’s settings open whole', () => {
  const stored = (name) => readFileSync(`fixtures/added/${name}`, 'utf8');
  expect(readAs(stored('scan-result.json'), 'result').scan).toMatchObject(
    JSON.parse(stored('scan-result.json')).scan,
  );
  expect(readAs(stored('scan-scene.json'), 'scene').view.scan).toEqual({
    stops: 3,
    pilotSymbols: 100,
  });
  const { status, stdout } = run(['merge', resolve('fixtures/added/aimed-log.jsonl')]);
  expect([status, rowsOf(stdout).map((row) => row.aimOn)]).toEqual([0, ['truth', 'estimate']]);
});

test('estimate prints the library’s problem, which can be solved, and reports each node', () => {
  const { status, stdout, stderr } = run([
    'estimate',
    PILOTS,
    '--noise-db',
    '-130',
    '--antennas',
    '4',
  ]);
  const problem = estimate(readFileSync(PILOTS), { noiseDb: -130, txCount: 4, rxCount: 4 });
  expect([status, JSON.parse(stdout)]).toEqual([0, problem]);
  expect(stderr.match(/paths from 48 measurements/g)).toHaveLength(12);
  expect(solve(problem, { scheme: 'fpa', beams: 'gradient' }).rates.ssr).toBeGreaterThan(5);
  expect(() => estimate({}, {})).toThrow('text or the bytes');
});

const SWEEP = ['sweep', '--draws', '2', '--threads', '1'];

test('a sweep of the stops rises with them', () => {
  const rows = rowsOf(
    run([...SWEEP, '--parameter', 'stops', '--values', '1,8', '--schemes', 'joint']).stdout,
  );
  expect(rows.map((row) => [row.stops, row.pilotSymbols])).toEqual([
    [1, 1000],
    [8, 1000],
  ]);
  expect(rows[1].ssrMean).toBeGreaterThan(rows[0].ssrMean + 5);
});

const ERRORS = [...SWEEP, '--parameter', 'gainError', '--values', '0.2'];

test('beams that are aimed on a wrong estimate do worse, and the paper’s way stays the default', () => {
  const flags = [...ERRORS, '--schemes', 'joint'];
  const [usual] = rowsOf(run([...flags, '--out', 'usual.jsonl']).stdout);
  const [truth, aimed] = rowsOf(run([...flags, '--aim-on', 'both', '--out', 'both.jsonl']).stdout);
  expect([truth, 'aimOn' in usual]).toEqual([{ ...usual, aimOn: 'truth' }, false]);
  expect(aimed.ssrMean).toBeLessThan(truth.ssrMean - 5);
  expect(run([...SWEEP, '--preset', 'eves', '--aim-on', 'both']).stderr).toContain(
    '--aim-on is for',
  );
});

test('an outside program is told when its beams are dropped, and aimed on the estimate they count', () => {
  writeFileSync(
    join(cwd, 'silent.cjs'),
    `const row = [-2, -1.2, -0.4, 0.4, 1.2, 2].map((x) => [x, x]);
     const beams = (first) => Array(4).fill(row.map((_, i) => [i ? 0 : first, 0]));
     console.log(JSON.stringify({ txPositions: row, rxPositions: row, txBeams: beams(0), rxBeams: beams(1), uplinkPowersW: [0, 0, 0, 0] }));`,
  );
  const flags = [...ERRORS, '--schemes', 'fpa', '--own', `silent="${process.execPath}" silent.cjs`];
  const { stdout, stderr } = run([...flags, '--aim-on', 'both', '--out', 'own.jsonl']);
  const [dropped, kept] = rowsOf(stdout).filter((row) => row.scheme === 'silent');
  expect([dropped.ssrMean > 5, kept.ssrMean]).toEqual([true, 0]);
  expect(stderr.match(/beams and powers of "silent" are dropped/g)).toHaveLength(1);
});
