/** A panel as one figure of a journal's column width: on white, with no title and no notes. */
import { InputError } from '../../model/errors';
import { type Printable, printables } from '../panel/printable';
import { type Chart, charts } from '../plot/chart';
import { chartPart, entriesOf } from './chart';
import { mapPart } from './map';
import { key, LINE, type Part, tag, text } from './markup';
import { regionPart } from './region';
import { traced } from './traced';

/** In inches, as the IEEE's journals have them. */
export const WIDTHS = { one: 3.5, two: 7.16 };
export type Columns = keyof typeof WIDTHS;

export interface Figure extends Part {
  width: number;
}

/** One plot, heatmap, map or drawing of a panel. */
export interface Subject {
  element: Element;
  chart?: Chart;
  printable?: Printable;
}

export function subjectsOf(panel: HTMLElement): Subject[] {
  return [...panel.querySelectorAll('[data-chart], .stage, [data-drawing], [data-figure]')]
    .map((element) => ({ element, chart: charts.get(element), printable: printables.get(element) }))
    .filter(
      ({ element, chart, printable }) => chart ?? printable ?? element instanceof SVGSVGElement,
    );
}

export function letterOf(index: number): string {
  return `(${String.fromCharCode(97 + index)})`;
}

/** The page's colours are read in the light theme, which is gone again before the page is next drawn. */
function onWhite(panel: HTMLElement, draw: () => Part): Part {
  panel.dataset.theme = 'light';
  try {
    return draw();
  } finally {
    delete panel.dataset.theme;
  }
}

function drawingPart(element: Element, room: number): Part {
  const shape = element.getBoundingClientRect();
  const width = Math.min(room - 6, 200);
  const height = (width * shape.height) / shape.width;
  return {
    markup: traced(element, { left: (room - width) / 2, top: 2, width, height }, 'title'),
    height: height + 4,
  };
}

function partOf(
  panel: HTMLElement,
  { element, chart, printable }: Subject,
  room: number,
): Part | Promise<Part> {
  if (chart) return chartPart(chart, room, Math.round(Math.min(0.7 * room, 250)));
  if (printable && 'map' in printable) return regionPart(printable, room);
  return onWhite(panel, () =>
    printable ? mapPart(element, printable, room) : drawingPart(element, room),
  );
}

function namesIn(chart?: Chart): string {
  return JSON.stringify(chart ? entriesOf(chart).map(({ name }) => name) : []);
}

export async function figureOf(panel: HTMLElement, columns: Columns): Promise<Figure> {
  const subjects = subjectsOf(panel);
  if (subjects.length === 0)
    throw new InputError('There is nothing to save yet. Wait for the picture, or run a scheme.');
  await document.fonts.ready;
  const width = 72 * WIDTHS[columns];
  const small =
    subjects.length > 1 && subjects.every(({ chart, printable }) => !chart && !printable);
  const across = Math.min(
    subjects.length,
    (columns === 'one' ? 1 : 2) * (small || subjects.length > 2 ? 2 : 1),
  );
  const room = width / across;
  // Plots of the same curves share one key.
  const shared = subjects.every(({ chart }) => namesIn(chart) === namesIn(subjects[0].chart));
  const keyOf = ({ chart }: Subject, top: number, span: number): Part =>
    key(chart ? entriesOf(chart) : [], top, span);
  const parts = await Promise.all(subjects.map(async (subject) => partOf(panel, subject, room)));
  let [markup, top] = ['', 0];
  for (let first = 0; first < parts.length; first += across) {
    const cells = parts.slice(first, first + across).map((part, i) => {
      const own = shared
        ? { markup: '', height: 0 }
        : keyOf(subjects[first + i], part.height + 2, room);
      return { markup: part.markup + own.markup, height: part.height + own.height };
    });
    const height = Math.max(...cells.map((cell) => cell.height));
    cells.forEach((cell, i) => {
      const letter =
        parts.length > 1 ? text(letterOf(first + i), room / 2, height + 0.7 * LINE) : '';
      markup += tag('g', { transform: `translate(${i * room} ${top})` }, cell.markup + letter);
    });
    top += height + (parts.length > 1 ? 1.5 * LINE : 0);
  }
  const legend = shared ? keyOf(subjects[0], top + 2, width) : { markup: '', height: 0 };
  return { markup: markup + legend.markup, width, height: Math.ceil(top + legend.height + 3) };
}
