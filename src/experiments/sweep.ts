/** A Monte Carlo experiment: every series, at every point, on the same draws. */
import { type ControlKey, CONTROLS } from '../model/controls';
import { type ErrorKey, ESTIMATION_ERRORS } from '../model/estimationErrors';
import type { UserKind } from '../model/nodes';
import { hasObjective, NO_SECRECY, OBJECTIVES, withObjective } from '../model/objective';
import type { ObjectiveKey } from '../model/objectiveKeys';
import type { Parameter } from '../model/parameters';
import type { Scenario } from '../model/scenario';
import { isPapers, PAPER_THREAT, type Threat, threatLabel, threatOf } from '../model/threat';
import type { BeamSolver, Effort, Scoring } from '../solvers/options';
import { SCAN_SETTINGS, type Scanning } from '../solvers/scan/pilots';
import {
  defends,
  isOnFixedGrid,
  type SchemeKey,
  schemeLabel,
  SCHEMES,
  searchesJointly,
  usesScoring,
} from '../solvers/schemes';
import { WALK_SETTINGS } from '../solvers/walk';

export const SWEEP_LIMITS = { points: 100, series: 32, draws: 10_000, jobs: 100_000 } as const;

export type AxisKey = ControlKey | ErrorKey | keyof Scanning | 'motorSpeed';
export const AXES: Record<AxisKey, Parameter> = {
  ...CONTROLS,
  ...ESTIMATION_ERRORS,
  ...SCAN_SETTINGS,
  motorSpeed: WALK_SETTINGS.motorSpeed,
};

/** What one point of a sweep changes in its scenario. */
export type SweepPoint = Partial<Record<AxisKey, number>>;

export function hasErrors(point: SweepPoint): boolean {
  return Object.keys(point).some((key) => key in ESTIMATION_ERRORS);
}

export function hasScan(point: SweepPoint): boolean {
  return Object.keys(point).some((key) => key in SCAN_SETTINGS);
}

/** What any series may change: the threat, the objective, and what it knows at a point with errors or a scan. */
interface Outlook extends Partial<Threat> {
  objective?: ObjectiveKey;
  /** With estimation errors: the beams too are aimed on the estimate, and not on the truth as in the paper. */
  aimOn?: 'estimate';
  /** It knows the paths, as a yardstick for the series that do not. */
  knownPaths?: boolean;
}

/** A scheme and how it is solved. */
export interface SchemeSeries extends Outlook {
  scheme: SchemeKey;
  scoring: Scoring;
  beams: BeamSolver;
  effort: Effort;
  rounds: number;
  /** In a sweep of the motor speed: solve afresh at each moment, as if the motors had no limit. */
  instant?: boolean;
}

/** Someone's own program, by the name they gave it. Its command is never stored. */
export interface OwnSeries extends Outlook {
  own: string;
}

/** One curve, with any change to the scenario's threat. */
export type Series = SchemeSeries | OwnSeries;

export function isOwn(series: Partial<Series>): series is OwnSeries {
  return 'own' in series;
}

export function schemesOf({ series }: Sweep): SchemeSeries[] {
  return series.flatMap((one) => (isOwn(one) ? [] : one));
}

/** What a draw keeps beside its rates: see `DrawRecord.curves`. */
export const RECORDINGS = ['rates', 'swarm', 'rounds', 'gains', 'positions'] as const;
export type RecordingKind = (typeof RECORDINGS)[number];

export interface Sweep {
  format: 'sweep';
  version: 1;
  title: string;
  scenario: Scenario;
  /** Whether each draw places the nodes afresh, or keeps the map and redraws only the channels. */
  placeNodes: boolean;
  points: SweepPoint[];
  series: Series[];
  draws: number;
  seed: number;
  recording: RecordingKind;
  /** Whether each draw also keeps its users' secrecy rates, and its seconds. */
  users?: boolean;
  times?: boolean;
}

/** Indices into a sweep, from 0. */
export interface Job {
  point: number;
  series: number;
  draw: number;
}

