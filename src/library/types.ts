/**
 * The library's types: the documents of docs/formats.md, as they are stored. They ship as
 * declarations, so this file imports nothing. Units are watts, radians, wavelengths and bit/s/Hz.
 */

export type Complex = [re: number, im: number];
export type Point = [x: number, y: number];
export type Direction = { theta: number; phi: number } | { u: number; v: number };
export type Path = Direction & { gain: Complex; dopplerHz?: number };

export interface Threat {
  cooperation: 'sum' | 'combine';
  knowledge: 'exact' | 'paths' | 'area';
}

/** What is maximised: the sum of the secrecy rates, their geometric mean, or the smallest. */
export type Objective = 'sum' | 'proportional' | 'min';

/** Metres east and north of the mast. */
export interface Marker {
  x: number;
  y: number;
  id?: number;
  label?: string;
  /** A user's, in the objective. The default is 1. */
  weight?: number;
  radiusM?: number;
}

export interface Scenario {
  format: 'scenario';
  version: 1;
  channelModel: string;
  seed: number;
  /** In the geometric model, each node's paths then have seeded phases of their own. */
  phases?: 'own';
  parameters: Record<string, number>;
  uplink: Marker[];
  downlink: Marker[];
  eves: Marker[];
  scatterers: Marker[];
  /** MVPSO's inertia weights, and one combination of them for each candidate. */
  velocities?: { inertias: number[]; combinations: number[][] };
  threat?: Partial<Threat>;
  objective?: Objective;
}

export interface Region {
  count: number;
  width: number;
  height: number;
  minSpacing: number;
}

export interface Problem {
  format: 'problem';
  version: 1;
  tx: Region;
  rx: Region;
  bsMaxPowerW: number;
  bsNoiseW: number;
  uplink: { maxPowerW: number; paths: Path[]; label?: string; weight?: number }[];
  downlink: { noiseW: number; paths: Path[]; label?: string; weight?: number }[];
  eves: { noiseW: number; paths: Path[]; label?: string }[];
  selfInterference: {
    txAngles: Direction[];
    rxAngles: Direction[];
    response: Complex[][];
    residualFactor: number;
  };
  uplinkToDownlink: Complex[][];
  uplinkToEve: Complex[][];
  /** It changes no rate. A walk uses it, and 3.5 where there is none. */
  carrierGhz?: number;
  threat?: Partial<Threat> & { map?: Scenario };
  objective?: Objective;
}

/** A scenario, problem, result or scene. It is validated when it is used. */
export interface Document {
  format: string;
  version: number;
}

/** An array that the problem does not use may be left out. */
export interface Positions {
  txPositions?: readonly (readonly number[])[];
  rxPositions?: readonly (readonly number[])[];
}

export interface Solution {
  txPositions: Point[];
  rxPositions: Point[];
  txBeams: Complex[][];
  noiseBeams: Complex[][];
  rxBeams: Complex[][];
  uplinkPowersW: number[];
  duplex: 'full' | 'half';
}

export interface UserRate {
  sinr: number;
  eveSinr: number;
  secrecyRate: number;
}

export interface Rates {
  ssr: number;
  ssrJointEves: number;
  uplink: UserRate[];
  downlink: UserRate[];
  /** Only under a threat other than the paper's. */
  threat?: Threat & {
    ssr: number;
    ci95: number;
    percentile5: number;
    samples: number;
    uplink: number[];
    downlink: number[];
  };
  /** Only where the problem has another objective than the sum, or weights. `leftOut` has the indices of users who do not count in it. */
  objective?: { name: Objective; value: number; leftOut: { uplink: number[]; downlink: number[] } };
}

export interface Result {
  format: 'result';
  version: 1;
  problem: Problem;
  solution: Solution;
  rates: Rates;
  run?: {
    scheme: string;
    seed: number;
    status: string;
    seconds: number;
    trace: number[];
    scoring?: string;
    beams?: string;
    effort?: string;
    /** SCA's largest certified duality gap, and the share of power that its last extraction lost. */
    maxGap?: number;
    droppedShare?: number;
    /** Under a threat: whether the scheme planned for it. */
    defended?: boolean;
  };
  origin?: Origin;
  scenario?: Scenario;
  /** The constraints that the solution breaks. Every result that this release writes has the list. */
  violations?: { constraint: string; message: string }[];
}

