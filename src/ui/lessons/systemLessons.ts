/** Lessons 4 to 7: the whole system, its solver and its limits. */
import { mean, range, sum, toDb } from '../../math/real';
import { linkBudgets } from '../../model/budgets';
import { powerSplit } from '../../model/constraints';
import type { UserRate } from '../../model/problem';
import { rateOf, totalSecrecy } from '../../model/rates';
import type { Snapshot } from '../../solvers/events';
import type { SolveOptions } from '../../solvers/options';
import { lessonScene, ONE_ANTENNA, OPENING } from './scenes';
import type { Tools } from './tools';
import type { Facts, Lesson } from './types';

function parts({ rates, solution }: Snapshot): Facts {
  const overheard = (users: UserRate[]): number =>
    sum(users.map((user) => rateOf(user.eveSinr, solution.duplex)));
  return {
    ssr: rates.ssr,
    up: totalSecrecy(rates.uplink),
    down: totalSecrecy(rates.downlink),
    overheardUp: overheard(rates.uplink),
    combined: rates.ssrJointEves,
  };
}

/** Three antennas cannot null three Eves and serve two users, so the noise has work to do. */
const CROWDED = lessonScene(
  { txCount: 3, txWidth: 1, txHeight: 1, cellRadiusM: 320 },
  {
    uplink: [
      [-120, 40],
      [70, -110],
    ],
    downlink: [
      [210, 130],
      [-170, -190],
    ],
    eves: [
      [-170, 140],
      [190, -110],
      [20, 220],
    ],
    scatterers: [],
  },
);

async function noiseFacts(tools: Tools, shown: Snapshot): Promise<Facts> {
  const without = parts(await tools.cook({ artificialNoise: false }));
  const share = (100 * powerSplit(shown.solution).noiseW) / tools.problem.bsMaxPowerW;
  return {
    ...parts(shown),
    share,
    upWithout: without.up,
    downWithout: without.down,
    overheardWithout: without.overheardUp,
  };
}

const artificialNoise: Lesson = {
  title: 'Artificial noise protects both directions',
  summary: 'One beam of noise shields the downlink, and the uplink users too.',
  hidden: ['tx-region', 'rx-region'],
  steps: [
    {
      scenario: CROWDED,
      solution: { artificialNoise: false },
      view: { overlay: 'beam', detail: 'beams' },
      facts: noiseFacts,
      text: 'With no AN, the downlink relies on nulls alone and keeps {down} bit/s/Hz secret. An uplink user has one antenna and cannot aim at all, so the Eves overhear {overheardUp} bit/s/Hz of the uplink.',
      tryThis: 'Drag an Eve up to an uplink user. With no secrecy left, that user is switched off.',
      question: 'Could the uplink users simply shout louder?',
      answer:
        'It would barely help. More power raises the Eves’ rate about as fast as the base station’s.',
    },
    {
      scenario: CROWDED,
      solution: {},
      view: { overlay: 'noise', detail: 'beams' },
      facts: noiseFacts,
      text: 'Now {share:0}% of the base station’s power is noise, shown on the map. It lands on the Eves and misses the downlink users. Their secrecy rises from {downWithout} to {down} bit/s/Hz.',
      tryThis: 'Drag a downlink user. A gap in the noise follows it.',
      question: 'Why is noise worth taking power from the users’ beams?',
      answer:
        'Deafened Eves no longer need a null in every beam, which frees the antennas to serve the users.',
    },
    {
      scenario: CROWDED,
      solution: {},
      view: { overlay: 'secrecy', detail: 'budget', selected: { kind: 'uplink', index: 0 } },
      facts: noiseFacts,
      text: 'The same noise covers the uplink. What the Eves overhear of it falls from {overheardWithout} to {overheardUp} bit/s/Hz, and its secrecy rises from {upWithout} to {up}. The map is reddest where one more Eve would do most harm.',
      tryThis: 'Drag an Eve onto a red patch, and see how much the base station wins back.',
      question: 'Why can a half-duplex base station not do this?',
      answer: 'It would have to send noise while it listens. Only full duplex does both at once.',
    },
  ],
};

