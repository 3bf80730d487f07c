import type { Field } from '../../math/field';
import type { NodeKind, Problem, Side } from '../../model/problem';
import { markerName } from '../../model/scenario';
import type { Layer } from '../../solvers/regionMap';

export const REGION_TITLES: Record<Side, string> = { tx: 'Transmit', rx: 'Receive' };

/** The layers that mean something for this side of this problem, the most telling first. */
export function layersOf(problem: Problem, side: Side): [Layer, string][] {
  const nodes = (kind: NodeKind): [Layer, string][] =>
    problem[kind].map((node, i) => [`${kind}:${i}`, node.label || markerName(kind, i)]);
  const users = nodes(side === 'tx' ? 'downlink' : 'uplink');
  const eves = side === 'tx' ? nodes('eves') : [];
  const contrast: [Layer, string][] =
    users.length > 0 && (side === 'rx' || eves.length > 0)
      ? [['contrast', side === 'tx' ? 'Users over Eves' : 'Users over SI']]
      : [];
  return [
    ...contrast,
    ...users,
    ...eves,
    ['self-interference', 'Self-interference'],
    ['ssr', 'SSR if it stood here'],
  ];
}

/** The values that the colours span. Deep nulls are cut off, and a flat field is not stretched. */
export function colourRange({ min, max }: Field, layer: Layer): [low: number, high: number] {
  if (layer === 'ssr') return [min, Math.max(max, min + 0.5)];
  if (max - min < 4) return [(min + max) / 2 - 2, (min + max) / 2 + 2];
  return [Math.max(min, max - (layer === 'contrast' ? 50 : 30)), max];
}
