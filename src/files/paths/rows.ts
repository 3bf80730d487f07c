/** A CSV file as spreadsheets and pandas save it: its header, its rows and its numbers. */
import Papa from 'papaparse';
import { InputError } from '../../model/errors';
import { plainName } from './columns';

export interface Row {
  /** From 1, as a spreadsheet numbers it. */
  number: number;
  cells: string[];
}

const SEPARATORS = [',', ';', '\t', '|'];
/** How far down the header may be. */
const TITLE_ROWS = 50;

function isHeader(cells: string[]): boolean {
  const names = cells.map(plainName);
  return names.includes('node') && names.includes('role');
}

/** The separator is the one that splits some row into `node` and `role`, so a title cannot mislead it. */
export function readRows(text: string): { header: string[]; rows: Row[]; separator: string } {
  const lines = text.replaceAll(/\r+\n?/g, '\n');
  const parse = (delimiter: string, preview = 0): Papa.ParseResult<string[]> =>
    Papa.parse<string[]>(lines, { delimiter, newline: '\n', preview });
  const separator = SEPARATORS.find((one) => parse(one, TITLE_ROWS).data.some(isHeader));
  if (!separator)
    throw new InputError(
      'No row has the columns "node" and "role", set apart by commas, semicolons or tabs. A table of paths needs a header such as node,role,azimuth_deg,zenith_deg,gain_db,phase_deg.',
    );
  const { data, errors } = parse(separator);
  const at = data.findIndex(isHeader);
  const broken = errors.find(({ row = 0 }) => row >= at);
  if (broken)
    throw new InputError(
      `Row ${(broken.row ?? 0) + 1} has a quotation mark that is not closed where its cell ends.`,
    );
  const header = data[at].map((cell) => cell.trim());
  const rows = data
    .map((cells, i): Row => ({ number: i + 1, cells: cells.map((cell) => cell.trim()) }))
    .slice(at + 1)
    .filter(({ cells }) => cells.some(Boolean) && String(cells) !== String(header));
  const long = rows.find(({ cells }) => cells.slice(header.length).some(Boolean));
  if (long)
    throw new InputError(
      `Row ${long.number} has ${long.cells.length} cells, and the header ${header.length}.${separator === ',' ? ' With decimal commas, separate the columns by semicolons.' : ''}`,
    );
  return { header, rows, separator };
}

const MISSING = /^(|[+-]?nan|na|n\/a|#n\/a|<na>|null|none)$/i;
const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
const MAY_BE_THOUSANDS = /^[+-]?[1-9]\d{0,2},\d{3}$/;

export function isMissing(cell = ''): boolean {
  return MISSING.test(cell);
}

/** Returns a reader for the numbers in these columns. One file has one decimal mark. A missing number is NaN. */
export function numberReader(
  rows: Row[],
  columns: number[],
  separator: string,
): (cell: string | undefined, column: string) => number {
  const cells = rows.flatMap((row) => columns.map((at) => row.cells[at] ?? ''));
  const point = cells.find((cell) => NUMBER.test(cell) && cell.includes('.'));
  const commasAreDecimal =
    separator === ';' || cells.some((cell) => cell.includes(',') && !MAY_BE_THOUSANDS.test(cell));
  return (cell = '', column) => {
    const text = cell.replaceAll('−', '-');
    if (isMissing(text)) return NaN;
    if (column === 'gain_db' && /^-inf(inity)?$/i.test(text)) return -Infinity;
    const value = Number(text.replace(',', '.'));
    const shown = `${column} is "${cell.slice(0, 40)}"`;
    if (!NUMBER.test(text) || !Number.isFinite(value))
      throw new InputError(`${shown}, which is not a number.`);
    if (text.includes(',') && (point || !commasAreDecimal))
      throw new InputError(
        `${shown}${point ? `, but another number is "${point}"` : ''}. Its comma could mark decimals or thousands: write every number with one decimal mark and no grouping.`,
      );
    return value;
  };
}
