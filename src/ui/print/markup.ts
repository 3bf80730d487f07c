/** SVG for print. Every length is in points, so that a figure is placed at its own size and its text keeps its size. */
import { compact, ticks } from '../common/format';
import { plain } from '../plot/chart';

export const FONT = { family: 'Inter', size: 8 };
export const LINE = 1.3 * FONT.size;

/** One part of a figure, with its origin at the top left. */
export interface Part {
  markup: string;
  height: number;
}

export type Box = Record<'left' | 'top' | 'width' | 'height', number>;

export function tag(
  name: string,
  attributes: Record<string, string | number | undefined>,
  inner = '',
): string {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined
      ? []
      : `${key}="${typeof value === 'number' ? Number(value.toFixed(3)) : plain(value).replaceAll('"', '&quot;')}"`,
  );
  return `<${name} ${written.join(' ')}>${inner}</${name}>`;
}

let ruler: CanvasRenderingContext2D | undefined;

export function widthOf(words: string): number {
  ruler ??= document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
  // Small text is measured in whole pixels.
  ruler.font = `${10 * FONT.size}px ${FONT.family}`;
  return ruler.measureText(words).width / 10;
}

/** `y` is the middle of the line. */
export function text(words: string, x: number, y: number, anchor = 'middle'): string {
  return tag('text', { x, y: y + 0.36 * FONT.size, 'text-anchor': anchor }, plain(words));
}

export function upright(words: string, x: number, y: number): string {
  return tag('g', { transform: `translate(${x} ${y}) rotate(-90)` }, text(words, 0, 0));
}

export function rect(
  { left, top, width, height }: Box,
  style: Record<string, string | number>,
): string {
  return tag('rect', { x: left, y: top, width, height, ...style });
}

export const THIN = { fill: 'none', stroke: '#000', 'stroke-width': 0.5 };

export function image(canvas: HTMLCanvasElement, { left, top, width, height }: Box): string {
  return tag('image', {
    x: left,
    y: top,
    width,
    height,
    preserveAspectRatio: 'none',
    'xlink:href': canvas.toDataURL(),
  });
}

let clips = 0;

export function clipped(box: Box, inner: string): string {
  const id = `within${++clips}`;
  return tag('clipPath', { id }, rect(box, {})) + tag('g', { 'clip-path': `url(#${id})` }, inner);
}

export interface Axis {
  low: number;
  high: number;
  title: string;
}

/** The room that axes take to the left of a box, and under it. */
export const MARGIN = { left: 34, bottom: 25 };

/** A frame with ticks and titles. */
export function axes(box: Box, x: Axis, y: Axis): string {
  const { left, top, width, height } = box;
  const bottom = top + height;
  const share = (value: number, { low, high }: Axis): number =>
    high > low ? (value - low) / (high - low) : 0.5;
  const across = ticks(x.low, x.high, Math.max(2, width / 34)).map((value) => {
    const at = left + width * share(value, x);
    return (
      tag('path', { d: `M${at} ${bottom}v2.5`, ...THIN }) + text(compact(value), at, bottom + 8.5)
    );
  });
  const up = ticks(y.low, y.high, Math.max(2, height / 28)).map((value) => {
    const at = bottom - height * share(value, y);
    return (
      tag('path', { d: `M${left} ${at}h-2.5`, ...THIN }) + text(compact(value), left - 4, at, 'end')
    );
  });
  return [
    rect(box, THIN),
    ...across,
    ...up,
    text(x.title, left + width / 2, bottom + 19),
    upright(y.title, 5, top + height / 2),
  ].join('');
}

/** An entry of a key. `sample` draws its mark, which is `span` wide, from a point on the line's middle. */
export interface Entry {
  name: string;
  span: number;
  sample(x: number, y: number): string;
}

/** Entries from left to right, in as many lines as they need. */
export function key(entries: Entry[], top: number, width: number): Part {
  let [x, y] = [0, top + LINE / 2];
  const drawn = entries.map((entry) => {
    const { name, span } = entry;
    const lines = wrapped(name, width - span - 6);
    const needed = span + 3 + Math.max(...lines.map(widthOf));
    if (x > 0 && x + needed > width - 2) [x, y] = [0, y + LINE];
    const markup =
      entry.sample(x + 2, y) +
      lines.map((line, i) => text(line, x + 5 + span, y + i * LINE, 'start')).join('');
    [x, y] = [x + needed + 9, y + (lines.length - 1) * LINE];
    if (lines.length > 1) x = width;
    return markup;
  });
  return { markup: drawn.join(''), height: entries.length > 0 ? y + LINE / 2 - top : 0 };
}

function wrapped(words: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of words.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && widthOf(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

export function unescaped(html: string): string {
  return html
    .replaceAll(/<[^>]*>/g, '')
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>')
    .replaceAll('&amp;', '&');
}
