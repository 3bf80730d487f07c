/** Sample points: every x with every y. */
export interface Grid {
  xs: Float64Array;
  ys: Float64Array;
}

/** Samples at the centres of equal cells, as [row][column] from the top left. NaN is "not allowed". */
export interface Field {
  values: Float32Array;
  columns: number;
  rows: number;
  min: number;
  max: number;
}

export function fieldOf(values: Float32Array, { xs, ys }: Grid): Field {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return {
    values,
    columns: xs.length,
    rows: ys.length,
    ...(min <= max ? { min, max } : { min: 0, max: 0 }),
  };
}

/** The centres of `count` equal cells from `from` to `to`. */
export function cellCentres(from: number, to: number, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => from + ((i + 0.5) * (to - from)) / count);
}
