// These run the built command, so build first: `npm run build`.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { commandLine } from '../../fixtures/commandLine';

const { run } = commandLine();
const load = (path) => JSON.parse(readFileSync(`fixtures/${path}.json`, 'utf8'));

function json(args, input) {
  const { status, stdout, stderr } = run(args, input && JSON.stringify(input));
  expect(status, stderr).toBe(0);
  return { ...JSON.parse(stdout), stderr };
}

const without = (object, ...keys) =>
  Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));
const LINKS = ['eves', 'selfInterference', 'uplinkToDownlink', 'uplinkToEve'];

/** Each program's own figure for its solution; fixtures/README.md credits them. */
describe.each([
  [
    'uplink',
    44.65059468927402,
    ['tx', 'bsMaxPowerW', 'downlink'],
    ['txPositions', 'txBeams', 'noiseBeams'],
    'rxPositions',
  ],
  [
    'downlink',
    19.21423432529578,
    ['rx', 'bsNoiseW', 'uplink'],
    ['rxPositions', 'rxBeams', 'uplinkPowersW'],
    'txPositions',
  ],
])(
  'another program’s %s solution',
  (name, theirs, unusedInProblem, unusedInSolution, positions) => {
    const result = load(`reference/outside/${name}`);
    const problem = without(result.problem, ...unusedInProblem, ...LINKS);

    test('has that program’s own sum rate, with or without the unused fields', () => {
      expect(json(['evaluate', '-'], result).rates.ssr).toBeCloseTo(theirs, 9);
      const brief = { ...result, problem, solution: without(result.solution, ...unusedInSolution) };
      expect(json(['evaluate', '-'], brief).rates.ssr).toBeCloseTo(theirs, 9);
    });

    test('gets beams as good from its positions alone', () => {
      const bare = { ...result, problem, solution: { [positions]: result.solution[positions] } };
      const { solution, rates, stderr, ...rest } = json(['evaluate', '-'], bare);
      expect(stderr).toContain('positions only');
      expect(Object.keys(rest)).toEqual(['format', 'version', 'problem', 'violations']);
      expect(solution[positions]).toEqual(result.solution[positions]);
      expect(rates.ssr).toBeGreaterThan(theirs - 1e-3);
    });

    test('is improved by --refine', () => {
      const { rates, run: record } = json(['solve', '-', '--refine', '--effort', 'quick'], result);
      expect(record.scheme).toBe('joint');
      expect(record.trace[0]).toBeGreaterThan(theirs - 1e-6);
      expect(rates.ssr).toBeGreaterThan(theirs);
    });
  },
);

test('cosines outside the unit disc give the rate of the stretched problem', () => {
  const { problem, solution, ...header } = load('reference/outside/downlink');
  const cosines = ({ theta, phi, gain }) => ({
    u: Math.SQRT2 * Math.sin(theta) * Math.cos(phi),
    v: Math.SQRT2 * Math.cos(theta),
    gain,
  });
  const downlink = problem.downlink.map((user) => ({ ...user, paths: user.paths.map(cosines) }));
  expect(downlink.some(({ paths }) => paths.some(({ u, v }) => Math.hypot(u, v) > 1))).toBe(true);
  const txPositions = solution.txPositions.map((point) => point.map((at) => at / Math.SQRT2));
  const tx = { count: 16, width: 3.5, height: 3.5, minSpacing: 0.5 };
  const unstretched = {
    ...header,
    problem: { ...problem, tx, downlink },
    solution: { ...solution, txPositions },
  };
  expect(json(['evaluate', '-'], unstretched).rates.ssr).toBeCloseTo(19.21423432529578, 9);
  expect(
    json(['solve', '-', '--refine', '--effort', 'quick'], unstretched).rates.ssr,
  ).toBeGreaterThan(19.22);
});