/** Self-interference over thermal noise at the first uplink user's receiver, in dB. */
function leakDb({ problem }: Tools, { solution }: Snapshot): number {
  const [{ selfInterferenceW, thermalW }] = linkBudgets(problem, solution).uplink;
  return toDb(selfInterferenceW / thermalW);
}

const fullDuplex: Lesson = {
  title: 'Full duplex and self-interference',
  summary: 'Talking and listening at once doubles the time, and deafens the receiver.',
  hidden: ['map'],
  steps: [
    {
      scenario: OPENING,
      solution: { duplex: 'half' },
      view: { detail: 'budget', selected: { kind: 'uplink', index: 0 }, rxLayer: 'uplink:0' },
      facts: (_, shown) => Promise.resolve(parts(shown)),
      text: 'In half duplex the base station talks for half the time and listens for the other half. The budget shows no SI at all, and the SSR is {ssr} bit/s/Hz.',
      tryThis: 'Click U2 or D1 among the rates to see what that user’s receiver hears.',
      question: 'What does taking turns cost?',
      answer:
        'Every rate is halved, and no noise covers the uplink while the base station listens.',
    },
    {
      scenario: OPENING,
      solution: {},
      view: {
        detail: 'budget',
        selected: { kind: 'uplink', index: 0 },
        txLayer: 'self-interference',
        rxLayer: 'self-interference',
      },
      facts: async (tools, shown) => {
        const { bsMaxPowerW, bsNoiseW } = tools.problem;
        const half = (await tools.cook({ duplex: 'half' })).rates.ssr;
        const raw = toDb(bsMaxPowerW / bsNoiseW) + tools.scenario.parameters.couplingDb;
        return { ...parts(shown), half, raw, removed: raw - leakDb(tools, shown) };
      },
      text: 'In full duplex it does both at once, and the SSR rises from {half} to {ssr} bit/s/Hz. The price is SI: a typical receive antenna hears the base station’s own signal {raw:0} dB above the thermal noise.',
      tryThis:
        'Drag a receive antenna onto a bright patch. The beams adapt, and SI stays under the thermal noise.',
      question: 'So why is SI so small in the budget?',
      answer:
        'Positions, transmit beams and the receive beam all steer around it. Together they remove {removed:0} dB.',
    },
    {
      scenario: lessonScene({ couplingDb: -50, rxCount: 2 }),
      solution: {},
      view: { detail: 'what-if', txLayer: 'self-interference', rxLayer: 'self-interference' },
      facts: async (tools, shown) => {
        const uplink = async (couplingDb: number, rxCount: number): Promise<number> =>
          parts(await tools.on(lessonScene({ couplingDb, rxCount })).cook()).up;
        return { ...parts(shown), upQuiet: await uplink(-130, 2), upSix: await uplink(-50, 6) };
      },
      text: 'Steering around SI takes spare antennas, and this receiver has only two. With next to no SI it keeps {upQuiet} bit/s/Hz of uplink secrecy. With SI ten thousand times stronger than in the last step, as here, it keeps {up}.',
      tryThis: 'Click “Half duplex” under What if, and see the uplink users come back.',
      question: 'Would more receive antennas cure it?',
      answer:
        'Yes. Each transmit beam leaks in from one direction, and each spare antenna can null one. Six antennas keep {upSix} bit/s/Hz under the same SI.',
    },
  ],
};

const SEEDS = 3;

async function meanOverSeeds(tools: Tools, options: Partial<SolveOptions>): Promise<number> {
  const runs = await Promise.all(
    range(SEEDS).map((i) => tools.solve({ ...options, rounds: 1, seed: i + 1 })),
  );
  return mean(runs.map((run) => run.rates.ssr));
}

