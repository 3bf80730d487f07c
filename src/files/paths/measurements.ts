/** Reads a table of measured channels (docs/formats.md, "Tables of measurements"). */
import { abs2, type Complex, pack, polar } from '../../math/complex';
import { InputError } from '../../model/errors';
import { LIMITS } from '../../model/limits';
import { NODE_KINDS, type NodeKind } from '../../model/nodes';
import type { Point } from '../../model/problem';
import { MOST_AMPLITUDE } from '../../model/survey';
import type { Samples } from '../../solvers/scan/samples';
import { checkFileSize } from '../text';
import { type Form, ignoredIn, pairIn, plainName, radians, withUnits } from './columns';
import { NamedRows, RowCount } from './namedRows';
import { nodeCalled, NodesByName } from './table';

export const MOST_MEASUREMENTS = 10_000;

export interface MeasuredNode extends Samples {
  kind: NodeKind;
  name: string;
}

export interface Measurements {
  nodes: MeasuredNode[];
  /** The numeric columns that were read. */
  columns: string[];
  /** What was left out or is in doubt, a sentence each. */
  notes: string[];
}

interface Columns {
  /** The node, its role, the position's two numbers, and the channel's two. */
  used: { name: string; at: number }[];
  ignored: string[];
}

const EXAMPLE = 'node,role,x_wavelengths,y_wavelengths,channel_re,channel_im';
const POSITIONS: Form[] = [[['x_wavelengths'], ['y_wavelengths']]];
const CHANNELS: Form[] = [
  [['channel_re'], ['channel_im']],
  [['channel_db'], withUnits('phase')],
];

function columnsOf(header: string[]): Columns {
  const names = header.map((cell) =>
    plainName(cell).replace(/^([xy])_(λ|lambda|wavelength)$/, '$1_wavelengths'),
  );
  if (names.some((name) => /^(azimuth|cosine_u)/.test(name)) && names.some((n) => /^gain/.test(n)))
    throw new InputError('This is a table of paths. Make a problem of it with `ma-lab import`.');
  const other = names.find((name) => /^x(_[cm]?m)?$/.test(name));
  if (other && !names.includes('x_wavelengths'))
    throw new InputError(
      `The column ${other} is not known to be in wavelengths. Divide the positions by the wavelength, and name them x_wavelengths and y_wavelengths.`,
    );
  for (const key of ['node', 'role'])
    if (names.filter((name) => name === key).length !== 1)
      throw new InputError(`The header needs one column named "${key}", as in ${EXAMPLE}.`);
  const chosen = [...pairIn(names, POSITIONS, 'position'), ...pairIn(names, CHANNELS, 'channel')];
  return {
    used: ['node', 'role', ...chosen].map((name) => ({ name, at: names.indexOf(name) })),
    ignored: ignoredIn(header, names, chosen),
  };
}

/** Throws only InputErrors. */
export function readMeasurements(input: Uint8Array | string): Measurements {
  checkFileSize(input.length);
  const named = new NodesByName((name) => ({
    name,
    spots: [] as Point[],
    values: [] as Complex[],
  }));
  const [unmeasured, repeated] = [new RowCount(), new RowCount()];
  const seen = new Map<unknown, Set<string>>();
  let [count, widestPhase] = [0, 0];
  const wanted = `No row has the columns "node" and "role". A table of measurements needs a header such as ${EXAMPLE}.`;
  const rows = new NamedRows(wanted, columnsOf, (cells, number, { used }) => {
    const [node, role] = used.map(({ at }) => cells[at] ?? '');
    const numeric = used.slice(2);
    const values = numeric.map(({ name, at }) => rows.numbers.read(cells[at] ?? '', name, number));
    const [x, y, first, second] = values;
    const own = named.of(rows.fill({ node, role }, number, true));
    if (Number.isNaN(first) && Number.isNaN(second)) return unmeasured.add(number);
    const gap = values.findIndex(Number.isNaN);
    if (gap >= 0) throw new InputError(`${numeric[gap].name} is missing.`);
    if (Math.max(Math.abs(x), Math.abs(y)) > LIMITS.regionWavelengths)
      throw new InputError(
        `(${x}, ${y}) is over ${LIMITS.regionWavelengths} wavelengths from the region's centre. Is it in millimetres?`,
      );
    const inDb = numeric[2].name === 'channel_db';
    const value: Complex = inDb
      ? polar(10 ** (first / 20), radians(numeric[3].name, second))
      : [first, second];
    if (!(abs2(value) <= MOST_AMPLITUDE ** 2))
      throw new InputError(
        `The channel is a gain of over 60 dB. Is it ${inDb ? 'a loss, which needs a minus sign' : 'in dB and degrees? Then name the columns channel_db and phase_deg'}${inDb ? '?' : '.'}`,
      );
    // A copied row would pass for a second measurement, with the same noise.
    const earlier = seen.get(own) ?? new Set<string>();
    if (earlier.has(String(values))) return repeated.add(number);
    seen.set(own, earlier.add(String(values)));
    if (++count > MOST_MEASUREMENTS)
      throw new InputError(
        `That makes more than ${MOST_MEASUREMENTS.toLocaleString('en')} measurements, which is the limit. Average the repeats at each spot, or keep fewer spots.`,
      );
    widestPhase = Math.max(widestPhase, Math.abs(second));
    own.spots.push([x, y]);
    own.values.push(value);
  });
  const { columns, notes } = rows.finish(input);
  if (count === 0) throw new InputError('The table has a header, but no measurements.');
  const nodes = NODE_KINDS.flatMap((kind) =>
    named.all(kind).map((node) => ({ ...node, kind, values: pack(node.values) })),
  );
  const empty = nodes.find(({ spots }) => spots.length === 0);
  if (empty)
    throw new InputError(
      `${nodeCalled(empty.kind, empty.name)} has no measurement. Delete its rows.`,
    );
  const names = columns.used.slice(2).map(({ name }) => name);
  const overATurn = widestPhase > 2 * Math.PI + 0.01;
  return {
    nodes,
    columns: names,
    notes: [
      ...(names[3] === 'phase_deg' && !overATurn
        ? ['No phase_deg is over 2π. Is it in radians?']
        : []),
      ...(names[3] === 'phase_rad' && overATurn
        ? ['phase_rad goes beyond 2π. Is it in degrees?']
        : []),
      ...unmeasured.note('with no channel', 'left out.'),
      ...repeated.note('the same as an earlier one', 'left out.'),
      ...notes,
    ],
  };
}
