/** Lessons 6 and 7: the solver, and its limits. */
import { mean, range } from '../../math/real';
import type { SolveOptions } from '../../solvers/options';
import { DUEL, FIRST, lessonScene, OPENING } from './scenes';
import type { Tools } from './tools';
import type { Lesson, Recipe } from './types';

const SEEDS = 3;

async function meanOverSeeds(tools: Tools, options: Partial<SolveOptions>): Promise<number> {
  const runs = await Promise.all(range(SEEDS).map((i) => tools.solve({ ...options, seed: i + 1 })));
  return mean(runs.map((run) => run.rates.ssr));
}

const swarm: Lesson = {
  title: 'How the swarm searches',
  summary: 'One particle’s three candidate moves; PSO against MVPSO; frozen against adaptive.',
  steps: [
    {
      scenario: lessonScene({ particles: 12, swarmIterations: 30, rounds: 1 }, {}, DUEL),
      solution: { fixed: true },
      view: { cloud: true, live: false },
      // With one antenna, artificial noise would jam the user too.
      method: { scheme: 'noan', seed: 110 },
      run: 3,
      panels: ['tx-region', 'details'],
      buttons: ['step', 'run'],
      read: (_, { parameters: p }) => ({
        particles: p.particles,
        high: p.inertia1,
        middle: p.inertia2,
        low: p.inertia3,
      }),
      text: [
        'Each of the {particles:0} dots is a trial spot for the antenna of lesson 2, pulled toward its own best (★) and the swarm’s.',
        'In MVPSO a dot tries three moves, keeping {high}, {middle:2} or {low} of its last velocity, and takes the fittest: the solid arrow.',
      ],
      tryThis:
        'Press Step a few times, then Run. The dots gather in a hole of the Eve’s, and the SSR climbs.',
      question: 'Why keep any of the old velocity?',
      answer: [
        'It carries a dot past the best spot known, and so explores. Keeping little of it settles the dot, and so refines.',
      ],
    },
    {
      scenario: lessonScene({ rounds: 1 }),
      solution: { fixed: true },
      view: { cloud: true, txLayer: 'nulls' },
      method: { scheme: 'pso' },
      run: 'play',
      panels: ['tx-region', 'details'],
      buttons: ['run'],
      schemes: ['pso:adaptive', 'mvpso:adaptive'],
      study: async (tools) => ({
        seeds: SEEDS,
        pso: await meanOverSeeds(tools, { scheme: 'pso' }),
        mvpso: await meanOverSeeds(tools, {}),
      }),
      text: [
        'Now a trial layout places six transmit and six receive antennas at once. Plain PSO tries one move for each, and MVPSO three.',
        'Over {seeds:0} seeds, one round of PSO averages {pso} bit/s/Hz here, and one of MVPSO {mvpso}.',
      ],
      tryThis: 'Choose MVPSO and press Run. It gathers on other spots, for a similar SSR.',
      question: 'Is that a fair contest?',
      answer: [
        'Not quite. MVPSO scores three layouts for each one that PSO scores, and a few seeds on one scene settle little. Experiments has both over many draws.',
      ],
    },
    {
      scenario: lessonScene({ rounds: 8 }),
      solution: { fixed: true },
      view: { cloud: true, txLayer: 'nulls' },
      method: { scheme: 'mvpso', scoring: 'frozen' },
      run: 'play',
      panels: ['tx-region', 'details'],
      buttons: ['run'],
      schemes: ['mvpso:frozen', 'mvpso:adaptive'],
      study: async (tools) => ({
        rounds: tools.scenario.parameters.rounds,
        frozen: (await tools.solve({ scoring: 'frozen' })).rates.ssr,
        adaptive: (await tools.solve({ rounds: 1 })).rates.ssr,
      }),
      text: [
        'As published, the swarm scores each layout with the current beams frozen, and {rounds:0} rounds end at {frozen} bit/s/Hz.',
        'Adaptive scoring gives each layout its own quick beams, and reaches {adaptive} in one.',
      ],
      tryThis:
        'See how little the later rounds add. Then run “MVPSO, adaptive”, which ends higher.',
      question: 'Why does frozen scoring creep?',
      answer: [
        'Once SCA has placed its nulls, nearly any move spoils them. A better layout looks worse until its beams are aimed again.',
      ],
    },
  ],
};

function wrongBy(degrees: number): Recipe {
  return degrees > 0 ? { errors: { departureError: (degrees * Math.PI) / 90 } } : {};
}

const ANGLE_ERROR = 10;

const limits: Lesson = {
  title: 'The limits',
  summary: 'What is left when the channels are estimated badly, and when the Eves cooperate.',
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
        start: ANGLE_ERROR,
        recipe: wrongBy,
      },
      study: async (tools) => ({ perfect: (await tools.cook()).rates.ssr }),
      text: [
        'So far the base station has known every path exactly, even the Eves’. Here it places its antennas believing angles that are off by up to {dial:0}°.',
        'Even with beams aimed on the true channel, the SSR is {ssr} bit/s/Hz, against {perfect} with true angles.',
      ],
      tryThis: 'Raise the angle error to 25°. The antennas miss the true peaks, and the SSR falls.',
      question: 'Where in the region does an angle error hurt most?',
      answer: [
        'Far from the centre. The error in phase grows with distance, so the believed landscape drifts away from the true one.',
      ],
    },
    {
      scenario: OPENING,
      solution: { paper: true },
      view: { overlay: 'noise', live: false },
      panels: ['map', 'rates'],
      slider: { key: 'eves', range: [1, 3] },
      read: ({ rates }) => ({ combined: rates.ssrJointEves }),
      text: [
        'The paper’s Eves add up their SINRs. Real ones could combine the signals themselves.',
        [
          'All of them hear the same artificial noise, so together they can subtract it.',
          ({ ssr, combined }) => combined < ssr - 0.05,
        ],
        'Against them, this solution keeps {combined} of its {ssr} bit/s/Hz.',
      ],
      tryThis: 'Lower the slider to one Eve. The two figures meet.',
      question: 'What would defend against them?',
      answer: [
        'As many independent beams of artificial noise as there are Eves, or true nulls on all of them. Both cost antennas, and neither is in the paper.',
      ],
    },
  ],
};

export const SOLVER_LESSONS = [swarm, limits];
