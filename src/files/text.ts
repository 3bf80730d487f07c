/** From bytes to text, with the limit and the messages that every reader shares. */
import { InputError } from '../model/errors';

const MAX_FILE_BYTES = 20_000_000;

export function checkFileSize(bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new InputError(
    `The file is over the limit of ${MAX_FILE_BYTES / 1e6} MB. Check that it is the right file.`,
  );
}

/** JSON starts with an ASCII character, so its zero bytes reveal UTF-16 even without a mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

export function decodeBytes(input: Uint8Array): string {
  try {
    const text = new TextDecoder(encodingOf(input), { fatal: true }).decode(input);
    if (!text.slice(0, 4).includes('\0')) return text.replace(/^\uFEFF+/, '');
  } catch {
    // Reported below: guessing a legacy code page could garble the labels in silence.
  }
  throw new InputError('The file is not UTF-8 or UTF-16 text. Save it as UTF-8.');
}

export function decodeText(input: Uint8Array | string): string {
  checkFileSize(input.length);
  return typeof input === 'string' ? input.replace(/^\uFEFF+/, '') : decodeBytes(input);
}
