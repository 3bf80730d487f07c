/** The schemes, each a row of choices for the one solver loop. This file imports no solver. */
import type { Duplex } from '../model/problem';

export type Placement =
  'mvpso' | 'pso' | 'apo' | 'selection' | 'random' | 'fixed' | 'compact' | 'joint';

/** How the base station transmits and receives, wherever its antennas are. */
export interface Strategy {
  receiver: 'mmse' | 'zf';
  artificialNoise: boolean;
  duplex: Duplex;
}

export interface Scheme extends Strategy {
  label: string;
  /** In place of the label, where that is an abbreviation with no description beside it. */
  inWords?: string;
  description: string;
  placement: Placement;
  /** Whether one round is followed by the joint search. */
  refined?: true;
}

export const PAPER_STRATEGY: Strategy = { receiver: 'mmse', artificialNoise: true, duplex: 'full' };

function scheme(
  label: string,
  placement: Placement,
  description: string,
  changes: Partial<Strategy & Pick<Scheme, 'refined' | 'inWords'>> = {},
): Scheme {
  return { label, placement, description, ...PAPER_STRATEGY, ...changes };
}

export const SCHEMES = {
  mvpso: scheme(
    'MVPSO',
    'mvpso',
    'Multi-velocity particle swarm: each particle tries three moves.',
  ),
  pso: scheme(
    'PSO',
    'pso',
    'Particle swarm: the standard search, in which each particle tries one move.',
  ),
  apo: scheme(
    'APO',
    'apo',
    'Alternating position optimisation: one antenna at a time moves to its best position.',
    { inWords: 'One antenna at a time' },
  ),
  as: scheme(
    'AS',
    'selection',
    'Antenna selection: the best half of a fixed array twice the size.',
    { inWords: 'Antenna selection' },
  ),
  rp: scheme('RP', 'random', 'Random positions: the best of 100 random layouts.', {
    inWords: 'Random positions',
  }),
  fpa: scheme('FPA', 'fixed', 'Fixed-position antennas, on a grid that spans the region.'),
  zf: scheme(
    'ZF',
    'mvpso',
    'Zero forcing: MVPSO with a receiver that nulls the other uplink users.',
    { receiver: 'zf', inWords: 'MVPSO with zero forcing' },
  ),
  noan: scheme('NoAN', 'mvpso', 'No artificial noise: MVPSO without jamming the Eves.', {
    artificialNoise: false,
    inWords: 'MVPSO without artificial noise',
  }),
  hd: scheme('HD', 'mvpso', 'Half duplex: MVPSO that transmits and receives in turn.', {
    duplex: 'half',
    inWords: 'MVPSO in half duplex',
  }),
  joint: scheme('Joint', 'joint', 'Positions, beams and powers are optimised together.'),
  refined: scheme(
    'MVPSO, then refined',
    'mvpso',
    'One round of MVPSO with our adaptive scoring, then our joint search.',
    { refined: true },
  ),
  compact: scheme(
    'Compact',
    'compact',
    'A fixed grid at the minimum spacing, as base stations have today.',
  ),
};

export type SchemeKey = keyof typeof SCHEMES;
export const SCHEME_KEYS = Object.keys(SCHEMES) as SchemeKey[];

/** Whether the scheme ends in the joint search, and so goes beyond the paper. */
export function searchesJointly(key: SchemeKey): boolean {
  return SCHEMES[key].placement === 'joint' || SCHEMES[key].refined === true;
}

/** Whether a method plans for its problem's threat and objective. SCA stays as published, for the paper's Eves and their sum. */
export function defends({ scheme: key, beams }: { scheme: SchemeKey; beams: string }): boolean {
  return searchesJointly(key) || beams === 'gradient';
}

/** Whether the scheme has one layout, and so solves only beams and powers. */
export function isFixedArray(key: SchemeKey): boolean {
  return ['fixed', 'compact'].includes(SCHEMES[key].placement);
}

/** Whether the scheme's antennas stand on a grid that is fixed in advance. */
export function isOnFixedGrid(key: SchemeKey): boolean {
  return isFixedArray(key) || SCHEMES[key].placement === 'selection';
}

/** Whether frozen and adaptive scoring differ for the scheme. */
export function usesScoring(key: SchemeKey): boolean {
  const { placement, refined } = SCHEMES[key];
  return !refined && ['mvpso', 'pso', 'apo', 'selection'].includes(placement);
}

/** Whose each scoring is, and what it does. */
export const SCORING_NOTES = {
  adaptive: 'Adaptive scoring is ours: each layout gets its own beams.',
  frozen: 'Frozen scoring is the paper’s: each layout keeps the current beams.',
};

/** A scheme that has a scoring always names it, so that ours is never taken for the paper's. */
export function schemeLabel(key: SchemeKey, scoring: string, spelledOut = false): string {
  const { label, inWords = label } = SCHEMES[key];
  const name = spelledOut ? inWords : label;
  if (!usesScoring(key)) return name;
  return key === 'mvpso' && scoring === 'frozen' ? `${name} as published` : `${name}, ${scoring}`;
}

export function schemeDescription(key: SchemeKey, scoring: keyof typeof SCORING_NOTES): string {
  const { description } = SCHEMES[key];
  return usesScoring(key) ? `${description} ${SCORING_NOTES[scoring]}` : description;
}
