/** What a DeepMIMO scenario's params.json says. */
import { InputError } from '../../model/errors';
import type { Vector } from '../../model/rays';
import { checkFileSize, decodeText } from '../text';
import { isRecord } from '../validate';
import { bytesOf } from './bytes';
import type { FileEntry } from './entries';

export const CONVERT_AGAIN = 'Convert the scenario again with DeepMIMO 4.';

/** A set of transmitters or receivers. */
export interface NodeSet {
  name?: string;
  points?: number;
  transmits: boolean;
  /** In metres, from its array's centre to the element that the converter kept. */
  firstElement?: Vector;
}

export interface Params {
  tracer: string;
  frequencyHz?: number;
  /** By their numbers in the files' names. */
  sets: Partial<Record<number, NodeSet>>;
}

/** The positions come as a row for each axis, or a row for each element. */
function firstElementIn(positions: unknown): Vector | undefined {
  if (!Array.isArray(positions) || !positions.every((row) => Array.isArray(row))) return undefined;
  const rows = positions as unknown[][];
  const first = rows.length === 3 ? rows.map((row) => row[0]) : (rows.at(0) ?? []);
  return first.length === 3 && first.every(Number.isFinite) && first.some(Boolean)
    ? (first as Vector)
    : undefined;
}

function setsIn(sets: unknown): Params['sets'] {
  const listed = Object.entries(isRecord(sets) ? sets : {}).flatMap(
    ([key, set]): [number, NodeSet][] =>
      isRecord(set)
        ? [
            [
              Number(/\d+$/.exec(key)?.[0]),
              {
                name: typeof set.name === 'string' ? set.name.slice(0, 60) : undefined,
                points: typeof set.num_points === 'number' ? set.num_points : undefined,
                transmits: set.is_tx === true,
                firstElement: firstElementIn(set.ant_rel_positions),
              },
            ],
          ]
        : [],
  );
  return Object.fromEntries(listed);
}

export async function readParams(entry: FileEntry): Promise<Params> {
  checkFileSize(entry.size);
  const text = decodeText(await bytesOf(entry));
  let params: {
    rt_params?: { raytracer_name?: unknown; frequency?: unknown };
    txrx_sets?: unknown;
  } | null;
  try {
    // Python writes these words where JSON has none.
    params = JSON.parse(text.replaceAll(/-?\bInfinity\b|\bNaN\b/g, 'null')) as typeof params;
  } catch {
    throw new InputError('This JSON file is cut short or damaged. Copy or download it again.');
  }
  const { raytracer_name: tracer, frequency } = params?.rt_params ?? {};
  if (typeof tracer !== 'string')
    throw new InputError(
      `It has no rt_params.raytracer_name, which tells whether the phases are complete. ${CONVERT_AGAIN}`,
    );
  const known = typeof frequency === 'number' && frequency >= 1e3 && frequency <= 1e15;
  if (!known && /sionna/i.test(tracer))
    throw new InputError(
      'It has no rt_params.frequency in Hz, which is needed to restore the carrier’s phase. Add it.',
    );
  return { tracer, sets: setsIn(params?.txrx_sets), ...(known && { frequencyHz: frequency }) };
}
