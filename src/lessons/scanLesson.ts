/** Lesson 10: learning the channels by moving. */
import type { Scenario } from '../model/scenario';
import { USUAL_SCANNING } from '../solvers/scan/pilots';
import { FIRST, OPENING } from './scenes';
import type { Lesson, Sentence, StepSetup } from './types';

function scanOf(scenario: Scenario, stops: number): StepSetup {
  return {
    scenario,
    solution: { fixed: true },
    view: { live: false, scan: { ...USUAL_SCANNING, stops } },
    exhibit: 'scan',
    panels: [],
  };
}

const OUTCOME: Sentence =
  'The base station expected {expected} bit/s/Hz, and truly gets {scanned}. With known paths it would get {known}.';

export const SCAN_LESSON: Lesson = {
  title: 'How does it know?',
  summary: 'The antennas measure at a few stops, and the whole heatmap follows from the paths.',
  steps: [
    {
      ...scanOf(FIRST, 1),
      text: [
        'So far every heatmap came for free. Now the antennas must measure it, from known symbols, or pilots, that each user and Eve sends.',
        OUTCOME,
      ],
      tryThis: 'Raise the stops to 8. The believed map comes to match the true one.',
      done: ({ stops, scanned, known }) => stops >= 4 && scanned > 0.9 * known,
      question: 'How can it know spots where no antenna has stood?',
      answer: [
        'The whole map is the sum of a few paths, each with a direction and a gain. Once it has found those, it can work out every spot.',
      ],
    },
    {
      ...scanOf(FIRST, 8),
      text: [
        'Each measurement is noisy. Ten times the pilot symbols leave a tenth of the noise’s power.',
        OUTCOME,
      ],
      tryThis: 'Lower the pilot symbols to 10 or 1. The weak paths are lost, and the SSR falls.',
      done: (now, atFirst) => now.pilotSymbols <= 10 && now.scanned < atFirst.scanned - 1,
      question: 'Why does a small error cost so much?',
      answer: [
        'A null must cancel every path, the weak ones too. Whatever the estimate misses leaks to the Eves and to the other users.',
      ],
    },
    {
      ...scanOf(OPENING, 1),
      text: [
        'In this larger cell, six paths reach each user and Eve.',
        'The base station expected {expected} bit/s/Hz, and truly gets {scanned}. The fixed array gets {fixed}, and known paths would give {known}.',
      ],
      tryThis: 'Add stops one at a time, until the curve jumps toward known paths.',
      done: ({ scanned, fixed, known }) => scanned > fixed + 0.7 * (known - fixed),
      question: 'Why is there a threshold?',
      answer: [
        'Six paths are 24 unknown numbers, and each stop gives 12. Until there are well over 24, wrong paths fit the noisy measurements as well as the true ones. Past that, the curve wobbles only because each search ends a little differently.',
      ],
    },
  ],
};
