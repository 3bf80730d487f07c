// These run the built command, so build first: `npm run build`.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join, resolve } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { BIN, commandLine } from '../../fixtures/commandLine';
import { serveApp } from '../../scripts/serveApp';

const PROBLEM = resolve('fixtures/reference/problems/table1-1.json');
const RESULT = resolve('fixtures/reference/results/uneven-mmse-receiver.json');
const { cwd, run, read } = commandLine();

test.each([PROBLEM, RESULT, resolve('fixtures/released/v1/scenario.json')])(
  'solve reads %s, and evaluate agrees with it',
  (file) => {
    const solved = run(['solve', file, '--rounds', '1', '--seed', '4']);
    const result = JSON.parse(solved.stdout);
    expect(result.run).toMatchObject({
      scheme: 'mvpso',
      seed: 4,
      status: 'round-limit',
      trace: [expect.any(Number), result.rates.ssr],
    });
    expect(run(['evaluate', '-'], solved.stdout)).toMatchObject({
      status: 0,
      stderr: '',
      stdout: solved.stdout,
    });
  },
);

test('evaluate corrects the rates and names each broken constraint', () => {
  const result = JSON.parse(readFileSync(RESULT, 'utf8'));
  result.solution.uplinkPowersW[0] = 5;
  result.solution.txPositions[0] = result.solution.txPositions[1];
  const { status, stdout, stderr } = run(['evaluate', '-'], JSON.stringify(result));
  expect(status).toBe(0);
  expect(stderr.match(/C\d/g)).toEqual(['C3', 'C5']);
  expect(JSON.parse(stdout).rates.ssr).not.toBe(result.rates.ssr);
});