/** How a solution was made. */
export interface Origin {
  label?: string;
  movable: boolean;
  step?: string;
  kind?: string;
  method?: { scheme: string; scoring: string; beams: string; effort: string; seed: number };
  strategy?: { receiver: 'mmse' | 'zf'; artificialNoise: boolean; duplex: 'full' | 'half' };
  plannedFor?: Threat & { objective?: Objective };
  unfinished?: string;
  file?: boolean;
  name?: string;
}

export interface Step {
  /** `start`, `swarm`, `search`, `joint`, `sca`, `gradient`, or `round` at a round's end. */
  stage: string;
  round: number;
  solution: Solution;
  rates: Rates;
  /** False only for a swarm's leader that breaks the spacing. */
  feasible: boolean;
}

/** [node][antenna]. A listener receives hᴴw. */
export interface Channels {
  uplink: Complex[][];
  downlink: Complex[][];
  eves: Complex[][];
  /** H_SI, [receive antenna][transmit antenna], without `residualFactor`. */
  selfInterference: Complex[][];
}

export interface Walk {
  format: 'walk';
  version: 1;
  problem: Problem;
  motorSpeed: number;
  /** Only a walk whose acceleration was limited has it. */
  acceleration?: number;
  carrierGhz: number;
  seed: number;
  meanSsr: number;
  /** As a frame's `objective`, only where the problem has another objective than the sum, or weights. */
  meanObjective?: number;
  frames: { timeS: number; solution: Solution; ssr: number; objective?: number }[];
}

export interface Options {
  /** Is told of doubtful input and broken constraints. The default is `console.warn`. */
  warn?: (message: string) => void;
}

export interface EvaluateOptions extends Options {
  /** In place of the document's own. */
  objective?: Objective;
}

/** The flags of `ma-lab solve`, with the same defaults. */
export interface SolveOptions extends EvaluateOptions {
  // prettier-ignore
  scheme?: 'mvpso' | 'pso' | 'apo' | 'as' | 'rp' | 'fpa' | 'zf' | 'noan' | 'hd' | 'joint' | 'refined' | 'compact';
  scoring?: 'adaptive' | 'frozen';
  beams?: 'sca' | 'gradient';
  effort?: 'normal' | 'quick' | 'thorough';
  rounds?: number;
  seed?: number;
  /** Runs the joint search from the document's own solution. */
  refine?: boolean;
  /** Whether refining may add artificial noise to a solution that has none. The default is true. */
  addNoise?: boolean;
}

/** The flags of `ma-lab walk`, with the same defaults. Speeds are in m/s. */
export interface WalkOptions extends EvaluateOptions, Pick<SolveOptions, 'effort' | 'seed'> {
  seconds?: number;
  frames?: number;
  motorSpeed?: number;
  /** In m/s², along each axis. Without it, the acceleration is unlimited. */
  acceleration?: number;
  walkSpeed?: number;
  walkers?: 'everyone' | 'eves';
  carrierGhz?: number;
}

export interface DrawOptions extends Options {
  /** The sweep's seed, and which of its draws, from 1. Both default to 1. */
  seed?: number;
  draw?: number;
  /** Keeps the scenario's map, and redraws only the channels. */
  keepNodes?: boolean;
}

/** The base station's defaults are Table I's, and its lengths are in wavelengths. */
export interface EstimateOptions extends Options {
  /** The variance of one measurement, in dB. Without it, it is judged from the fit. */
  noiseDb?: number;
  txCount?: number;
  rxCount?: number;
  width?: number;
  height?: number;
  minSpacing?: number;
  bsPowerDbm?: number;
  uplinkPowerDbm?: number;
  /** The noise at every receiver of the problem. */
  noiseDbm?: number;
  /** Is told each node's fit, a sentence at a time. */
  report?: (sentence: string) => void;
}

export type PresetName = 'first' | 'opening' | 'table1' | 'oneAntenna';
