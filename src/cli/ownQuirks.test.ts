import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { commandLine } from '../../fixtures/commandLine';
import { channels, draw, preset, solve, steps, walk } from '../library';

const { cwd, run, read } = commandLine();
const SWEEP = ['sweep', '--parameter', 'eves', '--values', '2', '--schemes', 'fpa', '--draws', '1'];
const ANSWER = `console.log(JSON.stringify(${readFileSync('fixtures/added/fair-positions.json', 'utf8')}));`;

function program(name, code) {
  writeFileSync(join(cwd, `${name}.cjs`), code);
  return `"${process.execPath}" ${name}.cjs`;
}

test('a changed command is warned of, and a new name joins the log without solving the rest again', () => {
  const sweep = (own) => run([...SWEEP, '--own', own, '--out', 'grown.jsonl']);
  sweep(`a=${program('first', ANSWER)}`);
  const before = read('grown.jsonl').split('\n').slice(1, 3);
  expect(sweep(`a=${program('first', ANSWER)}`).stderr).not.toContain('Warning');
  expect(sweep(`a=${program('second', ANSWER)}`).stderr).toContain(
    '1 draw of "a" from another command',
  );
  const { stderr, stdout } = sweep(`b=${program('second', ANSWER)}`);
  expect(stderr).toContain('1 draws to do, 2 already done');
  expect(
    stdout
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => row.split(',')[1]),
  ).toEqual(['fpa', 'a', 'b']);
  expect(read('grown.jsonl').split('\n').slice(1, 3)).toEqual(before);
  expect(run(['merge', resolve('fixtures/added/program-log.jsonl')]).status).toBe(0);
});

test('lines round the answer, and a helper that is left behind, do not lose it', () => {
  const helper = `const helper = require('child_process').spawn(process.execPath, ['-e', 'setTimeout(() => {}, 120000)'], { detached: true, stdio: 'inherit' }); helper.unref(); require('fs').writeFileSync('helper.pid', String(helper.pid));`;
  const own = program(
    'chatty',
    `console.log('Reading the licence {file}'); ${ANSWER} console.log('Done.'); ${helper}`,
  );
  const { stderr } = run([
    ...SWEEP,
    '--own',
    `a=${own}`,
    '--timeout',
    '60',
    '--out',
    'chatty.jsonl',
  ]);
  process.kill(Number(read('helper.pid')));
  expect(stderr).not.toContain('failed');
});

test.runIf(process.platform === 'linux')(
  'a time limit ends a process that has left the shell’s group',
  async () => {
    run([
      ...SWEEP,
      '--own',
      `a=timeout 300 sh -c 'echo $$ > deep.pid; exec sleep 300'; true`,
      '--timeout',
      '3',
      '--out',
      'deep.jsonl',
    ]);
    const stat = `/proc/${read('deep.pid').trim()}/stat`;
    await expect
      .poll(() => existsSync(stat) && !readFileSync(stat, 'utf8').includes(') Z '), {
        timeout: 30_000,
      })
      .toBe(false);
  },
);

test('positions that were only rounded get one sentence, which suggests more digits', () => {
  const ring = [0, 1, 2, 3, 4, 5].map((i) =>
    [Math.cos, Math.sin].map((of) => Number((0.5 * of((i * Math.PI) / 3)).toFixed(4))),
  );
  const own = program(
    'rounded',
    `console.log('${JSON.stringify({ txPositions: ring, rxPositions: ring })}')`,
  );
  const { stderr } = run([...SWEEP, '--own', `a=${own}`, '--out', 'rounded.jsonl']);
  expect(stderr.match(/is broken/g)).toHaveLength(1);
  expect(stderr).toContain('at least 8 digits');
});

test('steps reads its arguments when it is called', () => {
  const problem = draw(preset('first'));
  const stepping = steps(problem, { scheme: 'fpa' });
  problem.downlink.pop();
  expect(stepping.next().value.rates.downlink).toHaveLength(2);
});

test('channels refuses a result, a misspelt key and too many pairs, each with a remedy', () => {
  const problem = draw(preset('first'));
  expect(() => channels(problem, solve(problem, { scheme: 'fpa' }))).toThrow('pass its solution');
  expect(() => channels(problem, { txPositions: [[0, 0]], rxPosition: [[0, 0]] })).toThrow(
    '"rxPosition"',
  );
  const grid = Array.from({ length: 81 * 81 }, (_, i) => [i / 81, i % 81]);
  expect(() => channels(problem, { txPositions: grid, rxPositions: grid })).toThrow('in two calls');
  expect(channels(problem, { txPositions: grid }).downlink[0]).toHaveLength(81 * 81);
});

test('a compact array with no spacing, and a pin outside its region, are warned of', () => {
  const warnings = [];
  const warn = (one) => warnings.push(one);
  const problem = draw(preset('first'));
  solve({ ...problem, tx: { ...problem.tx, minSpacing: 0 } }, { scheme: 'compact', warn });
  walk(
    { format: 'scene', version: 1, source: problem, pins: { tx: [[5, 0]], rx: [] } },
    { frames: 1, seconds: 0.002, effort: 'quick', warn },
  );
  expect(warnings).toEqual(
    expect.arrayContaining([
      expect.stringContaining('all on one point'),
      expect.stringContaining('pinned outside its region'),
    ]),
  );
});
