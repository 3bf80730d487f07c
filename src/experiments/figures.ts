/** One sweep for each figure of the paper, and some that go beyond it. `npm run figures` computes them into `figures/`. */
import { withControl } from '../model/controls';
import type { Goal } from '../model/objective';
import { OBJECTIVE_KEYS } from '../model/objectiveKeys';
import { PRESETS } from '../model/presets';
import { type Scenario, withThreat } from '../model/scenario';
import { COOPERATIONS, KNOWLEDGES } from '../model/threat';
import { type SchemeKey, usesScoring } from '../solvers/schemes';
import {
  type AxisKey,
  distinct,
  type Measure,
  type SchemeSeries,
  schemesOf,
  type Series,
  type Sweep,
  type SweepPoint,
} from './sweep';

export interface Figure {
  /** What to look for. */
  caption: string;
  measures: Measure[];
  sweep: Sweep;
  /** The curves that make its point, by `variantKey`. The rest wait in the legend. */
  featured: string[];
}

/** Cheaper than the paper's settings: with adaptive scoring, the first round does nearly all. */
export function quickSeries(scheme: SchemeKey): SchemeSeries {
  return { scheme, scoring: 'adaptive', beams: 'gradient', effort: 'quick', rounds: 3 };
}

/** Frozen scoring gains a little in every round, so it keeps SCA and all 20 of them. */
export function publishedSeries(scheme: SchemeKey): SchemeSeries {
  return { scheme, scoring: 'frozen', beams: 'sca', effort: 'quick', rounds: 20 };
}

/** Each distinct change of threat and objective among some series. */
export function goalsAmong(series: Series[]): Partial<Goal>[] {
  const goals = series.map(({ cooperation, knowledge, objective }) => ({
    ...(cooperation && { cooperation }),
    ...(knowledge && { knowledge }),
    ...(objective && { objective }),
  }));
  return distinct(goals);
}

/** A scheme as the sweep already solves it, for each threat and objective, or else with the usual settings for its scoring. */
export function seriesFor(
  sweep: Sweep,
  { scheme, scoring }: Pick<SchemeSeries, 'scheme' | 'scoring'>,
): SchemeSeries[] {
  const frozen = scoring === 'frozen' && usesScoring(scheme);
  const present = schemesOf(sweep).filter(
    (one) => one.scheme === scheme && (one.scoring === scoring || !usesScoring(scheme)),
  );
  if (present.length > 0) return present;
  return goalsAmong(sweep.series).map((goal) => ({
    ...(frozen ? publishedSeries : quickSeries)(scheme),
    ...goal,
  }));
}

function bothScorings(rounds: number): SchemeSeries[] {
  const frozen = { ...publishedSeries('mvpso'), rounds };
  return [{ ...frozen, scoring: 'adaptive' }, frozen];
}

const PLACEMENTS: SchemeKey[] = ['mvpso', 'pso', 'apo', 'rp', 'as'];
const FULL_DUPLEX: SchemeKey[] = [...PLACEMENTS, 'fpa', 'zf', 'noan', 'joint'];
const ALL: SchemeKey[] = [...FULL_DUPLEX, 'hd'];

function series(adaptive: SchemeKey[], frozen: SchemeKey[] = []): SchemeSeries[] {
  return [...adaptive.map(quickSeries), ...(['mvpso', ...frozen] as const).map(publishedSeries)];
}

export function aimedOnTheEstimate<T extends Series>(one: T): T {
  return { ...one, aimOn: 'estimate' };
}

export function pointsAlong(key: AxisKey, values: number[]): SweepPoint[] {
  return distinct(values).map((value) => ({ [key]: value }));
}

const FEATURED = ['joint:adaptive', 'mvpso:adaptive', 'mvpso:frozen', 'fpa:adaptive'];
const FEATURED_ERRORS = ['mvpso:adaptive', 'mvpso:frozen', 'as:adaptive'];

