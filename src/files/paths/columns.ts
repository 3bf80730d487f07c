/** What the header of a table of paths says, and how a row's numbers become a ray. */
import { abs2, type Complex, polar } from '../../math/complex';
import { InputError } from '../../model/errors';
import { LIMITS } from '../../model/limits';
import type { Point } from '../../model/problem';
import { type Ray, unitVector } from '../../model/rays';
import { MEASUREMENTS_HINT, namesMeasurements } from './sniff';

const ANGLE = ['deg', 'rad'];
const UNITS = new Map(
  Object.entries({
    azimuth: ANGLE,
    zenith: ANGLE,
    elevation: ANGLE,
    phase: ANGLE,
    gain: ['db'],
    arrival_azimuth: ANGLE,
    arrival_zenith: ANGLE,
    arrival_elevation: ANGLE,
  }),
);

/** A column that does not give its unit. An answer is one of `units`. */
export class UnitQuestion extends InputError {
  constructor(
    readonly column: string,
    readonly units: string[],
  ) {
    const names = units.map((unit) => `${column}_${unit}`).join(' or ');
    const asked = column === 'gain' ? 'dB' : 'degrees or in radians';
    super(`The column "${column}" has no unit. Is it in ${asked}? Name it ${names}.`);
  }
}

/** The unit of each column that gave none. */
export type Answers = Partial<Record<string, string>>;

/** "Azimuth (deg)" is azimuth_deg. */
export function plainName(cell: string): string {
  return cell
    .toLowerCase()
    .replace(/[°º]/, ' deg')
    .replaceAll(/[^\p{L}\d]+/gu, '_')
    .replaceAll(/^_|_$/g, '')
    .replace(/(^|_)(deg)rees?$|(^|_)(rad)ians?$|(^|_)(m)et(?:er|re)s?$/, '$1$2$3$4$5$6');
}

/** Whether the row under the header gives its columns' units. */
export function isUnitsRow(header: string[], cells: string[]): boolean {
  // A node may be called "M", and a pure number has the unit 1.
  const units = cells.filter((_, i) => !/^(node|role)$/.test(plainName(header[i] ?? '')));
  return (
    units.some(
      (cell) => cell === '-' || /^(deg|rad|db|m|hz|λ|lambda|wavelengths?)$/.test(plainName(cell)),
    ) && !units.some((cell) => /^[+−-]?[.,]?\d/.test(cell) && cell !== '1')
  );
}

export function withUnitsRow(header: string[], units: string[]): string[] {
  return header.map((cell, i) => {
    const [name, unit] = [plainName(cell), plainName(units[i] ?? '')];
    if (unit === '') return cell;
    if (UNITS.has(name) || ['doppler', 'channel', 'x', 'y'].includes(name))
      return `${name}_${unit}`;
    const stated =
      /^(?:(?:arrival_)?(?:azimuth|zenith|elevation)|phase|gain|doppler|x|y)_(deg|rad|db|hz|m)$/.exec(
        name,
      );
    if (!stated || stated[1] === unit) return cell;
    throw new InputError(
      `The column ${name} has the unit "${units[i].slice(0, 40)}" under it. Make the two agree.`,
    );
  });
}

export const STATION_COLUMN = /^(tx|bs|transmitter|(base_)?station)(_(id|index|idx))?$/;

export interface Columns {
  /** The numeric columns in use, with the names that the answers gave them: a direction's two, an amplitude's, any Doppler shift's, then in a site any arrival's and the position's. */
  used: { name: string; at: number }[];
  /** How many of those describe the path, and not the position. */
  pathCount: number;
  nodeAt: number;
  /** −1 in a site with no roles. */
  roleAt: number;
  /** −1 unless a column says which base station a row is of. */
  stationAt: number;
  ignored: string[];
  arrivalOf(values: number[]): Point | undefined;
  /** Throws an InputError that names the column at fault. */
  rayOf(values: number[]): Ray;
}

export const withUnits = (...stems: string[]): string[] =>
  stems.flatMap((stem) => ANGLE.map((unit) => `${stem}_${unit}`));

/** Pairs of columns, each with the names that it may have. */
export type Form = [string[], string[]];
const DIRECTIONS: Form[] = [
  [withUnits('azimuth'), withUnits('zenith', 'elevation')],
  [['cosine_u'], ['cosine_v']],
];
const ARRIVALS: Form[] = [
  [withUnits('arrival_azimuth'), withUnits('arrival_zenith', 'arrival_elevation')],
];
const AMPLITUDES: Form[] = [
  [['gain_db'], withUnits('phase')],
  [['gain_re'], ['gain_im']],
];

export function pairIn(names: string[], forms: Form[], what: string): string[] {
  const found = forms.map((form) =>
    form.map((allowed) => names.filter((n) => allowed.includes(n))),
  );
  const complete = found.filter((pair) => pair.every((present) => present.length > 0)).flat(2);
  if (complete.length === 2) return complete;
  if (complete.length > 2)
    throw new InputError(
      `The columns ${complete.join(', ')} give the ${what} more than once. Keep one pair.`,
    );
  const present = found.flat(2);
  const unitless = names.find(
    (name) =>
      !present.some((n) => n.startsWith(`${name}_`)) &&
      forms.flat(2).some((n) => n.startsWith(`${name}_`)) &&
      UNITS.has(name),
  );
  if (unitless) throw new UnitQuestion(unitless, UNITS.get(unitless) as string[]);
  const wanted = forms.map(([a, b]) => `${a.join(' or ')} with ${b.join(' or ')}`).join('; or ');
  throw new InputError(
    `The header gives no ${what}${present.length > 0 ? `, only ${present.join(', ')}` : ''}. It needs ${wanted}.`,
  );
}

