/** Finds the sites in some files, and hands one to its reader. */
import { InputError } from '../../model/errors';
import { isSiteTable } from '../paths/sniff';
import { type Progress, SITE_LIMITS } from './builder';
import { baseName, chunksOf, headOf, streamOf } from './bytes';
import { deepMimoSets } from './deepmimo';
import type { FileEntry, SiteChoices, SiteReading, SiteSet } from './entries';
import { doubtsAboutAngles } from './geometry';
import { readInsite } from './insite';
import { p2mKind, whyNoSite } from './otherFiles';
import { HEAD_BYTES, signatureOf } from './sniff';
import { readSiteTable, stationsIn } from './table';
import { unzip } from './zip';

type Reader = (
  entry: FileEntry,
  choices: SiteChoices,
  progress?: Progress,
) => ReturnType<SiteSet['read']>;

/** What macOS and other tools leave in a folder. */
const HIDDEN = /(^|\/)(__MACOSX\/|\.[^/]*$)/;
const ARRAYS = /\.(mat|npz|npy)$/i;

function checkSize({ size }: FileEntry): void {
  if (size <= SITE_LIMITS.bytes) return;
  throw new InputError(
    `The file has ${(size / 1e9).toFixed(1)} GB, over the limit of ${SITE_LIMITS.bytes / 1e9} GB. Export a part of the site.`,
  );
}

function beginningOf(entry: FileEntry): Promise<Uint8Array> {
  return headOf(chunksOf(entry), HEAD_BYTES);
}

/** The files in order, with an archive's members in place of the archive. */
async function opened(entries: FileEntry[]): Promise<FileEntry[]> {
  let files = entries.length === 1 ? entries : entries.filter(({ name }) => !HIDDEN.test(name));
  const [only] = files;
  if (files.length === 1 && !ARRAYS.test(only.name)) {
    checkSize(only);
    if (/\.zip$/i.test(only.name) || signatureOf(await beginningOf(only)) === 'zip') {
      const members = (await unzip(only)).filter(({ name }) => !HIDDEN.test(name));
      // Loose members take the archive's name as their folder's, which names the site.
      const loose = members.some(({ name }) => !name.includes('/'));
      const folder = loose ? `${baseName(only.name).replace(/\.zip$/i, '')}/` : '';
      files = members.map((member) => ({ ...member, name: folder + member.name }));
    }
  }
  return files.toSorted((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)));
}

function fileSets(entries: FileEntry[], reader: Reader): SiteSet[] {
  const distinct = new Set(entries.map(({ name }) => baseName(name))).size === entries.length;
  return entries.map((entry) => {
    const key = distinct ? baseName(entry.name) : entry.name;
    const [, tx, txSet, rxSet] = (/\.t(\d+)_(\d+)\.r(\d+)\.p2m$/i.exec(key) ?? []).map(Number);
    return {
      key,
      label:
        distinct && tx
          ? `Transmitter ${tx} of set ${txSet}, to receiver set ${rxSet} (${key})`
          : key,
      read(choices, progress) {
        checkSize(entry);
        const { name, size } = entry;
        return reader({ name, size, stream: () => streamOf(chunksOf(entry)) }, choices, progress);
      },
    };
  });
}

/** A table with several base stations is a set for each. */
async function byStation(
  whole: SiteSet,
  table: FileEntry,
  amongOthers: boolean,
): Promise<SiteSet[]> {
  const stations = await stationsIn(table);
  if (stations.length < 2) return [whole];
  return stations.map((station) => ({
    key: amongOthers ? `${whole.key}:${station}` : station,
    label: `Transmitter ${station}${amongOthers ? ` in ${whole.label}` : ''}`,
    read: (choices, progress) => whole.read({ ...choices, station }, progress),
  }));
}

/** The sites that the files hold, at least one, without reading their paths. Throws only InputErrors. */
export async function siteSets(entries: FileEntry[]): Promise<SiteSet[]> {
  const files = await opened(entries);
  if (files.length === 1 && files[0].size === 0) throw await whyNoSite(files);
  const scenarios = await deepMimoSets(files);
  if (scenarios.length > 0) return scenarios;
  const traces = files.filter(
    ({ name }) => /\.p2m$/i.test(name) && (p2mKind(name) ?? 'paths') === 'paths',
  );
  if (traces.length > 0) return fileSets(traces, readInsite);
  const tables: FileEntry[] = [];
  for (const file of files) {
    if (files.length > 1 ? !/\.(csv|tsv|txt)$/i.test(file.name) : ARRAYS.test(file.name)) continue;
    const head = await beginningOf(file);
    if (signatureOf(head) === 'insite') return fileSets([file], readInsite);
    if (isSiteTable(head)) tables.push(file);
  }
  if (tables.length > 0)
    return (
      await Promise.all(
        fileSets(tables, readSiteTable).map((set, i) =>
          byStation(set, tables[i], tables.length > 1),
        ),
      )
    ).flat();
  throw await whyNoSite(files);
}

/** Reads the set that `choices` names, or else the first that has paths. Throws only InputErrors. */
export async function readSite(
  entries: FileEntry[],
  choices: SiteChoices = {},
  progress?: Progress,
): Promise<SiteReading> {
  const sets = await siteSets(entries);
  const asked = sets.filter(({ key }) => key === (choices.set ?? key));
  if (asked.length === 0) {
    const keys = sets.slice(0, 20).map(({ key }) => key);
    throw new InputError(
      `There is no set "${choices.set}". Use one of: ${keys.join(', ')}${sets.length > 20 ? ', …' : '.'}`,
    );
  }
  for (const set of asked) {
    const reading = await set.read(choices, progress);
    if (!reading) continue;
    progress?.(1);
    reading.notes.unshift(...doubtsAboutAngles(reading.site));
    if (sets.length === 1) return reading;
    const all = sets.map(({ key, label }) => ({ key, label }));
    return { ...reading, sets: { all, chosen: set.key } };
  }
  throw new InputError(
    asked.length < sets.length
      ? `No receiver of the set "${choices.set}" has a path. Choose another set.`
      : 'No receiver of this site has a path. Trace it again with more reflections, or other receivers.',
  );
}
