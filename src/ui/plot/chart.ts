/** The look that all plots share. It is the light theme's; plot.css repaints it for the dark. */
import type { Layout, LayoutAxis, ScatterData } from 'plotly.js';

/** `meta` is the curve's name without its last value, where `name` has that. */
export type Trace = Partial<ScatterData> & { meta?: string };

export interface Chart {
  /** Of the last values in a quick plot's legend. */
  decimals?: number;
  traces: Trace[];
  x: Partial<LayoutAxis>;
  y: Partial<LayoutAxis>;
  /** A second axis, on the right, for traces with `yaxis: 'y2'`. */
  y2?: Partial<LayoutAxis>;
  /** On the page, a legend `beside` the plot is left to its panel. */
  legend?: 'above' | 'beside';
  /** Appear only in a saved picture, where the page is not there to explain it. */
  title: string;
  notes?: string[];
}

export const INK = '#1c2433';

/** The chart that each plot element shows, for saving it. */
export const charts = new WeakMap<Element, Chart>();

/** Control characters are not allowed in XML, so one in a label would spoil a saved picture. */
function printable(text: string): string {
  return text.replaceAll(/[\p{Cc}\p{Cs}]/gu, ' ');
}

/** plotly reads a subset of HTML in its labels, so people's text must be escaped. */
export function plain(text: string): string {
  return printable(text).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

export function titled(text: string): Partial<LayoutAxis> {
  return { title: { text: plain(text), standoff: 4 } };
}

export function layoutOf(
  chart: Chart,
  width: number,
  height: number,
  rem: number,
  smallest: number,
  saving = false,
): Partial<Layout> {
  const axis = {
    gridcolor: '#e8ebef',
    linecolor: '#aeb5c0',
    zeroline: false,
    fixedrange: true,
    showline: true,
    // plotly otherwise drops a tick's label that overhangs the margin, or prints it over the title.
    automargin: true,
    ticklabeloverflow: 'allow' as const,
  };
  const font = { size: Math.max(0.8 * rem, smallest) };
  const withFont = (given: Partial<LayoutAxis>): Partial<LayoutAxis> => ({
    ...axis,
    ...given,
    title: { ...given.title, font },
  });
  const beside = chart.legend === 'beside';
  return {
    width,
    height,
    font: { ...font, family: 'Inter, Arial, sans-serif', color: '#556070' },
    paper_bgcolor: 'rgba(0,0,0,0)',
    plot_bgcolor: 'rgba(0,0,0,0)',
    margin: {
      l: 3.4 * rem,
      r: (chart.y2 ? 2.8 : 0.8) * rem,
      t: (chart.legend === 'beside' ? 0.6 : 1.9) * rem,
      b: 2.5 * rem,
    },
    xaxis: withFont(chart.x),
    yaxis: withFont(chart.y),
    ...(chart.y2 && {
      yaxis2: { ...withFont(chart.y2), overlaying: 'y', side: 'right', showgrid: false },
    }),
    showlegend: beside ? saving : chart.legend !== undefined,
    legend: beside
      ? { tracegroupgap: 0 }
      : { orientation: 'h', x: 1, xanchor: 'right', y: 1, yanchor: 'bottom' },
    hoverlabel: { font },
    hovermode: 'closest',
    dragmode: false,
    uirevision: chart.title,
  };
}
