/** Tells a traced site from other files, without loading its readers. */
import { isSiteTable } from '../paths/sniff';

export const HEAD_BYTES = 10_000;

/** Enough to search for ASCII words, in any encoding. */
export function asciiOf(head: Uint8Array): string {
  return String.fromCharCode(...head.subarray(0, HEAD_BYTES).filter((byte) => byte !== 0));
}

/** How gzip, bzip2, xz, 7-Zip and RAR begin a file. */
const PACKERS = ['\x1f\x8b', 'BZh9', '\xfd7zXZ', '7z\xbc\xaf', 'Rar!\x1a'];

/** What a file's first bytes show it to be. */
export function signatureOf(
  head: Uint8Array,
): 'zip' | 'packed' | 'workbook' | 'array' | 'insite' | null {
  const text = asciiOf(head);
  if (PACKERS.some((mark) => text.startsWith(mark)) || asciiOf(head.subarray(257, 262)) === 'ustar')
    return 'packed';
  if (text.startsWith('PK\x03\x04') || text.startsWith('PK\x05\x06'))
    return /\[Content_Types\]\.xml|_rels\/|mimetypeapplication/.test(text) ? 'workbook' : 'zip';
  if (/^(MATLAB \d\.\d MAT-file|\x93NUMPY|\x89HDF)/.test(text)) return 'array';
  return /^[ \t]*Tx(-\w+)*-Rx[ \t]*$/m.test(text) ? 'insite' : null;
}

/** Whether `readSite` is the one to read these files, or to say why not. `head` begins the first. */
export function looksLikeSite(names: string[], head: Uint8Array): boolean {
  if (names.some((name) => /\.(p2m|mat|npz|npy|zip)$/i.test(name))) return true;
  if (names.length > 1 && names.some((name) => name.includes('/'))) return true;
  const text = asciiOf(head);
  if (names.some((name) => /(^|\/)params\.json$/i.test(name))) return !text.includes('"format"');
  if (/^[^\w"#]*[{[]\s*["{[]/.test(text)) return text.includes('"rt_params"');
  const signature = signatureOf(head);
  return signature ? signature !== 'workbook' : isSiteTable(head);
}
