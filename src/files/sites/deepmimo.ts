/** A DeepMIMO v4 scenario: params.json, and a file for each array of each transmitter and receiver set (docs/sites.md). */
import { counted } from '../../model/counted';
import { InputError } from '../../model/errors';
import { STORED_PARAMETERS } from '../../model/parameters';
import type { Point } from '../../model/problem';
import { unitVector, type Vector } from '../../model/rays';
import { type Progress, SiteBuilder, type TracedRay } from './builder';
import { baseName, folderOf, within } from './bytes';
import { type Angles, anglesAt, type Convention, conventionOf } from './conventions';
import type { FileEntry, SiteReading, SiteSet } from './entries';
import { readMat } from './mat';
import { cellAt, type Matrix } from './matrix';
import { readNpy, readNpz } from './numpy';
import { CONVERT_AGAIN, type Params, readParams } from './params';
import { arrivalOf, checkCount, DEGREE, fromFoot, tracedRay, trimmedNotes } from './traced';

const ARRAY_FILE = /^(\w+)_(t(\d+)_tx(\d+)_r(\d+))\.(mat|npz|npy)$/i;
const WHOLE_FOLDER = 'Open the scenario’s whole folder, or its zip.';
const LIGHT_M_PER_S = 299_792_458;
const DEPARTURES: Convention[] = [false, true].map((elevation) => ({ elevation, reversed: false }));
const ARRIVALS = [...DEPARTURES, ...DEPARTURES.map((one) => ({ ...one, reversed: true }))];

/** The files of one transmitter and one receiver set, by array. */
interface Pair {
  folder: string;
  code: string;
  numbers: [txSet: number, tx: number, rxSet: number];
  files: Map<string, FileEntry>;
  /** The arrays that are there in two formats. */
  doubled: string[];
}

function readArray(entry: FileEntry, array: string): Promise<Matrix> {
  if (/\.mat$/i.test(entry.name)) return readMat(entry, array);
  return /\.npz$/i.test(entry.name) ? readNpz(entry, array) : readNpy(entry);
}

/** With two dimensions, of which `rows` and `columns` are the lengths that are known. */
function shaped(matrix: Matrix, rows?: number, columns?: number): Matrix {
  const given = matrix.shape;
  const shape = given.length !== 1 ? given : (rows ?? 1) === 1 ? [1, given[0]] : [given[0], 1];
  if (shape.length === 2 && shape[0] === (rows ?? shape[0]) && shape[1] === (columns ?? shape[1]))
    return { ...matrix, shape };
  throw new InputError(
    `The array is ${given.join(' × ') || 'one number'}, but should be ${rows ?? 'receivers'} × ${columns ?? 'paths'}. Check that all the files are of one scenario.`,
  );
}

function countPaths({ values }: Matrix): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > -Infinity) count++;
  return count;
}

/** How far an offset reaches along a direction that is given in degrees. */
function along([x, y, z]: Vector, azimuth: number, zenith: number): number {
  const k = unitVector(DEGREE * azimuth, DEGREE * zenith);
  return x * k[0] + y * k[1] + z * k[2];
}

function notesOn({ tracer, frequencyHz = 0 }: Params): string[] {
  const power = 'Powers are read as dBW for 1 W sent, as DeepMIMO reads them.';
  if (/insite/i.test(tracer)) return [power];
  return [
    power,
    /sionna/i.test(tracer)
      ? `Scenarios made with Sionna lack the carrier’s phase, so it is restored from each path’s delay at ${frequencyHz / 1e9} GHz.`
      : `The phases from "${tracer.slice(0, 60)}" are assumed to include the carrier’s. That has not been checked for this ray tracer.`,
  ];
}

