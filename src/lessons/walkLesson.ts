/** Lesson 9: time. */
import { headingOf } from '../model/motion';
import { NODE_KINDS } from '../model/nodes';
import type { Scenario } from '../model/scenario';
import { MOTORS } from '../solvers/walk/catalogue';
import { FIRST, TRUE_SCALE } from './scenes';
import { type Recipe, Tools } from './tools';
import type { Facts, Lesson, Sentence, StepSetup } from './types';

const STEP_CM = 4;
/** Of twenty seeds for the headings, this one's step does the harm nearest to their mean. */
const HEADINGS = 20;

function stepped(centimetres: number): Scenario {
  const scenario = { ...TRUE_SCALE };
  for (const kind of NODE_KINDS)
    scenario[kind] = scenario[kind].map((marker) => {
      const [east, north] = headingOf(HEADINGS, kind, marker.id);
      return {
        ...marker,
        x: marker.x + (centimetres * east) / 100,
        y: marker.y + (centimetres * north) / 100,
      };
    });
  return scenario;
}

function afterAStep(aimed: boolean): StepSetup {
  const recipe = { plannedFor: TRUE_SCALE, aimed };
  return {
    scenario: stepped(STEP_CM),
    solution: recipe,
    view: { txLayer: 'nulls', detail: 'hearing', live: false },
    panels: ['map', 'tx-region', 'details'],
    lead: 'tx-region',
    dial: {
      label: 'Step',
      unit: ' cm',
      range: [0, 8],
      step: 1,
      start: STEP_CM,
      recipe: () => recipe,
      scene: stepped,
    },
    async study(tools): Promise<Facts> {
      const ssr = async (of: Tools, wanted: Recipe): Promise<number> =>
        (await of.cook(wanted)).rates.ssr;
      const still = tools.on(TRUE_SCALE);
      return aimed
        ? { fixed: await ssr(tools, { fixed: true }), moved: await ssr(tools, {}) }
        : {
            before: await ssr(still, {}),
            fixedBefore: await ssr(still, { fixed: true }),
            fixed: await ssr(tools, { ...recipe, fixed: true }),
          };
    },
  };
}

const STEPPED: Sentence = [
  'Everyone has taken a step of {dial:0} cm, too small to see on the map.',
  ({ onDial }) => onDial === 1,
  'Someone has gone a long way, for the wavelength is now the true one.',
];

export const WALK_LESSON: Lesson = {
  title: 'Can they keep up?',
  summary: 'People walk. Electronics follow at once; motors need time to start and stop.',
  steps: [
    {
      ...afterAStep(false),
      text: [
        STEPPED,
        'With the old beams, the secrecy rate goes from {before} to {ssr} bit/s/Hz, and a fixed array’s from {fixedBefore} to {fixed}.',
      ],
      tryThis: 'Shorten the step to nothing. The nulls return, and the rate with them.',
      done: ({ dial, ssr, before }) => dial === 0 && ssr > before - 0.05,
      question: 'Why did a drag of many metres do so little before?',
      answer: [
        'The map was smoothed: 200 m replaced the wavelength. At the true one, a few centimetres turn every path.',
      ],
    },
    {
      ...afterAStep(true),
      text: [
        STEPPED,
        'Now the beams are aimed again, which gives {ssr} bit/s/Hz, and the fixed array {fixed}.',
        [
          'But the peaks have left the antennas: moved again, they would reach {moved}.',
          ({ ssr, moved }) => moved > ssr + 0.05,
          'The antennas are still on their peaks.',
        ],
      ],
      tryThis: 'Slide the step down and up. The peaks move away from the antennas.',
      done: (now, atFirst) => now.dial !== atFirst.dial,
      question: 'Why not simply move them again?',
      answer: [
        'New beams take only electronics. A new layout takes motors, and a walker covers 4 cm in 29 ms.',
      ],
    },
    {
      scenario: FIRST,
      solution: {},
      view: { txLayer: 'nulls', rxLayer: 'nulls' },
      panels: [],
      text: [
        'Now everyone keeps walking, at 1.4 m/s. The pattern moves, and the antennas follow its peaks as fast as their motors allow. The curves show how much that recovers.',
      ],
      tryThis: 'While they walk, choose the motors of a 3D printer. The antennas fall behind.',
      done: ({ motorSpeed, measured }) =>
        motorSpeed <= MOTORS.fastPrinter.motorSpeed && measured === 1,
      question: 'Would a higher carrier make it harder?',
      answer: [
        'Yes. The moves shrink, but so does the time for each. Twice the frequency needs twice the acceleration.',
      ],
    },
  ],
};
