import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import { type Complex, polar } from './complex';

/** Draws uniformly from the open interval (0, 1). */
export type Random = () => number;

type Key = readonly (string | number)[];

function hash(key: Key, salt: number): number {
  let h = Math.imul(salt + 1, 0x9e3779b1);
  for (const character of key.join('/')) {
    h = Math.imul(h ^ character.charCodeAt(0), 0x85ebca6b);
    h ^= h >>> 15;
  }
  h = Math.imul(h, 0xc2b2ae35);
  return h ^ (h >>> 16);
}

/**
 * The random stream named by `key`, such as `stream(seed, 'eves', id)`. Streams with different keys
 * are independent, so drawing more from one never shifts another. Saved scenarios depend on these
 * exact numbers.
 */
export function stream(...key: Key): Random {
  const generator = xoroshiro128plusFromState([0, 1, 2, 3].map((salt) => hash(key, salt)));
  return () => ((generator.next() >>> 0) + 0.5) / 2 ** 32;
}

/** A seed for a sub-task, named as a stream is. */
export function deriveSeed(...key: Key): number {
  return hash(key, 4) >>> 1;
}

/** A draw from CN(0, variance). */
export function complexGaussian(random: Random, variance = 1): Complex {
  return polar(Math.sqrt(-variance * Math.log(random())), 2 * Math.PI * random());
}

/**
 * A Latin hypercube: `count` streams whose nth numbers fall one in each of `count` equal parts of
 * (0, 1), for every n.
 */
export function stratified(count: number, random: Random): Random[] {
  const columns: number[][] = [];
  const column = (): number[] =>
    Array.from({ length: count }, (_, i) => ({ value: (i + random()) / count, order: random() }))
      .sort((a, b) => a.order - b.order)
      .map(({ value }) => value);
  return Array.from({ length: count }, (_, sample) => {
    let next = 0;
    return () => (columns[next++] ??= column())[sample];
  });
}
