/**
 * The geometric model's fading scale keeps a drag smooth, but it would also give nodes that are metres
 * apart nearly the same channel. Seeded phases of each node's own undo that (docs/model.md, "Channel models").
 */
import { stream } from '../math/random';
import type { NodeKind } from './nodes';
import type { Marker, Scenario } from './scenario';

/** Nodes this close stand on one spot, and have one channel. */
const SAME_SPOT_M = 0.01;

/** Of several nodes on one spot, the first in this order lends its phases to the rest. */
const LENDERS = ['downlink', 'uplink', 'eves'] as const;

/** In radians. */
export interface OwnPhases {
  /** [scatterer]: added to the path by way of it. */
  paths: number[];
  /** By an uplink user's id: added to the link from it. */
  links: Partial<Record<number, number>>;
}

export function isSameSpot(a: Marker, b: Marker): boolean {
  return (a.x - b.x) ** 2 + (a.y - b.y) ** 2 <= SAME_SPOT_M ** 2;
}

export function ownPhasesIn(scenario: Scenario): (kind: NodeKind, node: Marker) => OwnPhases {
  const { seed, scatterers, uplink, phases } = scenario;
  const none = { paths: scatterers.map(() => 0), links: {} };
  if (phases !== 'own') return () => none;
  const drawn: Record<NodeKind, OwnPhases[]> = { uplink: [], downlink: [], eves: [] };
  const of = (kind: NodeKind, id: number): OwnPhases => {
    const phase = (name: string, other: Marker): number =>
      2 * Math.PI * stream(seed, name, kind, id, other.id)();
    return (drawn[kind][id] ??= {
      paths: scatterers.map((scatterer) => phase('own phase', scatterer)),
      links: Object.fromEntries(uplink.map((user) => [user.id, phase('link phase', user)])),
    });
  };
  return (kind, node) => {
    for (const lender of LENDERS)
      for (const other of scenario[lender])
        if (isSameSpot(node, other)) return of(lender, other.id);
    return of(kind, node.id);
  };
}
