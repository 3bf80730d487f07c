import { InputError } from '../model/errors';

/**
 * A number as people type it: with a typographic minus, a decimal comma, an exponent, spaces around
 * it, or `unit` after it. Throws an InputError for anything else, or anything ambiguous.
 */
export function parseNumber(typed: string, unit = ''): number {
  const text = typed.trim().replaceAll(/[−–—]/g, '-');
  const parts = /^([+-]?)\s*((?:\d+(?:[.,]\d+)?|[.,]\d+)(?:e[+-]?\d+)?)\s*(.*)$/is.exec(text);
  if (!parts || /^([\d.,+-]|e[+-]?$)/i.test(parts[3])) {
    throw new InputError(text === '' ? 'Type a number.' : `"${typed.trim()}" is not a number.`);
  }
  const [, sign, digits, suffix] = parts;
  if (suffix !== '' && suffix.toLowerCase() !== unit.toLowerCase()) {
    throw new InputError(
      `"${suffix}" is not the unit here. Type a plain number${unit && `, in ${unit}`}.`,
    );
  }
  if (/^[1-9]\d{0,2},\d{3}$/.test(digits)) {
    throw new InputError(
      `"${digits}" could mean ${digits.replace(',', '')} or ${digits.replace(',', '.')}. Type one of those.`,
    );
  }
  const value = Number(sign + digits.replace(',', '.'));
  if (!Number.isFinite(value)) throw new InputError(`"${typed.trim()}" is too large.`);
  return value + 0;
}

/** A list such as "2,4,6", "2, 4, 6" or, for decimal commas, "0,5; 1,5". */
export function parseNumberList(typed: string, unit = ''): number[] {
  const bare = (unit ? typed.replaceAll(unit, '') : typed).trim();
  if (!bare.includes(';') && /\d,\d/.test(bare) && /\s/.test(bare)) {
    throw new InputError(
      `In "${bare}", a comma could be a decimal mark or a separator. Separate the values with semicolons.`,
    );
  }
  const items = bare.split(bare.includes(';') ? ';' : /[,\s]/).filter((item) => item.trim() !== '');
  if (items.length === 0) throw new InputError('Give at least one value.');
  return items.map((item) => parseNumber(item));
}
