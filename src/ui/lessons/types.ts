import type { ErrorKey } from '../../experiments/estimation';
import type { Method, View } from '../../files/scene';
import type { Scenario } from '../../model/scenario';
import type { Snapshot } from '../../solvers/events';
import type { Strategy } from '../../solvers/schemes';
import type { Tools } from './tools';

/** The numbers that a step's text cites, by name. */
export type Facts = Record<string, number>;

/** How a step's solution is found: the antennas left on their fixed grid, or moved by joint search. */
export interface Recipe extends Partial<Strategy> {
  fixed?: boolean;
  /** Use the paper's method in place of the joint search. */
  paper?: boolean;
  /** Choose the positions on an estimate of the channels that has these errors. */
  errors?: Partial<Record<ErrorKey, number>>;
}

export interface Step {
  scenario: Scenario;
  solution: Recipe;
  /** Start from the best that the visitor placed by hand in the steps before. */
  carryOn?: boolean;
  /** In place of the lesson's own. */
  hidden?: string[];
  view?: Partial<View>;
  method?: Partial<Method>;
  /** Play a run on arrival, or step this many iterations into one. */
  run?: 'play' | number;
  facts(tools: Tools, shown: Snapshot): Promise<Facts>;
  /** `{name}` stands for a fact, with one decimal; `{name:0}` gives it none. */
  text: string;
  tryThis: string;
  question: string;
  answer: string;
}

export interface Lesson {
  title: string;
  summary: string;
  /** The ids of the panels that it does without. */
  hidden: string[];
  steps: Step[];
}
