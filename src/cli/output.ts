/** Standard output and standard error. Node's own streams lose the end of a write to a full disk in silence. */
import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { InputError, messageOf } from '../model/errors';
import { nameOf } from './links';

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'part of that path is not a folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is over the size that this system allows',
};

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}

export function fileError(path: string, error: unknown): InputError {
  return new InputError(
    `${path}: ${FILE_FAULTS[codeOf(error)] ?? messageOf(error).replace(/\.$/, '')}.`,
  );
}

function writeAll(descriptor: 1 | 2, text: string): void {
  // A terminal needs its stream, which on Windows converts the characters.
  if (isatty(descriptor))
    return void (descriptor === 1 ? process.stdout : process.stderr).write(text);
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length;) {
    try {
      at += writeSync(descriptor, bytes, at);
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      // The pipe is full, so wait for its reader.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** Data. Throws an InputError unless all of it was written, or its reader has stopped listening, as `head` does. */
export function print(text: string): void {
  try {
    writeAll(1, text);
  } catch (error) {
    if (!['EPIPE', 'EOF', 'ECONNRESET'].includes(codeOf(error)))
      throw fileError('The output is incomplete', error);
  }
}

/** Progress and messages. The work goes on if nobody is there to read them. */
export function tell(text: string): void {
  try {
    writeAll(2, text);
  } catch {
    // There is nowhere left to say so.
  }
}

export function say(sentence: string): void {
  tell(`${sentence}\n`);
}

export function warnAbout(path: string): (message: string) => void {
  return (message) => tell(`ma-lab: warning: ${nameOf(path)}: ${message}\n`);
}
