export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** [0, 1, …, count − 1] */
export function range(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i);
}

export function fromDb(db: number): number {
  return 10 ** (db / 10);
}

/** A power ratio in dB, floored at −300 so that a perfect null stays finite. */
export function toDb(ratio: number): number {
  return 10 * Math.log10(Math.max(ratio, 1e-30));
}

export function dbmToWatts(dbm: number): number {
  return fromDb(dbm - 30);
}

export function wattsToDbm(watts: number): number {
  return toDb(watts) + 30;
}

export function centimetresOf(wavelengths: number, carrierGhz: number): number {
  return (wavelengths * 29.9792458) / carrierGhz;
}
