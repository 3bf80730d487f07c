import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import serveStatic from 'serve-static';
import { InputError, messageOf } from '../model/errors';
import { parseFlags, wholeFlag } from './arguments';
import { print, tell } from './output';

const DEFAULT_PORT = 4173;
const LOOPBACK = '127.0.0.1';

export async function serveCommand(args: string[]): Promise<void> {
  const { flags, files } = parseFlags(args, ['port']);
  if (files.length > 0) throw new InputError(`serve takes no file, but got "${files[0]}".`);
  const port = wholeFlag(flags, 'port', 0, 65_535) ?? DEFAULT_PORT;
  const app = fileURLToPath(new URL(/* @vite-ignore */ '../dist/', import.meta.url));
  if (!existsSync(`${app}index.html`))
    throw new InputError('The app is not built. Run `npm run build` first.');

  const serveFile = serveStatic(app, {
    cacheControl: false,
    setHeaders: (response) => response.setHeader('Cache-Control', 'no-cache'),
  });
  // A rebuild takes files away, even in the middle of a response.
  const server = createServer((request, response) =>
    serveFile(request, response, () =>
      response.headersSent ? response.destroy() : response.writeHead(404).end('Not found'),
    ),
  );
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const inUse = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const cause = inUse
      ? 'is already in use, perhaps by another copy of the lab'
      : `cannot be opened (${messageOf(error)})`;
    throw new InputError(
      `Port ${port} ${cause}. Choose another with --port N, or any free one with --port 0.`,
    );
  }
  print(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/\n`);
  tell('Movable Antenna Lab is at that address. Press Ctrl-C to stop.\n');
}
