import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { commandLine } from '../../fixtures/commandLine';
import * as library from './index';

const { channels, draw, evaluate, preset, solve, steps, walk } = library;
const { run } = commandLine();
const printed = (args, document) => JSON.parse(run(args, JSON.stringify(document)).stdout);
const untimed = (result) => ({ ...result, run: { ...result.run, seconds: 0 } });
const PROBLEM = draw(preset('first'));

test('the exports are those that are promised', () => {
  expect(Object.keys(library).sort().join(' ')).toBe(
    'channels draw estimate evaluate preset solve steps walk',
  );
});

test('solve, steps and walk give what the command line prints', () => {
  const scenario = { ...preset('first'), threat: { cooperation: 'combine' } };
  const options = { scheme: 'joint', effort: 'quick', seed: 3 };
  const result = untimed(solve(scenario, options));
  expect(result).toEqual(
    untimed(printed('solve - --scheme joint --effort quick --seed 3'.split(' '), scenario)),
  );
  const stepper = steps(scenario, options);
  let next = stepper.next();
  expect(next.value.stage).toBe('start');
  // What a caller does to a step cannot reach the solver.
  for (; !next.done; next = stepper.next()) next.value.solution.txPositions.fill([9, 9]);
  expect(untimed(next.value)).toEqual(result);
  expect(walk(PROBLEM, { frames: 4, seconds: 0.01, effort: 'quick' })).toEqual(
    printed('walk - --frames 4 --seconds 0.01 --effort quick'.split(' '), PROBLEM),
  );
});

test('evaluate agrees with the independent reference, and completes positions only', () => {
  const folder = 'fixtures/reference/results';
  const { problem, solution, rates } = JSON.parse(
    readFileSync(`${folder}/${readdirSync(folder)[0]}`, 'utf8'),
  );
  expect(evaluate(problem, solution).rates.ssr).toBeCloseTo(rates.ssr, 9);
  const { txPositions, rxPositions } = solution;
  const aimed = evaluate(problem, {
    txPositions: txPositions.map((xy) => Float64Array.from(xy)),
    rxPositions,
  });
  expect(aimed.solution.txPositions).toEqual(txPositions);
  expect(aimed.rates.ssr).toBeGreaterThan(rates.ssr);
  expect(evaluate(aimed).rates).toEqual(aimed.rates);
});

test('a broken constraint is warned of, and scored as given', () => {
  const { solution } = solve(PROBLEM, { scheme: 'compact' });
  const warnings = [];
  const outside = { ...solution, txPositions: solution.txPositions.with(0, [7, 0]) };
  const result = evaluate(PROBLEM, outside, { warn: (message) => warnings.push(message) });
  expect(result.solution.txPositions[0]).toEqual([7, 0]);
  expect(warnings).toEqual([expect.stringMatching(/is broken/)]);
});

test('channels follow the closed form of one path', () => {
  const path = { u: 0.5, v: 0, gain: [1e-6, 0] };
  const selfInterference = {
    txAngles: [{ u: 0.5, v: 0 }],
    rxAngles: [{ u: 0, v: 0 }],
    response: [[[1e-6, 0]]],
    residualFactor: 1,
  };
  const problem = {
    ...PROBLEM,
    selfInterference,
    downlink: PROBLEM.downlink.map((user) => ({ ...user, paths: [path] })),
  };
  const found = channels(problem, { txPositions: [[0.5, 3]], rxPositions: [[0, 0]] });
  expect(found.downlink[0][0].map((part) => Math.round(part * 1e6))).toEqual([0, -1]);
  expect(found.selfInterference[0][0].map((part) => Math.round(part * 1e6))).toEqual([0, 1]);
});

test('a preset is the caller’s own copy', () => {
  preset('first').eves.length = 0;
  expect(preset('first').eves).toHaveLength(2);
});

test.each([
  [() => solve(undefined), /not a Movable Antenna Lab document/],
  [() => solve({ ...PROBLEM, bsMaxPowerW: NaN }), /bsMaxPowerW.*NaN/],
  [() => solve({ ...PROBLEM, bsMaxPowerW: -1 }), /bsMaxPowerW/],
  [() => solve(PROBLEM, { sheme: 'joint' }), /sheme/],
  [() => solve(PROBLEM, { scheme: 'best' }), /scheme/],
  [() => solve(PROBLEM, { refine: true }), /needs a solution/],
  [() => evaluate(PROBLEM), /needs a solution/],
  [() => evaluate(PROBLEM, { txPositions: [[0, 0]], rxPositions: [[0, 0]] }), /txPositions/],
  [() => channels(PROBLEM, { txPositions: [[0]] }), /txPositions/],
  [() => walk(PROBLEM, { motorSpeed: -1 }), /motorSpeed/],
  [() => walk(PROBLEM, { acceleration: -1 }), /acceleration/],
  [() => draw(PROBLEM), /a scenario is needed/],
  [() => preset('toString'), /no preset/],
])('bad input %# is an InputError that names its cause', (call, message) => {
  expect(call).toThrow(
    expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message) }),
  );
});

test('the docs’ examples run against the built package', () => {
  const node = (args, input) => execFileSync(process.execPath, args, { input, encoding: 'utf8' });
  const figures = node(['docs/examples/library.mjs'])
    .trim()
    .split('\n')
    .map((line) => Number(line.split(': ')[1]));
  expect(figures[1]).toBeGreaterThan(figures[0]);
  expect(Math.min(...figures)).toBeGreaterThan(0);
  const [, snippet] = /```js\n(.*?)```/s.exec(readFileSync('docs/library.md', 'utf8'));
  const [solved, scored] = node(['--input-type=module'], snippet).split(' ').map(Number);
  expect(scored).toBeCloseTo(solved, 1);
});