async function readPair(
  { folder, code, numbers, files, doubled }: Pair,
  paramsFile: FileEntry | undefined,
  progress?: Progress,
): Promise<SiteReading | null> {
  const extension = [...files.values()][0].name.slice(-4);
  function checkHas(arrays: string[], others: string[]): void {
    const lacking = arrays.filter((array) => !files.has(array));
    const names = [...lacking.map((array) => `${array}_${code}${extension}`), ...others];
    if (names.length === 0) return;
    throw new InputError(
      `This is part of a DeepMIMO scenario, but it lacks ${names.join(', ')}. ${WHOLE_FOLDER}`,
    );
  }
  checkHas(
    ['power', 'phase', 'aod_az', 'aod_el', 'rx_pos', 'tx_pos'],
    paramsFile ? [] : ['params.json'],
  );
  const params = await within(paramsFile!, () => readParams(paramsFile!));
  const lacksCarrier = /sionna/i.test(params.tracer);
  if (lacksCarrier) checkHas(['delay'], []);

  let loaded = 0;
  async function load(array: string, rows?: number, columns?: number): Promise<Matrix> {
    const entry = files.get(array)!;
    const matrix = await within(entry, async () =>
      shaped(await readArray(entry, array), rows, columns),
    );
    progress?.(++loaded / 18);
    return matrix;
  }
  const places = await load('rx_pos', undefined, 3);
  const [receivers] = places.shape;
  checkCount('receivers', receivers);
  const power = await load('power', receivers);
  const [, slots] = power.shape;
  const paths = countPaths(power);
  if (paths === 0) return null;
  checkCount('rays', paths);
  const { values: mast } = await load('tx_pos', 1, 3);
  const foot: Point = [mast[0], mast[1]];
  const phase = await load('phase', receivers, slots);
  const anglesOf = async (end: 'aod' | 'aoa'): Promise<Angles> => ({
    azimuth: await load(`${end}_az`, receivers, slots),
    down: await load(`${end}_el`, receivers, slots),
  });
  const departures = await anglesOf('aod');
  const delay = lacksCarrier && (await load('delay', receivers, slots));
  const arrivals = files.has('aoa_az') && files.has('aoa_el') && (await anglesOf('aoa'));
  const lineOf =
    (sign: number) =>
    (receiver: number): Vector =>
      [0, 1, 2].map((axis) => sign * (cellAt(places, receiver, axis) - mast[axis])) as Vector;
  const departing = conventionOf(departures, DEPARTURES, lineOf(1));
  const arriving = arrivals && conventionOf(arrivals, ARRIVALS, lineOf(-1));
  const corner = lacksCarrier ? params.sets[numbers[0]]?.firstElement : undefined;

  const builder = new SiteBuilder();
  let zeros = 0;
  for (let receiver = 0; receiver < receivers; receiver++) {
    const rays: TracedRay[] = [];
    for (let slot = 0; slot < slots; slot++) {
      const gainDb = cellAt(power, receiver, slot);
      if (!(gainDb > -Infinity)) continue;
      if (
        gainDb === 0 &&
        [phase, departures.azimuth, departures.down].every(
          (array) => !cellAt(array, receiver, slot),
        )
      ) {
        zeros++;
        continue;
      }
      const [azimuth, zenith] = anglesAt(departures, departing, receiver, slot);
      const lengthM = corner ? along(corner, azimuth, zenith) : 0;
      const cycles = delay
        ? params.frequencyHz! * (cellAt(delay, receiver, slot) + lengthM / LIGHT_M_PER_S)
        : 0;
      const ray = tracedRay(
        gainDb,
        cellAt(phase, receiver, slot) - 360 * (cycles % 1),
        azimuth,
        zenith,
      );
      if (Number.isNaN(ray.k[0] + ray.amplitude[0]))
        throw new InputError(
          `Path ${slot} of receiver ${receiver} has a power, but no ${Number.isNaN(ray.k[0]) ? 'angle of departure' : Number.isFinite(cycles) ? 'phase' : 'delay'}. ${CONVERT_AGAIN}`,
        );
      const arrival =
        arrivals && arriving && arrivalOf(...anglesAt(arrivals, arriving, receiver, slot));
      if (arrival && !Number.isNaN(arrival[0])) ray.arrival = arrival;
      rays.push(ray);
    }
    const [x, y] = [cellAt(places, receiver, 0), cellAt(places, receiver, 1)];
    const unplaced = rays.length === 0 && Number.isNaN(x + y);
    builder.add(receiver, unplaced ? [NaN, NaN] : fromFoot(x, y, foot), rays);
    if (receiver % 4096 === 0) progress?.(0.5 + receiver / receivers / 2);
  }
  const carrierGhz = (params.frequencyHz ?? NaN) / 1e9;
  const { min, max, default: usual } = STORED_PARAMETERS.carrierGhz;
  const outside = `The carrier of ${carrierGhz} GHz is outside ${min} to ${max} GHz, so a walk assumes ${usual} GHz.`;
  if (zeros === paths) return null;
  const notes = [
    ...notesOn(params),
    departing.elevation &&
      'aod_el holds elevations above the horizon, and not zenith angles, so it is read as that.',
    arriving &&
      arriving.reversed &&
      'The angles of arrival point forward along the paths, so they are turned about.',
    corner &&
      'It was traced with an array, of which DeepMIMO keeps only the first element. The phases are moved to the array’s centre, which assumes that the array was not rotated.',
    zeros > 0 && `${counted(zeros, 'path')} of only zeros: left out as padding.`,
    doubled.length > 0 &&
      `Some arrays are there in two formats, which may differ. These were read: ${doubled.map((array) => baseName(files.get(array)!.name)).join(', ')}. To read the others, move these away.`,
    ...trimmedNotes(builder),
  ].filter((note) => typeof note === 'string');
  return {
    site: builder.finish({
      name: baseName(folder.slice(0, -1)) || 'DeepMIMO scenario',
      ...(carrierGhz >= min && carrierGhz <= max && { carrierGhz }),
    }),
    tool: 'DeepMIMO',
    notes: carrierGhz < min || carrierGhz > max ? [...notes, outside] : notes,
  };
}

