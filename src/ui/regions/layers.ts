import type { NodeKind, Problem, Side } from '../../model/problem';
import { markerName, type Scenario } from '../../model/scenario';
import type { Layer, RegionMap } from '../../solvers/regionMap';

export const REGION_TITLES: Record<Side, string> = { tx: 'Transmit', rx: 'Receive' };

/** The layers that mean something for this side of this scene, the most telling first. */
export function layersOf(source: Scenario | Problem, side: Side, antenna = 0): [Layer, string][] {
  const nodes = (kind: NodeKind): [Layer, string][] =>
    source[kind].map((node, i) => [`${kind}:${i}`, node.label || markerName(kind, i)]);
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
    ['ssr', `SSR if antenna ${antenna + 1} stood here`],
  ];
}

/**
 * The values that the colours span. A null is bottomless, and in a contrast it is a spike too, so
 * the extreme few cells are cut off. A flat field is not stretched.
 */
export function colourRange({ values, min, max, layer }: RegionMap): [low: number, high: number] {
  if (layer === 'ssr') return [min, Math.max(max, min + 0.5)];
  if (max - min < 4) return [max - 4.5, max + 1.5];
  const sorted = values.filter((_, i) => i % 7 === 0).sort();
  const quantile = (share: number): number => sorted[Math.floor(share * sorted.length)];
  const high = layer === 'contrast' ? quantile(0.997) : max;
  return [Math.min(high - 4, Math.max(quantile(0.01), high - 40)), high];
}