/** Logs store `title`, and resume only while it matches, so it never changes. Readers see the names in `titles.ts`. */
function figure(
  title: string,
  caption: string,
  {
    featured = FEATURED,
    ...changes
  }: Pick<Sweep, 'points' | 'series'> & Partial<Sweep & Pick<Figure, 'featured'>>,
  measures: Measure[] = ['ssr'],
): Figure {
  const sweep: Sweep = {
    format: 'sweep',
    version: 1,
    title,
    scenario: PRESETS.table1.scenario,
    placeNodes: true,
    draws: 20,
    seed: 1,
    recording: 'rates',
    ...changes,
  };
  return { caption, measures, sweep, featured };
}

const ERROR_SIZES = [0, 0.05, 0.1, 0.2];
const ERROR_SERIES = [
  ...series(['mvpso', 'pso', 'apo', 'as'], ['apo']),
  ...series(['mvpso', 'as']).map(aimedOnTheEstimate),
];
const ON_ESTIMATE =
  'Positions are chosen on the estimate. The paper then aims the beams on the true channel, which a base station does not have; the curves that say so are aimed on the estimate too.';
const COUNTS = [2, 4, 6, 8];
const CONVERGENCE_POINTS = [
  { regionSize: 2, paths: 6, antennas: 6 },
  { regionSize: 4, paths: 6, antennas: 6 },
  { regionSize: 4, paths: 10, antennas: 6 },
  { regionSize: 4, paths: 6, antennas: 8 },
];

/** A disc needs channels that follow from the map, and a direct path strong enough to aim along. */
const ON_A_MAP: Scenario = {
  ...withControl(PRESETS.table1.scenario, 'ricianDb', 10),
  channelModel: 'geometric',
  phases: 'own',
};
const WALKS = {
  points: pointsAlong('motorSpeed', [0, 0.14, 0.5, 1.4, 3]),
  series: [quickSeries('joint'), { ...quickSeries('joint'), instant: true }, quickSeries('fpa')],
  featured: [],
};
const WALKING =
  'Beyond the paper: everyone walks at 1.4 m/s for 250 ms, and every array updates its beams in each frame. The motors are ideal: their acceleration is unlimited, so real motors of the same speed gain less.';

export const UNDER_THREAT: Measure[] = ['ssrThreat'];

