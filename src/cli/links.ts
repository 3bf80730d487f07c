/** A link stands for its scene, as an argument or in a text file. */
import { decodeLink } from '../files/documents/link';
import { toJson } from '../files/documents/write';
import { InputError } from '../model/errors';

export function isLink(argument: string): boolean {
  return /^https?:\/\/|(#|%23)scene(=|%3D)/i.test(argument);
}

/** For messages, since a link is far too long to print. */
export function nameOf(argument: string): string {
  return isLink(argument) ? 'The link' : argument;
}

/** The scene's document if the bytes hold a link, and else the bytes. A link is ASCII, so any encoding of the text round it will do. */
export function unlinked(bytes: Uint8Array): Uint8Array {
  const text = Buffer.from(bytes).toString('latin1').replaceAll('\0', '');
  if (/"format"\s*:/.test(text)) return bytes;
  const scene = /scene(=|%3D)/i.test(text) && decodeLink(text);
  if (scene) return Buffer.from(toJson(scene));
  if (/^\W*https?:\/\/\S*\s*$/.test(text))
    throw new InputError(
      'This address holds no scene. In the page, choose Share and then "Copy link", which gives one with #scene= in it.',
    );
  return bytes;
}
