/** A plot for print. plotly lays it out, and each curve gets a dash and a marker of its own, which tell it apart in grey. */
import type { LayoutAxis } from 'plotly.js';
import type { Chart, Trace } from '../plot/chart';
import { type Entry, FONT, type Part, tag, unescaped } from './markup';

const DASHES = ['', '4,2', '1,1.5', '5,1.5,1,1.5', '8,2'];
/** plotly's names, and the same shapes for the key. */
const MARKERS = [
  ['circle', 'M-2 0a2 2 0 1 0 4 0a2 2 0 1 0-4 0'],
  ['square', 'M-2-2h4v4h-4Z'],
  ['triangle-up', 'M-2.3 1H2.3L0-2Z'],
  ['diamond', 'M2.6 0 0 2.6-2.6 0 0-2.6Z'],
  ['triangle-down', 'M-2.3-1H2.3L0 2Z'],
  ['triangle-left', 'M1-2.3V2.3L-2 0Z'],
  ['triangle-right', 'M-1-2.3V2.3L2 0Z'],
];

function isCurve({ fill }: Trace): boolean {
  return fill === undefined;
}

function nameOf({ meta, name = '' }: Trace): string {
  return meta ?? unescaped(name);
}

/** Five dashes and seven markers repeat only after 35 curves. Every other marker is hollow. */
function styleOf(
  trace: Trace,
  index: number,
): Record<'colour' | 'dash' | 'symbol' | 'shape' | 'fill', string> {
  const colour = trace.line?.color as string;
  const [symbol, shape] = MARKERS[index % MARKERS.length];
  return {
    colour,
    dash: DASHES[index % DASHES.length],
    symbol,
    shape,
    fill: index % 2 ? '#fff' : colour,
  };
}

export function entriesOf({ traces }: Chart): Entry[] {
  const curves = traces.filter(isCurve);
  return (curves.length > 1 ? curves : []).map((trace, i) => {
    const { colour, dash, shape, fill } = styleOf(trace, i);
    return {
      name: nameOf(trace),
      span: 26,
      sample: (x, y) =>
        tag('path', { d: `M${x} ${y}h26`, stroke: colour, 'stroke-dasharray': dash || undefined }) +
        tag('path', {
          d: shape,
          transform: `translate(${x + 13} ${y})`,
          fill,
          stroke: colour,
          'stroke-width': 0.7,
        }),
    };
  });
}

function restyled(trace: Trace, index: number): Trace {
  const { colour, dash, symbol, fill } = styleOf(trace, index);
  return {
    x: trace.x,
    y: trace.y,
    yaxis: trace.yaxis,
    mode: 'lines+markers',
    line: {
      color: colour,
      width: 1,
      dash: (dash.replaceAll(/[\d.]+/g, '$&px') || 'solid') as 'solid',
    },
    marker: {
      symbol,
      size: 4,
      color: fill,
      line: { color: colour, width: 0.7 },
      maxdisplayed: (trace.x?.length ?? 0) > 12 ? 7 + (index % 3) : 0,
    },
  };
}

export async function chartPart(chart: Chart, width: number, height: number): Promise<Part> {
  const { default: plotly } = await import('../plot/plotly');
  const font = { ...FONT, color: '#000' };
  const axis = (given: Partial<LayoutAxis>): Partial<LayoutAxis> => ({
    ...given,
    title: { text: given.title?.text, font, standoff: 3 },
    tickangle: 0,
    ticklabeloverflow: 'allow',
    ticks: 'outside',
    ticklen: 2.5,
    tickwidth: 0.5,
    showline: true,
    mirror: true,
    linewidth: 0.5,
    linecolor: '#000',
    gridcolor: '#e4e4e4',
    gridwidth: 0.4,
    zeroline: false,
    automargin: true,
  });
  const data = structuredClone([
    ...chart.traces.filter((trace) => !isCurve(trace)),
    ...chart.traces.filter(isCurve).map(restyled),
  ]);
  const layout = {
    font,
    showlegend: false,
    margin: { l: 30, r: 17, t: 5, b: 24 },
    xaxis: axis(chart.x),
    yaxis: axis(chart.y),
    ...(chart.y2 && {
      yaxis2: {
        ...axis(chart.y2),
        overlaying: 'y' as const,
        side: 'right' as const,
        showgrid: false,
      },
    }),
  };
  const url = await plotly.toImage({ data, layout }, { format: 'svg', width, height });
  const markup = decodeURIComponent(url.slice(url.indexOf(',') + 1));
  return { markup: markup.replace(/^<svg[^>]*>|<\/svg>$/g, ''), height };
}
