/** Lessons 4 and 5: artificial noise, and full duplex. */
import { mean, range, toDb } from '../math/real';
import { eveBudgets, linkBudgets } from '../model/budgets';
import { distance, powerSplit } from '../model/constraints';
import type { Point, Problem, Solution } from '../model/problem';
import { totalSecrecy } from '../model/rates';
import { partsOf } from '../pictures/gain';
import { meanGain, selfInterferenceLinks } from '../pictures/regions/gains';
import type { Snapshot } from '../solvers/events';
import type { Shown } from '../state/lab';
import { FIRST, lessonScene } from './scenes';
import type { Tools } from './tools';
import type { Facts, Lesson } from './types';

function links({ rates, solution }: Snapshot): Facts {
  const [up, down] = [rates.uplink, rates.downlink].map((users) => partsOf(users, solution.duplex));
  return {
    up: totalSecrecy(rates.uplink),
    upRate: up.carried,
    upLeak: up.overheard,
    downRate: down.carried,
    downLeak: down.overheard,
  };
}

/** Two antennas cannot null four Eves, so artificial noise has work to do. Eve 1 stands behind the uplink user. */
const CROWDED = lessonScene(
  {
    txCount: 2,
    rxCount: 4,
    txWidth: 0.7,
    txHeight: 0.7,
    rxWidth: 2,
    rxHeight: 2,
    cellRadiusM: 300,
  },
  {
    uplink: [[-90, 30]],
    downlink: [[190, 120]],
    eves: [
      [-210, 70],
      [150, -130],
      [10, 200],
      [-70, -190],
    ],
    scatterers: [],
  },
);

function noiseFacts(shown: Shown): Facts {
  const { problem, solution, rates } = shown;
  const [user] = linkBudgets(problem, solution).downlink;
  const atEves = mean(eveBudgets(problem, user.interception).map((eve) => eve.artificialNoiseW));
  const [{ sinr, eveSinr }] = rates.uplink;
  return {
    ...links(shown),
    share: (100 * powerSplit(solution).noiseW) / problem.bsMaxPowerW,
    gap: toDb(atEves) - toDb(user.artificialNoiseW),
    sent: 1000 * solution.uplinkPowersW[0],
    allowed: 1000 * problem.uplink[0].maxPowerW,
    ceiling: Math.max(0, Math.log2(sinr / eveSinr) || 0),
  };
}

async function withoutNoise(tools: Tools): Promise<Facts> {
  const { up, upLeak, downRate, downLeak } = links(await tools.cook({ artificialNoise: false }));
  return {
    upWithout: up,
    upLeakWithout: upLeak,
    downRateWithout: downRate,
    downLeakWithout: downLeak,
  };
}

