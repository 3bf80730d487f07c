/** What every table of nodes shares, however large: its encoding, header, units, numbers and merged cells. */
import { InputError } from '../../model/errors';
import { TableDecoder } from '../text';
import { NumberReader } from './cells';
import { isUnitsRow, withUnitsRow } from './columns';
import { RowSplitter, SPACES, type TakeRow } from './rows';

/** Rows of one kind, for a note. */
export class RowCount {
  count = 0;
  private first = 0;

  add(row: number): void {
    if (this.count++ === 0) this.first = row;
  }

  note(what: string, outcome: string): string[] {
    const { count, first } = this;
    if (count === 0) return [];
    const rows = count === 1 ? `1 row ${what} (row` : `${count} rows ${what} (the first is row`;
    return [`${rows} ${first}): ${outcome}`];
  }
}

export interface Named {
  /** The cell's text, or that of the merged cell above. */
  node: string;
  role: string;
}

/** Throws only InputErrors. One that is thrown while a row is taken gains that row's number. */
export class NamedRows<Columns extends { ignored: string[] }> {
  numbers = new NumberReader(',');
  readonly above: Named = { node: '', role: '' };
  readonly roleless = new RowCount();
  private readonly nameless = new RowCount();
  private readonly decoder = new TableDecoder();
  private readonly splitter: RowSplitter;
  private header: string[] = [];
  private spaced = false;
  private known?: Columns;

  /** `wanted` says what header is needed, if none is found. */
  constructor(
    wanted: string,
    private readonly columnsOf: (header: string[]) => Columns,
    private readonly take: (...row: [...Parameters<TakeRow>, Columns]) => void,
  ) {
    this.splitter = new RowSplitter(wanted, (header, separator) => {
      this.header = header;
      this.spaced = separator === SPACES;
      this.numbers = new NumberReader(separator);
      return (cells, number) => this.row(cells, number);
    });
  }

  push(bytes: Uint8Array): void {
    this.splitter.push(this.decoder.decode(bytes, false), false);
  }

  /** `rest` is the end of the table, or all of it. The notes say what was guessed or left out. */
  finish(rest: Uint8Array | string): { columns: Columns; notes: string[] } {
    this.splitter.push(typeof rest === 'string' ? rest : this.decoder.decode(rest, true), true);
    const columns = this.columns();
    this.numbers.finish();
    const unused = columns.ignored.slice(0, 10).map((name) => name.slice(0, 40));
    const notes = [
      ...this.nameless.note('with no node', 'given to the node above, as under a merged cell.'),
      ...this.roleless.note('with no role', 'given the role above, as under a merged cell.'),
      ...(this.decoder.guessed
        ? [
            'The file is not UTF-8, and was read as Windows-1252. Its numbers are safe, but names may be misspelt.',
          ]
        : []),
      ...(unused.length > 0 ? [`Not used: ${unused.join(', ')}.`] : []),
    ];
    return { columns, notes };
  }

  /** Fills an empty node from the row above, and an empty role too if the table `needsRoles`. */
  fill({ node, role }: Named, number: number, needsRoles: boolean): Named {
    const { above } = this;
    if (node === '') {
      if (above.node === '' || (role && above.role && role !== above.role))
        throw new InputError('The node has no name. Fill it in on every row.');
      node = above.node;
      role ||= above.role;
      this.nameless.add(number);
    } else if (role === '' && needsRoles) {
      role = above.role;
      if (node !== above.node) this.roleless.add(number);
    }
    above.node = node;
    above.role = role;
    return { node, role };
  }

  private columns(): Columns {
    return (this.known ??= this.columnsOf(this.header));
  }

  private row(cells: string[], number: number): void {
    const lacking = this.header.length - cells.length;
    if (!this.known) {
      // Spaces leave no trace of the empty cells under the node and the role.
      const units =
        this.spaced && lacking > 0 ? [...Array<string>(lacking).fill(''), ...cells] : cells;
      if (isUnitsRow(this.header, units)) {
        this.header = withUnitsRow(this.header, units);
        return;
      }
    }
    const columns = this.columns();
    try {
      if (this.spaced && lacking > 0)
        throw new InputError(
          `It has ${cells.length} cells, and the header ${this.header.length}. Between spaces, no cell may be empty.`,
        );
      this.take(cells, number, columns);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`Row ${number}: ${error.message}`) : error;
    }
  }
}
