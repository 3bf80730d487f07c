import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Serves the built app on a free loopback port, by the real command. */
export async function serveApp(command = 'bin/ma-lab.js'): Promise<{ url: string; stop(): void }> {
  const server = spawn(process.execPath, [command, 'serve', '--port', '0'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [printed] = (await Promise.race([
    once(server.stdout, 'data'),
    once(server, 'exit'),
  ])) as unknown[];
  if (!Buffer.isBuffer(printed))
    throw new Error('The server did not start. Run `npm run build` first.');
  return { url: printed.toString().trim(), stop: () => void server.kill() };
}