// prettier-ignore
export const FIGURES = {
  'region-size': figure('SSR against region size', 'A larger region helps movable antennas more than the fixed array (FPA), if the search can make use of it.', {
    points: pointsAlong('regionSize', [2, 3, 4, 6, 8]),
    series: series(ALL, ['pso', 'apo', 'as', 'zf', 'noan', 'hd']),
  }),
  antennas: figure('SSR against antennas', 'Both arrays have the same number. Antenna selection (AS) tries every choice, so it stops at 8.', {
    points: pointsAlong('antennas', [5, 7, 9, 11]),
    series: series(ALL, ['pso', 'apo']),
  }),
  'uplink-users': figure('SSR against uplink users', 'Zero forcing must null every other uplink user. Compare it with the paper’s MMSE receiver, which the other curves use.', {
    points: pointsAlong('uplinkUsers', COUNTS),
    series: series(ALL, ['zf']),
    featured: ['mvpso:adaptive', 'zf:adaptive', 'fpa:adaptive'],
  }),
  'downlink-users': figure('SSR against downlink users', 'More users share the same power and antennas.', {
    points: pointsAlong('downlinkUsers', COUNTS),
    series: series(ALL),
  }),
  eves: figure('SSR against Eves', 'Compare NoAN, which sends no artificial noise, with the schemes that do.', {
    points: pointsAlong('eves', COUNTS),
    series: series(ALL, ['noan', 'hd']),
    featured: ['mvpso:adaptive', 'noan:adaptive', 'fpa:adaptive'],
  }),
  'self-interference': figure('Secrecy rates against ρ', 'ρ is applied twice, as the paper’s equations have it.', {
    points: pointsAlong('rhoDb', [-100, -80, -60, -50, -40, -20]),
    series: series(FULL_DUPLEX, ['apo', 'zf', 'noan']),
    featured: ['mvpso:adaptive', 'zf:adaptive', 'fpa:adaptive'],
  }, ['uplink', 'downlink']),
  'gain-error': figure('SSR against path-gain error', ON_ESTIMATE, {
    points: pointsAlong('gainError', ERROR_SIZES),
    series: ERROR_SERIES,
    featured: FEATURED_ERRORS,
  }),
  'departure-error': figure('SSR against departure-angle error', ON_ESTIMATE, {
    points: pointsAlong('departureError', ERROR_SIZES),
    series: ERROR_SERIES,
    featured: FEATURED_ERRORS,
  }),
  'arrival-error': figure('SSR against arrival-angle error', ON_ESTIMATE, {
    points: pointsAlong('arrivalError', ERROR_SIZES),
    series: ERROR_SERIES,
    featured: FEATURED_ERRORS,
  }),
  'swarm-convergence': figure('MVPSO convergence', 'The swarm’s best layout at each iteration of the first round.', {
    points: CONVERGENCE_POINTS,
    series: bothScorings(1),
    recording: 'swarm',
  }),
  'round-convergence': figure('AO convergence', 'The SSR after each round. A run that has stopped keeps its last value.', {
    points: CONVERGENCE_POINTS,
    series: bothScorings(30),
    recording: 'rounds',
  }),
  'gain-maps': figure('One-antenna gain maps', 'Each antenna starts at the centre of its region.', {
    scenario: PRESETS.oneAntenna.scenario,
    points: [{}],
    series: bothScorings(20),
    recording: 'positions',
  }),
  'mean-gains': figure('Mean gains over iterations', 'How the swarm’s best layout changes the gain of each kind of link, in the first round.', {
    points: [{}],
    series: bothScorings(1),
    recording: 'gains',
  }),
  threats: figure('SSR against Eves, under each threat', 'Beyond the paper: the joint search plans for each threat, and is evaluated on other samples than it planned with. Discs have a radius of 40 m.', {
    scenario: ON_A_MAP,
    points: pointsAlong('eves', [1, ...COUNTS]),
    series: COOPERATIONS.flatMap((cooperation) => KNOWLEDGES.map((knowledge) => ({ ...quickSeries('joint'), cooperation, knowledge }))),
    featured: [],
  }, UNDER_THREAT),
  'disc-radius': figure('SSR against the discs’ radius', 'Beyond the paper: each Eve is anywhere in her disc. “MVPSO, adaptive” uses SCA, which plans for the discs’ centres only.', {
    scenario: withThreat(ON_A_MAP, { knowledge: 'area' }),
    points: pointsAlong('eveRadiusM', [0, 10, 20, 40, 80, 160]),
    series: [quickSeries('joint'), { ...quickSeries('mvpso'), beams: 'sca' }, quickSeries('fpa')],
    featured: [],
  }, UNDER_THREAT),
  'motor-speed-direct': figure('SSR against motor speed, strong direct path', `${WALKING} The scene is the small cell, with new node positions in each draw.`, {
    ...WALKS, scenario: PRESETS.first.scenario,
  }),
  'motor-speed': figure('SSR against motor speed, Table I', WALKING, WALKS),
  stops: figure('SSR against stops of a scan', 'Beyond the paper: the base station learns the paths from 1,000 pilot symbols a node at each stop, and is scored on the true channel. The fixed array (FPA) hears as many pilots where it stands.', {
    points: pointsAlong('stops', [1, 2, 3, 4, 6, 8, 16]),
    series: [quickSeries('joint'), { ...quickSeries('joint'), knownPaths: true }, quickSeries('fpa')],
    featured: [],
  }),
  fairness: figure('The price of fairness', 'Beyond the paper: each array plans for the sum, for fair shares (the geometric mean), or for the weakest user. The sum leaves some users with nothing; serving them lowers it. The weakest user is usually on the uplink, so more downlink users hardly lower the smallest rate.', {
    points: pointsAlong('downlinkUsers', [1, 2, 3, 4, 5]),
    series: (['joint', 'fpa'] as const).flatMap((scheme) => OBJECTIVE_KEYS.map((objective) => ({ ...quickSeries(scheme), objective }))),
    users: true,
    featured: [],
  }, ['ssr', 'smallestRate']),
} satisfies Record<string, Figure>;

export type FigureKey = keyof typeof FIGURES;
export const FIGURE_KEYS = Object.keys(FIGURES) as FigureKey[];