test.each([
  [['solve'], /takes one file/],
  [['solve', 'absent.json'], /absent.json: no such file/],
  [['solve', '.'], /a folder/],
  [['solve', PROBLEM, '--scheme', 'best'], /--scheme cannot be "best". Use one of: mvpso/],
  [['solve', PROBLEM, '--rounds', '0'], /--rounds cannot be 0/],
  [['solve', PROBLEM, '--seed'], /--seed needs a value/],
  [['solve', PROBLEM, '--sheme', 'fpa'], /Unknown option --sheme/],
  [['evaluate', PROBLEM], /a problem, but a result or a scene is needed/],
  [['sweep', '--parameter', 'eves', '--values', '41'], /Eves cannot be 41/],
  [['sweep', '--preset', 'eves', '--shard', '0/4'], /i from 1 to n/],
  [['sweep', '--preset', 'eves', '--keep-nodes=false'], /takes no value/],
  [
    ['solve', PROBLEM, '--inertias', '0.9,0.4', '--combinations', '1,0,0'],
    /one entry for each inertia/,
  ],
  [
    'sweep --parameter eves --values 2 --parameter paths --values 3'.split(' '),
    /--parameter is given twice/,
  ],
  [
    'sweep --parameter eves --values 1 2 3'.split(' '),
    /with commas and no spaces: --values 1,2,3\n/,
  ],
  ['sweep --parameter couplingDb --values -90 -80'.split(' '), /with commas/],
  ['sweep --preset eves --schemes joint fpa'.split(' '), /with commas/],
  [['sweep', '--preset', 'eves', '--out', `${PROBLEM}/log`], /^ma-lab: .*not a folder\.\n$/],
  [['optimise'], /Unknown command/],
])('%j exits with 2 and says why', (args, message) => {
  expect(run(args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('--help and --version print to standard output', () => {
  expect(run(['--help']).stdout).toContain('ma-lab solve FILE');
  expect(run(['--version']).stdout.trim()).toBe(
    JSON.parse(readFileSync('package.json', 'utf8')).version,
  );
});

test('absurd units are solved as written, with a warning on standard error', () => {
  const { status, stdout, stderr } = run([
    'solve',
    resolve('fixtures/inputs/degrees.json'),
    '--scheme',
    'fpa',
  ]);
  expect([status, JSON.parse(stdout).rates.ssr.toFixed(2)]).toEqual([0, '6.06']);
  expect(stderr).toMatch(/warning: .*theta.*degrees/);
});

const LOG = resolve('fixtures/released/v1/sweep-log.jsonl');

describe.skipIf(process.platform === 'win32')('in a shell', () => {
  const shell = (line) =>
    spawnSync('sh', ['-c', line.replace('ma-lab', `"${process.execPath}" "${BIN}"`)], {
      cwd,
      encoding: 'utf8',
    });

  test.each([
    `solve "${PROBLEM}" --scheme fpa`,
    `merge "${LOG}" --csv draws`,
    `merge "${LOG}" --out cut.jsonl`,
  ])('a write that the disk refuses gives one line and a failure (%#)', (command) => {
    expect(shell(`ulimit -f 1; ma-lab ${command} > cut.txt`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(
        /(^|bit\/s\/Hz\n)ma-lab: .*over the size that this system allows\.\n$/,
      ),
    });
    expect(readdirSync(cwd).filter((name) => name.endsWith('.tmp'))).toEqual([]);
  });

  test('a sweep finishes its log although nobody reads its messages', () => {
    shell(
      'ma-lab sweep --parameter eves --values 1 --schemes fpa --draws 3 --out unread.jsonl 2>&1 | true',
    );
    expect(read('unread.jsonl').trim().split('\n')).toHaveLength(4);
  });
});

test('merge reads standard input, and prints decimal commas if asked', () => {
  const [plain, german] = [[], ['--decimal', 'comma']].map(
    (flags) => run(['merge', '-', ...flags], readFileSync(LOG)).stdout,
  );
  expect(plain).toMatch(/,\d+\.\d+,/);
  expect(german).toBe(plain.replaceAll(',', ';').replaceAll('.', ','));
});

test('a sweep takes MATLAB’s ranges, and lists that PowerShell has joined with spaces', () => {
  const { stdout } = run([
    'sweep',
    '--parameter',
    'bsPowerDbm',
    '--values',
    '10:10:30',
    '--schemes',
    'joint fpa',
    '--draws',
    '1',
  ]);
  expect(stdout.match(/^\d+,\w+/gm)).toEqual(
    ['joint', 'fpa'].flatMap((scheme) => [10, 20, 30].map((dbm) => `${dbm},${scheme}`)),
  );
});

test('Ctrl-C stops a long solve with a feasible result', async () => {
  const long = JSON.parse(readFileSync('fixtures/released/v1/scenario.json', 'utf8'));
  Object.assign(long.parameters, { particles: 2000, swarmIterations: 2000 });
  writeFileSync(join(cwd, 'long.json'), JSON.stringify(long));
  const child = spawn(process.execPath, [BIN, 'solve', 'long.json'], { cwd });
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  const printed = Buffer.concat(await child.stdout.toArray()).toString();
  expect(JSON.parse(printed).run.status).toBe('stopped');
  expect(run(['evaluate', '-'], printed)).toMatchObject({ status: 0, stderr: '' });
});

test('general velocities come from flags or from a scenario, and change the search', () => {
  const scenario = JSON.parse(readFileSync('fixtures/released/v1/scenario.json', 'utf8'));
  const ssr = (document, ...flags) =>
    JSON.parse(run(['solve', '-', '--rounds', '1', ...flags], JSON.stringify(document)).stdout)
      .rates.ssr;
  const mixed = ssr(scenario, '--inertias', '0.9,0.4', '--combinations', '1,0;0.5,0.5');
  expect(mixed).not.toBe(ssr(scenario));
  expect(
    ssr({
      ...scenario,
      velocities: {
        inertias: [0.9, 0.4],
        combinations: [
          [1, 0],
          [0.5, 0.5],
        ],
      },
    }),
  ).toBe(mixed);
});

describe('sweep', () => {
  const SWEEP = [
    'sweep',
    '--parameter',
    'couplingDb',
    '--values',
    '-90,-60',
    '--schemes',
    'fpa,joint',
    '--draws',
    '5',
  ];
  let printed;
  const whole = () => (printed ??= run([...SWEEP, '--out', 'whole.jsonl']).stdout);

  test('resumes after being killed, with nothing lost or doubled', async () => {
    const child = spawn(
      process.execPath,
      [BIN, ...SWEEP, '--threads', '1', '--out', 'killed.jsonl'],
      { cwd },
    );
    const exited = once(child, 'exit');
    await vi.waitUntil(
      () => existsSync(join(cwd, 'killed.jsonl')) && read('killed.jsonl').split('\n').length > 3,
      { timeout: 150_000, interval: 5 },
    );
    child.kill('SIGKILL');
    await exited;
    // However far a fast machine got, the log now ends in the middle of its third draw.
    const kept = read('killed.jsonl').split('\n').slice(0, 3);
    writeFileSync(join(cwd, 'killed.jsonl'), [...kept, '{"point":1,"ser'].join('\n'));
    const resumed = run([...SWEEP, '--out', 'killed.jsonl']);
    expect(resumed.stderr).toMatch(/18 draws to do, 2 already done/);
    expect(resumed.stdout).toBe(whole());
    expect(read('killed.jsonl')).toBe(read('whole.jsonl'));
  });

  test('keeps a preset’s settings for the schemes picked from it, and fails if no draw is solved', () => {
    expect(
      run('sweep --preset mean-gains --schemes mvpso:frozen --draws 1'.split(' ')).stdout,
    ).toContain('\nmvpso,frozen,sca,,1,');
    expect(run('sweep --parameter regionSize --values 0.1 --draws 1'.split(' '))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('do not fit'),
    });
  });

  test('will not write over a log of other settings', () => {
    whole();
    const before = read('whole.jsonl');
    expect(run([...SWEEP, '--seed', '2', '--out', 'whole.jsonl'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/other settings \(seed\)/),
    });
    expect(read('whole.jsonl')).toBe(before);
  });

  test('merges shards to the same numbers, and refuses missing, unfinished or mismatched ones', () => {
    for (const i of [1, 2, 3]) run([...SWEEP, '--shard', `${i}/3`, '--out', `${i}.jsonl`]);
    expect(run(['merge', '3.jsonl', '1.jsonl', '2.jsonl', '--out', 'merged.jsonl']).stdout).toBe(
      whole(),
    );
    expect(read('merged.jsonl')).toBe(read('whole.jsonl'));

    writeFileSync(join(cwd, 'short.jsonl'), read('3.jsonl').slice(0, -30));
    writeFileSync(
      join(cwd, 'other.jsonl'),
      read('3.jsonl').replace('"bsPowerDbm":40', '"bsPowerDbm":30'),
    );
    for (const [files, message] of [
      [['2.jsonl'], /Missing shards 1\/3, 3\/3/],
      [['1.jsonl', '2.jsonl', '2.jsonl'], /both shard 2\/3/],
      [['1.jsonl', '2.jsonl', 'short.jsonl'], /lacks 1 of its draws/],
      [
        ['1.jsonl', '2.jsonl', 'other.jsonl'],
        /differ in their settings \(scenario.parameters.bsPowerDbm\)/,
      ],
    ]) {
      expect(run(['merge', ...files])).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(message),
      });
    }
  });
});

test('serve listens on loopback, serves only the built app, and explains a port in use', async () => {
  const server = await serveApp(BIN);
  try {
    const { hostname, port } = new URL(server.url);
    const status = async (path) =>
      (await once(get({ hostname, port, path }), 'response'))[0].resume().statusCode;
    expect(hostname).toBe('127.0.0.1');
    for (const path of [
      '/../package.json',
      '/..%2fpackage.json',
      '/%2e%2e/bin/ma-lab.js',
      '/%E0%A4%A',
      '/%00',
    ])
      expect(await status(path)).toBe(404);
    for (const path of ['/', '/ma-lab.html', '/schemas/problem.schema.json'])
      expect(await status(path)).toBe(200);
    expect(run(['serve', '--port', port])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/already in use.*--port/),
    });
  } finally {
    server.stop();
  }
});

