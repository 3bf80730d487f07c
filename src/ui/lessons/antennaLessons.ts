/** Lessons 1 to 3: what moving an antenna does. */
import { innerAbs2, norm2, pack } from '../../math/complex';
import { centimetresOf, toDb } from '../../math/real';
import { channelsAt } from '../../model/channels';
import { distance } from '../../model/constraints';
import type { Point } from '../../model/problem';
import type { Snapshot } from '../../solvers/events';
import { DUEL, lessonScene, ONE_ANTENNA, OPENING } from './scenes';
import type { Tools } from './tools';
import type { Facts, Lesson, Step } from './types';

function landscape(
  scatterers: Point[],
  ricianDb = 0,
): Pick<Step, 'scenario' | 'solution' | 'view' | 'facts'> {
  return {
    scenario: {
      ...lessonScene(
        { ...ONE_ANTENNA, ricianDb },
        { uplink: [], downlink: [[210, 130]], eves: [], scatterers },
      ),
      seed: 3,
    },
    solution: { fixed: true },
    view: { txLayer: 'downlink:0', selected: { kind: 'downlink', index: 0 }, live: false },
    async facts(tools, shown) {
      const { min, max } = await tools.transmitMap('downlink:0');
      const best = await tools.cook();
      return {
        spread: max - min,
        peak: max - (shown.gainsDb.downlink ?? 0),
        here: shown.rates.ssr,
        best: best.rates.ssr,
        width: centimetres(tools, 2),
      };
    },
  };
}

function centimetres({ scenario }: Tools, wavelengths: number): number {
  return centimetresOf(wavelengths, scenario.parameters.carrierGhz);
}

const multipath: Lesson = {
  title: 'Multipath makes a landscape',
  summary: 'One antenna and one user, with one path between them, then two, then six.',
  hidden: ['rx-region', 'details'],
  steps: [
    {
      ...landscape([]),
      text: 'One path joins the antenna to its user. The square is the {width:0} cm in which the antenna can slide, coloured by the gain that it would have at each spot. The best spot and the worst differ by {spread} dB.',
      tryThis: 'Drag the white antenna around the square, and watch the rate.',
      question: 'Why does moving change nothing?',
      answer:
        'A small move changes only the phase of a path. With one path, there is nothing for that phase to add to or cancel.',
    },
    {
      ...landscape([[-150, 250]], 6),
      text: 'A scatterer adds a second path, of half the amplitude, from another direction. Where the two arrive in step they add, and where they are out of step they partly cancel. The gain now varies by {spread} dB.',
      tryThis: 'Drag the grey scatterer around the base station, and watch the stripes turn.',
      question: 'What happens to the stripes as the scatterer nears the user’s direction?',
      answer:
        'They widen. Paths from nearly the same direction change phase at nearly the same pace, so it takes a longer move to put them out of step.',
    },
    {
      ...landscape(OPENING.scatterers.map(({ x, y }) => [x, y])),
      text: 'Six paths make a landscape of peaks and holes, {spread:0} dB from top to bottom. A fixed antenna gets whatever lies at its spot: here, {here} bit/s/Hz.',
      tryThis: 'Drag the antenna to the brightest peak.',
      question: 'How much is there to gain by moving?',
      answer:
        'The highest peak is {peak} dB above the centre, and gives {best} bit/s/Hz with no more power.',
    },
  ],
};

async function duelFacts(tools: Tools, shown: Snapshot): Promise<Facts> {
  const [centre, best] = [await tools.cook({ fixed: true }), await tools.cook()];
  const change = (link: 'downlink' | 'eves'): number =>
    (best.gainsDb[link] ?? 0) - (centre.gainsDb[link] ?? 0);
  const userPeak = (await tools.transmitMap('downlink:0')).max;
  return {
    yours: shown.rates.ssr,
    best: best.rates.ssr,
    travel: centimetres(
      tools,
      distance(centre.solution.txPositions[0], best.solution.txPositions[0]),
    ),
    eveDrop: -change('eves'),
    belowPeak: userPeak - (best.gainsDb.downlink ?? 0),
  };
}

const duel = { scenario: DUEL, solution: { fixed: true }, facts: duelFacts };

