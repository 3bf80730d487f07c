/** Someone's own program in a sweep, and `draw`. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, commandLine } from '../../fixtures/commandLine';
import Papa from 'papaparse';

const { cwd, run, read } = commandLine();
const rows = (csv) => Papa.parse(csv.trim(), { header: true, dynamicTyping: true }).data;
const node = (...args) => [process.execPath, ...args].map((arg) => `"${arg}"`).join(' ');

function program(name, body) {
  writeFileSync(
    join(cwd, `${name}.cjs`),
    `const fs = require('fs'), problem = JSON.parse(fs.readFileSync(0, 'utf8'));
     const line = (n, d) => Array.from({ length: n }, (_, i) => [d * i - 1.5, 0]);
     const answer = (d) => console.log(JSON.stringify({ txPositions: line(problem.tx.count, d), rxPositions: line(problem.rx.count, d) }));
     ${body}`,
  );
  return `${name}=${node(`${name}.cjs`)}`;
}

const sweep = (out, ...flags) =>
  run([
    ...'sweep --parameter eves --values 1,2 --schemes fpa --draws 3 --out'.split(' '),
    out,
    ...flags,
  ]);
const LINE = program('line', 'answer(0.5)');

test('our own command as a program gives its scheme’s numbers, draw by draw', () => {
  const again = `again=${node(BIN)} solve - --scheme fpa --beams gradient --rounds 3`;
  const found = rows(sweep('again.jsonl', '--own', again, '--csv', 'draws').stdout);
  const of = (scheme) => found.filter((row) => row.scheme === scheme).map((row) => row.ssr);
  expect(of('again')).toHaveLength(6);
  expect(of('again')).toEqual(of('fpa'));
  expect(new Set(of('fpa')).size).toBe(6);
});

test('the summary’s last columns are the paired difference from the first series', () => {
  const summary = rows(sweep('paired.jsonl', '--own', LINE).stdout);
  const draws = rows(run(['merge', 'paired.jsonl', '--csv', 'draws']).stdout);
  const of = (scheme) => draws.filter((row) => row.scheme === scheme && row.eves === 2);
  const gaps = of('line').map((row, i) => row.ssr - of('fpa')[i].ssr);
  const mean = (gaps[0] + gaps[1] + gaps[2]) / 3;
  const deviation = Math.hypot(...gaps.map((gap) => gap - mean)) / Math.SQRT2;
  const last = summary.at(-1);
  expect(Object.keys(last).slice(-3)).toEqual(['ssrDifferenceMean', 'ssrDifferenceCi95', 'pairs']);
  expect(last.ssrDifferenceMean).toBeCloseTo(mean, 5);
  expect(last.ssrDifferenceCi95).toBeCloseTo((4.3027 * deviation) / Math.sqrt(3), 4);
  expect(last.pairs).toBe(3);
});

test.each([
  ['crash', "console.error('singular matrix'); process.exit(3)", /exit status 3.*singular matrix/],
  ['crowd', 'answer(0.1)', /is broken/],
  ['chatter', "console.log('iteration 1')", /output/],
  ['silence', '', /empty/],
  ['short', 'problem.tx.count--; answer(0.5)', /txPositions/],
  ['flood', "process.stdout.write(' '.repeat(3e7))", /printed too much/],
])('a program’s %s fails that draw with its cause, and no other', (name, fault, cause) => {
  const own = program(name, `if (problem.eves.length === 1) answer(0.5); else { ${fault} }`);
  const { stdout, stderr, status } = sweep(`${name}.jsonl`, '--own', own);
  expect(status).toBe(0);
  expect(stderr).toMatch(cause);
  expect(rows(stdout).map((row) => [row.solved, row.failed, row.pairs])).toEqual([
    [3, 0, 3],
    [3, 0, 3],
    [3, 0, 3],
    [0, 3, 0],
  ]);
});

test('a program that hangs times out; once mended, its draws are tried again and no others', () => {
  const hung = sweep(
    'hang.jsonl',
    '--own',
    program('mine', 'setInterval(() => {}, 1e3)'),
    '--timeout',
    '0.2',
  );
  expect(hung.stderr).toMatch(/3 draws failed\. The program timed out after 0.2 s/);
  const mended = sweep('hang.jsonl', '--own', program('mine', 'answer(0.5)'));
  expect(mended.stderr).toMatch(/6 draws to do, 6 already done/);
  expect(rows(mended.stdout).map((row) => row.solved)).toEqual([3, 3, 3, 3]);
});

test('a program is scored on our problem, whatever problem or rates it prints', () => {
  const boast = program(
    'boast',
    `const solution = { txPositions: line(6, 0.5), rxPositions: line(6, 0.5) };
     console.log(JSON.stringify({ format: 'result', version: 1, problem: { ...problem, eves: [] }, solution, rates: { ssr: 99 } }))`,
  );
  const found = rows(sweep('boast.jsonl', '--own', boast, '--own', LINE).stdout);
  expect(found.slice(2, 4).map((row) => row.ssrMean)).toEqual(
    found.slice(4).map((row) => row.ssrMean),
  );
});

test('shards merge to one run’s table, and a log holds no command and runs none', () => {
  const whole = sweep('whole.jsonl', '--own', LINE).stdout;
  for (const i of [1, 2]) sweep(`part${i}.jsonl`, '--own', LINE, '--shard', `${i}/2`);
  expect(run(['merge', 'part1.jsonl', 'part2.jsonl']).stdout).toBe(whole);
  expect(read('whole.jsonl')).not.toContain('.cjs');
  const refused = run(['sweep', 'whole.jsonl', '--out', 'new.jsonl']);
  expect([refused.status, refused.stderr]).toEqual([
    2,
    expect.stringMatching(/--own 'line=COMMAND'/),
  ]);
  expect(existsSync(join(cwd, 'new.jsonl'))).toBe(false);
  expect(run(['sweep', 'whole.jsonl', '--out', 'new.jsonl', '--own', LINE]).stdout).toBe(whole);
  const smuggled = read('whole.jsonl').replace('"own":"line"', '"own":"line","command":"echo"');
  expect(run(['merge', '-'], smuggled).stderr).toMatch(/command/);
});

test.skipIf(process.platform === 'win32')('Ctrl-C ends the programs too', async () => {
  const own = program(
    'wait',
    "fs.writeFileSync('p', `${process.pid}`); fs.renameSync('p', 'pid'); setInterval(() => {}, 1e3)",
  );
  const args = [
    BIN,
    ...'sweep --parameter eves --values 1 --schemes fpa --draws 1 --out stop.jsonl --own'.split(
      ' ',
    ),
    own,
  ];
  const child = spawn(process.execPath, args, { cwd, stdio: 'ignore' });
  await expect.poll(() => existsSync(join(cwd, 'pid')), { timeout: 120_000 }).toBe(true);
  child.kill('SIGINT');
  await once(child, 'exit');
  const isRunning = () => {
    try {
      process.kill(Number(read('pid')), 0);
      // A container may never reap it.
      return (
        !existsSync('/proc') || !/\) Z/.test(readFileSync(`/proc/${read('pid')}/stat`, 'utf8'))
      );
    } catch {
      return false;
    }
  };
  await expect.poll(isRunning, { timeout: 120_000 }).toBe(false);
});

test('with estimation errors, a program gets the estimate and is scored on the truth', () => {
  const spy = program(
    'spy',
    "fs.appendFileSync('seen', problem.downlink[0].paths[0].gain + '\\n'); answer(0.5)",
  );
  const found = rows(
    run([
      ...'sweep --parameter gainError --values 0,0.2 --schemes fpa --draws 1 --own'.split(' '),
      spy,
    ]).stdout,
  );
  expect(new Set(read('seen').trim().split('\n')).size).toBe(2);
  expect(found[3].ssrMean).toBeCloseTo(found[2].ssrMean, 3);
});

test.each([
  [['--own', 'python3 mine.py'], /a name and a command/],
  [['--own', 'fpa=true'], /cannot be named "fpa"/],
  [['--own', 'a=true', '--own', 'a=false'], /twice/],
  [['--timeout', '5'], /needs --own/],
])('%j is refused', (flags, message) => {
  const { status, stderr } = sweep('refused.jsonl', ...flags);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test('draw prints a preset’s scenario, or the very problem of a sweep’s draw', () => {
  expect(JSON.parse(run(['draw', '--preset', 'first']).stdout).format).toBe('scenario');
  const problem = run(['draw', '--seed', '5', '--draw', '2']).stdout;
  const keep = program('keep', "fs.appendFileSync('kept', JSON.stringify(problem) + '\\n')");
  run([
    ...'sweep --parameter eves --values 4 --schemes fpa --draws 2 --seed 5 --threads 1 --own'.split(
      ' ',
    ),
    keep,
  ]);
  expect(JSON.parse(read('kept').split('\n')[1])).toEqual(JSON.parse(problem));
});

const EXAMPLES = resolve('docs/examples');
for (const [tool, command] of [
  ['python3', `python3 "${EXAMPLES}/mine.py"`],
  ['octave', `octave --path "${EXAMPLES}" --eval mine`],
])
  test.skipIf(spawnSync(tool, ['--version']).status !== 0)(
    `the example for ${tool} solves every draw`,
    () => {
      const found = rows(sweep(`${tool}.jsonl`, '--own', `mine=${command}`).stdout);
      expect(found.map((row) => row.solved)).toEqual([3, 3, 3, 3]);
    },
  );

test('a stored log with a program’s series opens', () => {
  const found = rows(run(['merge', resolve('fixtures/added/own-log.jsonl')]).stdout);
  expect(found.map((row) => row.scheme)).toEqual(['fpa', 'fpa', 'mine', 'mine']);
  expect(found[2].ssrDifferenceMean).toBeCloseTo(found[2].ssrMean - found[0].ssrMean, 5);
});
