/** The two charts that `QuickPlot` draws: the SSR through a run, and along a drag. */
import { range } from '../../math/real';
import { type Names, namesOf } from '../../model/objective';
import { valueIn, valueOf } from '../../model/rates';
import type { SolveEvent } from '../../solvers/events';
import type { Curve } from '../../state/lab';
import { durationOf } from '../../state/solving/pace';
import type { Recording } from '../../state/solving/recording';
import type { Trail } from '../../state/solving/trail';
import { roundStep } from '../common/format';
import { NEUTRAL } from '../common/roles';
import { type Chart, INK, titled, type Trace } from '../plot/chart';

export const CURVES: Record<Curve, Trace> = {
  movable: { name: 'Movable', mode: 'lines', line: { color: INK, width: 3 } },
  left: { name: 'Left in place', mode: 'lines', line: { color: '#7c6ce6', width: 2 } },
  fixed: { name: 'Fixed array', mode: 'lines', line: { color: NEUTRAL, width: 2, dash: 'dash' } },
};

/** The title and the upright axis of a chart of the objective. The axis spans at least a third of the highest rate, so that a small wobble looks small. */
export function judgedBy(
  { brief, decimals }: Names,
  where: string,
  values: number[],
): Pick<Chart, 'title' | 'y' | 'decimals'> {
  const high = Math.max(10 ** (1 - decimals), ...values);
  const step = roundStep(high / 12);
  const low = Math.min(0.67 * high, ...values);
  return {
    title: `${brief} ${where}`,
    y: {
      ...titled(`${brief}, bit/s/Hz`),
      range: [step * Math.floor(low / step), step * Math.ceil((1.02 * high) / step)],
    },
    decimals,
  };
}

export function trailChart(
  { samples, inMetres }: Pick<Trail, 'samples' | 'inMetres'>,
  byHand: boolean,
  names: Names,
): Chart {
  const x = samples.map(({ along }) => along);
  const curves = Object.keys(CURVES) as Curve[];
  const length = Math.max(inMetres ? 100 : 4, 1.02 * (x[x.length - 1] - x[0]));
  const step = roundStep(length / 4);
  return {
    traces: curves.map((curve) => ({
      ...CURVES[curve],
      ...(byHand && curve === 'movable' && { name: 'By hand' }),
      x,
      y: samples.map((sample) => sample[curve]),
    })),
    x: {
      ...titled(inMetres ? 'Distance dragged, m' : 'Steps of your edit'),
      range: [x[0], x[0] + step * Math.ceil(length / step)],
    },
    ...judgedBy(
      names,
      'along the drag',
      samples.flatMap((sample) => curves.flatMap((curve) => sample[curve] ?? [])),
    ),
    legend: 'above',
  };
}

/** The stages of "MVPSO, then refined", from 1. A run's start is stage 0. */
export function stageNumberOf({ stage, round }: SolveEvent): number {
  return stage === 'start' ? 0 : stage === 'swarm' ? 1 : round === 1 ? 2 : 3;
}

/** Where each frame lies along a run's plot: by named stage, each one unit wide, or else by playback time. */
function placesOf({ frames, tempo }: Recording): number[] {
  if (tempo !== 'stages') {
    let time = 0;
    return frames
      .map((frame) => (time += durationOf(frame)))
      .map((at) => at / Math.max(time, 2500));
  }
  const aiming = frames.filter((frame) => stageNumberOf(frame) === 2);
  return frames.map((frame) => {
    const stage = stageNumberOf(frame);
    if (stage === 2) return 1 + (aiming.indexOf(frame) + 1) / aiming.length;
    return 'iterations' in frame ? stage - 1 + frame.iteration / frame.iterations : stage;
  });
}

/** The SSR on screen, up to the frame at `cursor`. */
export function runChart(
  recording: Recording,
  cursor: number,
  fixedSsr: number | undefined,
): Chart {
  const { frames } = recording;
  const staged = recording.tempo === 'stages';
  const ticktext = staged ? ['Start', 'Swarm', 'Beams', 'Refined'] : ['Start', 'End'];
  const end = ticktext.length - 1;
  const level = fixedSsr === undefined ? [] : [fixedSsr, fixedSsr];
  return {
    traces: [
      {
        ...CURVES.movable,
        name: recording.request.origin.movable ? 'Movable' : 'This run',
        x: placesOf(recording).slice(0, cursor + 1),
        y: frames.slice(0, cursor + 1).map(({ rates }) => valueOf(rates)),
      },
      { ...CURVES.fixed, x: [0, end].slice(0, level.length), y: level },
    ],
    x: {
      ...titled(staged ? 'After each stage' : 'The search'),
      range: [0, end],
      tickvals: range(end + 1),
      ticktext,
    },
    // The solver is ahead of the cursor, so the axis holds still while the curve climbs.
    ...judgedBy(
      namesOf(recording.request.problem),
      staged ? 'after each stage' : 'through the run',
      [...level, ...[frames.at(0), frames.at(-1)].flatMap((frame) => valueIn(frame) ?? [])],
    ),
    legend: 'above',
  };
}