/** In radians: what rounding to a few digits may add to an angle at the end of its range. */
const ROUNDING = 2e-3;

function zenithOf(name: string, value: number): number {
  const angle = radians(name, value);
  const zenith = name.includes('zenith') ? angle : Math.PI / 2 - angle;
  if (zenith >= -ROUNDING && zenith <= Math.PI + ROUNDING) return zenith;
  const degrees = name.endsWith('deg');
  const [span, other] = name.includes('zenith')
    ? [degrees ? '0 to 180' : '0 to π', 'an elevation, from the horizon']
    : [degrees ? '−90 to 90' : '−π/2 to π/2', 'a zenith angle, from +z'];
  throw new InputError(
    `${name} is ${value}, outside ${span}. Is it ${other}${degrees ? '' : ', or in degrees'}?`,
  );
}

export function radians(name: string, value: number): number {
  return name.endsWith('deg') ? (value * Math.PI) / 180 : value;
}

function checkKeys(names: string[], layout: 'roles' | 'site'): void {
  for (const key of ['node', 'role', ...(layout === 'site' ? ['x_m', 'y_m'] : [])])
    if (names.indexOf(key) !== names.lastIndexOf(key))
      throw new InputError(`The header has two columns named "${key}". Keep one.`);
  if (
    layout === 'roles' ? !names.includes('role') : !(names.includes('x_m') && names.includes('y_m'))
  )
    throw new InputError(
      layout === 'roles'
        ? 'The header has no "role". Add one, or make the table a site with "x_m" and "y_m", in metres from the base station\'s foot.'
        : 'A site needs the columns "x_m" and "y_m", in metres from the base station\'s foot.',
    );
}

/** The header's cells that name a column which is not read. */
export function ignoredIn(header: string[], names: string[], chosen: string[]): string[] {
  return header.filter(
    (_, i) =>
      ![...chosen, 'node', 'role'].includes(names[i]) && !/^(|index|unnamed_\d+)$/.test(names[i]),
  );
}

export function columnsOf(header: string[], answers: Answers, layout: 'roles' | 'site'): Columns {
  const names = header
    .map(plainName)
    .map((name) => (UNITS.has(name) && answers[name] ? `${name}_${answers[name]}` : name));
  if (namesMeasurements(names)) throw new InputError(MEASUREMENTS_HINT);
  checkKeys(names, layout);
  const chosen = [
    ...pairIn(names, DIRECTIONS, 'direction'),
    ...pairIn(names, AMPLITUDES, 'amplitude'),
  ];
  const moving = names.includes('doppler_hz');
  if (moving) chosen.push('doppler_hz');
  const arrivalAt = chosen.length;
  if (layout === 'site' && names.some((name) => name.startsWith('arrival_azimuth')))
    chosen.push(...pairIn(names, ARRIVALS, 'direction of arrival'));
  const pathCount = chosen.length;
  if (layout === 'site') chosen.push('x_m', 'y_m');
  const stationAt = names.findIndex((name) => STATION_COLUMN.test(name));
  const [around, down, size, phase] = chosen;
  if (layout === 'site' && around === 'cosine_u')
    throw new InputError(
      'Direction cosines belong to one plane. A site needs azimuth_deg with zenith_deg or elevation_deg.',
    );
  return {
    pathCount,
    nodeAt: names.indexOf('node'),
    roleAt: names.indexOf('role'),
    used: chosen.map((name) => ({ name, at: names.indexOf(name) })),
    stationAt,
    ignored: ignoredIn(header, names, [...chosen, names[stationAt]]),
    arrivalOf(values) {
      if (arrivalAt === pathCount) return undefined;
      const [x, y] = unitVector(
        radians(chosen[arrivalAt], values[arrivalAt]),
        zenithOf(chosen[arrivalAt + 1], values[arrivalAt + 1]),
      );
      return [x, y];
    },
    rayOf([a, b, c, d, dopplerHz]) {
      if (moving && Math.abs(dopplerHz) > LIMITS.dopplerHz)
        throw new InputError(
          `doppler_hz is ${dopplerHz}, over the limit of ${LIMITS.dopplerHz} Hz.`,
        );
      const shift = moving ? { dopplerHz } : {};
      const amplitude: Complex =
        size === 'gain_re' ? [c, d] : polar(10 ** (c / 20), radians(phase, d));
      if (!(abs2(amplitude) <= 1e30)) throw new InputError(`The gain is too large to use.`);
      if (around !== 'cosine_u')
        return { k: unitVector(radians(around, a), zenithOf(down, b)), amplitude, ...shift };
      if (Math.hypot(a, b) > 1e3)
        throw new InputError(`(${a}, ${b}) is too large for direction cosines.`);
      return { k: [a, b], amplitude, ...shift };
    },
  };
}
