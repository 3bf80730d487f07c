/** WebKitGTK, over plain WebDriver. With no display, run it under `xvfb-run`. */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { onPath } from '../browser';
import { checkIn } from './flow';

const driverPath = onPath('WebKitWebDriver');
assert.ok(driverPath, 'WebKitWebDriver was not found. On Debian, install webkit2gtk-driver.');
const binary =
  process.env.MA_LAB_WEBKIT ??
  readdirSync('/usr/lib')
    .flatMap((folder) =>
      ['4.1', '4.0'].map((version) => `/usr/lib/${folder}/webkit2gtk-${version}/MiniBrowser`),
    )
    .find(existsSync);
assert.ok(binary, 'MiniBrowser was not found. Set MA_LAB_WEBKIT to its path.');

const spare = createServer().listen(0, '127.0.0.1');
await once(spare, 'listening');
const { port } = spare.address() as AddressInfo;
await once(spare.close(), 'close');
const driver = spawn(driverPath, [`--port=${port}`, '--host=127.0.0.1'], { stdio: 'ignore' });

async function send<T>(path: string, body?: object, method = body ? 'POST' : 'GET'): Promise<T> {
  const response = await fetch(`http://127.0.0.1:${port}${path}`, {
    method,
    body: body && JSON.stringify(body),
  });
  const { value } = (await response.json()) as { value: T };
  assert.ok(response.ok, `${path}: ${JSON.stringify(value)}`);
  return value;
}

try {
  for (let tries = 0; tries < 100 && !(await send('/status').catch(() => null)); tries++)
    await sleep(100);
  const { sessionId, capabilities } = await send<{
    sessionId: string;
    capabilities: { browserVersion: string };
  }>('/session', {
    capabilities: {
      alwaysMatch: { 'webkitgtk:browserOptions': { binary, args: ['--automation'] } },
    },
  });
  const session = `/session/${sessionId}`;
  try {
    await send(`${session}/window/rect`, { width: 1280, height: 800 });
    await checkIn({
      name: 'webkit',
      version: capabilities.browserVersion,
      open: (url) => send(`${session}/url`, { url }),
      evaluate: (expression) =>
        send(`${session}/execute/sync`, { script: `return ${expression}`, args: [] }),
      drag(x, y, right, down) {
        const to = (share: number): object => ({
          type: 'pointerMove',
          duration: 30,
          x: x + Math.round(share * right),
          y: y + Math.round(share * down),
        });
        const actions = [
          to(0),
          { type: 'pointerDown', button: 0 },
          ...[0.25, 0.5, 0.75, 1].map(to),
          { type: 'pointerUp', button: 0 },
        ];
        return send(`${session}/actions`, { actions: [{ type: 'pointer', id: 'mouse', actions }] });
      },
      screenshot: async () => Buffer.from(await send<string>(`${session}/screenshot`), 'base64'),
    });
  } finally {
    await send(session, undefined, 'DELETE');
  }
} finally {
  driver.kill();
}
