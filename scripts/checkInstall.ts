/** Installs the package outside the checkout, from a tarball and from a git URL, and uses it. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { name, version } from '../package.json';
import type { Result } from '../src/files/documents/scene';
import { serveApp } from './serveApp';

const scratch = mkdtempSync(join(tmpdir(), 'ma-lab-install-'));

function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
}

/** The docs' example in Node, then type-checked and run through a bundler. */
function checkLibrary(folder: string): void {
  const tool = (name: string): string => resolve('node_modules/.bin', name);
  copyFileSync('docs/examples/library.mjs', join(folder, 'example.mts'));
  copyFileSync('docs/examples/library.mjs', join(folder, 'example.mjs'));
  const direct = run(folder, process.execPath, 'example.mjs');
  assert.match(direct, /joint search: \d/);
  run(folder, tool('tsc'), '--strict', '--noEmit', '--module', 'nodenext', 'example.mts');
  const config = { build: { lib: { entry: 'example.mts', formats: ['es'], fileName: 'out' } } };
  writeFileSync(join(folder, 'vite.config.mjs'), `export default ${JSON.stringify(config)}`);
  run(folder, tool('vite'), 'build');
  assert.equal(run(folder, process.execPath, 'dist/out.mjs'), direct);
  assert.deepEqual(
    readdirSync(join(folder, 'node_modules')).filter((entry) => !entry.startsWith('.')),
    [name],
  );
}

async function check(label: string, source: string): Promise<void> {
  const folder = join(scratch, label);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  run(folder, 'npm', 'install', source);
  const command = join(folder, 'node_modules/.bin/ma-lab');
  assert.equal(run(folder, command, '--version').trim(), version);
  assert.match(run(folder, command, '--help'), /ma-lab solve/);
  const { rates, run: done } = JSON.parse(
    run(folder, command, 'solve', resolve('fixtures/reference/problems/table1-1.json')),
  ) as Result;
  assert.ok(done && rates.ssr > done.trace[0]);
  const sweep = 'sweep --parameter eves --values 1 --schemes fpa --draws 2'.split(' ');
  const table = run(folder, command, ...sweep);
  assert.match(table, /ssrMean/);
  // A log that was cut off in its last draw resumes to the same table.
  const log = join(folder, 'eves.jsonl');
  truncateSync(log, statSync(log).size - 20);
  assert.equal(run(folder, command, ...sweep), table);
  assert.match(
    run(
      folder,
      command,
      'grade',
      'beat-the-swarm',
      resolve('docs/exercises/beat-the-swarm-answer.json'),
    ),
    /,true,/,
  );

  checkLibrary(folder);

  const server = await serveApp(command);
  try {
    const script =
      /src="([^"]+\.js)"/.exec(await (await fetch(server.url)).text())?.[1] ?? 'no script';
    assert.equal((await fetch(new URL(script, server.url))).status, 200);
  } finally {
    server.stop();
  }
  console.log(
    `From the ${label}: serves the app, imports the library, and solves to ${rates.ssr.toFixed(2)} bit/s/Hz.`,
  );
}

try {
  run('.', 'npm', 'pack', '--silent', '--pack-destination', scratch);
  await check('tarball', join(scratch, `${name}-${version}.tgz`));
  // This installs the last commit, not the working tree.
  await check('git URL', `git+${pathToFileURL('.').href}`);
} finally {
  rmSync(scratch, { recursive: true });
}
