/** The first screen's one line: what is happening now, and what to try next. */
import { centimetresOf } from '../../math/real';
import { meanTravel } from '../../model/pairing';
import { valueIn, valueOf } from '../../model/rates';
import { markerName } from '../../model/scenario';
import { carrierOf } from '../../model/sources';
import type { Silence } from '../../pictures/silence';
import { type Lab, useLab, usePhase } from '../../state/lab';
import { useBaseline } from '../../state/solving/baseline';
import { whyIncomparable } from '../../state/solving/fairness';
import { useRun } from '../../state/solving/recording';
import { reasonOf, silencesShown } from '../../state/solving/silence';
import { useTrail } from '../../state/solving/trail';
import { fixed } from '../common/format';
import { useEqual } from '../common/useEqual';
import { stageNumberOf } from '../convergence/ssrCharts';

type Line = [now: string, next?: string];

const STAGES: Line[] = [
  ['The antennas start on a grid, as a fixed array.', 'Watch them move.'],
  [
    '1 of 3: a swarm of trial layouts (the white dots) searches for better positions. The antennas move to the best one so far.',
  ],
  [
    '2 of 3: the beams are aimed at the users, and artificial noise is aimed at the eavesdroppers (Eves).',
  ],
  [
    '3 of 3: positions and beams are refined together. The antennas move to the brightest spots nearby.',
  ],
];

const SEARCHING: Line = [
  'The chosen scheme is running. The antennas show the best layout that it has found so far.',
];

const REMEDIES: Partial<Record<Silence['cause'], string>> = {
  shared: 'Only there does she share its channel: drag her off.',
  overheard: 'Drag the Eve away again.',
};

function lineOf(lab: Lab, fixedSsr: number | undefined, dragged: boolean): Line {
  const { shown, gesture } = lab;
  if (!shown) return STAGES[0];
  const [silence] = silencesShown(shown);
  if (silence) {
    const name = markerName(silence.kind, silence.index);
    return [
      `${name} ${silence.off ? 'is switched off' : 'has no secrecy'}: ${reasonOf(silence)}.`,
      REMEDIES[silence.cause] ?? 'Drag it elsewhere.',
    ];
  }
  if (shown.origin.step === 'hand')
    return [
      'You placed an antenna yourself, and the beams were aimed again.',
      'Try a dark spot, or switch to Movable.',
    ];
  if (!shown.origin.movable) {
    return [
      'The antennas are held on a grid, so only their beams can adapt.',
      dragged ? 'Switch to Movable.' : 'Drag an Eve, then switch to Movable.',
    ];
  }
  if (gesture && dragged)
    return [
      'The antennas slide so that the users hear more and the Eves hear less.',
      'Watch the three curves.',
    ];
  if (fixedSsr === undefined)
    return ['The antennas have reached their new positions.', 'Drag an Eve.'];
  const [from, to] = [fixedSsr, valueOf(shown.rates)].map((ssr) => fixed(ssr));
  if (whyIncomparable(shown)) return [whyIncomparable(shown) as string, 'Press Run.'];
  if (dragged || !shown.start || valueOf(shown.rates) <= fixedSsr)
    return [
      `Movable antennas keep ${to} bit/s/Hz secret here. The fixed array keeps ${from}.`,
      'Drag an Eve onto a user, or switch to Fixed.',
    ];
  const travel = centimetresOf(
    meanTravel(shown.start.txPositions, shown.solution.txPositions),
    carrierOf(lab.source),
  );
  return [
    `Moving the antennas about ${fixed(travel, 0)} cm raised the secrecy rate from ${from} to ${to}, with no extra power.`,
    'Now drag an Eve.',
  ];
}

export function useNarration(): Line {
  const underWay = usePhase('playing', 'paused');
  const stage = useRun(({ recording, cursor }) => {
    const frame = recording?.frames[cursor];
    if (!frame) return STAGES[0];
    return recording.tempo === 'stages' ? STAGES[stageNumberOf(frame)] : SEARCHING;
  });
  const dragged = useTrail(({ trail }) => trail !== null);
  const { against, snapshot } = useBaseline();
  // Between an edit and its baseline, the pair of figures from just before stands.
  return useLab(
    useEqual((lab) =>
      underWay
        ? stage
        : lineOf({ ...lab, shown: against ?? lab.shown }, valueIn(snapshot), dragged),
    ),
  );
}
