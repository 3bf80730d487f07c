/** The scenario: what a person edits. `resolve.ts` turns it into a problem. */
import type { Complex } from '../math/complex';
import { stream } from '../math/random';
import { InputError } from './errors';
import { LIMITS } from './limits';
import { NODE_KINDS } from './nodes';
import type { ObjectiveKey } from './objectiveKeys';
import type { StoredParameters } from './parameters';
import { type Threat, threatOf } from './threat';

export const MARKER_KINDS = [...NODE_KINDS, 'scatterers'] as const;
export type MarkerKind = (typeof MARKER_KINDS)[number];

/** The models that need nothing but the map. */
export const CHANNEL_MODELS = ['geometric', 'statistical'] as const;
export type ChannelModel = (typeof CHANNEL_MODELS)[number] | 'site';

/** One receiver of a traced site, which a scenario carries so that it opens without the site. */
export interface Receiver {
  /** As the tool that traced it numbers it. */
  number: number;
  x: number;
  y: number;
  rays: {
    k: [number, number, number];
    amplitude: Complex;
    arrival?: [number, number];
    dopplerHz?: number;
  }[];
}

/** A user, Eve or scatterer, in metres from the mast: x to the east, y to the north. */
export interface Marker {
  /** Unique within its kind. It names the marker's random stream, so it outlives its neighbours. */
  id: number;
  x: number;
  y: number;
  label?: string;
  /** A user's, in the objective. */
  weight?: number;
  /** An Eve's disc, under the knowledge `area`. */
  radiusM?: number;
  /** On a site: the receiver that it stands on. */
  receiver?: Receiver;
  /** On a site, under `area`: receivers spread over an Eve's disc of that radius. */
  disc?: { radiusM: number; receivers: Receiver[] };
}

/** How MVPSO forms its candidate velocities. */
export interface Velocities {
  /** ω, one for each velocity component. */
  inertias: number[];
  /** [candidate][component]: the weights that combine components into candidate velocities. */
  combinations: number[][];
}

export interface Scenario extends Record<MarkerKind, Marker[]> {
  format: 'scenario';
  version: 1;
  channelModel: ChannelModel;
  /** Seeds the channel draw. The solvers have a seed of their own. */
  seed: number;
  /** In the geometric model, each node's paths then have seeded phases of their own: see `ownPhases.ts`. */
  phases?: 'own';
  parameters: StoredParameters;
  /** In place of the three inertia weights among the parameters, each a candidate of its own. */
  velocities?: Velocities;
  threat: Threat;
  objective?: ObjectiveKey;
  /** With the model `site`: which one, and the two axes of the site that the regions lie along. */
  site?: { id: string; name: string; plane: 'yz' | 'xy' | 'xz' };
}

export const DEFAULT_RADIUS_M = 40;

/** Of the disc in which an Eve may be under `area`. */
export function radiusOf(eve: Marker): number {
  return eve.radiusM ?? DEFAULT_RADIUS_M;
}

export function withThreat(scenario: Scenario, changes: Partial<Threat>): Scenario {
  return { ...scenario, threat: threatOf(scenario.threat, changes) };
}

export const KIND_NAMES: Record<MarkerKind, string> = {
  uplink: 'Uplink user',
  downlink: 'Downlink user',
  eves: 'Eve',
  scatterers: 'Scatterer',
};

/** "Eve 1" for the first Eve. */
export function markerName(kind: MarkerKind, index: number): string {
  return `${KIND_NAMES[kind]} ${index + 1}`;
}

export function markerLimit(kind: MarkerKind): number {
  return kind === 'scatterers' ? LIMITS.scatterers : LIMITS.nodes;
}

/** A seeded spot, uniform over the cell's area. */
function drawMarker(scenario: Scenario, kind: MarkerKind, id: number): Marker {
  const random = stream(scenario.seed, 'place', kind, id);
  const radius = scenario.parameters.cellRadiusM * Math.sqrt(random());
  const bearing = 2 * Math.PI * random();
  const toDecimetre = (metres: number): number => Math.round(10 * metres) / 10 + 0;
  return {
    id,
    x: toDecimetre(radius * Math.cos(bearing)),
    y: toDecimetre(radius * Math.sin(bearing)),
  };
}

export function nextId(markers: Marker[]): number {
  return Math.max(0, ...markers.map((marker) => marker.id)) + 1;
}

/** Appends a marker at `at`, or at a seeded spot in the cell. */
export function addMarker(
  scenario: Scenario,
  kind: MarkerKind,
  at?: { x: number; y: number },
): Scenario {
  const markers = scenario[kind];
  if (markers.length >= markerLimit(kind)) {
    throw new InputError(
      `A scene holds at most ${markerLimit(kind)} of the kind "${KIND_NAMES[kind]}". Remove one first.`,
    );
  }
  const id = nextId(markers);
  const radiusM = markers.at(-1)?.radiusM;
  const added = {
    ...drawMarker(scenario, kind, id),
    ...at,
    ...(radiusM !== undefined && { radiusM }),
  };
  return { ...scenario, [kind]: [...markers, added] };
}

export function removeMarker(scenario: Scenario, kind: MarkerKind, index: number): Scenario {
  return { ...scenario, [kind]: scenario[kind].filter((_, i) => i !== index) };
}

export function updateMarker(
  scenario: Scenario,
  kind: MarkerKind,
  index: number,
  change: Partial<Omit<Marker, 'id'>>,
): Scenario {
  return {
    ...scenario,
    [kind]: scenario[kind].map((marker, i) => (i === index ? { ...marker, ...change } : marker)),
  };
}

/** Drops markers from the end, or adds seeded ones, until there are `count`. */
export function withMarkerCount(scenario: Scenario, kind: MarkerKind, count: number): Scenario {
  let next: Scenario = { ...scenario, [kind]: scenario[kind].slice(0, count) };
  while (next[kind].length < count) next = addMarker(next, kind);
  return next;
}

/** A whole new Monte Carlo draw: the seed changes, and every marker is placed afresh from it. */
export function redraw(scenario: Scenario, seed: number): Scenario {
  const next = { ...scenario, seed };
  for (const kind of MARKER_KINDS) {
    next[kind] = scenario[kind].map((marker) => ({
      ...marker,
      ...drawMarker(next, kind, marker.id),
    }));
  }
  return next;
}
