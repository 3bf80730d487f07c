/** The map for print, as it is framed on screen, with axes in metres. */
import { range } from '../../math/real';
import { KIND_NAMES, type MarkerKind } from '../../model/scenario';
import { kindOf } from '../../model/sources';
import { ROLES } from '../common/roles';
import { INITIALS } from '../map/MapMarker';
import type { PrintableMap } from '../panel/printable';
import {
  axes,
  clipped,
  type Entry,
  key,
  MARGIN,
  type Part,
  rect,
  tag,
  text,
  THIN,
  widthOf,
} from './markup';
import { traced } from './traced';

const MAST = 'M-7-7H7V7H-7Z';
const TALLEST = 330;

function glyph(kind: MarkerKind | 'mast', x: number, y: number): string {
  const { path: d, colour: fill } = kind === 'mast' ? { path: MAST, colour: '#000' } : ROLES[kind];
  return tag('path', {
    d,
    fill,
    stroke: '#fff',
    'stroke-width': 1.5,
    transform: `translate(${x} ${y}) scale(0.45)`,
  });
}

function swatch(element: HTMLElement): Entry {
  const fill = getComputedStyle(element).backgroundColor;
  const stripes = element.classList.contains('hatched') ? 'm0 5 5-5m-1 5 5-5' : '';
  return {
    name: element.parentElement?.textContent.trim() ?? '',
    span: 9,
    sample: (x, y) =>
      rect({ left: x, top: y - 2.5, width: 9, height: 5 }, { fill }) +
      tag('path', { d: `M${x} ${y - 2.5}${stripes}`, stroke: '#fff' }),
  };
}

/** The overlay's scale, from the key that the page shows: its name, and its ends on either side of its colours. */
function ramp(element: HTMLElement): Entry {
  const colours = getComputedStyle(element).backgroundImage.match(/rgba?\([^)]*\)/g) ?? [];
  const nodes = [...(element.parentElement as HTMLElement).childNodes];
  const at = nodes.indexOf(element);
  const [low, high] = [nodes.slice(0, at), nodes.slice(at + 1)].map((some) =>
    some.map((node) => node.textContent).join(''),
  );
  const whole = element.closest('.overlay-key')?.textContent ?? '';
  const [start, length] = [widthOf(low) + 2, 40];
  return {
    name: whole.slice(0, -(low + high).length),
    span: start + length + widthOf(high) + 4,
    sample: (x, y) =>
      [
        text(low, x, y, 'start'),
        ...range(colours.length).map((i) =>
          rect(
            {
              left: x + start + (length * i) / colours.length,
              top: y - 2.5,
              width: length / colours.length,
              height: 5,
            },
            { fill: colours[i] },
          ),
        ),
        rect({ left: x + start, top: y - 2.5, width: length, height: 5 }, THIN),
        text(high, x + start + length + 2, y, 'start'),
      ].join(''),
  };
}

export function mapPart(stage: Element, { scenario, window }: PrintableMap, room: number): Part {
  const { west, east, south, north } = window;
  const scale = Math.min((room - MARGIN.left - 10) / (east - west), TALLEST / (north - south));
  const box = {
    left: MARGIN.left,
    top: 5,
    width: scale * (east - west),
    height: scale * (north - south),
  };
  const placed = ({ x, y }: Record<'x' | 'y', number>): [number, number] => [
    box.left + scale * (x - west),
    box.top + scale * (north - y),
  ];
  const kinds = kindOf(scenario).markers.filter((kind) => scenario[kind].length > 0);
  const markers = kinds.flatMap((kind) =>
    scenario[kind].map((marker, i) => {
      const [x, y] = placed(marker);
      // An Eve's name is above her, so that it clears that of a user whom she stands on.
      const name =
        kind === 'scatterers'
          ? ''
          : text(marker.label || `${INITIALS[kind]}${i + 1}`, x, y + (kind === 'eves' ? -9 : 9));
      return glyph(kind, x, y) + name;
    }),
  );
  const ground = traced(stage, box, 'button, text, .tools, .overlay-key, .mast, .ruler, .glyph');
  const drawn =
    clipped(box, ground + glyph('mast', ...placed({ x: 0, y: 0 })) + markers.join('')) +
    axes(box, { low: west, high: east, title: 'x, m' }, { low: south, high: north, title: 'y, m' });
  const entries = [
    ...(['mast', ...kinds] as const).map((kind): Entry => ({
      name: kind === 'mast' ? 'Base station' : KIND_NAMES[kind],
      span: 8,
      sample: (x, y) => glyph(kind, x + 4, y),
    })),
    ...[...stage.querySelectorAll<HTMLElement>('.overlay-key i')].map(swatch),
    ...[...stage.querySelectorAll<HTMLElement>('.overlay-key span[style]')].map(ramp),
  ];
  const top = box.top + box.height + MARGIN.bottom + 2;
  const legend = key(entries, top, room);
  return {
    markup:
      tag('g', { transform: `translate(${(room - MARGIN.left - 10 - box.width) / 2} 0)` }, drawn) +
      legend.markup,
    height: top + legend.height,
  };
}
