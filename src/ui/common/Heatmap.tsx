import { interpolateViridis } from 'd3-scale-chromatic';
import { type CSSProperties, type ReactElement, useLayoutEffect, useRef } from 'react';
import type { Field } from '../../math/field';
import { clamp, range } from '../../math/real';

/** 256 colours from low to high, each as the four bytes R, G, B, A. */
export type Palette = Uint32Array;

export function bytesOf(hex: string): number[] {
  return [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
}

export function paletteOf(colourAt: (share: number) => [hex: string, alpha: number]): Palette {
  const bytes = range(256).flatMap((i) => {
    const [hex, alpha] = colourAt(i / 255);
    return [...bytesOf(hex), Math.round(255 * alpha)];
  });
  return new Uint32Array(Uint8Array.from(bytes).buffer);
}

/** Viridis brightens steadily, so it reads the same to colour-blind eyes and in grey. */
export const VIRIDIS = paletteOf((share) => [interpolateViridis(share), 1]);

export function gradientOf(palette: Palette, direction: string): string {
  const bytes = new Uint8Array(palette.buffer);
  const stops = range(16).map(
    (i) => `rgb(${bytes.subarray(68 * i, 68 * i + 3).join(' ')} / ${bytes[68 * i + 3] / 255})`,
  );
  return `linear-gradient(${direction}, ${stops.join(', ')})`;
}

/** The value in the cell at a share of the way across and down. */
export function valueAt({ values, columns, rows }: Field, across: number, down: number): number {
  const cell = (share: number, count: number): number =>
    clamp(Math.floor(share * count), 0, count - 1);
  return values[cell(down, rows) * columns + cell(across, columns)];
}

export function paintField(
  canvas: HTMLCanvasElement,
  { values, columns, rows }: Field,
  low: number,
  high: number,
  palette: Palette,
): void {
  const image = new ImageData(columns, rows);
  const pixels = new Uint32Array(image.data.buffer);
  const scale = 255 / (high - low);
  for (let i = 0; i < values.length; i++) {
    if (!Number.isNaN(values[i]))
      pixels[i] = palette[clamp(Math.round((values[i] - low) * scale), 0, 255)];
  }
  canvas.getContext('2d')?.putImageData(image, 0, 0);
}

interface Props {
  field: Field;
  low: number;
  high: number;
  palette: Palette;
  style: CSSProperties;
  className?: string;
  'data-late'?: boolean;
}

/** One pixel for each cell, which the browser scales smoothly. Cells that are NaN stay clear. */
export function Heatmap({ field, low, high, palette, ...rest }: Props): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    if (canvas.current) paintField(canvas.current, field, low, high, palette);
  }, [field, low, high, palette]);
  return (
    <canvas ref={canvas} width={field.columns} height={field.rows} aria-hidden="true" {...rest} />
  );
}
