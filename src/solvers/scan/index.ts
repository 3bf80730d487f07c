/** Learning the channels by moving (docs/model.md, "Scanning"). Only `measure` reads a sender's true paths. */
import { believed } from '../../model/belief';
import type { NodeKind } from '../../model/nodes';
import type { Layout, Problem } from '../../model/problem';
import { aimAt } from '../aim';
import { createContext } from '../context';
import { fixedLayout } from '../feasibleLayout';
import type { Learning } from '../learning';
import type { SolveOptions } from '../options';
import { isFixedArray, PAPER_STRATEGY, SCHEMES } from '../schemes';
import { findPaths } from './findPaths';
import { corrected } from './lastLook';
import { eachSender, joined, measure, pilotNoise, type Scanning } from './pilots';
import type { Samples } from './samples';
import { stopsOf } from './stops';

export interface Scan extends Required<Learning> {
  stops: Layout[];
  /** For each kind of node that sends pilots, [node]: what was measured, stop by stop. */
  heard: Partial<Record<NodeKind, Samples[]>>;
}

/** The antennas visit the stops, and the paths are found. Once they are placed, they measure again and aim. */
export function scan(
  truth: Problem,
  { stops: count, pilotSymbols }: Scanning,
  { seed, pins }: Pick<SolveOptions, 'seed' | 'pins'>,
): Scan {
  const noise = pilotNoise(truth, pilotSymbols);
  const stops = stopsOf(createContext(truth, PAPER_STRATEGY, pins), count, seed);
  const heardOf = (kind: NodeKind, index: number): Samples =>
    joined(stops.map((stop, i) => measure(truth, [kind, index], stop, noise, [seed, i])));
  const found = eachSender(truth, (kind, index) => findPaths(heardOf(kind, index), noise));
  return {
    stops,
    heard: eachSender(truth, heardOf),
    estimate: believed(truth, found),
    aim(placed, options) {
      const belief = eachSender(truth, (kind, index) => {
        const last = measure(truth, [kind, index], placed, noise, [seed, 'last']);
        return corrected(findPaths(joined([heardOf(kind, index), last]), noise), last, noise);
      });
      return aimAt(believed(truth, belief), placed, options && SCHEMES[options.scheme]);
    },
  };
}

/** An array that cannot move spends all of a scan's pilots where it stands. Its estimate holds only there. */
function standingScan(
  truth: Problem,
  { stops, pilotSymbols }: Scanning,
  layout: Layout,
  seed: number,
): Learning {
  const noise = pilotNoise(truth, (stops + 1) * pilotSymbols);
  const belief = eachSender(truth, (kind, index) =>
    corrected([], measure(truth, [kind, index], layout, noise, [seed, 'standing']), noise),
  );
  return { estimate: believed(truth, belief) };
}

/** A scan as the scheme in the options can make it. */
export function learningByScan(
  truth: Problem,
  scanning: Scanning,
  options: SolveOptions,
): Learning {
  const { scheme, seed } = options;
  return isFixedArray(scheme)
    ? standingScan(truth, scanning, fixedLayout(truth, SCHEMES[scheme].placement), seed)
    : scan(truth, scanning, options);
}
