/** Our table of paths as a site: x_m and y_m place each node. It is read as a stream. */
import { InputError } from '../../model/errors';
import { plainName, STATION_COLUMN } from '../paths/columns';
import { copiesNote } from '../paths/copies';
import { NamedRows } from '../paths/namedRows';
import { TableReader } from '../paths/reader';
import { type Progress, SITE_LIMITS } from './builder';
import { chunksOf, headOf } from './bytes';
import type { FileEntry, SiteChoices, SiteReading } from './entries';
import { asciiOf, HEAD_BYTES } from './sniff';
import { TableReceivers } from './tableReceivers';
import { trimmedNotes } from './traced';

/** Small pieces keep few rows alive at once, whatever the stream hands over. */
const PIECE = 1 << 16;
/** Of the work, for the progress. The rest is building the site. */
const READING = 0.9;

const MOST_STATIONS = 1000;

/** The base stations that a table's rows name, if it has a column for that. */
export async function stationsIn(entry: FileEntry): Promise<string[]> {
  const words = asciiOf(await headOf(chunksOf(entry), HEAD_BYTES))
    .split(/[,;\t|\n\r]/)
    .flatMap((cell) => [cell, ...cell.split(' ')]);
  if (!words.some((word) => STATION_COLUMN.test(plainName(word)))) return [];
  const stations = new Set<string>();
  const rows = new NamedRows(
    'The table has no header with "node", "x_m" and "y_m".',
    (header) => ({
      ignored: [],
      at: header.findIndex((cell) => STATION_COLUMN.test(plainName(cell))),
    }),
    (cells, _, { at }) => {
      if (cells[at] && stations.add(cells[at]).size > MOST_STATIONS)
        throw new InputError(
          `The table names over ${MOST_STATIONS} transmitters. Export a few of them.`,
        );
    },
  );
  for await (const chunk of chunksOf(entry)) rows.push(chunk);
  rows.finish(new Uint8Array(0));
  return [...stations];
}

/** Throws only InputErrors, among them a `UnitQuestion` for a column that the answers do not cover. */
export async function readSiteTable(
  entry: FileEntry,
  choices: SiteChoices,
  progress?: Progress,
): Promise<SiteReading> {
  if (entry.size > SITE_LIMITS.bytes)
    throw new InputError(
      `The table is over the limit of ${SITE_LIMITS.bytes / 1e9} GB. Export a part of it.`,
    );
  const receivers = new TableReceivers();
  const table = new TableReader('site', choices.answers ?? {}, (row) => {
    if ((choices.station ?? row.station) === row.station) receivers.add(row);
  });
  const stream = entry.stream().getReader();
  try {
    let read = 0;
    for (let next = await stream.read(); !next.done; next = await stream.read()) {
      for (let at = 0; at < next.value.length; at += PIECE) {
        const piece = next.value.subarray(at, at + PIECE);
        table.push(piece);
        read += piece.length;
        progress?.(READING * Math.min(1, read / entry.size));
      }
    }
  } catch (error) {
    // The first failure is the one to report.
    await stream.cancel().catch(() => {});
    throw error;
  }
  const { zerosArePaths, notes } = table.finish();
  const { site, roles, trimmed, copies } = receivers.finish(
    entry.name.replace(/^.*[\\/]/, ''),
    zerosArePaths,
  );
  notes.push(...copiesNote(copies), ...trimmedNotes({ trimmed }));
  progress?.(1);
  return { site, tool: 'a table of paths', notes, ...(roles && { roles }) };
}