export const MEASURES = ['ssr', 'uplink', 'downlink', 'ssrJointEves'] as const;
/** The mean SSR under the threat, and its 5th percentile. Under the paper's, both are `ssr`. */
const THREAT_MEASURES = ['ssrThreat', 'ssrThreatLow'] as const;
type PaperMeasure = (typeof MEASURES)[number];
type ThreatMeasure = (typeof THREAT_MEASURES)[number];
/** The last two follow from the users' rates. */
type FurtherMeasure = 'objectiveValue' | 'seconds' | 'smallestRate' | 'unserved';
export type Measure = PaperMeasure | ThreatMeasure | FurtherMeasure;

export interface SolvedDraw
  extends Job, Record<PaperMeasure, number>, Partial<Record<ThreatMeasure, number>> {
  /** Of the solver that made it, if not the first: see `revisions.ts`. */
  revision?: number;
  /** Under the threat. Where it is missing, the objective is the plain sum. */
  objectiveValue?: number;
  /** Each user's secrecy rate under the threat. */
  users?: Record<UserKind, number[]>;
  seconds?: number;
  /** For an outside program, a short hash of its command. */
  program?: string;
  /**
   * `swarm`: `ssr` and `penalty` by iteration of the first round. `rounds`: `ssr` by round.
   * `gains`: the mean gain in dB of each kind of link, by iteration of the first round.
   * `positions`: those gains before and after, and the final `tx` and `rx` coordinates.
   */
  curves?: Record<string, number[]>;
}

export interface FailedDraw extends Job {
  error: string;
}

export type DrawRecord = SolvedDraw | FailedDraw;

/** Part `index` of `count`, numbered from 1. */
export interface Shard {
  index: number;
  count: number;
}

export const WHOLE_SWEEP: Shard = { index: 1, count: 1 };

/** A sweep and the draws finished so far. */
export interface SweepLog {
  sweep: Sweep;
  shard: Shard;
  records: DrawRecord[];
}

export function measureOf(draw: SolvedDraw, measure: Measure): number {
  const rates = draw.users ? [...draw.users.uplink, ...draw.users.downlink] : [];
  if (measure === 'unserved') return rates.filter((rate) => rate < NO_SECRECY).length;
  if (measure === 'smallestRate') return rates.length > 0 ? Math.min(...rates) : 0;
  if (measure === 'seconds') return draw.seconds ?? 0;
  return draw[measure] ?? draw.ssrThreat ?? draw.ssr;
}

/** Whether a series asks for more than the plain sum. */
export function hasObjectiveIn({ scenario }: Sweep, { objective }: Series): boolean {
  return hasObjective(withObjective(scenario, objective));
}

/** The measures of a sweep that has objectives, or keeps its users' rates or its times. */
export function furtherMeasuresOf(sweep: Sweep): Measure[] {
  const kept: Record<FurtherMeasure, boolean | undefined> = {
    objectiveValue: sweep.series.some((one) => hasObjectiveIn(sweep, one)),
    unserved: sweep.users,
    smallestRate: sweep.users,
    seconds: sweep.times,
  };
  return (Object.keys(kept) as FurtherMeasure[]).filter((measure) => kept[measure]);
}

export function seriesThreat({ scenario }: Sweep, series: Series): Threat {
  return threatOf(scenario.threat, series);
}

/** The measures that a sweep has beyond the paper's. */
export function threatMeasuresOf(sweep: Sweep): Measure[] {
  return sweep.series.every((one) => isPapers(seriesThreat(sweep, one)))
    ? []
    : [...THREAT_MEASURES];
}

export function jobCount({ points, series, draws }: Sweep): number {
  return points.length * series.length * draws;
}

/** Jobs are numbered draw by draw, so that all curves fill in together. */
export function jobNumber({ points, series }: Sweep, job: Job): number {
  return (job.draw * points.length + job.point) * series.length + job.series;
}

