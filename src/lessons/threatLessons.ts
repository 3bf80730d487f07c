/** Lessons 7 and 8: the limits of the paper's assumptions, and the defence beyond them. */
import { firstDifference } from '../math/difference';
import { distance, powerSplit } from '../model/constraints';
import { withControl } from '../model/controls';
import type { Point } from '../model/problem';
import { ssrOf } from '../model/rates';
import { type Scenario, withThreat } from '../model/scenario';
import { PAPER_THREAT } from '../model/threat';
import type { Shown } from '../state/lab';
import { FIRST, lessonScene, TRUE_SCALE } from './scenes';
import { ERROR_DRAWS, type Recipe } from './tools';
import type { Facts, Lesson } from './types';

function inDiscs(scenario: Scenario, radiusM: number): Scenario {
  return withThreat(withControl(scenario, 'eveRadiusM', radiusM), { knowledge: 'area' });
}

function spread({ problem, solution, rates }: Shown): Facts {
  return {
    noise: (100 * powerSplit(solution).noiseW) / problem.bsMaxPowerW,
    low: rates.threat.percentile5,
  };
}

function wrongBy(degrees: number): Recipe {
  return degrees > 0 ? { errors: { departureError: (degrees * Math.PI) / 90 } } : {};
}

const ANGLE_ERROR = 10;

/** Six antennas cannot null six Eves, so the base station leans on artificial noise. */
const OUTNUMBERED = lessonScene(
  {},
  {
    eves: [
      [290, -50],
      [-270, 170],
      [-20, -290],
      [210, 290],
      [-310, -130],
      [140, -170],
    ],
  },
);

const USER: Point = [130, 190];

