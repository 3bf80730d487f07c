import { useEffect, useMemo, useState } from 'react';
import { useAskedDial } from '../../lessons/enterSlide';
import { exhibitFacts, scanFacts } from '../../lessons/exhibits';
import { factsOf, isWrittenFor } from '../../lessons/facts';
import { Tools } from '../../lessons/tools';
import type { Facts, Step } from '../../lessons/types';
import { scenarioOf } from '../../model/sources';
import type { Call } from '../../state/jobs';
import { isStale, useLab, usePhase } from '../../state/lab';
import { BLOCKS } from '../../state/solving/pace';
import { useRun } from '../../state/solving/recording';
import { markSpot } from '../../state/views/focus';
import { paceOf } from '../../state/walking/moments';
import { keptShare, useWalkRecord } from '../../state/walking/record';
import { useLate } from '../common/useLate';
import { useJob } from '../common/useWorked';
import { useMoment } from '../scan/useMoment';

export interface Telling {
  /** Null until the first are known, and while the scene is not the one that the text is about. */
  facts: Facts | null;
  foreign: boolean;
  /** Whether every fact is of the scene as it is now, and whether the wait for that has been long. */
  ready: boolean;
  late: boolean;
}

export function useFacts(step: Step, entered: boolean): Telling {
  const lab = useLab();
  const { asked } = useAskedDial();
  const measured = useWalkRecord(({ tally }) => Number(keptShare(tally, paceOf(lab)) !== null));
  const pausedIn = useRun(({ recording, cursor }) =>
    lab.phase === 'paused' ? BLOCKS[recording?.frames[cursor]?.stage ?? 'start'] : 0,
  );
  const scenario = scenarioOf(lab);
  const own = entered && scenario !== null && isWrittenFor(step, scenario);
  const { study } = step;
  const { value: studied, stale } = useJob(
    useMemo(
      () => (own && study ? (call: Call) => study(new Tools(scenario, call)) : null),
      [own, study, scenario],
    ),
    'lesson',
  );
  const { whole, knownSsr } = useMoment();
  const scan =
    step.exhibit !== 'scan' ? {} : whole && knownSsr !== null && scanFacts(whole, knownSsr);
  const facts =
    own && (!study || studied) && scan
      ? factsOf(step, lab, {
          measured,
          pausedIn,
          ...(step.exhibit && exhibitFacts(lab.exhibits)),
          ...scan,
          ...studied,
        })
      : null;
  const ready = facts !== null && !isStale(lab) && asked === null && !(study && stale);
  const late = useLate(facts !== null && !ready, studied);
  return { facts, foreign: entered && !own, ready, late };
}

/** Whether the step's "try" has succeeded, at any time since the step came to rest. A drag counts only where it ends. Meanwhile its spot is marked. */
export function useTried({ done, mark }: Step, { facts, ready }: Telling): boolean {
  const resting = usePhase('resting', 'finished', 'paused');
  const dragging = useLab((lab) => lab.gesture);
  const [atFirst, setAtFirst] = useState<Facts | null>(null);
  const [tried, setTried] = useState(false);
  if (facts && ready) {
    if (!atFirst) {
      if (resting || facts.edited) setAtFirst(facts);
    } else if (!tried && !dragging && done(facts, atFirst)) setTried(true);
  }

  const { on, at: [x, y] = [0, 0], disc } = (facts && mark?.(facts)) ?? {};
  useEffect(() => {
    markSpot(on ? { on, at: [x, y], disc } : null);
    return () => markSpot(null);
  }, [on, x, y, disc]);
  return tried;
}
