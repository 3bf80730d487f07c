/** From bytes to a JSON value, with the limits and the messages that every reader shares. */
import { InputError, messageOf } from '../model/errors';
import { LIMITS } from '../model/limits';

const MAX_FILE_BYTES = 20_000_000;
const MAX_NESTING = 32;
/** Entries in a list of numbers, and in a list of anything larger. */
const MAX_NUMBERS = 2500;
const MAX_ITEMS = 128;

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

function lineAt(text: string, position: number): number {
  return text.slice(0, position).split('\n').length;
}

/** Finds what `JSON.parse` would let through in silence or report obscurely. */
function scan(text: string): void {
  /** For each open bracket: an object's keys so far, or a list's commas. */
  const open: (Set<string> | number)[] = [];
  const fail = (at: number, problem: string): never => {
    throw new InputError(`Line ${lineAt(text, at)}: ${problem}`);
  };
  let word = '';
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '"') {
      const start = i;
      for (i++; i < text.length && text[i] !== '"'; i++) if (text[i] === '\\') i++;
      word = text.slice(start + 1, i);
    } else if (character === ':') {
      const keys = open.at(-1);
      if (typeof keys !== 'object') continue;
      if (keys.has(word))
        fail(i, `the key "${word.slice(0, 60)}" appears twice. Keep one of them.`);
      if (keys.add(word).size > 1000)
        fail(i, 'an object has over 1,000 keys. No document needs that many.');
    } else if (character === '{' || character === '[') {
      if (open.push(character === '{' ? new Set() : 0) > MAX_NESTING) {
        fail(i, `brackets are nested more than ${MAX_NESTING} deep. No document needs that.`);
      }
    } else if (character === ',') {
      const commas = open.at(-1);
      const most = text[i - 1] === '}' || text[i - 1] === ']' ? MAX_ITEMS : MAX_NUMBERS;
      if (typeof commas === 'number' && (open[open.length - 1] = commas + 1) >= most) {
        fail(
          i,
          `a list has over ${most} entries. The limits are ${LIMITS.antennas} antennas, ${LIMITS.nodes} nodes of a kind and ${LIMITS.paths} paths.`,
        );
      }
    } else if (character === '}' || character === ']') {
      open.pop();
    } else if (character === 'N' || character === 'I') {
      const special = /^(NaN|Inf(inity)?)\b/.exec(text.slice(i, i + 9));
      if (special) fail(i, `${special[0]} is not allowed. Every number must be finite.`);
    }
  }
  if (open.length > 0)
    throw new InputError(
      'The text is not valid JSON: it ends before its brackets close. It may have been cut short.',
    );
}

export function parseJson(text: string): unknown {
  if (text.trim() === '') throw new InputError('The file is empty.');
  scan(text);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error));
    const where = position ? ` at line ${lineAt(text, Number(position[1]))}` : '';
    throw new InputError(
      `The text is not valid JSON${where}: ${messageOf(error).replaceAll(/\s+/g, ' ')}`,
    );
  }
}

/** JSON with each complex number and point on one line. */
export function formatJson(value: unknown): string {
  const text = JSON.stringify(value, null, 2);
  return `${text.replaceAll(/\[\n\s+(-?\d[^,\s]*),\n\s+(-?\d[^,\s]*)\n\s+\]/g, '[$1, $2]')}\n`;
}
