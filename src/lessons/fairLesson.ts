/** Lesson 11: whom the sum leaves out, and what it costs to serve them. */
import { NO_SECRECY, objectiveOf, withObjective } from '../model/objective';
import type { ObjectiveKey } from '../model/objectiveKeys';
import { PRESETS } from '../model/presets';
import type { Rates } from '../model/problem';
import { ssrOf } from '../model/rates';
import type { Scenario } from '../model/scenario';
import type { Tools } from './tools';
import type { Facts, Lesson, StepSetup } from './types';

function cellFor(objective: ObjectiveKey): Scenario {
  return withObjective(PRESETS.table1.scenario, objective);
}

function sharesIn({ threat: { uplink, downlink } }: Rates): Facts {
  const rates = [...uplink, ...downlink];
  return {
    users: rates.length,
    unserved: rates.filter((rate) => rate < NO_SECRECY).length,
    smallest: Math.min(...rates),
  };
}

function planningFor(objective: ObjectiveKey): StepSetup {
  return {
    scenario: cellFor(objective),
    solution: {},
    view: { rxLayer: 'nulls' },
    panels: ['rx-region', 'rates'],
    lead: 'rates',
    tools: ['objective'],
    read: ({ rates }, scenario) => ({
      ...sharesIn(rates),
      weakestFirst: Number(objectiveOf(scenario) === 'min'),
    }),
  };
}

async function prices(tools: Tools): Promise<Facts> {
  const [movableSum, fixedSum, movableFair, fixedFair] = await Promise.all(
    (['sum', 'proportional'] as const).flatMap((objective) =>
      [false, true].map(async (fixed) =>
        ssrOf((await tools.on(cellFor(objective)).cook({ fixed })).rates),
      ),
    ),
  );
  return {
    movableFair,
    fixedFair,
    movableLoss: 100 * (1 - movableFair / movableSum),
    fixedLoss: 100 * (1 - fixedFair / fixedSum),
  };
}

export const FAIR_LESSON: Lesson = {
  title: 'Who gets left out?',
  summary: 'The best sum leaves some users with nothing. Serving everyone has a price.',
  steps: [
    {
      ...planningFor('sum'),
      text: [
        'The paper maximises the sum of the secrecy rates, and a sum does not care whose they are.',
        [
          'Here the sum is {ssr} bit/s/Hz, and {unserved:0} of the {users:0} users have no secrecy at all.',
          ({ unserved }) => unserved > 0,
          'Now all {users:0} users have some secrecy, and the sum is {ssr} bit/s/Hz.',
        ],
      ],
      tryThis: 'Press “Serve everyone”. Every user gets a bar, and the sum falls.',
      done: (now, atFirst) => now.unserved === 0 && now.ssr < atFirst.ssr,
      question: 'Why does the sum switch users off?',
      answer: [
        'Each user interferes with the others, and needs protecting from the Eves. Where that costs the others more than the user gains, the sum is higher without it. A red note is true only of these beams and positions: others can serve the same user.',
      ],
    },
    {
      ...planningFor('proportional'),
      text: [
        'Fair shares maximise the geometric mean, in which doubling any user’s rate counts the same. A stricter rule counts only the weakest user.',
        'Now the weakest has {smallest:2} bit/s/Hz, and the sum is {ssr}.',
      ],
      tryThis: 'Choose “The weakest first”. The bars level out, and the sum falls far.',
      done: (now, atFirst) =>
        now.weakestFirst === 1 && now.smallest > atFirst.smallest && now.ssr < atFirst.ssr,
      question: 'Why does so small a gain cost so much?',
      answer: [
        'The others give up all that helps the weakest user even slightly: their power, and the antennas’ best spots. Nothing that they have above that user’s rate counts.',
      ],
    },
    {
      ...planningFor('min'),
      solution: { fixed: true },
      tools: [],
      buttons: ['run'],
      study: prices,
      text: [
        'A fixed array can put the weakest first too, and this step starts with one. The weakest user now has {smallest:2} bit/s/Hz.',
      ],
      tryThis: 'Press Run. The antennas move, and the weakest user gains.',
      done: (now, atFirst) => now.finished === 1 && now.smallest > 1.2 * atFirst.smallest,
      question: 'Which array pays more for fairness?',
      answer: [
        [
          'Going from the largest sum to fair shares, both pay about the same:',
          ({ fixedLoss, movableLoss }) => Math.abs(fixedLoss - movableLoss) < 5,
          'Going from the largest sum to fair shares,',
        ],
        'the fixed array loses {fixedLoss:0}% of its sum, and the movable antennas {movableLoss:0}%. But they have more to share: {movableFair} bit/s/Hz against {fixedFair}.',
      ],
    },
  ],
};
