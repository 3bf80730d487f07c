/** A chart of plain lines as SVG, which keeps up with a drag where plotly cannot. It saves like any other. */
import { memo, type ReactElement, useLayoutEffect } from 'react';
import { firstDifference } from '../../math/difference';
import { clamp } from '../../math/real';
import { compact, fixed, ticks } from '../common/format';
import { useSize } from '../common/useSize';
import { type Chart, charts, INK, type Trace } from './chart';
import './plot.css';

interface Line {
  name: string;
  line: Trace['line'];
  points: [x: number, y: number][];
}

function lineOf({ name = '', line, x, y }: Trace): Line {
  const ys = y as (number | null)[];
  return {
    name,
    line,
    points: (x as number[]).flatMap((along, i): Line['points'] =>
      ys[i] === null ? [] : [[along, ys[i]]],
    ),
  };
}

/** A line for a saved picture, with the dot at its end and its last value. */
function traceOf({ name, line, points }: Line, decimals?: number): Trace {
  const [x, y] = [0, 1].map((axis) => points.map((point) => point[axis]));
  return {
    name: `<b>${fixed(y[y.length - 1], decimals)}</b> ${name}`,
    meta: name,
    x,
    y,
    line,
    mode: 'lines+markers',
    marker: { size: x.map((_, i) => (i === x.length - 1 ? 9 : 0)), opacity: 1, line: { width: 0 } },
    cliponaxis: false,
  };
}

/** Heights near those wanted, at least `gap` apart and no lower than `floor`. */
export function spread(wanted: number[], gap: number, floor: number): number[] {
  const order = [...wanted.keys()].sort((a, b) => wanted[a] - wanted[b]);
  const placed = [...wanted];
  order.forEach((i, n) => n > 0 && (placed[i] = Math.max(placed[i], placed[order[n - 1]] + gap)));
  order.forEach((i, n) => (placed[i] = Math.min(placed[i], floor - gap * (order.length - 1 - n))));
  return placed;
}

interface Frame
  extends Pick<Chart, 'x' | 'y'>, Record<'left' | 'right' | 'top' | 'bottom' | 'rem', number> {}

export function scalesOf({
  x,
  y,
  left,
  right,
  top,
  bottom,
}: Frame): Record<'toX' | 'toY', (value: number) => number> {
  const [[west, east], [low, high]] = [x.range, y.range] as number[][];
  return {
    toX: (value) => left + ((value - west) / (east - west)) * (right - left),
    toY: (value) => bottom - clamp((value - low) / (high - low), 0, 1) * (bottom - top),
  };
}

/** The rules and their labels, which change far less often than the lines. */
export const Grid = memo(
  function Grid(frame: Frame): ReactElement {
    const { x, y, left, right, top, bottom, rem } = frame;
    const [[west, east], [low, high]] = [x.range, y.range] as number[][];
    const { toX, toY } = scalesOf(frame);
    const xs =
      (x.tickvals as number[] | undefined) ?? ticks(west, east, (right - left) / (4 * rem));
    const ys = ticks(low, high, clamp((bottom - top) / (1.6 * rem), 2, 7));
    const rules = [
      ...ys.map((at) => `M${left} ${toY(at)}H${right}`),
      ...xs.map((at) => `M${toX(at)} ${bottom}V${top}`),
    ];
    return (
      <g>
        <path className="rule" d={rules.join('')} />
        {ys.map((at) => (
          <text key={at} x={left - 0.4 * rem} y={toY(at)} dy="0.35em" textAnchor="end">
            {compact(at)}
          </text>
        ))}
        {xs.map((at, i) => (
          <text key={at} x={toX(at)} y={bottom + 1.05 * rem} textAnchor="middle">
            {(x.ticktext as string[] | undefined)?.[i] ?? compact(at)}
          </text>
        ))}
        <text x={(left + right) / 2} y={bottom + 2.2 * rem} textAnchor="middle">
          {x.title?.text}
        </text>
        <text transform={`translate(${rem} ${(top + bottom) / 2}) rotate(-90)`} textAnchor="middle">
          {y.title?.text}
        </text>
      </g>
    );
  },
  (before, now) => firstDifference(before, now) === null,
);

/** Both axes need a `range`. Each line is named at the right, with its last value. */
export function QuickPlot({ chart }: { chart: Chart }): ReactElement {
  const [frame, { width, height, rem }] = useSize<HTMLDivElement>();
  const lines = chart.traces.map(lineOf).filter(({ points }) => points.length > 0);
  const lasts = lines.map(({ points }) => points[points.length - 1]);
  const [, east] = chart.x.range as number[];
  const names = Math.max(0, ...lines.map(({ name }) => name.length));
  const labelWidth = (3.3 + 0.47 * names) * rem;
  // Where names at the right would leave the lines no room, they stand above.
  const narrow = width < labelWidth + 15 * rem;
  const across = Math.max(1, Math.floor(width / labelWidth));
  const [left, right] = [3.1 * rem, width - (narrow ? 1.8 * rem : labelWidth)];
  const [top, bottom] = [
    (narrow ? 0.7 + 1.1 * Math.ceil(lines.length / across) : 0.7) * rem,
    height - 2.6 * rem,
  ];
  const grid = { x: chart.x, y: chart.y, left, right, top, bottom, rem };
  const { toX, toY } = scalesOf(grid);
  const labelYs = spread(
    lasts.map(([, y]) => toY(y)),
    1.15 * rem,
    bottom - 0.3 * rem,
  );
  useLayoutEffect(() => {
    if (frame.current)
      charts.set(frame.current, {
        ...chart,
        traces: lines.map((line) => traceOf(line, chart.decimals)),
      });
  });
  const summary = lines
    .map(({ name }, i) => `${name} ${fixed(lasts[i][1], chart.decimals)}`)
    .join(', ');
  return (
    <div
      ref={frame}
      className="stage quick-plot"
      role="img"
      aria-label={`${chart.title}: ${summary}`}
      data-chart
    >
      {width > 0 && (
        <svg>
          <Grid {...grid} />
          {lines
            .map(({ name, line, points }, i) => (
              <g
                key={name}
                className="curve"
                data-name={name}
                data-dashed={line?.dash !== undefined}
                style={{ color: line?.color === INK ? 'var(--ink)' : (line?.color as string) }}
              >
                <polyline
                  points={points
                    .map(([x, y]) => `${toX(x).toFixed(1)},${toY(y).toFixed(1)}`)
                    .join(' ')}
                />
                {lasts[i][0] < east && (
                  <circle cx={toX(lasts[i][0])} cy={toY(lasts[i][1])} r={0.25 * rem} />
                )}
                <text
                  x={narrow ? 0.6 * rem + (i % across) * labelWidth : right + 0.6 * rem}
                  y={narrow ? (0.7 + 1.1 * Math.floor(i / across)) * rem : labelYs[i]}
                  dy="0.35em"
                >
                  <tspan className="value">{fixed(lasts[i][1], chart.decimals)}</tspan> {name}
                </text>
              </g>
            ))
            .reverse()}
        </svg>
      )}
    </div>
  );
}
