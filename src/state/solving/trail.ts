/** The SSR along a drag: with movable antennas, with the fixed array, and with the layout left where it was. */
import { create } from 'zustand';
import { sum } from '../../math/real';
import type { Solution } from '../../model/problem';
import { valueIn, valueOf } from '../../model/rates';
import { MARKER_KINDS, type Scenario } from '../../model/scenario';
import { scenarioOf } from '../../model/sources';
import type { Snapshot } from '../../solvers/events';
import { after } from '../../solvers/origin';
import type { Rivals } from '../../workers/endpoint';
import { type Curve, type Lab, type Shown, useLab } from '../lab';

export type Sample = Record<Curve, number | null> & { along: number };

export interface Trail {
  samples: Sample[];
  /** Whether `along` is the distance that markers have moved, in metres. If not, it counts edits. */
  inMetres: boolean;
  /** The scene of the last sample. */
  source: Lab['source'];
  /** The layout from before the drag, with its latest beams. */
  left: Solution;
}

interface TrailState {
  trail: Trail | null;
  /** The latest movable solution, which goes on following while another is on screen. */
  movable: Shown | null;
}

const MOST_SAMPLES = 400;

export const useTrail = create<TrailState>(() => ({ trail: null, movable: null }));

export function noteMovable({ shown }: Lab, before: Lab): void {
  if (
    shown !== before.shown &&
    shown?.origin.movable &&
    shown.feasible &&
    shown.answers?.curve !== 'left'
  )
    useTrail.setState({ movable: shown });
}

export function clearTrail(): void {
  useTrail.setState({ trail: null });
}

/** Starts a new trail from the scene as it is, just before an edit. */
export function openTrail(fixedSsr: number | null): void {
  const { shown, source } = useLab.getState();
  if (!shown) return;
  const { movable } = useTrail.getState();
  const from = shown.origin.movable || movable?.problem !== shown.problem ? shown : movable;
  const ssr = valueOf(from.rates);
  const samples = [{ along: 0, movable: ssr, left: ssr, fixed: fixedSsr }];
  useTrail.setState({
    movable: from,
    trail: { samples, inMetres: true, source, left: from.solution },
  });
}

/** The solutions that must follow out of sight for `shown` to become a sample. */
export function rivalsOf({ answers }: Shown): Rivals<Solution> | undefined {
  const { trail, movable } = useTrail.getState();
  if (!trail || !answers) return undefined;
  return {
    ...(answers.curve !== 'movable' && { movable: movable?.solution }),
    ...(answers.curve !== 'left' && { left: trail.left }),
  };
}

function metresBetween(from: Scenario | null, to: Scenario | null): number {
  if (!from || !to) return 0;
  return sum(
    MARKER_KINDS.flatMap((kind) =>
      to[kind].map(({ id, x, y }) => {
        const before = from[kind].find((marker) => marker.id === id);
        return before ? Math.hypot(x - before.x, y - before.y) : 0;
      }),
    ),
  );
}

export function extendTrail(
  shown: Shown,
  rivals: Rivals<Snapshot> & { fixed: Snapshot | null },
): void {
  const { trail, movable } = useTrail.getState();
  const { answers, problem } = shown;
  if (!trail || !answers) return;
  const all = { ...rivals, [answers.curve]: shown };
  const ssr = {
    movable: valueIn(all.movable) ?? null,
    fixed: valueIn(all.fixed) ?? null,
    left: valueIn(all.left) ?? null,
  };
  const metres = metresBetween(scenarioOf(trail), scenarioOf(answers));
  let { samples, inMetres } = trail;
  const last = samples[samples.length - 1];
  // A better answer to the same scene takes the place of the last.
  if (answers.source === trail.source && shown.origin.step !== 'hand')
    samples = samples.with(-1, { ...last, ...ssr });
  else {
    if (inMetres && metres === 0) [samples, inMetres] = [[{ ...last, along: 0 }], false];
    const along = samples[samples.length - 1].along + (inMetres ? metres : 1);
    samples = [...samples.slice(1 - MOST_SAMPLES), { along, ...ssr }];
  }
  useTrail.setState({
    trail: { samples, inMetres, source: answers.source, left: all.left?.solution ?? trail.left },
    movable: rivals.movable
      ? { ...rivals.movable, problem, origin: after(shown.origin, 'live', { movable: true }) }
      : movable,
  });
}

/** The trail carried on to the solution on screen, whose rivals are still being solved. */
export function upTo(trail: Trail, { answers, rates }: Shown): Trail {
  if (!answers) return trail;
  const { samples, inMetres } = trail;
  const ahead = inMetres ? metresBetween(scenarioOf(trail), scenarioOf(answers)) : 0;
  const head = {
    along: samples[samples.length - 1].along + ahead,
    movable: null,
    fixed: null,
    left: null,
    [answers.curve]: valueOf(rates),
  };
  return { ...trail, samples: [...samples, head] };
}
