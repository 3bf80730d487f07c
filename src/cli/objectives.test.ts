import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { commandLine } from '../../fixtures/commandLine';
import { readAs } from '../files/documents/read';
import { evaluate, preset, solve, walk } from '../library';
import Papa from 'papaparse';

const { run } = commandLine();
const SCENE = JSON.stringify(preset('first'));
const QUICK = ['--effort', 'quick'];
const rowsOf = (csv) => Papa.parse(csv.trim(), { header: true, dynamicTyping: true }).data;
const secrets = ({ uplink, downlink }) => [...uplink, ...downlink].map((user) => user.secrecyRate);

test('the objective travels with a result, beside an SSR that keeps its meaning', () => {
  const { stdout } = run(
    ['solve', '-', '--scheme', 'joint', ...QUICK, '--objective', 'min'],
    SCENE,
  );
  const { problem, rates, origin } = JSON.parse(stdout);
  expect([problem.objective, origin.plannedFor.objective, rates.objective.name]).toEqual([
    'min',
    'min',
    'min',
  ]);
  expect(rates.objective.value).toBe(Math.min(...secrets(rates)));
  expect(rates.ssr).toBeCloseTo(
    secrets(rates).reduce((a, b) => a + b),
    9,
  );
  const again = run(['evaluate', '-'], stdout);
  expect([again.stderr, JSON.parse(again.stdout).rates]).toEqual(['', rates]);
  expect(JSON.parse(run(['evaluate', '-', '--objective', 'sum'], stdout).stdout).rates).toEqual({
    ...rates,
    objective: undefined,
  });
  expect(
    solve(preset('first'), { scheme: 'joint', effort: 'quick', objective: 'min' }).rates,
  ).toEqual(rates);
  expect(
    evaluate(JSON.parse(stdout), undefined, { objective: 'proportional' }).rates.objective.value,
  ).toBeGreaterThan(rates.objective.value);
});

test('SCA says that it is only scored, and a wrong objective or weight is named', () => {
  expect(run(['solve', '-', '--scheme', 'fpa', '--objective', 'min'], SCENE).stderr).toContain(
    'SCA maximises the plain sum',
  );
  expect(run(['solve', '-', '--objective', 'fair'], SCENE).stderr).toContain(
    'sum, proportional, min',
  );
  const scenario = preset('first');
  scenario.downlink[1].weight = -1;
  expect(() => solve(scenario)).toThrow('downlink[1].weight');
});

test('a walk and a scan climb the objective, and report it beside the SSR', () => {
  const options = { frames: 10, seconds: 0.025, effort: 'quick' };
  const [bySum, byMin] = ['sum', 'min'].map((objective) =>
    walk(preset('opening'), { ...options, objective }),
  );
  const last = evaluate(byMin.problem, bySum.frames[0].solution).rates.objective.value;
  expect(byMin.meanObjective).toBeGreaterThan(last);
  expect([bySum.meanObjective, byMin.meanSsr < bySum.meanSsr]).toEqual([undefined, true]);
  const csv = run(
    ['walk', '-', '--frames', '2', '--seconds', '0.005', ...QUICK, '--objective', 'min', '--csv'],
    SCENE,
  ).stdout;
  expect(csv.split('\n')[0]).toMatch(/,carrierGhz,objectiveValue,fixedObjectiveValue$/);
  const { rates, scan } = JSON.parse(
    run(['scan', '-', ...QUICK, '--objective', 'min'], SCENE).stdout,
  );
  expect(rates.objective.value).toBeGreaterThan(scan.objective.fixed);
  expect(scan.fixedSsr).toBeGreaterThan(2.9 * scan.objective.fixed);
});

test('a sweep keeps users’ rates and times only when asked, for outside programs too', () => {
  const own = `mine=node -e "setTimeout(() => console.log(require('fs').readFileSync(process.argv[1], 'utf8')), 300)" ${resolve('fixtures/added/fair-positions.json')}`;
  const sweep = [
    'sweep',
    '--parameter',
    'eves',
    '--values',
    '2',
    '--schemes',
    'fpa',
    '--draws',
    '1',
    '--csv',
    'draws',
  ];
  const plain = run([...sweep, '--out', 'plain.jsonl']).stdout;
  const full = run([...sweep, '--users', '--times', '--own', own, '--out', 'full.jsonl']).stdout;
  expect(full.startsWith(`${plain.split('\n')[0]},unserved,smallestRate,seconds,uplink1Rate`)).toBe(
    true,
  );
  const [ours, theirs] = rowsOf(full);
  const rates = Object.entries(ours).flatMap(([name, rate]) =>
    /link\dRate$/.test(name) ? rate : [],
  );
  expect([rates.length, ours.unserved]).toEqual([8, rates.filter((rate) => rate < 0.005).length]);
  expect(rates.reduce((a, b) => a + b)).toBeCloseTo(ours.ssr, 4);
  expect(theirs.seconds).toBeGreaterThan(0.3);
});

test('stored objectives, weights and users’ rates open whole', () => {
  const text = readFileSync('fixtures/added/fair-result.json', 'utf8');
  const { problem, rates, origin } = readAs(text, 'result');
  expect([problem.objective, problem.downlink[0].weight, origin.plannedFor.objective]).toEqual([
    'proportional',
    2,
    'proportional',
  ]);
  expect(rates.objective.value).toBeCloseTo(JSON.parse(text).rates.objective.value, 9);
  expect(readAs(readFileSync('fixtures/added/fair-scenario.json'), 'scenario')).toMatchObject({
    objective: 'proportional',
    downlink: [{ weight: 2 }, {}],
  });
  const [row] = rowsOf(run(['merge', resolve('fixtures/added/fair-log.jsonl')]).stdout);
  expect([row.objective, row.unservedMean, row.secondsMean > 0]).toEqual(['min', 0, true]);
  expect(row.objectiveValueMean).toBe(row.smallestRateMean);
});