/** The jobs of the log's shard that have no record yet, in order. */
export function pendingJobs({ sweep, shard, records }: SweepLog): Job[] {
  const done = new Set(records.map((record) => jobNumber(sweep, record)));
  const jobs: Job[] = [];
  for (let draw = 0; draw < sweep.draws; draw++) {
    for (let point = 0; point < sweep.points.length; point++) {
      // A shard takes every series of a channel draw, so slow schemes are spread evenly.
      if ((draw * sweep.points.length + point) % shard.count !== shard.index - 1) continue;
      for (let series = 0; series < sweep.series.length; series++) {
        const job = { point, series, draw };
        if (!done.has(jobNumber(sweep, job))) jobs.push(job);
      }
    }
  }
  return jobs;
}

/** The pending jobs that need no outside program. */
export function pendingSchemeJobs(log: SweepLog): Job[] {
  return pendingJobs(log).filter((job) => !isOwn(log.sweep.series[job.series]));
}

/** The items without their repeats, in order. */
export function distinct<T>(items: T[]): T[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

/** The one parameter that the points vary, if they vary just one. */
export function axisOf({ points }: Sweep): AxisKey | undefined {
  const keys = new Set(points.flatMap((point) => Object.keys(point) as AxisKey[]));
  return keys.size === 1 ? [...keys][0] : undefined;
}

/** "A = 4λ, L = 6" */
export function pointLabel(point: SweepPoint): string {
  const parts = Object.entries(point).map(([key, value]) => {
    const { symbol, label, unit } = AXES[key as AxisKey];
    return `${symbol || label} = ${value}${unit === 'λ' ? unit : ` ${unit}`}`.trim();
  });
  return parts.join(', ') || 'Base scene';
}

/** A series' label without its threat or its motors. */
export function seriesName(series: Series): string {
  return isOwn(series) ? series.own : schemeLabel(series.scheme, series.scoring);
}

/** Whether the series' scheme solves only the start of a walk, and the tracker makes every frame. */
export function isTracked({ points }: Pick<Sweep, 'points'>, series: Series): boolean {
  const walks = points.some((point) => 'motorSpeed' in point);
  return walks && !isOwn(series) && !series.instant && !isOnFixedGrid(series.scheme);
}

export function seriesLabel(sweep: Pick<Sweep, 'points'>, series: Series): string {
  const { cooperation, knowledge } = series;
  const label = [
    `${isTracked(sweep, series) ? 'Tracker started from ' : ''}${seriesName(series)}`,
    'instant' in series && series.instant && 'instant motors',
    series.aimOn && 'aimed on the estimate',
    series.knownPaths && 'known paths',
    series.objective && OBJECTIVES[series.objective].choice.toLowerCase(),
  ]
    .filter(Boolean)
    .join(', ');
  return (cooperation ?? knowledge)
    ? `${label}: ${threatLabel(threatOf(PAPER_THREAT, series))}`
    : label;
}

/** "our adaptive scoring, gradient beams, up to 3 rounds" */
export function seriesSettings(series: Series): string {
  if (isOwn(series)) return 'an outside program, scored by the command line';
  const { scheme, scoring, beams, effort, rounds } = series;
  if (SCHEMES[scheme].refined) return `our adaptive scoring and our refining, ${effort} effort`;
  if (searchesJointly(scheme)) return `${effort} effort, beyond the paper`;
  const solver = `${beams === 'sca' ? 'SCA' : 'gradient'} beams, up to ${rounds} round${rounds > 1 ? 's' : ''}`;
  const whose = scoring === 'frozen' ? 'the paper’s' : 'our';
  return usesScoring(scheme) ? `${whose} ${scoring} scoring, ${solver}` : solver;
}

/** Whether a series has a threat that its solver cannot plan for. */
export function ignoresThreat(sweep: Sweep, series: Series): boolean {
  return !isOwn(series) && !defends(series) && !isPapers(seriesThreat(sweep, series));
}

/** What a reader must know of the series that use SCA, in a sentence for each thing that it cannot plan for. */
export function scaNotes(sweep: Sweep): string[] {
  const published = schemesOf(sweep).filter((one) => !defends(one));
  return [
    ...(published.some((one) => ignoresThreat(sweep, one))
      ? ['SCA cannot plan for the threat, so its schemes are only scored against it.']
      : []),
    ...(published.some((one) => hasObjectiveIn(sweep, one))
      ? ['SCA maximises the plain sum, so its schemes are only scored by the objective.']
      : []),
  ];
}
