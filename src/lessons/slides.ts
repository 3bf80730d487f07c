/** What a deck steps through: a lesson's steps, a lecturer's scenes, or both, as in the ten-minute plan. */
import type { Sequence, SequenceStep, View } from '../files/documents/scene';
import { newScene } from '../state/lab';
import type { Deck } from '../state/views/deck';
import { LESSONS } from './lessons';
import { PSO_STEP } from './paperLesson';
import { FIRST } from './scenes';
import type { Lesson, Step } from './types';

export type Slide = { title: string } & ({ step: Step } | { saved: SequenceStep });

function slidesOfLesson(index: number): (Slide & { step: Step })[] {
  const lesson = LESSONS[index] as Lesson | undefined;
  return lesson?.steps.map((step) => ({ title: `${index + 1}. ${lesson.title}`, step })) ?? [];
}

/** The step that a stored sequence names: by its id, or by its number, such as "2.1", if it has none. */
function named(id?: string): (Slide & { step: Step }) | undefined {
  if (id === PSO_STEP.id) return { title: 'PSO against MVPSO', step: PSO_STEP };
  return LESSONS.flatMap((_, lesson) =>
    slidesOfLesson(lesson).filter(({ step }, i) => (step.id ?? `${lesson + 1}.${i + 1}`) === id),
  ).at(0);
}

function fromLesson(lesson: string): SequenceStep {
  const { title, step } = named(lesson) as Slide & { step: Step };
  return { caption: title, scene: newScene(step.scenario), lesson };
}

function onFirstScreen(caption: string, view: Partial<View> = {}): SequenceStep {
  const scene = newScene(FIRST);
  return { caption, scene: { ...scene, view: { ...scene.view, ...view } }, layout: 'first-screen' };
}

export const TEN_MINUTE_PLAN: Sequence = {
  format: 'sequence',
  version: 1,
  title: 'Movable antennas in ten minutes',
  steps: [
    fromLesson('machine'),
    onFirstScreen(
      'Watch the antennas move, and the secrecy rate rise. Why should a few centimetres matter?',
    ),
    ...['1.1', '1.2', '1.3', '2.1', '2.2', '2.3'].map(fromLesson),
    onFirstScreen(
      'Here most of the gain is in the users’ own rates, and little in what the Eves lose. All along, the base station is assumed to know every channel, even the Eves’. Lesson 7 takes that away.',
      { cloud: false, detail: 'why' },
    ),
    onFirstScreen(
      'Drag an Eve right up to a user: much of its secrecy stays. Then drop her on the user. On the same spot, to the centimetre, she has its channel, and no layout can save it.',
      { cloud: false },
    ),
    ...['close', '9.1', '9.2', '9.3'].map(fromLesson),
  ],
};

export function slidesOf(of: Deck['of'], own: Sequence): Slide[] {
  if (typeof of === 'number') return slidesOfLesson(of);
  const { title, steps } = of === 'plan' ? TEN_MINUTE_PLAN : own;
  return steps.map((saved) => named(saved.lesson) ?? { title, saved });
}