function labelOf({ numbers: [txSet, tx, rxSet] }: Pair, sets: Params['sets']): string {
  const [from, to] = [sets[txSet], sets[rxSet]];
  if (!from?.name || !to?.name)
    return `Transmitter ${tx} of set ${txSet}, to receiver set ${rxSet}`;
  const count =
    to.points === undefined ? '' : ` (${counted(to.points, to.transmits ? 'mast' : 'receiver')})`;
  return `${from.name}${from.points === 1 ? '' : `, transmitter ${tx},`} to ${to.name}${count}`;
}

/** Each pair of a transmitter and a receiver set, those from mast to mast last. Its key has its folder, if there are several. */
export async function deepMimoSets(entries: FileEntry[]): Promise<SiteSet[]> {
  const pairs = new Map<string, Pair>();
  for (const entry of entries) {
    const [, array, code, ...numbers] = ARRAY_FILE.exec(baseName(entry.name)) ?? [];
    if (!array) continue;
    const folder = folderOf(entry.name);
    const [txSet, tx, rxSet] = numbers.map(Number);
    const pair: Pair = pairs.get(folder + code) ?? {
      folder,
      code,
      numbers: [txSet, tx, rxSet],
      doubled: [],
      files: new Map<string, FileEntry>(),
    };
    pairs.set(folder + code, pair);
    if (pair.files.has(array.toLowerCase())) pair.doubled.push(array.toLowerCase());
    pair.files.set(array.toLowerCase(), entry);
  }
  const several = new Set([...pairs.values()].map(({ folder }) => folder)).size > 1;
  const paramsFiles = entries.filter(({ name }) => baseName(name).toLowerCase() === 'params.json');
  /** The nearest, in that folder or above it. */
  const paramsFor = (folder: string): FileEntry | undefined =>
    paramsFiles
      .filter(({ name }) => folder.startsWith(folderOf(name)))
      .sort((a, b) => b.name.length - a.name.length)[0];
  const named = new Map<FileEntry | undefined, Params['sets']>();
  // A file that cannot be read is explained when its set is.
  if (pairs.size > 1)
    for (const file of paramsFiles)
      named.set(
        file,
        await readParams(file).then(
          ({ sets }) => sets,
          () => ({}),
        ),
      );
  const setsOf = ({ folder }: Pair): Params['sets'] => named.get(paramsFor(folder)) ?? {};
  const toMast = (pair: Pair): number => Number(setsOf(pair)[pair.numbers[2]]?.transmits ?? false);
  return [...pairs]
    .sort(([, a], [, b]) => toMast(a) - toMast(b))
    .map(([path, pair]) => ({
      key: several ? path : pair.code,
      label: `${labelOf(pair, setsOf(pair))}${several ? `, in ${pair.folder || 'the top folder'}` : ''}`,
      read: (_, progress) => readPair(pair, paramsFor(pair.folder), progress),
    }));
}
