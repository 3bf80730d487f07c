/** Where channels come from: a table whose rows say what each source can do. */
import { withControl } from './controls';
import { NODE_KINDS } from './nodes';
import { withObjectiveOf } from './objective';
import { DEFAULT_PARAMETERS } from './parameters';
import { type Problem, type Side, underThreat } from './problem';
import { PROPAGATION_PARAMETERS } from './propagation';
import { resolveScenario } from './resolve';
import {
  type ChannelModel,
  MARKER_KINDS,
  type MarkerKind,
  type Scenario,
  withThreat,
} from './scenario';
import type { Threat } from './threat';

/** What a person edits: a scenario, or a problem whose file lists its paths. */
export type Source = Scenario | Problem;

interface SourceKind {
  name: string;
  /** The markers that stand on its map and matter. It has none if it has no map. */
  markers: readonly MarkerKind[];
  /** Whether paths are traced over the map, the direct one first, so that any spot has a channel to draw. */
  traced: boolean;
  /** What the map does not show, where it shows less than it seems to. */
  caveat?: string;
  /** What an Eve's disc means, where it is not simply every spot in it. */
  disc?: string;
  scenario(source: Source): Scenario | null;
  problem(source: Source): Problem;
  withThreat(source: Source, changes: Partial<Threat>): Source;
  withRegion(source: Source, side: Side, width: number, height: number): Source;
}

const ON_A_MAP = {
  scenario: (scenario: Scenario) => scenario,
  problem: resolveScenario,
  withThreat,
  withRegion: (scenario: Scenario, side: Side, width: number, height: number) =>
    withControl(withControl(scenario, `${side}Width`, width), `${side}Height`, height),
};

export const SOURCES: Record<ChannelModel | 'listed', SourceKind> = {
  geometric: { ...ON_A_MAP, name: 'Geometric: from the map', markers: MARKER_KINDS, traced: true },
  statistical: {
    ...ON_A_MAP,
    name: 'Statistical: the paper’s',
    markers: NODE_KINDS,
    traced: false,
    caveat: 'Statistical channels: only distances matter here.',
    disc: 'In statistical channels, a disc varies only an Eve’s distance.',
  },
  site: {
    ...ON_A_MAP,
    name: 'A traced site',
    markers: NODE_KINDS,
    traced: false,
    caveat:
      'Receivers are many wavelengths apart, so the antennas jump. Links between nodes and self-interference are not traced: they follow the scenario’s laws.',
    disc: 'A disc is the receivers in it, or 32 of them spread evenly.',
  },
  listed: {
    name: 'Listed in a file',
    markers: [],
    traced: false,
    scenario: () => null,
    problem: (problem: Problem) => problem,
    withThreat: underThreat,
    withRegion: (problem: Problem, side, width, height) => ({
      ...problem,
      [side]: { ...problem[side], width, height },
    }),
  },
};

export function kindOf(source: Source): SourceKind {
  return SOURCES[source.format === 'scenario' ? source.channelModel : 'listed'];
}

export function scenarioOf({ source }: { source: Source }): Scenario | null {
  return kindOf(source).scenario(source);
}

/** Throws an InputError when a scenario's antennas do not fit. */
export function problemOf(source: Source): Problem {
  return withCarrier(kindOf(source).problem(source), carrierOf(source));
}

/** In GHz. */
export function carrierOf(source: Source): number {
  const { carrierGhz } = source.format === 'scenario' ? source.parameters : source;
  return carrierGhz ?? DEFAULT_PARAMETERS.carrierGhz;
}

/** The default carrier is left out, so that earlier releases still read such a problem. */
export function withCarrier(problem: Problem, carrierGhz = carrierOf(problem)): Problem {
  return carrierGhz === carrierOf(problem) ? problem : { ...problem, carrierGhz };
}

function unnamed<T extends { label?: string }>(nodes: T[]): T[] {
  return nodes.map(({ label: _, ...node }) => node as T);
}

function propagationOnly({ velocities: _, ...rest }: Scenario): Scenario {
  const map = withObjectiveOf({ uplink: [], downlink: [] }, rest);
  const kept = { ...map, parameters: { ...DEFAULT_PARAMETERS } };
  for (const key of PROPAGATION_PARAMETERS) kept.parameters[key] = map.parameters[key];
  for (const kind of MARKER_KINDS) kept[kind] = unnamed(map[kind]);
  return kept;
}

/** The problem without what changes no rate: its names, its carrier, and its map's other settings. Equal ones share their solutions. */
export function bareProblemOf(source: Source): Problem {
  const { uplink, downlink, eves, threat, carrierGhz: _, ...rest } = problemOf(source);
  return {
    ...rest,
    uplink: unnamed(uplink),
    downlink: unnamed(downlink),
    eves: unnamed(eves),
    threat: threat.map ? { ...threat, map: propagationOnly(threat.map) } : threat,
  };
}
