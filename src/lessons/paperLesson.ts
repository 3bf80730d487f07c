/** Lesson 6: the paper's system, its problem and its three blocks. */
import { drawScenario } from '../experiments/drawScenario';
import { deriveSeed } from '../math/random';
import { mean, range } from '../math/real';
import { PRESETS } from '../model/presets';
import { ssrOf } from '../model/rates';
import type { SolveOptions } from '../solvers/options';
import type { Shown } from '../state/lab';
import { DUEL, FIRST, lessonScene, withoutOwnPhases } from './scenes';
import type { Tools } from './tools';
import type { Facts, Lesson, Step } from './types';

const SEEDS = 3;
const PUBLISHED = { scheme: 'mvpso', scoring: 'frozen' } as const;
const ON_THE_GRID = { solution: { fixed: true }, view: { live: false }, panels: [] };

/** Of the shipped figures' twenty draws of Table I, this one's gains are near the means under both scorings. */
const TYPICAL_DRAW = 15;
const TYPICAL_SEED = deriveSeed(1, 'solver', TYPICAL_DRAW);
const TYPICAL = lessonScene(
  { rounds: 20 },
  {},
  drawScenario(
    { scenario: PRESETS.table1.scenario, seed: 1, points: [{}], placeNodes: true },
    { point: 0, draw: TYPICAL_DRAW },
  ),
);

async function overSeeds(tools: Tools, options: Partial<SolveOptions>): Promise<number[]> {
  const runs = await Promise.all(range(SEEDS).map((i) => tools.solve({ ...options, seed: i + 1 })));
  return runs.map((run) => run.rates.ssr);
}

function adaptiveRun({ origin: { method } }: Shown): Facts {
  return { byAdaptive: Number(method?.scheme === 'mvpso' && method.scoring === 'adaptive') };
}

