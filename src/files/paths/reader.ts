/** Reads the rows of a table of paths, however large, and tells paths from padding. */
import { InputError } from '../../model/errors';
import type { Point } from '../../model/problem';
import type { Ray } from '../../model/rays';
import { isMissing } from './cells';
import { type Answers, type Columns, columnsOf } from './columns';
import { type Named, NamedRows, RowCount } from './namedRows';

export interface PathRow extends Named {
  /** The base station that it names, or that the row above did. */
  station: string;
  /** Padding has none. */
  ray?: Ray;
  /** All its numbers are 0. `TableSummary.zerosArePaths` will say whether it is padding or a path of 0 dB. */
  zeros: boolean;
  /** Only in a site. NaN where a cell is empty. */
  position?: Point;
  /** Only in a site: the x and y of the unit vector from the receiver back along the path. */
  arrival?: Point;
}

export interface TableSummary {
  /** The numeric columns that were read. */
  columns: string[];
  zerosArePaths: boolean;
  /** Whether a node with an empty role was given the role above it. */
  rolesInherited: boolean;
  /** What was left out or is in doubt, a sentence each. */
  notes: string[];
}

/** A table whose strongest path is over this may have been scaled, so that 0 dB is a likely gain. */
const NEAR_ZERO_DB = -30;

interface Spread {
  least: number;
  most: number;
}

/** Angles in the wrong unit are legal numbers, so only their spread gives them away. */
function doubtsAboutUnit(name: string, { least, most }: Spread, count: number): string[] {
  if (count === 0) return [];
  const largest = Math.max(-least, most);
  const mostInRadians =
    Math.PI * (name.includes('elevation') ? 0.5 : name.includes('zenith') ? 1 : 2) + 0.01;
  if (name.endsWith('_deg') && count > 3 && largest > 0 && largest <= mostInRadians)
    return [`No ${name} is over ${largest.toPrecision(3)}. Is it in radians?`];
  if (name.endsWith('azimuth_rad') && largest > 2 * Math.PI + 0.01)
    return [`${name} reaches ${largest.toPrecision(3)}, over a full turn. Is it in degrees?`];
  if (name === 'gain_db' && least > 20)
    return [`Every ${name} is over 20. Is it a path loss, which needs a minus sign?`];
  return [];
}

const isBlank = (value: number): boolean => value === 0 || Number.isNaN(value);

/** Throws only InputErrors, among them a `UnitQuestion`. One thrown by `take` gains its row's number. */
export class TableReader {
  private readonly rows: NamedRows<Columns>;
  private paths = 0;
  private station = '';
  private readonly spreads: Spread[] = [];
  private readonly zeros = new RowCount();
  private readonly gainless = new RowCount();

  constructor(
    private readonly layout: 'roles' | 'site',
    answers: Answers,
    private readonly take: (row: PathRow) => void,
  ) {
    this.rows = new NamedRows(
      'No row has the columns "node" and "role", or for a site "node", "x_m" and "y_m". A table of paths needs a header such as node,role,azimuth_deg,zenith_deg,gain_db,phase_deg.',
      (header) => columnsOf(header, answers, layout),
      (cells, number, columns) => this.read(cells, number, columns),
    );
  }

  push(bytes: Uint8Array): void {
    this.rows.push(bytes);
  }

  /** `rest` is the end of the table, or all of it. */
  finish(rest: Uint8Array | string = new Uint8Array(0)): TableSummary {
    const { columns, notes } = this.rows.finish(rest);
    const zerosArePaths = this.paths === 0 || this.spreads[2].most > NEAR_ZERO_DB;
    return {
      columns: columns.used.map(({ name }) => name),
      zerosArePaths,
      rolesInherited: this.rows.roleless.count > 0,
      notes: [
        ...columns.used.flatMap(({ name }, i) =>
          i < this.spreads.length ? doubtsAboutUnit(name, this.spreads[i], this.paths) : [],
        ),
        ...this.zeros.note(
          'of zeros',
          zerosArePaths
            ? 'kept as 0 dB, since the other gains, if any, are near that too. If that is padding, delete it or make its gain NaN.'
            : 'left out as padding.',
        ),
        ...this.gainless.note('with a direction but no gain', 'left out as padding.'),
        ...notes,
      ],
    };
  }

  private read(cells: string[], number: number, columns: Columns): void {
    const { used, nodeAt, roleAt, pathCount } = columns;
    const values = used.map(({ name, at }) =>
      this.rows.numbers.read(cells[at] ?? '', name, number),
    );
    const [a, b, size, second] = values;
    const inDb = used[2].name === 'gain_db';
    const gap = values.findIndex((value, i) => i < pathCount && Number.isNaN(value));
    const blank = isBlank(a) && isBlank(b) && isBlank(size) && isBlank(second);
    const noGain = Number.isNaN(size) && (inDb || Number.isNaN(second));
    // An empty gain beside a direction is more likely a cut row than padding.
    const gainless = noGain && !blank && Boolean(cells[used[2].at]);
    const silent = !inDb && size === 0 && second === 0;
    const padding =
      size === -Infinity || gainless || (gap >= 0 && (silent || (blank && (noGain || size === 0))));
    const zeros = inDb && blank && !padding;
    if (gap >= 0 && !padding)
      throw new InputError(
        `${used[gap].name} is missing. To mark a row as padding, make its gain NaN.`,
      );
    if (gainless) this.gainless.add(number);
    if (zeros) this.zeros.add(number);

    this.station = cells[columns.stationAt] || this.station;
    const [node, role] = [cells[nodeAt] ?? '', cells[roleAt] ?? ''];
    // Padding may have filled these cells too.
    if ((padding || zeros) && role === '0') return;
    if (padding && (isMissing(node) || (this.layout === 'roles' && role && isMissing(role))))
      return;
    const needsRoles = this.layout === 'roles';
    const { above } = this.rows;
    if (padding && needsRoles && role === '' && node !== above.node) {
      above.node = node;
      return;
    }

    const row: PathRow = {
      ...this.rows.fill({ node, role }, number, needsRoles),
      zeros,
      station: this.station,
    };
    if (this.layout === 'site') row.position = [values[pathCount], values[pathCount + 1]];
    if (!padding) {
      row.ray = columns.rayOf(values);
      row.arrival = columns.arrivalOf(values);
      if (!zeros) this.spread(values, pathCount);
    }
    this.take(row);
  }

  private spread(values: number[], count: number): void {
    this.paths++;
    for (let i = 0; i < count; i++) {
      const spread = (this.spreads[i] ??= { least: Infinity, most: -Infinity });
      spread.least = Math.min(spread.least, values[i]);
      spread.most = Math.max(spread.most, values[i]);
    }
  }
}
