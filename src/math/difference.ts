/**
 * The path of the first field in which two JSON values differ, or null if none does. Numbers may
 * differ by the relative `tolerance`, and fields named `ignored` may differ freely.
 */
export function firstDifference(
  a: unknown,
  b: unknown,
  tolerance = 0,
  ignored?: string,
): string | null {
  if (a === b) return null;
  if (typeof a === 'number' && typeof b === 'number')
    return Math.abs(a - b) <= tolerance * Math.abs(a) ? null : '';
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return '';
  for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
    const found = firstDifference(Reflect.get(a, key), Reflect.get(b, key), tolerance, ignored);
    if (found !== null && key !== ignored) return found ? `${key}.${found}` : key;
  }
  return null;
}