const limits: Lesson = {
  title: 'The limits',
  summary:
    'Bad estimates, and Eves who cooperate, hide or come close: the damage, and the defence.',
  steps: [
    {
      scenario: FIRST,
      solution: wrongBy(ANGLE_ERROR),
      view: { txLayer: 'nulls', detail: 'why', live: false },
      panels: ['tx-region', 'details'],
      dial: {
        label: 'Angle error',
        unit: '°',
        range: [0, 30],
        step: 10,
        start: ANGLE_ERROR,
        recipe: wrongBy,
      },
      study: async (tools) => ({ draws: ERROR_DRAWS, perfect: (await tools.cook()).rates.ssr }),
      text: [
        'So far the base station has known every path exactly, even the Eves’. Here it places its antennas believing angles that are off by up to {dial:0}°.',
        'With beams aimed on the true channel, the median of {draws:0} such estimates gives {ssr} bit/s/Hz, versus {perfect} with true angles.',
      ],
      tryThis: 'Raise the angle error. The antennas miss the true peaks, and the SSR falls.',
      done: (now, atFirst) => now.dial > atFirst.dial && now.ssr < atFirst.ssr,
      question: 'Where in the region does an angle error hurt most?',
      answer: [
        'Far from the centre. The error in phase grows with distance, so the estimated gains drift away from the true ones.',
      ],
    },
    {
      scenario: OUTNUMBERED,
      solution: {},
      view: { overlay: 'noise', live: false },
      panels: ['map', 'rates'],
      slider: { key: 'eves', range: [1, 6] },
      read: ({ rates }) => ({ combined: rates.ssrJointEves }),
      text: [
        'The paper’s Eves add up their SINRs. Real ones could combine the signals themselves.',
        'Two or more hear the same artificial noise, so together they can subtract it.',
        'Against them, this solution keeps {combined} of its {ssr} bit/s/Hz.',
      ],
      tryThis: 'Lower the slider to one Eve. The two rates become equal.',
      done: ({ ssr, combined }) => ssr - combined < 0.05,
      question: 'What would defend against them?',
      answer: [
        'More beams of artificial noise than they can subtract, or true nulls on all of them. Neither is in the paper, so the next step goes beyond it.',
      ],
    },
    {
      scenario: withThreat(OUTNUMBERED, { cooperation: 'combine' }),
      solution: { plannedFor: OUTNUMBERED },
      view: { txLayer: 'nulls', live: false },
      panels: ['tx-region', 'rates'],
      buttons: ['run'],
      read: ({ solution }) => ({ beams: solution.noiseBeams.length }),
      study: async (tools) => ({
        unaware: ssrOf(
          (await tools.cook({ plannedFor: withThreat(tools.scenario, PAPER_THREAT) })).rates,
        ),
        fixed: ssrOf((await tools.cook({ fixed: true })).rates),
      }),
      text: [
        'Now the headline is the SSR against Eves who combine. A joint search that does not know of them keeps {unaware} bit/s/Hz.',
        'The same search can plan for them. On screen: {ssr} bit/s/Hz. Beams of artificial noise: {beams:0}.',
      ],
      tryThis: 'Press Run. The antennas move, and much of the SSR comes back.',
      done: (now, atFirst) => now.finished === 1 && now.ssr > atFirst.ssr + 1,
      question: 'Could a fixed array defend as well?',
      answer: [
        'Given the same defence, it reaches {fixed} bit/s/Hz. It can add such beams too, but it cannot move to where users and Eves are easier to tell apart.',
      ],
    },
    {
      // With no uplink user to cover, known Eves get nulls and no noise.
      scenario: inDiscs(lessonScene({}, { uplink: [] }, FIRST), 120),
      solution: {},
      view: { overlay: 'radio' },
      panels: ['map', 'rates'],
      slider: { key: 'eveRadiusM', range: [0, 150] },
      read: spread,
      text: [
        'A real Eve does not report her channel. These two do not combine, but the base station knows only that each is somewhere in a disc.',
        'It puts {noise:0}% of its power into artificial noise, and the SSR averages {ssr} bit/s/Hz.',
      ],
      tryThis:
        'Shrink the discs to nothing. Nulls replace the artificial noise, and the SSR rises.',
      done: (now, atFirst) => now.noise < 0.5 && now.ssr > atFirst.ssr,
      question: 'Is that average a guarantee?',
      answer: [
        [
          'No. In 5% of the Eves’ positions the SSR is {low} bit/s/Hz or less, and an Eve outside her disc is not planned for at all.',
          ({ low, ssr }) => low < ssr - 0.05,
          'With discs this small it is, but only while each Eve stays inside hers.',
        ],
      ],
    },
    {
      id: 'close',
      exhibit: 'close-up',
      scenario: lessonScene({}, { uplink: [], downlink: [USER], eves: [USER] }, TRUE_SCALE),
      solution: { fixed: true, artificialNoise: false },
      panels: [],
      buttons: [],
      read: (_, { downlink: [user], eves: [eve] }) => ({
        away: 100 * distance([user.x, user.y], [eve.x, eve.y]),
      }),
      text: [
        'How close is too close? Here the wavelength is the true one, and four fixed antennas aim their beam for wherever the Eve stands.',
        [
          'She is on the user’s very spot, so she has its channel, and nothing stays secret.',
          ({ away }) => away < 0.05,
          'She is {away} cm from the user, and {ssr} bit/s/Hz stay secret.',
        ],
      ],
      tryThis: 'Drag the Eve a few centimetres off the user. Secrecy returns.',
      done: ({ away, ssr }) => away > 1 && ssr > 2,
      question: 'Why are a few centimetres enough?',
      answer: [
        'Paths arrive from all sides, so half a wavelength away they add up differently, and her channel is no longer the user’s. This needs scatterers, and a base station that knows her channel.',
      ],
    },
  ],
};

/** One downlink user, and an Eve at this spot. */
function stalked(eve: Point): Scenario {
  return lessonScene({}, { uplink: [], downlink: [USER], eves: [eve] }, FIRST);
}

const BELIEVED = stalked([200, -100]);
const LEAK: Point = [-140, -90];
const LEAKING = stalked(LEAK);
const DISC = { centre: LEAK, radiusM: 90 };
const WARNED = inDiscs(LEAKING, DISC.radiusM);
const OUTSIDE: Point = [50, 62];

