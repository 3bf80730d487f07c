import { memo, type ReactElement } from 'react';
import { compact, ticks } from '../common/format';
import { gradientOf, VIRIDIS } from '../common/Heatmap';
import type { Extent, Frame } from './frame';

export const Axes = memo(function Axes({
  frame,
  width,
  height,
}: { frame: Frame } & Extent): ReactElement {
  const box = frame.boxOf({ width, height });
  const { rem } = frame;
  const along = (length: number, pixels: number): number[] =>
    ticks(-length / 2, length / 2, Math.max(2, pixels / (3.2 * rem)));
  const text = (value: number): string => (value === 0 ? '0' : `${compact(value)}λ`);
  return (
    <svg aria-hidden="true">
      {along(width, box.width).map((x) => (
        <text
          key={x}
          x={frame.toScreen([x, 0])[0]}
          y={box.top + box.height + 1.5 * rem}
          textAnchor="middle"
        >
          {text(x)}
        </text>
      ))}
      {along(height, box.height).map((y) => (
        <text
          key={y}
          x={box.left - 0.8 * rem}
          y={frame.toScreen([0, y])[1]}
          dy="0.35em"
          textAnchor="end"
        >
          {text(y)}
        </text>
      ))}
    </svg>
  );
});

const GRADIENT = gradientOf(VIRIDIS, 'to top');

interface BarProps {
  left: number;
  top: number;
  height: number;
  low: number;
  high: number;
  unit: string;
  /** Whether some values lie beyond that end, and take its colour. */
  clipsLow: boolean;
  clipsHigh: boolean;
}

export const ColourBar = memo(function ColourBar({
  low,
  high,
  unit,
  clipsLow,
  clipsHigh,
  ...place
}: BarProps): ReactElement {
  const share = (value: number): number => (high - value) / (high - low);
  const marks = [
    ...(clipsHigh ? [{ value: high, text: `≥${compact(high)}` }] : []),
    ...ticks(low, high, 5)
      .filter((value) => !(clipsHigh && share(value) < 0.12) && !(clipsLow && share(value) > 0.88))
      .map((value) => ({ value, text: compact(value) })),
    ...(clipsLow ? [{ value: low, text: `≤${compact(low)}` }] : []),
  ];
  return (
    <div
      className="colour-bar"
      role="img"
      aria-label={`Colours run from ${low.toFixed(1)}${clipsLow ? ' or less' : ''} to ${high.toFixed(1)}${clipsHigh ? ' or more' : ''} ${unit}; brighter is higher`}
      style={{ ...place, background: GRADIENT }}
    >
      {marks.map(({ value, text }) => (
        <span key={value} style={{ top: `${100 * share(value)}%` }}>
          {text}
        </span>
      ))}
      <b>{unit}</b>
    </div>
  );
});
