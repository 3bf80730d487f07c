import { type ReactElement, useState } from 'react';
import { counted } from '../../model/counted';
import { INK } from '../plot/chart';
import type { Curve } from './sweepCharts';

/** Look-alikes of plotly's markers, so that a curve can be told without its colour. */
const MARKS: Partial<Record<string, string>> = {
  circle: '●',
  square: '■',
  'triangle-up': '▲',
  'triangle-down': '▼',
  x: '✖',
  cross: '✚',
  pentagon: '⬟',
  diamond: '◆',
  hourglass: '⧗',
  star: '★',
  hexagram: '✶',
  bowtie: '⧓',
  'circle-open': '○',
  'square-open': '□',
  'diamond-open': '◇',
  'triangle-up-open': '△',
};

interface Props {
  curves: Curve[];
  hidden: string[];
  onToggle(this: void, name: string): void;
}

/** A switch for each curve. Those that start hidden are a click away. */
export function Legend({ curves, hidden, onToggle }: Props): ReactElement {
  const [folded, setFolded] = useState(hidden);
  return (
    <div className="legend legend-row" role="group" aria-label="Curves">
      {curves
        .filter(({ name }) => !folded.includes(name))
        .map(({ name, colour, dash, symbol }, i) => (
          <button
            key={i}
            type="button"
            aria-label={name}
            aria-pressed={!hidden.includes(name)}
            onClick={() => onToggle(name)}
          >
            <i
              aria-hidden="true"
              data-dash={dash}
              style={{ color: colour === INK ? 'var(--ink)' : colour }}
            >
              {MARKS[symbol]}
            </i>
            {name}
          </button>
        ))}
      {folded.length > 0 && (
        <button type="button" className="link tools" onClick={() => setFolded([])}>
          {counted(folded.length, 'more curve')}
        </button>
      )}
    </div>
  );
}
