/** A region's heatmap for print. Only its field is a raster. */
import { interpolateViridis } from 'd3-scale-chromatic';
import { range } from '../../math/real';
import type { Point } from '../../model/problem';
import { compact, ticks } from '../common/format';
import { paintField, VIRIDIS } from '../common/Heatmap';
import type { PrintableRegion } from '../panel/printable';
import { axes, type Box, image, MARGIN, type Part, rect, tag, text, THIN, upright } from './markup';

/** The room that the colour bar takes, with its numbers and its unit. */
const BAR = 46;
const SHADES = 48;
/** About 300 to the inch. */
const PIXELS_A_POINT = 4;
/** A line has no height, and is drawn as a strip. */
const THINNEST = 14;

/** Readers of PDF draw each cell as a block, so the field is smoothed first, as the page does it. */
function fieldOf({ map }: PrintableRegion, { width, height }: Box): HTMLCanvasElement {
  const canvas = (scale: number): HTMLCanvasElement =>
    Object.assign(document.createElement('canvas'), {
      width: scale * map.columns,
      height: scale * map.rows,
    });
  const [cells, smooth] = [
    canvas(1),
    canvas(Math.ceil((PIXELS_A_POINT * Math.max(width, height)) / Math.max(map.columns, map.rows))),
  ];
  paintField(cells, map, ...map.span, VIRIDIS);
  smooth.getContext('2d')?.drawImage(cells, 0, 0, smooth.width, smooth.height);
  return smooth;
}

function colourBar({ map, unit }: PrintableRegion, box: Box): string {
  const [low, high] = map.span;
  const { left, top, width, height } = box;
  // Each shade reaches to the bottom, under the next, so that no seam shows.
  const shades = range(SHADES).map((i) =>
    rect(
      { ...box, top: top + (height * i) / SHADES, height: height * (1 - i / SHADES) },
      { fill: interpolateViridis(1 - (i + 0.5) / SHADES) },
    ),
  );
  const marks = ticks(low, high, Math.max(3, height / 28)).map((value) => {
    const at = top + (height * (high - value)) / (high - low);
    return (
      tag('path', { d: `M${left + width} ${at}h2`, ...THIN }) +
      text(compact(value), left + width + 3, at, 'start')
    );
  });
  return [
    ...shades,
    rect(box, THIN),
    ...marks,
    upright(unit === 'relative' ? 'Relative gain' : unit, left + BAR - 11, top + height / 2),
  ].join('');
}

export function regionPart(printable: PrintableRegion, room: number): Part {
  const { region, antennas, dots } = printable;
  const scale = Math.min(
    (room - MARGIN.left - BAR) / (region.width || 1e-9),
    Math.min(0.8 * room, 300) / (region.height || 1e-9),
  );
  const [width, height] = [region.width, region.height].map((length) =>
    Math.max(THINNEST, scale * length),
  );
  const tall = Math.max(height, 45);
  const box = { left: MARGIN.left, top: 7 + (tall - height) / 2, width, height };
  const placed = ([x, y]: Point): Record<'cx' | 'cy', number> => ({
    cx: box.left + width / 2 + scale * x,
    cy: box.top + height / 2 - scale * y,
  });
  const [x, y] = [region.width, region.height].map((length, axis) => ({
    low: -length / 2,
    high: length / 2,
    title: `${'xy'[axis]} / λ`,
  }));
  const numbered = antennas.length > 1;
  const markup = [
    image(fieldOf(printable, box), box),
    axes(box, x, y),
    colourBar(printable, { left: box.left + width + 7, top: 7, width: 5, height: tall }),
    ...(dots?.at ?? []).map((at) =>
      tag('circle', { ...placed(at), r: 1.6, fill: '#000', stroke: '#fff', 'stroke-width': 0.5 }),
    ),
    ...antennas
      .map(placed)
      .map(
        (at, i) =>
          tag('circle', { ...at, r: numbered ? 5.5 : 2.5, ...THIN, fill: '#fff' }) +
          (numbered ? text(String(i + 1), at.cx, at.cy) : ''),
      ),
  ].join('');
  return {
    markup: tag(
      'g',
      { transform: `translate(${(room - MARGIN.left - width - BAR) / 2} 0)` },
      markup,
    ),
    height: 7 + tall + MARGIN.bottom,
  };
}