test('positions that break the region and the spacing are held, and named', () => {
  const { problem, solution } = load('reference/results/table1-mmse-receiver');
  const txPositions = solution.txPositions.with(0, [2.5, 0]).with(1, [2.4, 0.1]);
  const bare = {
    format: 'result',
    version: 1,
    problem,
    solution: { txPositions, rxPositions: solution.rxPositions },
  };
  const found = json(['evaluate', '-'], bare);
  expect(found.solution.txPositions).toEqual(txPositions);
  expect(found.stderr).toMatch(/C4 is broken[^]*C5 is broken/);
  expect(found.rates.ssr).toBeGreaterThan(10);
});

test('--refine returns nothing worse than a better search’s result, nor drops its noise beams', () => {
  const strong = json([
    'solve',
    resolve('fixtures/reference/problems/table1-2.json'),
    '--scheme',
    'joint',
    '--cooperation',
    'combine',
  ]);
  const refined = json(
    ['solve', '-', '--refine', '--effort', 'quick', '--cooperation', 'sum'],
    without(strong, 'stderr'),
  );
  expect(refined.rates.ssr).toBeGreaterThanOrEqual(strong.rates.ssr);
  expect(refined.solution.noiseBeams).toHaveLength(strong.solution.noiseBeams.length);
});

test('import prints a problem, says what it assumed, and paths gives the table back', () => {
  const flags = [
    '--plane',
    'xz',
    '--antennas',
    '4',
    '--rx-antennas',
    '2',
    '--size',
    '3',
    '--noise-dbm',
    '-100',
  ];
  const { stderr, ...problem } = json(['import', resolve('docs/examples/paths.csv'), ...flags]);
  expect(stderr).toMatch(/24 paths.*xz plane.*no Eve hears the uplink/s);
  expect(problem).toMatchObject({ tx: { count: 4, width: 3 }, rx: { count: 2 }, bsMaxPowerW: 10 });
  expect(problem.bsNoiseW).toBeCloseTo(1e-13, 20);
  const table = run(['paths', '-', '--plane', 'xz'], JSON.stringify(problem)).stdout;
  const back = JSON.parse(run(['import', '-', ...flags], table).stdout);
  const [before, after] = [problem, back].map(
    (one) => json(['solve', '-', '--scheme', 'fpa'], one).rates.ssr,
  );
  expect(after).toBeCloseTo(before, 3);
  expect(before).toBeGreaterThan(1);
});

test('the stored forms of a brief result and of a table open', () => {
  expect(json(['evaluate', resolve('fixtures/added/brief-result.json')]).rates.ssr).toBeCloseTo(
    Math.log2(1 + 2 * 100),
    3,
  );
  expect(json(['import', resolve('fixtures/added/paths.csv')]).eves).toHaveLength(2);
});

const TWO_WAY = load('reference/results/table1-mmse-receiver');
test.each([
  [['solve', '-'], without(TWO_WAY.problem, 'selfInterference'), /selfInterference is missing/],
  [['solve', '-'], without(TWO_WAY.problem, 'uplinkToEve'), /uplinkToEve is missing/],
  [['solve', '-', '--refine'], TWO_WAY.problem, /needs a solution/],
  [['solve', '-', '--refine', '--scheme', 'pso'], TWO_WAY, /no other --scheme/],
  [
    ['evaluate', '-'],
    { ...TWO_WAY, solution: without(TWO_WAY.solution, 'rxBeams') },
    /solution.rxBeams is missing/,
  ],
  [['solve', resolve('docs/examples/paths.csv')], undefined, /ma-lab import/],
  [['import', resolve('docs/examples/paths.csv'), '--size', '0.2'], undefined, /fit/],
])('%j is refused with its cause', (args, input, cause) => {
  expect(run(args, JSON.stringify(input))).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(cause),
  });
});

test('path losses typed as gains are refused, with the likely cause first', () => {
  const table = 'node,role,azimuth_deg,zenith_deg,gain_db,phase_deg\nA,downlink,10,95,130,0\n';
  expect(run(['import', '-'], table)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/needs a minus sign\?\n.*above the noise/),
  });
});