const artificialNoise: Lesson = {
  title: 'Artificial noise protects both directions',
  summary: 'One beam of artificial noise shields the downlink, and the uplink users too.',
  steps: [
    {
      scenario: CROWDED,
      solution: { artificialNoise: false },
      view: { overlay: 'radio', detail: 'hearing', selected: { kind: 'uplink', index: 0 } },
      panels: ['map', 'details'],
      slider: { key: 'uplinkPowerDbm', range: [0, 25] },
      read: noiseFacts,
      text: [
        'With no artificial noise, two antennas face four Eves, who overhear {downLeak} of the downlink’s {downRate} bit/s/Hz.',
        'The uplink user has one antenna and cannot aim at all: they overhear {upLeak} of its {upRate}, which leaves {up} secret. It sends {sent:0} of the {allowed:0} mW that it may.',
      ],
      tryThis: 'Drag Eve 1 close to the uplink user. It is switched off, and the SSR falls.',
      done: (now, atFirst) => now.upRate < 0.05 && now.ssr < atFirst.ssr,
      question: 'Could the uplink user simply use more power?',
      answer: [
        [
          'Hardly. More power reaches the Eves too, so at any power its secrecy stays under {ceiling} bit/s/Hz here.',
          ({ ceiling }) => ceiling >= 0.1,
          'No. More power reaches the Eves too, so it cannot help where they hear as well as the base station.',
        ],
        'It would also interfere with the downlink, so the solver limits it.',
      ],
    },
    {
      scenario: CROWDED,
      solution: {},
      view: { overlay: 'radio', detail: 'hearing', selected: { kind: 'downlink', index: 0 } },
      panels: ['map', 'details'],
      read: noiseFacts,
      study: withoutNoise,
      text: [
        'Now {share:0}% of the power is artificial noise, striped on the map.',
        [
          'It is {gap:0} dB weaker at the downlink user than at the Eves.',
          ({ gap, share }) => gap > 3 && share >= 0.5,
          'From here it cannot avoid the downlink user.',
        ],
        'They overhear {downLeak} bit/s/Hz of the downlink instead of {downLeakWithout}.',
      ],
      tryThis: 'Drag the downlink user a little. The gap in the artificial noise follows it.',
      done: ({ edited, gap }) => edited === 1 && gap > 10,
      question: 'Does the user’s own rate rise?',
      answer: [
        [
          'No: it is {downRate} bit/s/Hz, and was {downRateWithout} without artificial noise. The gain is all in what the Eves lose.',
          ({ downRate, downRateWithout, downLeak, downLeakWithout }) =>
            downRate < downRateWithout + 0.05 && downLeak < downLeakWithout,
          'Here it is {downRate} bit/s/Hz, and was {downRateWithout} without artificial noise.',
        ],
      ],
    },
    {
      scenario: CROWDED,
      solution: {},
      view: { overlay: 'secrecy', detail: 'budget', selected: { kind: 'uplink', index: 0 } },
      panels: ['map', 'details'],
      buttons: ['add-eve'],
      read: noiseFacts,
      study: withoutNoise,
      text: [
        ['The same artificial noise protects the uplink.', ({ up, upWithout }) => up > upWithout],
        'The Eves overhear {upLeak} bit/s/Hz of it instead of {upLeakWithout}, which leaves {up} secret instead of {upWithout}. The map’s colour is strongest where one more Eve would do most harm.',
      ],
      tryThis: 'Add an Eve, and drag her to the ring, beside the downlink user. The SSR falls.',
      mark: () => ({ on: 'map', at: [165, 100] }),
      done: (now, atFirst) => now.downLeak > atFirst.downLeak + 1 || now.ssr < atFirst.ssr - 2,
      question: 'Why can a half-duplex base station not protect its uplink?',
      answer: [
        'It would have to send artificial noise while it receives. Only full duplex does both at once.',
      ],
    },
  ],
};

/** With this seed, the receive antennas end where self-interference is of its usual strength. */
const COUPLED = { ...FIRST, seed: 2 };

const SI_VIEW = {
  detail: 'budget',
  selected: { kind: 'uplink', index: 0 },
  rxLayer: 'self-interference',
} as const;

/** A spot is on a bright patch if its SI is within this of the region's strongest. */
const BRIGHT_DB = 1.5;
/** In wavelengths. A shorter move stays on the patch where it began. */
const NUDGE = 0.25;

/** Where each receive antenna stands, and how far its SI is below the region's strongest. */
function patchFacts(problem: Problem, solution: Solution): Facts {
  const links = selfInterferenceLinks(problem, solution, 'rx');
  const across = (length: number): number[] => range(21).map((i) => length * (i / 20 - 0.5));
  const gainDb = (xs: number[], ys: number[]): number =>
    toDb(Math.max(...meanGain(links, { xs: Float64Array.from(xs), ys: Float64Array.from(ys) })));
  const strongest = gainDb(across(problem.rx.width), across(problem.rx.height));
  return Object.fromEntries([
    ['receivers', solution.rxPositions.length],
    ...solution.rxPositions.flatMap(([x, y], i): [string, number][] => [
      [`x${i}`, x],
      [`y${i}`, y],
      [`below${i}`, strongest - gainDb([x], [y])],
    ]),
  ]);
}

function hasReachedPatch(now: Facts, atFirst: Facts): boolean {
  const spot = (facts: Facts, i: number): Point => [facts[`x${i}`], facts[`y${i}`]];
  return range(now.receivers).some(
    (i) => now[`below${i}`] < BRIGHT_DB && distance(spot(now, i), spot(atFirst, i)) > NUDGE,
  );
}