const unseen: Lesson = {
  title: 'Play the Eve',
  summary: 'Move where the base station does not expect you, find a leak, and escape its defence.',
  steps: [
    {
      scenario: BELIEVED,
      solution: {},
      view: { overlay: 'beam', live: false },
      panels: ['map', 'rates'],
      read: (_, scenario) => ({
        onlyEve: Number(firstDifference(scenario, BELIEVED, 0, 'eves') === null),
      }),
      study: async (tools) => ({ believed: ssrOf((await tools.on(BELIEVED).cook()).rates) }),
      derive: ({ believed, ssr }) => ({ taken: Math.max(0, believed - ssr) }),
      text: [
        'You are the Eve. The base station has aimed a null at the spot where it last saw you, and it cannot see you move.',
        'It believes that {believed} bit/s/Hz are secret, and in truth {ssr} are.',
        ['You have taken {taken}.', ({ onlyEve }) => onlyEve === 1],
      ],
      tryThis: 'Drag the Eve out of the null, to the ring in the blue. The SSR collapses.',
      mark: () => ({ on: 'map', at: LEAK }),
      done: ({ ssr, believed }) => ssr < 0.6 * believed,
      question: 'Why is it so easy?',
      answer: [
        'A null is narrow, and a base station that trusts its null spends almost nothing on artificial noise. Wherever the map is blue, the beam is above an Eve’s thermal noise.',
      ],
    },
    {
      scenario: WARNED,
      solution: { plannedFor: BELIEVED },
      view: { overlay: 'radio', live: false },
      panels: ['map', 'rates'],
      buttons: ['run'],
      read: (shown) => ({
        ...spread(shown),
        planned: Number(['solved', 'refined'].includes(shown.origin.step)),
      }),
      text: [
        'Now the base station is told that you are somewhere in this disc.',
        [
          'Its beams are planned for the disc.',
          ({ planned }) => planned === 1,
          'Its beams are not planned for that yet.',
        ],
        'Over all the spots where you could stand, the SSR averages {ssr} bit/s/Hz, with {noise:0}% of the power in artificial noise.',
      ],
      tryThis: 'Press Run, so that it plans for you: artificial noise closes the leak.',
      done: (now, atFirst) => now.finished === 1 && now.ssr > 1.5 * atFirst.ssr,
      question: 'What does a plan for a disc promise?',
      answer: [
        'Only a high mean inside that disc.',
        [
          'With this plan, the SSR is {low} bit/s/Hz or less at 5% of the spots.',
          ({ planned }) => planned === 1,
          'Without a plan, the SSR is {low} bit/s/Hz or less at 5% of the spots.',
        ],
      ],
    },
    {
      scenario: LEAKING,
      solution: { plannedFor: WARNED },
      view: { overlay: 'radio', live: false },
      panels: ['map', 'rates'],
      read: (_, { eves: [{ x, y }] }) => ({
        inside: Number(distance([x, y], DISC.centre) <= DISC.radiusM),
      }),
      text: [
        'The base station keeps its plan for the disc, which now stays where it is.',
        [
          'You are inside it, and the SSR is {ssr} bit/s/Hz.',
          ({ inside }) => inside === 1,
          'You are outside it, and the SSR is {ssr} bit/s/Hz.',
        ],
      ],
      tryThis: 'Drag the Eve out of the disc, to the ring. The SSR falls.',
      mark: () => ({ on: 'map', at: OUTSIDE, disc: DISC }),
      done: (now, atFirst) => now.inside === 0 && now.ssr < 0.7 * atFirst.ssr,
      question: 'Why does the plan fail there?',
      answer: [
        'It aims the artificial noise at the disc, and keeps the beam away from the disc. Outside, it promises nothing.',
      ],
    },
  ],
};

export const THREAT_LESSONS = [limits, unseen];
