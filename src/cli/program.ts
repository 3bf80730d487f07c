/** Runs someone's command, with a time limit, and leaves none of its processes behind. */
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { checkFileSize } from '../files/text';
import { InputError, messageOf } from '../model/errors';

const WINDOWS = process.platform === 'win32';
/** How much of the end of standard error explains a failure. */
const LAST_WORDS = 400;

const running = new Set<ChildProcess>();

/** How long a program's pipes may stay open after it has ended, because a helper that it left holds them. */
const LINGER_MS = 500;

function kill(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch {
    // It has ended.
  }
}

/** The processes of a session, where the system lists them in /proc. Some, such as `timeout`, leave their shell's group. */
function sessionOf(leader: number): number[] {
  const pids = existsSync('/proc/self/stat')
    ? readdirSync('/proc').filter((name) => /^\d+$/.test(name))
    : [];
  return pids.map(Number).filter((pid) => {
    try {
      const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
      return Number(stat.slice(stat.lastIndexOf(')') + 2).split(' ')[3]) === leader;
    } catch {
      return false;
    }
  });
}

/** The shell and whatever it started. */
function end({ pid }: ChildProcess): void {
  if (pid === undefined) return;
  if (WINDOWS) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
  else [-pid, ...sessionOf(pid)].forEach(kill);
}

/** Each command leads a process group of its own, which a terminal's Ctrl-C does not reach. */
export function endProgramsWithUs(): void {
  process.once('exit', () => running.forEach(end));
  for (const signal of [
    'SIGINT',
    'SIGTERM',
    'SIGHUP',
    ...(WINDOWS ? [] : (['SIGQUIT'] as const)),
  ] as const)
    process.once(signal, () => {
      running.forEach(end);
      process.kill(process.pid, signal);
    });
}

/** Resolves to what the command printed, or rejects with the reason that it failed. */
export function runProgram(
  command: string,
  input: string,
  timeoutS: number,
  env: Record<string, string>,
): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    const child = spawn(command, {
      shell: true,
      detached: !WINDOWS,
      env: { ...process.env, ...env },
    });
    running.add(child);
    const output: Buffer[] = [];
    let size = 0;
    let errors = '';
    const settle = (fault?: string): void => {
      if (!running.delete(child)) return;
      clearTimeout(timer);
      if (child.exitCode === null && child.signalCode === null) end(child);
      child.stdout.destroy();
      child.stderr.destroy();
      if (fault === undefined) return resolve(Buffer.concat(output));
      const words = errors.trim().replaceAll(/\s+/g, ' ').slice(-LAST_WORDS);
      reject(new InputError(`${fault}${words && ` Its last words: ${words}`}`));
    };
    const timer = setTimeout(
      () => settle(`The program timed out after ${timeoutS} s. --timeout allows more.`),
      timeoutS * 1000,
    );
    child.stdout.on('data', (chunk: Buffer) => {
      try {
        checkFileSize((size += chunk.length));
        output.push(chunk);
      } catch (error) {
        settle(`The program printed too much. ${messageOf(error)}`);
      }
    });
    child.stderr
      .setEncoding('utf8')
      .on('data', (text: string) => (errors = (errors + text).slice(-4 * LAST_WORDS)));
    child.on('error', (error) => settle(`The program could not start: ${error.message}.`));
    const ended = (status: number | null, signal: string | null): void =>
      settle(
        status === 0
          ? undefined
          : `The program ended with ${signal ? `signal ${signal}` : `exit status ${status}`}.`,
      );
    child.on('exit', (status, signal) => {
      clearTimeout(timer);
      if (!WINDOWS) end(child);
      // What is still in the pipes is read before an immediate runs.
      setTimeout(() => setImmediate(ended, status, signal), LINGER_MS).unref();
    });
    child.on('close', ended);
    // A program need not read its input.
    child.stdin.on('error', () => {}).end(input);
  });
}
