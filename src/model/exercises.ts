/** Homework: scenes that the page opens and `ma-lab grade` marks. docs/exercises.md has the worked answers. */
import { withObjective } from './objective';
import { PRESETS } from './presets';
import { type Scenario, withThreat } from './scenario';

export interface Exercise {
  title: string;
  task: string;
  scenario: Scenario;
  /** Whether the antennas must be placed by hand. */
  byHand?: boolean;
}

const FIRST = PRESETS.first.scenario;
const LARGE = PRESETS.opening.scenario;

export const EXERCISES = {
  'beat-the-swarm': {
    title: 'Beat the swarm',
    task: 'Drag the antennas of both regions by hand, and do not press Run or Refine. Try to reach a higher SSR than “MVPSO, adaptive” does in Compare.',
    scenario: { ...FIRST, seed: 4 },
    byHand: true,
  },
  'hidden-eves': {
    title: 'Hidden Eves',
    task: 'These Eves combine their signals, and their phases are unknown. Choose the scheme and its settings so that the mean SSR is as high as you can make it.',
    scenario: withThreat({ ...LARGE, seed: 7 }, { cooperation: 'combine', knowledge: 'paths' }),
  },
  'weakest-first': {
    title: 'The weakest first',
    task: 'Raise the smallest secrecy rate by dragging antennas by hand. Watch what that does to the sum.',
    scenario: withObjective(FIRST, 'min'),
    byHand: true,
  },
} satisfies Record<string, Exercise>;

export type ExerciseKey = keyof typeof EXERCISES;

export function exerciseNamed(name: string): Exercise | undefined {
  return Object.hasOwn(EXERCISES, name) ? EXERCISES[name as ExerciseKey] : undefined;
}
