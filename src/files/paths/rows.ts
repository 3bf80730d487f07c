/** Splits a table into rows, as spreadsheets, pandas and printf save it, a piece of text at a time. */
import Papa from 'papaparse';
import { InputError } from '../../model/errors';
import { MAX_ROW } from '../text';
import { plainName } from './columns';

/** `number` is from 1, as a spreadsheet numbers rows. */
export type TakeRow = (cells: string[], number: number) => void;

export const SPACES = ' ';
const SEPARATORS = [',', ';', '\t', '|', SPACES];
/** How far down the header may be, in rows and in characters. */
const TITLE_ROWS = 50;
const TITLE_LENGTH = 100_000;

interface Parsed {
  data: string[][];
  errors: { row?: number }[];
  meta: { cursor: number };
}

/** Unless the text is the `last`, its unfinished row is left, from `meta.cursor` on. */
function parse(text: string, delimiter: string, last: boolean, preview = 0): Parsed {
  const parser = new Papa.Parser({ delimiter, newline: '\n', preview });
  return parser.parse(text, 0, !last) as Parsed;
}

/** Any run of spaces parts two cells, unless only the wider gaps give `count` of them, as when a name has a space. */
function splitAtSpaces(line: string, count: number): string[] {
  const words = line.match(/"[^"]*"|\S+/g) ?? [];
  const spaced = words.length === count ? words : line.trim().split(/\s{2,}|\t/);
  return (spaced.length === count ? spaced : words).map((cell) => cell.replace(/^"(.*)"$/, '$1'));
}

/** The row that starts the text, and its length. */
function firstRow(text: string, separator: string): [cells: string[], length: number] {
  const lineEnd = text.indexOf('\n') + 1 || text.length;
  if (separator === SPACES) {
    const line = text.slice(0, lineEnd).replace(/^\s*[#%]/, '');
    // A unit in brackets belongs to the word before it.
    return [line.match(/"[^"]*"|\S+( [([][^\s)\]]*[)\]])?/g) ?? [], lineEnd];
  }
  if (!text.slice(0, lineEnd).includes('"'))
    return [text.slice(0, lineEnd).split(separator), lineEnd];
  const { data, errors, meta } = parse(text, separator, true, 1);
  return [errors.length > 0 ? [] : data[0], meta.cursor];
}

function isHeader(cells: string[], separator: string): boolean {
  const names = cells.map(plainName);
  const has = (pattern: RegExp): boolean => names.some((name) => pattern.test(name));
  // A sentence may have the words "node" and "role" too.
  return has(/^node$/) && has(/^(role|x|x_m)$/) && (separator !== SPACES || has(/^(gain|channel)/));
}

export class RowSplitter {
  private pending = '';
  private number = 0;
  private table?: { header: string[]; separator: string; take: TakeRow };

  /** `start` is given the header, and returns what takes the rows under it that are not blank. `headless` is the error if there is none. */
  constructor(
    private readonly headless: string,
    private readonly start: (header: string[], separator: string) => TakeRow,
  ) {}

  push(piece: string, last: boolean): void {
    const text = this.pending + piece;
    this.pending = text;
    if (!this.table && !last && text.length < TITLE_LENGTH) return;
    // A line feed may yet follow a carriage return.
    let end = text.length;
    while (!last && text[end - 1] === '\r') end--;
    const lines = text.slice(0, end).replaceAll(/\r+\n?/g, '\n');
    const body = this.table ? lines : this.findHeader(lines.replace(/^\uFEFF+/, ''));
    this.pending = this.split(body, last) + (end < text.length ? '\r' : '');
    if (this.pending.length > MAX_ROW)
      throw new InputError(
        `Row ${this.number + 1} does not end. Has it a quotation mark that is not closed?`,
      );
  }

  /** Tries each line as the start, so that no title can mislead it. Returns the text under the header. */
  private findHeader(text: string): string {
    const head = text.slice(0, TITLE_LENGTH);
    for (const separator of SEPARATORS) {
      for (let row = 1, at = 0; row <= TITLE_ROWS && at < head.length; row++) {
        const [cells, length] = firstRow(head.slice(at), separator);
        if (isHeader(cells, separator)) {
          const header = cells.map((cell) => cell.trim());
          this.table = { header, separator, take: this.start(header, separator) };
          this.number = row;
          return text.slice(at + length);
        }
        at = head.indexOf('\n', at) + 1 || head.length;
      }
    }
    throw new InputError(`${text.trim() === '' ? 'The file is empty. ' : ''}${this.headless}`);
  }

  /** Returns the unfinished row. */
  private split(text: string, last: boolean): string {
    if (!this.table) return text;
    const { header, separator } = this.table;
    if (separator === SPACES) {
      const lines = text.split('\n');
      const rest = last ? '' : (lines.pop() ?? '');
      for (const line of lines) this.row(splitAtSpaces(line, header.length));
      return rest;
    }
    const { data, errors, meta } = parse(text, separator, last);
    const broken = errors.length > 0 ? (errors[0].row ?? 0) : -1;
    data.forEach((cells, i) => {
      if (i === broken)
        throw new InputError(
          `Row ${this.number + 1} has a quotation mark that is not closed where its cell ends.`,
        );
      this.row(cells);
    });
    return last ? '' : text.slice(meta.cursor);
  }

  private row(raw: string[]): void {
    if (!this.table) return;
    const { header, separator, take } = this.table;
    const cells = raw.map((cell) => cell.trim());
    this.number++;
    if (!cells.some(Boolean) || header.every((name, i) => name === cells[i])) return;
    if (cells.length > header.length && cells.slice(header.length).some(Boolean))
      throw new InputError(
        `Row ${this.number} has ${cells.length} cells, and the header ${header.length}.${HINTS[separator] ?? ''}`,
      );
    take(cells, this.number);
  }
}

const HINTS: Partial<Record<string, string>> = {
  ',': ' With decimal commas, separate the columns by semicolons.',
  [SPACES]: ' Put a name that has a space in quotation marks.',
};