const swarm: Lesson = {
  title: 'How the swarm searches',
  summary: 'One particle’s three candidate moves; PSO against MVPSO; frozen against adaptive.',
  hidden: ['map'],
  steps: [
    {
      scenario: lessonScene(
        { ...ONE_ANTENNA, particles: 30 },
        { uplink: [], downlink: [[210, 130]], eves: [] },
      ),
      solution: { fixed: true },
      view: { cloud: true, live: false },
      hidden: ['rx-region', 'details'],
      method: { scheme: 'mvpso', seed: 220 },
      run: 3,
      facts: ({ scenario: { parameters } }) =>
        Promise.resolve({
          particles: parameters.particles,
          high: parameters.inertia1,
          middle: parameters.inertia2,
          low: parameters.inertia3,
        }),
      text: 'Each of the {particles:0} dots is a trial position, pulled toward its own best spot (★) and the swarm’s (the antenna). In MVPSO a particle tries three moves, keeping {high}, {middle:2} or {low} of its last velocity. It takes the fittest: the solid arrow.',
      tryThis: 'Press Step a few times, then Run.',
      question: 'Why keep any of the old velocity?',
      answer:
        'It carries a particle past the best spot known, and so explores. Keeping little of it settles the particle, and so refines.',
    },
    {
      scenario: OPENING,
      solution: { fixed: true },
      view: { cloud: true },
      method: { scheme: 'pso' },
      run: 'play',
      facts: async (tools) => ({
        seeds: SEEDS,
        pso: await meanOverSeeds(tools, { scheme: 'pso' }),
        mvpso: await meanOverSeeds(tools, {}),
      }),
      text: 'This is plain PSO, with one move a particle, placing twelve antennas at once. Over {seeds:0} seeds its first round averages {pso} bit/s/Hz on this scene. MVPSO averages {mvpso}.',
      tryThis: 'Choose “MVPSO, adaptive” beside Run, press Run, and compare how the clouds gather.',
      question: 'Is that a fair contest?',
      answer:
        'Not quite. MVPSO scores three layouts for each one that PSO scores, and a few seeds on one scene settle little. Experiments has both over many draws.',
    },
    {
      scenario: OPENING,
      solution: { fixed: true },
      view: { cloud: true },
      method: { scheme: 'mvpso', scoring: 'frozen' },
      run: 'play',
      facts: async (tools) => ({
        frozen: (await tools.solve({ scoring: 'frozen' })).rates.ssr,
        adaptive: (await tools.solve({ rounds: 1 })).rates.ssr,
      }),
      text: 'As published, the swarm scores each layout with the current beams frozen. That run ends at {frozen} bit/s/Hz. Adaptive scoring gives each layout its own quick beams, and reaches {adaptive} in its first round.',
      tryThis: 'Watch how little the antennas move after the first round.',
      question: 'Why does frozen scoring creep?',
      answer:
        'Once SCA has placed its nulls, nearly any move spoils them. A better layout looks worse until its beams are aimed again.',
    },
  ],
};

const ANGLE_ERROR = 0.2;

const limits: Lesson = {
  title: 'The limits',
  summary: 'What is left when the channels are estimated badly, and when the Eves cooperate.',
  hidden: ['map'],
  steps: [
    {
      scenario: OPENING,
      solution: { errors: { departureError: ANGLE_ERROR } },
      view: { detail: 'what-if', live: false },
      facts: async (tools, shown) => ({
        ...parts(shown),
        degrees: (ANGLE_ERROR * 90) / Math.PI,
        perfect: (await tools.cook()).rates.ssr,
      }),
      text: 'So far the base station has known every path exactly, even the Eves’. Here it placed its antennas believing departure angles that are off by up to {degrees:0}°. Even with beams aimed on the true channel, the SSR is {ssr} bit/s/Hz in place of {perfect}.',
      tryThis: 'Press Refine, which knows the true channel, and see how far the antennas move.',
      question: 'Where in the region does an angle error hurt most?',
      answer:
        'Far from the centre. The error in phase grows with distance, so the believed landscape drifts away from the true one.',
    },
    {
      scenario: OPENING,
      solution: { paper: true },
      hidden: ['tx-region', 'rx-region'],
      view: { detail: 'what-if', overlay: 'noise', live: false },
      facts: (_, shown) => Promise.resolve(parts(shown)),
      text: 'The paper’s Eves add up their SINRs. Eves who combine the signals themselves do better, because all of them hear the same noise and can subtract it. Against them, this solution’s {ssr} bit/s/Hz shrinks to {combined}.',
      tryThis: 'Select an Eve and press Delete, until one is left. The two figures meet.',
      question: 'What would defend against them?',
      answer:
        'As many independent noise beams as there are Eves, or true nulls on all of them. Both cost antennas, and neither is in the paper.',
    },
  ],
};

export const SYSTEM_LESSONS = [artificialNoise, fullDuplex, swarm, limits];