export const PAPER_LESSON: Lesson = {
  title: 'The paper’s method',
  summary:
    'The base station, the problem, and the three blocks that solve it: the swarm, SCA and the receive beam.',
  steps: [
    {
      ...ON_THE_GRID,
      id: 'machine',
      exhibit: 'machine',
      scenario: FIRST,
      view: { live: false, txLayer: 'nulls', rxLayer: 'nulls' },
      method: { scheme: 'refined' },
      buttons: ['run'],
      text: [
        'This base station is full duplex: it sends and receives at once, on one frequency, while Eves listen.',
        'Motors can slide each antenna a few centimetres.',
      ],
      tryThis: 'Press Run. The antennas slide, and the sum of secrecy rates (SSR) rises.',
      done: (now, atFirst) => now.finished === 1 && now.ssr > atFirst.ssr,
      question: 'What does full duplex cost, and win?',
      answer: ['It hears itself. But its artificial noise can protect the uplink too.'],
    },
    {
      id: 'problem',
      exhibit: 'problem',
      scenario: FIRST,
      solution: {},
      view: { live: false, txLayer: 'nulls', rxLayer: 'nulls' },
      panels: [],
      text: [
        'The paper maximises the SSR: each user’s rate R, minus the rate at which the Eves overhear that user.',
        'Here it is {ssr} bit/s/Hz.',
      ],
      tryThis: 'Point at three of the terms. Each lights up its part of the picture.',
      done: ({ pointed }) => pointed >= 3,
      question: 'Why is it hard to solve?',
      answer: ['It is not convex, and the best beams depend on the positions, and the reverse.'],
    },
    {
      ...ON_THE_GRID,
      id: 'blocks',
      exhibit: 'blocks',
      scenario: lessonScene({ rounds: 3, swarmIterations: 40 }, {}, FIRST),
      view: { live: false, txLayer: 'nulls', rxLayer: 'nulls' },
      method: PUBLISHED,
      run: 'play',
      byBlock: true,
      buttons: ['step', 'run'],
      text: [
        'Alternating optimisation splits the variables into three blocks. Each block improves its own variables and holds all the others.',
        'One pass is a round.',
      ],
      tryThis: 'Press Step three times, to start again and go through one round.',
      done: ({ pausedIn }) => pausedIn === 3,
      question: 'Does this find the best solution?',
      answer: ['No. It stops where no block alone can gain, though all of them together might.'],
    },
    {
      ...ON_THE_GRID,
      id: '6.1',
      exhibit: 'move',
      scenario: withoutOwnPhases(DUEL, 1),
      solution: { fixed: true, artificialNoise: false },
      text: [
        'Block 1 searches with a swarm of trial layouts, called particles. With one antenna, a particle is a point.',
        'Plain PSO tries one move for it. MVPSO tries three.',
      ],
      tryThis: 'Drag the particle, and press Step three times.',
      done: ({ moves }) => moves >= 3,
      question: 'Why keep any of the last velocity?',
      answer: ['Keeping much of it explores new ground. Keeping little of it settles on a peak.'],
    },
    {
      ...ON_THE_GRID,
      id: 'penalty',
      exhibit: 'penalty',
      unscored: true,
      scenario: lessonScene(
        {
          txCount: 6,
          rxCount: 1,
          txWidth: 1.4,
          txHeight: 1.4,
          particles: 12,
          swarmIterations: 16,
          rounds: 1,
        },
        { uplink: [] },
        withoutOwnPhases(FIRST, 2),
      ),
      method: { ...PUBLISHED, seed: 3 },
      run: 1,
      buttons: ['step', 'run'],
      slider: { key: 'txPenalty', range: [0, 20] },
      // Until the next run, the swarm on screen has the penalty that it was run with.
      read: ({ request }, { parameters }) => ({
        penalty: request?.options.swarm.txPenalty ?? parameters.txPenalty,
      }),
      text: [
        'Antennas must stay λ/2 apart, and in this small region most random layouts do not.',
        'In this run, fitness is the SSR minus a penalty of {penalty:0} for each pair that is too close.',
      ],
      tryThis: 'Press Run. Then set the penalty to 0, and run again.',
      done: ({ finished, penalty }) => finished === 1 && penalty === 0,
      question: 'Does the penalty push on an antenna?',
      answer: [
        'No. The particles gather on the fittest layout in any case. The penalty makes crowded layouts less fit.',
      ],
    },
    {
      ...ON_THE_GRID,
      id: 'bound',
      exhibit: 'bound',
      scenario: lessonScene({ txCount: 2 }, {}, DUEL),
      text: [
        'Block 2 sets the beams and powers by SCA. Here it has one variable, for one user and one Eve.',
        'It climbs a concave bound that touches the true rate from below.',
      ],
      tryThis: 'Drag the start along the curve, and press Step three times.',
      done: ({ jumps }) => jumps >= 3,
      question: 'Why can a step never lower the rate?',
      answer: [
        'The bound starts at the true rate, rises to its peak, and is never above the true rate.',
      ],
    },
    {
      ...ON_THE_GRID,
      id: 'receiver',
      exhibit: 'receiver',
      scenario: FIRST,
      text: [
        'Block 3 has a formula: the receive beam with the highest SINR.',
        'With two users {apart:0}° apart it gives {paperDb} dB. Zero forcing, which always nulls the other user, gives {zeroForcingDb} dB.',
      ],
      tryThis: 'Drag user 2 close to user 1. Zero forcing nulls them both.',
      done: ({ paperDb, zeroForcingDb }) => paperDb > zeroForcingDb + 5,
      question: 'Why let any interference through?',
      answer: ['A perfect null also weakens the wanted user, while the thermal noise stays.'],
    },
    {
      ...ON_THE_GRID,
      id: '6.3',
      exhibit: 'creep',
      scenario: TYPICAL,
      method: { ...PUBLISHED, seed: TYPICAL_SEED },
      run: 'play',
      buttons: ['run'],
      schemes: ['mvpso:frozen', 'mvpso:adaptive'],
      read: adaptiveRun,
      study: async (tools) => ({ fixed: ssrOf((await tools.cook({ fixed: true })).rates) }),
      text: [
        [
          'This is the whole method as published, on a typical draw of the paper’s Table I. The solution on screen has {ssr} bit/s/Hz, and the fixed array {fixed}.',
          ({ byAdaptive }) => byAdaptive === 0,
          'Adaptive scoring is ours, and not the paper’s: each layout is scored with quick beams of its own. The solution on screen has {ssr} bit/s/Hz, and the fixed array {fixed}.',
        ],
      ],
      tryThis: 'Choose “MVPSO, adaptive” and press Run. It ends higher.',
      done: ({ finished, byAdaptive, ssr, fixed }) => finished * byAdaptive === 1 && ssr > fixed,
      question: 'Why does the published method creep?',
      answer: [
        'It scores a new layout with the old beams. Nearly any move takes their nulls off the Eves, and so looks bad.',
      ],
    },
  ],
};

/** It is in no lesson, but stored sequences may name it. */
export const PSO_STEP: Step = {
  id: '6.2',
  scenario: lessonScene({ rounds: 1 }),
  solution: { fixed: true },
  view: { cloud: true, txLayer: 'nulls' },
  method: { scheme: 'pso' },
  run: 'play',
  panels: ['tx-region', 'details'],
  buttons: ['run'],
  schemes: ['pso:adaptive', 'mvpso:adaptive'],
  read: adaptiveRun,
  study: async (tools) => ({
    seeds: SEEDS,
    pso: mean(await overSeeds(tools, { scheme: 'pso' })),
    mvpso: mean(await overSeeds(tools, {})),
  }),
  text: [
    'Now a trial layout places six transmit and six receive antennas at once. Plain PSO tries one move for each, and MVPSO three.',
    'Over {seeds:0} seeds, one round of PSO averages {pso} bit/s/Hz here, and one of MVPSO {mvpso}, both with adaptive scoring.',
  ],
  tryThis: 'Choose “MVPSO, adaptive” and press Run. It gathers on other spots, for a similar SSR.',
  done: ({ finished, byAdaptive }) => finished * byAdaptive === 1,
  question: 'Is that a fair contest?',
  answer: [
    'Not quite. MVPSO scores three layouts for each one that PSO scores, and a few seeds on one scene settle little. Experiments has both over many draws.',
  ],
};
