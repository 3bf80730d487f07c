/** A table that was appended to itself would count every path twice. */
import { counted } from '../../model/counted';
import type { Ray } from '../../model/rays';

function isCopy(a: Ray, b: Ray): boolean {
  return (
    a.amplitude[0] === b.amplitude[0] &&
    a.amplitude[1] === b.amplitude[1] &&
    a.dopplerHz === b.dopplerHz &&
    a.k.every((part, i) => part === b.k[i])
  );
}

/** One node's rays, without those that exactly repeat an earlier one. */
export function withoutCopies<T extends Ray>(rays: T[]): T[] {
  const seen = new Map<number, T[]>();
  return rays.filter((ray) => {
    const key = ray.amplitude[0] + ray.k[0];
    const alike = seen.get(key) ?? [];
    if (alike.some((other) => isCopy(ray, other))) return false;
    seen.set(key, [...alike, ray]);
    return true;
  });
}

export function copiesNote(count: number): string[] {
  return count > 0
    ? [
        `Left out: ${counted(count, 'row')} with an exact copy of an earlier path of the same node. Was the table saved twice into one file?`,
      ]
    : [];
}