test('serve outlives a rebuild, and serves what is new', async () => {
  cpSync(BIN, join(cwd, 'bin/ma-lab.mjs'));
  const page = join(cwd, 'dist/index.html');
  cpSync('dist/index.html', page);
  const server = await serveApp(join(cwd, 'bin/ma-lab.mjs'));
  try {
    rmSync(page);
    expect((await fetch(server.url)).status).toBe(404);
    writeFileSync(page, 'rebuilt');
    expect(await (await fetch(server.url)).text()).toBe('rebuilt');
  } finally {
    server.stop();
  }
});

test('refining says when it adds artificial noise, and can keep it off as the page does', () => {
  const scenario = resolve('fixtures/released/v1/scenario.json');
  const quiet = run(['solve', scenario, '--scheme', 'noan', '--rounds', '1']).stdout;
  const refine = (...flags) =>
    run(['solve', '-', '--refine', '--effort', 'quick', ...flags], quiet);
  const [added, kept] = [refine(), refine('--no-added-noise')];
  expect(JSON.parse(added.stdout).solution.noiseBeams).toHaveLength(1);
  expect(added.stderr).toContain('--no-added-noise');
  expect(JSON.parse(kept.stdout).solution.noiseBeams).toEqual([]);
  expect(kept.stderr).not.toContain('artificial noise');
});
