/** The documents that the page keeps: a scene, for storage and links, and a sequence of scenes. */
import type { Problem, Solution } from '../../model/problem';
import type { MarkerKind, Scenario } from '../../model/scenario';
import type { Source } from '../../model/sources';
import type { Layer } from '../../pictures/regions';
import type { Solved } from '../../solvers/events';
import type { Pins } from '../../solvers/options';
import type { Method, Origin } from '../../solvers/origin';
import type { Scanning } from '../../solvers/scan/pilots';
import type { ScanReport } from '../../solvers/scan/report';
import type { Pace } from '../../solvers/walk';
import type { DETAILS, OVERLAYS, PANELS } from './schemas';

export interface Selection {
  kind: MarkerKind;
  index: number;
}

export interface View {
  txLayer: Layer;
  rxLayer: Layer;
  overlay: (typeof OVERLAYS)[number];
  detail: (typeof DETAILS)[number];
  selected: Selection | null;
  camera: { x: number; y: number; zoom: number };
  cloud: boolean;
  live: boolean;
  walk?: Pace;
  scan?: Scanning;
}

export interface Scene {
  format: 'scene';
  version: 1;
  source: Source;
  solution?: Solution;
  origin?: Origin;
  pins: Pins;
  method: Method;
  view: View;
}

export type PanelId = (typeof PANELS)[number];

export interface SequenceStep {
  caption: string;
  scene: Scene;
  layout?: PanelId | 'first-screen';
  lesson?: string;
}

export interface Sequence {
  format: 'sequence';
  version: 1;
  title: string;
  steps: SequenceStep[];
}

/** A result saved from the page also carries the scenario, so that it opens with its map. */
export interface Result extends Omit<Solved, 'gainsDb' | 'feasible'> {
  format: 'result';
  version: 1;
  scenario?: Scenario;
  /** Set where the antennas were placed on what a scan found. */
  scan?: ScanReport;
  /** Set by the reader, and never stored: the file had no beams, so these are silent until `aimAt` is called. */
  positionsOnly?: true;
}

export type Document = Scenario | Problem | Result | Scene | Sequence;
