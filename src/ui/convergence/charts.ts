/** The convergence charts of a run, up to the frame on screen. */
import type { MeanGainsDb } from '../../model/channels';
import { valueOf } from '../../model/rates';
import { isPapers } from '../../model/threat';
import type { SolveEvent } from '../../solvers/events';
import { NEUTRAL, ROLES } from '../common/roles';
import { type Chart, INK, titled, type Trace } from '../plot/chart';

const MOST_POINTS = 150;
const RATE = { ...titled('bit/s/Hz'), hoverformat: '.3f' };

type Placing = Extract<SolveEvent, { stage: 'swarm' | 'search' | 'joint' }>;

function thinned<T>(items: T[]): T[] {
  const stride = Math.ceil(items.length / MOST_POINTS);
  return items.filter((_, i) => i % stride === 0 || i === items.length - 1);
}

function line<T>(
  name: string,
  items: T[],
  x: (item: T) => number,
  y: (item: T) => number | null,
  style: Trace['line'] = {},
): Trace {
  const kept = thinned(items);
  return {
    name,
    mode: 'lines',
    x: kept.map(x),
    y: kept.map(y),
    line: { color: INK, width: 2, ...style },
  };
}

function firstPlacings(frames: SolveEvent[]): Placing[] {
  return frames.filter((frame): frame is Placing => frame.round === 1 && 'iterations' in frame);
}

function briefOf(frames: SolveEvent[]): string {
  return frames.at(0)?.rates.objective ? 'Objective' : 'SSR';
}

function iterationAxis(first: Placing[]): Chart['x'] {
  return {
    ...titled(
      (first[0]?.stage ?? 'swarm') === 'swarm' ? 'Swarm iteration, first round' : 'Search step',
    ),
    range: [0, first[0]?.iterations ?? 100],
  };
}

/** The first round's search. Later rounds start from its result and barely move, so they show by round. */
export function placementChart(frames: SolveEvent[]): Chart {
  const first = firstPlacings(frames);
  const best = `Best ${briefOf(frames)}`;
  const swarm = first.filter((frame) => frame.stage === 'swarm');
  const step = (frame: Placing): number => frame.iteration;
  const chart = {
    title: 'Search for positions',
    x: iterationAxis(first),
    y: RATE,
    legend: 'above' as const,
  };
  const most = Math.max(10, ...swarm.map((frame) => frame.penalty));
  if (swarm.length === 0)
    return { ...chart, traces: [line(best, first, step, (frame) => valueOf(frame.rates))] };
  const fitness = { ...line('Fitness', swarm, step, (frame) => frame.fitness), showlegend: false };
  // The swarm's score knows no threat.
  const unit = isPapers(swarm[0].rates.threat) ? 'bit/s/Hz' : 'paper’s Eves';
  if (swarm.every((frame) => frame.penalty === 0))
    return {
      ...chart,
      traces: [{ ...fitness, name: best }],
      y: { ...RATE, ...titled(`${best}, ${unit}`) },
    };
  return {
    ...chart,
    traces: [
      fitness,
      {
        ...line('Penalty', swarm, step, (frame) => frame.penalty, { color: NEUTRAL, dash: 'dot' }),
        yaxis: 'y2',
      },
    ],
    y: { ...RATE, ...titled(`Fitness, ${unit}`) },
    y2: { ...titled('Penalty, bit/s/Hz'), range: [-0.03 * most, 1.05 * most] },
  };
}

/** What aims a run's beams. Under a threat, "MVPSO, then refined" has gradient ascent in place of SCA. */
export function beamSolverOf(frames: SolveEvent[]): string {
  return frames.some((frame) => frame.stage === 'gradient') ? 'Gradient' : 'SCA';
}

export function beamChart(frames: SolveEvent[]): Chart {
  const steps = frames.filter((frame) => frame.stage === 'sca' || frame.stage === 'gradient');
  const name = beamSolverOf(steps);
  const objective = line(
    `${name} objective`,
    [...steps.entries()],
    ([i]) => i + 1,
    ([, frame]) => frame.objective,
  );
  return {
    title: `${name} objective`,
    traces: [{ ...objective, showlegend: true }],
    x: { ...titled(`${name} iteration, all rounds`), range: [0, Math.max(20, steps.length + 1)] },
    y: RATE,
    legend: 'above',
  };
}

export const LINK_NAMES: Record<keyof MeanGainsDb, string> = {
  uplink: 'Uplink',
  downlink: 'Downlink',
  eves: 'Eves',
  selfInterference: 'SI',
};

export const LINK_KINDS = Object.keys(LINK_NAMES) as (keyof MeanGainsDb)[];

export function gainChart(frames: SolveEvent[]): Chart {
  const first = firstPlacings(frames);
  const kinds = LINK_KINDS.filter((kind) => typeof frames[0]?.gainsDb[kind] === 'number');
  return {
    title: 'Mean gain by kind of link',
    traces: kinds.map((kind) => ({
      ...line(
        LINK_NAMES[kind],
        first,
        (frame) => frame.iteration,
        (frame) => frame.gainsDb[kind],
        { color: ROLES[kind].colour },
      ),
      mode: 'lines+markers',
      marker: { symbol: ROLES[kind].symbol, size: 7, maxdisplayed: 4 },
    })),
    x: iterationAxis(first),
    y: { ...titled('Mean gain, dB'), hoverformat: '.1f' },
    legend: 'above',
  };
}

export function roundChart(frames: SolveEvent[], fixedSsr: number | undefined): Chart {
  const ends = frames.filter((frame) => frame.stage === 'start' || frame.stage === 'round');
  const name = briefOf(frames);
  const last = Math.max(5, ends.length - 1);
  const ssr: Trace = {
    ...line(
      name,
      ends,
      (frame) => frame.round,
      (frame) => valueOf(frame.rates),
    ),
    mode: 'lines+markers',
    marker: { size: 5, color: INK },
  };
  const level = line(
    'Fixed array',
    [0, last],
    (round) => round,
    () => fixedSsr ?? null,
    { color: NEUTRAL, dash: 'dash' },
  );
  return {
    title: `${name} by round`,
    traces: fixedSsr === undefined ? [ssr] : [ssr, level],
    x: { ...titled('Round'), range: [-0.03 * last, 1.03 * last] },
    y: RATE,
    legend: 'above',
  };
}
