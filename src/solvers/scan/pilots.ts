/** What the antennas hear of the nodes' pilots (docs/model.md, "Scanning"). */
import { complexGaussian, stream } from '../../math/random';
import { dbmToWatts } from '../../math/real';
import { channelVector } from '../../model/channels';
import { NODE_KINDS, type NodeKind } from '../../model/nodes';
import { DEFAULT_PARAMETERS, type Parameter } from '../../model/parameters';
import { type Layout, positionsOf, type Problem, type Side } from '../../model/problem';
import type { Samples } from './samples';

const WHOLE = { symbol: '', unit: '', min: 1, step: 1, integer: true, group: 'Channel' } as const;

export const SCAN_SETTINGS = {
  stops: { ...WHOLE, label: 'Stops', max: 64, default: 8, slider: [1, 16] },
  pilotSymbols: { ...WHOLE, label: 'Pilot symbols', max: 1e9, default: 1000, slider: [1, 1e5] },
} satisfies Record<string, Parameter>;

/** How many layouts the antennas visit, and how many symbols each node sends at each. */
export type Scanning = Record<keyof typeof SCAN_SETTINGS, number>;

export const USUAL_SCANNING: Scanning = {
  stops: SCAN_SETTINGS.stops.default,
  pilotSymbols: SCAN_SETTINGS.pilotSymbols.default,
};

export function sideOf(kind: NodeKind): Side {
  return kind === 'uplink' ? 'rx' : 'tx';
}

/** The kinds of node that send pilots. Eves do only where they are known, as idle users would be. */
export function sendersOf({ threat }: Problem): NodeKind[] {
  return NODE_KINDS.filter((kind) => kind !== 'eves' || threat.knowledge === 'exact');
}

export function eachSender<T>(
  problem: Problem,
  of: (kind: NodeKind, index: number) => T,
): Partial<Record<NodeKind, T[]>> {
  return Object.fromEntries(
    sendersOf(problem).map((kind) => [kind, problem[kind].map((_, index) => of(kind, index))]),
  );
}

/**
 * The variance σ²/(n·p) of one measurement of a channel. A problem with no uplink need not give σ² or p,
 * so then they are its listeners' noise and Table I's uplink power.
 */
export function pilotNoise(problem: Problem, pilotSymbols: number): number {
  const { uplink, downlink, eves, bsNoiseW } = problem;
  const powerW = Math.max(0, ...uplink.map(({ maxPowerW }) => maxPowerW));
  const noiseW = uplink.length > 0 ? bsNoiseW : ([...downlink, ...eves].at(0)?.noiseW ?? bsNoiseW);
  return noiseW / (pilotSymbols * (powerW || dbmToWatts(DEFAULT_PARAMETERS.uplinkPowerDbm)));
}

/** One node's channel as it is measured at a layout. Each `visit` has noise of its own. */
export function measure(
  truth: Problem,
  [kind, index]: [NodeKind, number],
  layout: Layout,
  noise: number,
  visit: (string | number)[],
): Samples {
  const spots = positionsOf(layout, sideOf(kind));
  const values = channelVector(truth[kind][index].paths, spots);
  const random = stream(...visit, 'pilots', kind, index);
  for (let i = 0; i < values.length; i += 2) {
    const [re, im] = complexGaussian(random, noise);
    values[i] += re;
    values[i + 1] += im;
  }
  return { spots, values };
}

export function joined(all: Samples[]): Samples {
  return {
    spots: all.flatMap(({ spots }) => spots),
    values: Float64Array.from(all.flatMap(({ values }) => [...values])),
  };
}
