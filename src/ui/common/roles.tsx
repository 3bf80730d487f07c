/** One colour and one shape for each role. The hues, after Okabe and Ito, suit both themes. */
import { memo, type ReactElement } from 'react';
import type { MarkerKind } from '../../model/scenario';

export type Role = MarkerKind | 'noise' | 'selfInterference';

const CIRCLE = 'M-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0';

export const ROLES: Record<Role, { colour: string; path: string; symbol: string; name: string }> = {
  uplink: {
    colour: '#009e73',
    path: 'M0-8.5 8.5 6.5H-8.5Z',
    symbol: 'triangle-up',
    name: 'Uplink',
  },
  downlink: { colour: '#2483d6', path: CIRCLE, symbol: 'circle', name: 'Downlink' },
  eves: { colour: '#e0560b', path: 'M0-9 9 0 0 9-9 0Z', symbol: 'diamond', name: 'Eve' },
  scatterers: {
    colour: '#868f9e',
    path: 'M-3-5.2H3L6 0 3 5.2H-3L-6 0Z',
    symbol: 'hexagon',
    name: 'Scatterer',
  },
  noise: {
    colour: '#b765b0',
    path: 'M0-9 2.5-2.5 9 0 2.5 2.5 0 9-2.5 2.5-9 0-2.5-2.5Z',
    symbol: 'star',
    name: 'Artificial noise',
  },
  selfInterference: {
    colour: '#d9b62b',
    path: 'M-2.5-8h5v5.5H8v5H2.5V8h-5V2.5H-8v-5h5.5Z',
    symbol: 'cross',
    name: 'Self-interference',
  },
};

/** Each is as far from those before it as can be, to any kind of colour vision. */
const PART_COLOURS = [
  '#7c6ce6',
  '#e69f00',
  '#dd2255',
  '#00bbcc',
  '#884499',
  '#aa5500',
  '#99bb99',
  '#ccaa66',
];

/** The colour that a path on the map shares with its arrow. Antennas' arrows take them too. */
export function partColour(index: number): string {
  return PART_COLOURS[index % PART_COLOURS.length];
}

export const NEUTRAL = '#868f9e';

export const Glyph = memo(function Glyph({ of }: { of: Role }): ReactElement {
  return (
    <svg className="glyph" viewBox="-9 -9 18 18" aria-hidden="true">
      <path d={ROLES[of].path} fill={ROLES[of].colour} />
    </svg>
  );
});
