import type { PanelId, View } from '../files/documents/scene';
import type { ControlKey } from '../model/controls';
import type { Scenario } from '../model/scenario';
import type { Method } from '../solvers/origin';
import type { Shown } from '../state/lab';
import type { Spot } from '../state/views/focus';
import type { Tool } from '../state/views/shell';
import type { Recipe, Tools } from './tools';

/** The numbers that a step's text cites, by name. */
export type Facts = Record<string, number>;

/**
 * `{name}` stands for a fact, with one decimal; `{name:0}` gives it none. A sentence that an edit
 * could make false comes with the test of that, and gives way to `otherwise`, or to nothing, while it fails.
 */
export type Sentence =
  string | [text: string, holds: (facts: Facts) => boolean, otherwise?: string];

/** A slider for a parameter of the scene. */
export interface Slider {
  key: ControlKey;
  range: [min: number, max: number];
}

/** A slider for something that is no parameter of the scene. Its value is the fact `dial`. */
export interface Dial {
  label: string;
  unit: string;
  range: [min: number, max: number];
  step: number;
  start: number;
  recipe(value: number): Recipe;
  /** The scene at that value, if the dial changes it. */
  scene?(value: number): Scenario;
}

/** The pictures that only a lesson has. */
export type Exhibit =
  | 'machine'
  | 'problem'
  | 'blocks'
  | 'move'
  | 'penalty'
  | 'bound'
  | 'receiver'
  | 'creep'
  | 'close-up'
  | 'scan';

export interface Step {
  /** What a stored sequence calls it, if not its number. It never changes. */
  id?: string;
  scenario: Scenario;
  solution: Recipe;
  /** Start from the best that the visitor placed by hand in the steps before. */
  carryOn?: boolean;
  view?: Partial<View>;
  method?: Partial<Method>;
  /** Play a run on arrival, or step this many iterations into one. */
  run?: 'play' | number;
  /** Whether runs play slowly, and Step moves, a block of a round at a time. */
  byBlock?: boolean;

  /** One large picture, in place of the panels. */
  exhibit?: Exhibit;
  /** From left to right. With none and no exhibit, the step is the scene's walk. */
  panels: PanelId[];
  /** The panel that `tryThis` is done in, which comes first on a phone. */
  lead?: PanelId;
  /** Whether the SSR is left out, because the step is not about it. */
  unscored?: boolean;
  tools?: Tool[];
  buttons?: ('run' | 'step' | 'add-eve')[];
  /** The values of the Scheme menu, if the step has one. */
  schemes?: string[];
  slider?: Slider;
  dial?: Dial;

  /** Facts that are read off the solution, and so follow a drag. `facts.ts` adds some to every step. */
  read?(shown: Shown, scenario: Scenario): Facts;
  /** Facts that need a solver. They are found again whenever the scene changes. */
  study?(this: void, tools: Tools): Promise<Facts>;
  /** Facts that follow from both. */
  derive?(facts: Facts): Facts;
  text: Sentence[];
  tryThis: string;
  /** Where `tryThis` says to go, if the spot matters. */
  mark?(this: void, facts: Facts): Spot;
  /** Whether `tryThis` has been done, and has had the effect that it promises. */
  done(this: void, now: Facts, atFirst: Facts): boolean;
  question: string;
  answer: Sentence[];
}

export interface Lesson {
  title: string;
  summary: string;
  steps: Step[];
}

/** A step without its words. */
export type StepSetup = Omit<Step, 'text' | 'tryThis' | 'done' | 'question' | 'answer'>;