const beatTheOptimiser: Lesson = {
  title: 'Beat the optimiser',
  summary: 'Place one antenna by hand between a user and an Eve, then compare scores.',
  hidden: ['rx-region', 'details'],
  steps: [
    {
      ...duel,
      view: { txLayer: 'downlink:0', live: false },
      text: 'An Eve listens from as far away as the user. Only what the user receives beyond the Eve’s rate can be kept secret, and from the centre that is {yours} bit/s/Hz. The square shows the user’s landscape.',
      tryThis:
        'Drag the antenna to raise the SSR. The menu above the square also shows the Eve’s landscape.',
      question: 'Is the user’s highest peak the best spot?',
      answer:
        'No. The best spot known is {belowPeak} dB below that peak. It is chosen for how badly the Eve hears it.',
    },
    {
      ...duel,
      carryOn: true,
      view: { txLayer: 'contrast', live: false },
      text: 'Your best so far is {yours} bit/s/Hz. The square now shows the user’s gain over the Eve’s, and its bright points are the Eve’s holes. They are narrow, so aim with care.',
      tryThis: 'Try again. Arrow keys move the antenna in small steps.',
      question: 'Why are the bright points so small?',
      answer:
        'A hole needs all the paths to cancel at once, which a few millimetres undo. A peak only needs them roughly in step.',
    },
    {
      ...duel,
      carryOn: true,
      view: { txLayer: 'contrast', live: false, cloud: true },
      method: { scheme: 'joint' },
      run: 'play',
      text: 'Your best: {yours} bit/s/Hz. The optimiser’s: {best}. It moves the antenna {travel} cm from the centre.',
      tryThis: 'Tick Live and drag the Eve. The antenna chases the holes in her landscape.',
      question: 'What did those few centimetres do to the Eve?',
      answer:
        'Her gain fell by {eveDrop:0} dB. She has not moved, but her paths now cancel each other.',
    },
  ],
};

function arrayStep(
  eve: Point,
  fixed: boolean,
): Pick<Step, 'scenario' | 'solution' | 'view' | 'facts'> {
  return {
    scenario: lessonScene(
      { txCount: 4, rxCount: 1, txWidth: 1, txHeight: 1 },
      { uplink: [], downlink: [[350, 0]], eves: [eve], scatterers: [] },
    ),
    solution: { fixed, artificialNoise: false },
    view: { txLayer: 'downlink:0', overlay: 'beam', detail: 'beams' },
    async facts(tools, { solution, rates }) {
      const { downlink, eves } = channelsAt(tools.problem, solution);
      const beam = pack(solution.txBeams[0]);
      const onGrid = await tools.cook({ fixed: true, artificialNoise: false });
      return {
        ssr: rates.ssr,
        fixed: onGrid.rates.ssr,
        nullDepth: toDb(innerAbs2(downlink[0], beam)) - toDb(innerAbs2(eves[0], beam)),
        likeness: (100 * innerAbs2(downlink[0], eves[0])) / (norm2(downlink[0]) * norm2(eves[0])),
        width: centimetres(tools, 1),
      };
    },
  };
}

const arrays: Lesson = {
  title: 'Arrays and nulls',
  summary: 'Four antennas steer a null onto an Eve, until she finds the fixed array’s blind spot.',
  hidden: ['rx-region'],
  steps: [
    {
      ...arrayStep([-175, 303], true),
      text: 'Four fixed antennas, no scatterers and no artificial noise. The base station sets their phases so that the signal adds at the user and cancels at the Eve, who hears it {nullDepth:0} dB weaker. The SSR is {ssr} bit/s/Hz.',
      tryThis: 'Drag the Eve a little, and watch the null follow her.',
      question: 'Why does the beam light up directions where nobody stands?',
      answer:
        'The antennas are a whole wavelength apart, so their phases repeat in other directions. These copies of the beam are called grating lobes.',
    },
    {
      ...arrayStep([0, 350], true),
      text: 'The Eve has walked to where one of those copies pointed. She is far from the user, yet to this array their channels are {likeness:0}% alike. A null on her is now a null on the user too, and the SSR falls to {ssr} bit/s/Hz.',
      tryThis: 'Find the array’s other blind spots by dragging the Eve in a circle.',
      question: 'Could cleverer phases save it?',
      answer:
        'No. Any phases that cancel at the Eve cancel at the user too, because the array cannot tell the two apart.',
    },
    {
      ...arrayStep([0, 350], false),
      text: 'Let the antennas move within the same {width} cm square. The two channels are now {likeness:0}% alike, and the SSR rises from {fixed} to {ssr} bit/s/Hz.',
      tryThis: 'Drag the Eve in a circle again. The antennas rearrange as she goes.',
      question: 'Is there anywhere left for her to stand?',
      answer:
        'Yes: in line with the user. With one path each and the same direction, no layout can separate them.',
    },
  ],
};

export const ANTENNA_LESSONS = [multipath, beatTheOptimiser, arrays];
