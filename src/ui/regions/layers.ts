import type { NodeKind } from '../../model/nodes';
import type { Side } from '../../model/problem';
import { markerName } from '../../model/scenario';
import { isPapers } from '../../model/threat';
import type { Layer, RegionMap } from '../../pictures/regions';
import type { Lab } from '../../state/lab';

export const REGION_TITLES: Record<Side, string> = { tx: 'Transmit', rx: 'Receive' };

/** Why it does not matter where a side's antennas stand, where it does not. */
export const UNUSED: Record<Side, string> = {
  tx: 'there is no downlink user or Eve',
  rx: 'there is no uplink user',
};

export function unitOf({ layer }: RegionMap): string {
  return layer === 'ssr' ? 'bit/s/Hz' : layer === 'nulls' ? 'relative' : 'dB';
}

/** "Gain after nulls", for someone who has not met it. */
export const NULLS_MEANING: Record<Side, string> = {
  tx: 'Bright spots reach the users best, with nulls on the Eves.',
  rx: 'Bright spots hear the users best, with self-interference nulled.',
};

/** Under a fair objective, the user who matters most may be on the other side. */
export const FAIR_CAVEAT = 'The antennas may stand elsewhere, to help a weaker user.';

export function layerName(lab: Lab, side: Side): string {
  return layersOf(lab, side).find(([layer]) => layer === layerOf(lab, side))?.[1] ?? '';
}

/** The layers that mean something for this side of this scene, the most telling first. */
export function layersOf(
  { source, problem }: Pick<Lab, 'source' | 'problem'>,
  side: Side,
  antenna = 0,
): [Layer, string][] {
  const nodes = (kind: NodeKind): [Layer, string][] =>
    source[kind].map((node, i) => [`${kind}:${i}`, node.label || markerName(kind, i)]);
  const users = nodes(side === 'tx' ? 'downlink' : 'uplink');
  const eves = side === 'tx' ? nodes('eves') : [];
  const contrast: [Layer, string][] =
    users.length > 0 && (side === 'rx' || eves.length > 0)
      ? [['contrast', side === 'tx' ? 'Users over Eves' : 'Users over SI']]
      : [];
  const antennas = problem[side].count;
  const nulls: [Layer, string][] =
    users.length > 0 && antennas > 1 ? [['nulls', 'Gain after nulls']] : [];
  return [
    ...nulls,
    ...contrast,
    ...users,
    ...eves,
    ['self-interference', 'Self-interference'],
    [
      'ssr',
      `SSR if antenna ${antenna + 1} stood here${isPapers(source.threat) ? '' : ', against the paper’s Eves'}`,
    ],
  ];
}

/** The chosen layer, or the first on offer if its node has gone. */
export function layerOf(lab: Lab, side: Side): Layer {
  const layers = layersOf(lab, side);
  return (layers.find(([layer]) => layer === lab.view[`${side}Layer`]) ?? layers[0])[0];
}