const fullDuplex: Lesson = {
  title: 'Full duplex and self-interference',
  summary: 'Transmitting and receiving at once doubles the time, and causes self-interference.',
  steps: [
    {
      scenario: COUPLED,
      solution: { duplex: 'half' },
      view: { ...SI_VIEW, overlay: 'radio' },
      panels: ['map', 'details'],
      lead: 'details',
      text: [
        'In half duplex the base station transmits for half the time and receives for the other half. It never hears itself, so the uplink’s budget has no SI.',
        'The SSR is {ssr} bit/s/Hz.',
      ],
      tryThis: 'Choose Downlink user 1 in the budget. It has no co-channel interference either.',
      done: ({ downlinkChosen }) => downlinkChosen === 1,
      question: 'What does half duplex cost?',
      answer: [
        'Every rate is halved, and no artificial noise protects the uplink while the base station receives.',
      ],
    },
    {
      scenario: COUPLED,
      solution: {},
      view: SI_VIEW,
      panels: ['rx-region', 'details'],
      tools: ['placing'],
      read({ problem, solution, gainsDb }, { parameters }) {
        const [{ selfInterferenceW, thermalW }] = linkBudgets(problem, solution).uplink;
        const powerDb = toDb(problem.bsMaxPowerW / problem.bsNoiseW);
        const here = powerDb + (gainsDb.selfInterference ?? 0);
        const left = toDb(selfInterferenceW / thermalW);
        return {
          raw: powerDb + parameters.couplingDb,
          here,
          left,
          byBeams: here - left,
          ...patchFacts(problem, solution),
        };
      },
      study: async (tools) => ({ half: (await tools.cook({ duplex: 'half' })).rates.ssr }),
      text: [
        'In full duplex it does both at once, and the SSR is {ssr} bit/s/Hz instead of {half}.',
        'The price is SI: at a typical spot, a receive antenna hears the base station’s own signal {raw:0} dB above the thermal noise.',
      ],
      tryThis: 'Drag a receive antenna onto a bright patch. SI stays under the thermal noise.',
      done: (now, atFirst) => now.placed === 1 && now.left < 0 && hasReachedPatch(now, atFirst),
      question: 'What removes it: the positions, or the beams?',
      answer: [
        'At these positions it is still {here:0} dB above the thermal noise.',
        [
          'The beams do the work: they remove {byBeams:0} dB.',
          ({ raw, here, byBeams }) => byBeams > 3 * Math.abs(raw - here),
          'Here both help: the beams remove {byBeams:0} dB.',
        ],
      ],
    },
    {
      scenario: lessonScene({ couplingDb: -50, rxCount: 2 }, {}, COUPLED),
      solution: {},
      view: SI_VIEW,
      panels: ['rx-region', 'details'],
      slider: { key: 'rxCount', range: [1, 6] },
      read(shown, { parameters }) {
        const { txBeams, noiseBeams, rxPositions } = shown.solution;
        return {
          ...links(shown),
          arriving: parameters.bsPowerDbm + parameters.couplingDb - parameters.bsNoiseDbm,
          antennas: rxPositions.length,
          beams: txBeams.length + noiseBeams.length,
        };
      },
      derive: ({ beams }) => ({ needed: beams + 1 }),
      text: [
        'SI is now ten thousand times stronger. The uplink keeps {up} bit/s/Hz secret. Receive antennas in all: {antennas:0}.',
        [
          'That is too few to null the SI, so the uplink user is switched off.',
          ({ upRate }) => upRate < 0.05,
          'That is enough to null the SI, so the uplink user is served.',
        ],
      ],
      tryThis: 'Raise the slider. By four antennas the uplink is back.',
      done: ({ up }) => up > 1,
      question: 'Would more antennas solve it, and how many?',
      answer: [
        'In this model, yes: one antenna nulls each of the {beams:0} transmit beams and one hears the user, so {needed:0} will do. A real receiver would saturate first, with SI {arriving:0} dB above its noise: shielding and analogue cancellation must come before any beam.',
      ],
    },
  ],
};

export const SYSTEM_LESSONS = [artificialNoise, fullDuplex];
