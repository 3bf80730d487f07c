import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { InputError, messageOf } from '../model/errors';
import { parseFlags, wholeFlag } from './arguments';

const DEFAULT_PORT = 4173;
const LOOPBACK = '127.0.0.1';

export async function serveCommand(args: string[]): Promise<void> {
  const { flags, files } = parseFlags(args, ['port']);
  if (files.length > 0) throw new InputError(`serve takes no file, but got "${files[0]}".`);
  const port = wholeFlag(flags, 'port', 0, 65_535) ?? DEFAULT_PORT;
  const app = fileURLToPath(new URL(/* @vite-ignore */ '../dist/', import.meta.url));
  if (!existsSync(`${app}index.html`))
    throw new InputError('The app is not built. Run `npm run build` first.');

  // sirv lists the folder once, and answers only for the files on that list.
  const server = createServer(
    sirv(app, {
      etag: true,
      setHeaders: (response) => response.setHeader('Cache-Control', 'no-cache'),
    }),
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
  process.stdout.write(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/\n`);
  process.stderr.write('Movable Antenna Lab is at that address. Press Ctrl-C to stop.\n');
}
