/** Says what files are, when they hold no site. */
import { InputError } from '../../model/errors';
import { baseName, chunksOf, headOf } from './bytes';
import type { FileEntry } from './entries';
import { PATHS_ADVICE } from './insite';
import { asciiOf, HEAD_BYTES, signatureOf } from './sniff';

const P2M_KINDS = new Map([
  ['pl', 'path loss'],
  ['pg', 'path gain'],
  ['power', 'received power'],
  ['cir', 'impulse response'],
  ['doa', 'directions of arrival'],
  ['dod', 'directions of departure'],
  ['toa', 'times of arrival'],
  ['spread', 'delay spread'],
]);

const TABLE_ADVICE = 'write the paths as a table, with x_m and y_m (docs/formats.md).';

/** The word by which Wireless InSite's name for a file tells its output, such as "paths". */
export function p2mKind(name: string): string | undefined {
  return /\.(\w+)\.t\d+_\d+\.r\d+\.p2m$/i.exec(name)?.[1].toLowerCase();
}

export async function whyNoSite(entries: FileEntry[]): Promise<InputError> {
  const named = (pattern: RegExp): FileEntry | undefined =>
    entries.find(({ name }) => pattern.test(baseName(name)));
  const subject = ({ name }: FileEntry): string => (entries.length === 1 ? 'This' : baseName(name));
  if (entries.length === 1 && entries[0].size === 0)
    return new InputError(
      'The file is empty, so it was probably cut short. Copy or export it again.',
    );
  if (
    entries.length === 1 &&
    signatureOf(await headOf(chunksOf(entries[0]), HEAD_BYTES)) === 'packed'
  )
    return new InputError(
      'This file is packed with gzip, tar or a similar tool. Unpack it first, or pack it as a zip.',
    );
  const output = named(/\.p2m$/i);
  if (output) {
    const kind = p2mKind(output.name) ?? '';
    return new InputError(
      `${subject(output)} is Wireless InSite’s ${P2M_KINDS.get(kind) ?? `"${kind}"`} output, which lacks the full paths. ${PATHS_ADVICE}`,
    );
  }
  const old = named(/\.(CIR|DoA|DoD|Loc|LoS|PL|params)\.mat$|^params\.mat$|^BS\d+_(UE|BS).*\.mat$/);
  if (old)
    return new InputError(
      `${subject(old)} is named like a file of DeepMIMO 3 or earlier. Download the scenario for DeepMIMO 4, and open its folder.`,
    );
  const array = named(/\.(mat|npz|npy)$/i);
  const first = array ?? (entries.length === 1 ? entries[0] : undefined);
  const head = first ? await headOf(chunksOf(first), HEAD_BYTES) : new Uint8Array(0);
  if (first && (array || signatureOf(head) === 'array')) {
    const text = asciiOf(head);
    const kind = /^(MATLAB 7\.3|\x89HDF)/.test(text)
      ? 'an HDF5 file, as MATLAB saves with -v7.3'
      : /\.mat$/i.test(first.name) || text.startsWith('MATLAB')
        ? 'a MAT-file'
        : 'a NumPy file';
    return new InputError(
      `${subject(first)} is ${kind}, but not one of DeepMIMO 4’s, which have names like power_t001_tx000_r000.mat. Open a DeepMIMO scenario’s whole folder, or ${TABLE_ADVICE}`,
    );
  }
  if (named(/^params\.json$/i) || asciiOf(head).includes('"rt_params"'))
    return new InputError(
      'These are the parameters of a DeepMIMO scenario, without its arrays. Open the scenario’s whole folder, or its zip.',
    );
  if (named(/\.zip$/i))
    return new InputError('There are only further archives here. Open one of them by itself.');
  return new InputError(
    'There is no site here. Open Wireless InSite’s .paths.*.p2m, a DeepMIMO 4 folder or its zip, or a table of paths with x_m and y_m.',
  );
}
