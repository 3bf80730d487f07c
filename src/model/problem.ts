/** The problem and result documents. Units: watts, radians, wavelengths, bit/s/Hz, linear SINR. */
import type { Complex } from '../math/complex';
import { InputError } from './errors';
import type { UserKind } from './nodes';
import type { ObjectiveKey } from './objectiveKeys';
import { type Scenario, withThreat } from './scenario';
import { PAPER_THREAT, type Threat, threatOf } from './threat';

export type Point = [x: number, y: number];

export const SIDES = ['tx', 'rx'] as const;
export type Side = (typeof SIDES)[number];

/** A rectangle centred on its own origin, holding `count` antennas. A height of 0 is a line. */
export interface Region {
  count: number;
  width: number;
  height: number;
  minSpacing: number;
}

export interface Angles {
  theta: number;
  phi: number;
}

/** Angles, or the cosines along the region's two axes. Those may lie outside the unit disc, where no angles do. */
export type Direction = Angles | { u: number; v: number };

/** In a walk, the gain at time t is gain·e^(+j2π·dopplerHz·t). */
export type Path = Direction & { gain: Complex; dopplerHz?: number };

export interface UplinkUser {
  maxPowerW: number;
  paths: Path[];
  label?: string;
  /** In the objective; 1 unless given. */
  weight?: number;
}

/** A downlink user or an Eve. */
export interface Listener {
  noiseW: number;
  paths: Path[];
  label?: string;
}

export interface SelfInterference {
  txAngles: Direction[];
  rxAngles: Direction[];
  /** Σ, [rx path][tx path]. */
  response: Complex[][];
  /** The ρ in the uplink SINR. */
  residualFactor: number;
}

/**
 * One channel realisation, fully spelled out: Eq. (11), Eq. (12), Eq. (13), Eq. (14) and Eq. (15).
 * Solvers see nothing else.
 */
export interface Problem {
  format: 'problem';
  version: 1;
  tx: Region;
  rx: Region;
  bsMaxPowerW: number;
  bsNoiseW: number;
  uplink: UplinkUser[];
  downlink: (Listener & Pick<UplinkUser, 'weight'>)[];
  eves: Listener[];
  selfInterference: SelfInterference;
  /** [uplink user][downlink user] */
  uplinkToDownlink: Complex[][];
  /** [uplink user][Eve] */
  uplinkToEve: Complex[][];
  /** Under `area`, with the map on which the Eves roam. */
  threat: Threat & { map?: Scenario };
  /** The sum unless given. */
  objective?: ObjectiveKey;
  /** It changes no rate, and only a walk and lengths in centimetres need it. Read it with `carrierOf`. */
  carrierGhz?: number;
}

export interface Layout {
  txPositions: Point[];
  rxPositions: Point[];
}

export type Duplex = 'full' | 'half';

export interface Solution extends Layout {
  /** [downlink user][tx antenna], in √W. */
  txBeams: Complex[][];
  /** [beam][tx antenna], in √W. */
  noiseBeams: Complex[][];
  /** [uplink user][rx antenna], unit norm. */
  rxBeams: Complex[][];
  uplinkPowersW: number[];
  duplex: Duplex;
}

export interface UserRate {
  sinr: number;
  eveSinr: number;
  secrecyRate: number;
}

/** The SSR under a problem's threat, over samples of the Eves. Known Eves are one sample. */
export interface ThreatRates extends Threat {
  /** The mean, and the half-width of its 95% interval. */
  ssr: number;
  ci95: number;
  percentile5: number;
  samples: number;
  /** Each user's mean secrecy rate. */
  uplink: number[];
  downlink: number[];
}

/** The objective at the users' secrecy rates under the threat. */
export interface ObjectiveValue {
  name: ObjectiveKey;
  value: number;
  /** The users who do not count in it, by their index: those of weight 0, and those who can have no secrecy. */
  leftOut: Record<UserKind, number[]>;
}

export interface Rates {
  /** Against the problem's own Eves, with their SINRs added as in the paper. */
  ssr: number;
  /** The SSR against Eves who combine their signals coherently. */
  ssrJointEves: number;
  uplink: UserRate[];
  downlink: UserRate[];
  threat: ThreatRates;
  /** Only where the problem asks for more than the plain sum. */
  objective?: ObjectiveValue;
}

export interface Run {
  scheme: string;
  seed: number;
  /** This program writes `converged`, `round-limit`, `budget-spent` or `stopped`. */
  status: string;
  /** A solver has no clock, so whoever drives it adds this. */
  seconds?: number;
  /** The SSR at the start and after each round. */
  trace: number[];
  scoring?: string;
  beams?: string;
  effort?: string;
  /** The largest certified duality gap of any SCA sub-problem, in bit/s/Hz. */
  maxGap?: number;
  /** The share of transmit power lost in the last eigen-extraction. */
  droppedShare?: number;
  /** Under a threat: whether the scheme planned for it, or is only scored against it. */
  defended?: boolean;
}

export function positionsOf(layout: Layout, side: Side): Point[] {
  return side === 'tx' ? layout.txPositions : layout.rxPositions;
}

export function withPositions<T extends Layout>(layout: T, side: Side, positions: Point[]): T {
  return { ...layout, [side === 'tx' ? 'txPositions' : 'rxPositions']: positions };
}

export const SIDE_NAMES: Record<Side, string> = { tx: 'transmit', rx: 'receive' };

/** Whether a solution has one beam, power and position for each of the problem's users and antennas. */
export function hasShapeOf(problem: Problem, solution: Solution): boolean {
  return (
    solution.txPositions.length === problem.tx.count &&
    solution.rxPositions.length === problem.rx.count &&
    solution.txBeams.length === problem.downlink.length &&
    solution.rxBeams.length === problem.uplink.length
  );
}

/** The problem under another threat. Under `area` it keeps its map, or takes the one given. */
export function underThreat(
  problem: Problem,
  changes: Partial<Threat>,
  map = problem.threat.map,
): Problem {
  const threat = threatOf(problem.threat, changes);
  if (threat.knowledge !== 'area') return { ...problem, threat };
  if (!map)
    throw new InputError(
      'The knowledge "area" needs a map, and a problem has only channels. Use a scenario, or the knowledge "paths".',
    );
  for (const kind of ['uplink', 'eves'] as const) {
    if (map[kind].length !== problem[kind].length)
      throw new InputError(
        `The map has ${map[kind].length} of "${kind}" and the problem ${problem[kind].length}. The knowledge "area" needs the problem's own map.`,
      );
  }
  return { ...problem, threat: { ...threat, map: withThreat(map, PAPER_THREAT) } };
}

/** Whether it matters where a side's antennas stand. */
export function isInUse({ uplink, downlink, eves }: Problem, side: Side): boolean {
  return (side === 'rx' ? uplink.length : downlink.length + eves.length) > 0;
}
