/** A step's facts, kept true of the scene as it is edited. */
import { useEffect, useState } from 'react';
import { firstDifference } from '../../math/difference';
import { CONTROLS } from '../../model/controls';
import { ssrOf } from '../../model/rates';
import { MARKER_KINDS, type Scenario, withMarkerCount } from '../../model/scenario';
import { scenarioOf } from '../../model/sources';
import { isStale, useLab } from '../../state/lab';
import { reportAs } from '../../state/notices';
import { inTurn } from '../../state/solving/turns';
import { useOwner, usePhase } from '../../state/solving/owner';
import { useFocus } from '../../state/views/focus';
import { paceOf } from '../../state/walking/moments';
import { keptShare, useWalkRecord } from '../../state/walking/record';
import { latestOnly } from '../../workers/latest';
import { useLate } from '../common/useLate';
import { Tools } from './tools';
import type { Facts, Step } from './types';

/** Whether a scene is the step's own, but for where its markers stand and what its own controls change. */
function isWrittenFor({ scenario: own, slider, buttons }: Step, scenario: Scenario): boolean {
  let reset = slider
    ? CONTROLS[slider.key].set(scenario, CONTROLS[slider.key].get(own) as number)
    : scenario;
  if (buttons?.includes('add-eve')) reset = withMarkerCount(reset, 'eves', own.eves.length);
  return (
    firstDifference(reset.parameters, own.parameters) === null &&
    firstDifference(reset.threat, own.threat) === null &&
    MARKER_KINDS.every((kind) => reset[kind].length === own[kind].length)
  );
}

export interface Telling {
  /** Null until the first are known, and while the scene is not the one that the text is about. */
  facts: Facts | null;
  foreign: boolean;
  /** Whether every fact is of the scene as it is now, and whether the wait for that has been long. */
  ready: boolean;
  late: boolean;
}

/** Where a step's dial stands, and the value whose solution is on screen. */
export type Turned = Record<'asked' | 'solved', number>;

export function useFacts(step: Step, entered: boolean, dial: Turned): Telling {
  const selected = useLab((lab) => lab.view.selected?.kind);
  const motorSpeed = useLab((lab) => paceOf(lab).motorSpeed);
  const measured = useWalkRecord(({ tally }) => keptShare(tally) !== null);
  const phase = useOwner((owner) => owner.phase);
  const scenario = useLab(scenarioOf);
  const shown = useLab((lab) => lab.shown);
  const stale = useLab(isStale);
  const [jobs] = useState(() => latestOnly(reportAs('lesson')));
  const [studied, setStudied] = useState<{ scenario: Scenario; facts: Facts } | null>(null);
  const own = entered && scenario !== null && isWrittenFor(step, scenario);
  useEffect(() => {
    if (!own || !step.study) return;
    jobs.request((signal) =>
      inTurn(async () => {
        setStudied({ scenario, facts: (await step.study?.(new Tools(scenario, signal))) ?? {} });
      }),
    );
  }, [jobs, step, own, scenario]);
  useEffect(() => jobs.cancel, [jobs]);

  const ready =
    own && !stale && dial.asked === dial.solved && (!step.study || studied?.scenario === scenario);
  const late = useLate(!ready, studied);
  // Between an edit and its answer, the solution on screen is still of the scene before.
  const solved = shown?.answers ? scenarioOf(shown.answers) : scenario;
  if (!own || !shown || !solved || !isWrittenFor(step, solved) || (step.study && !studied))
    return { facts: null, foreign: entered && !own, ready: false, late: false };
  const edited = Number(firstDifference(solved, step.scenario) !== null);
  const facts = {
    ssr: ssrOf(shown.rates),
    edited,
    dial: dial.solved,
    placed: Number(shown.origin.step === 'hand'),
    finished: Number(phase === 'finished'),
    motorSpeed,
    measured: Number(measured),
    onDial: Number(
      firstDifference(solved, step.dial?.scene?.(dial.solved) ?? step.scenario) === null,
    ),
    downlinkChosen: Number(selected === 'downlink'),
    ...step.read?.(shown, solved),
    ...studied?.facts,
  };
  return { facts: { ...facts, ...step.derive?.(facts) }, foreign: false, ready, late };
}

/** Whether the step's "try" has succeeded, at any time since the step came to rest. Meanwhile its spot is marked. */
export function useTried({ done, mark }: Step, { facts, ready }: Telling): boolean {
  const resting = usePhase('resting', 'finished', 'paused');
  const [atFirst, setAtFirst] = useState<Facts | null>(null);
  const [tried, setTried] = useState(false);
  if (facts && ready) {
    if (!atFirst) {
      if (resting || facts.edited) setAtFirst(facts);
    } else if (!tried && done(facts, atFirst)) setTried(true);
  }

  const { on, at: [x, y] = [0, 0] } = (facts && mark?.(facts)) ?? {};
  useEffect(() => {
    useFocus.setState({ spot: on ? { on, at: [x, y] } : null });
    return () => useFocus.setState({ spot: null });
  }, [on, x, y]);
  return tried;
}
