/** Heatmaps over a region: what one antenna would meet at each spot. */
import { kernel } from '../kernel';
import { flattenPaths } from '../kernel/network';
import { type Complex, inner, pack } from '../math/complex';
import { cellCentres, type Field, fieldOf, type Grid } from '../math/field';
import { clamp } from '../math/real';
import { steeringVector } from '../model/channels';
import { isClear } from '../model/layout';
import {
  type Layout,
  type NodeKind,
  type Path,
  positionsOf,
  type Problem,
  type Region,
  type Side,
  type Solution,
} from '../model/problem';
import { createContext, flattenLayout, freeze, sideOffset } from './context';
import { NO_PINS } from './options';
import { PAPER_STRATEGY } from './schemes';

/** What a region's heatmap shows. Nodes are numbered from 0. */
export type Layer = 'contrast' | 'self-interference' | 'ssr' | `${NodeKind}:${number}`;

export interface RegionMap extends Field {
  layer: Layer;
  /** The values worth telling apart by colour. */
  span: [low: number, high: number];
  width: number;
  height: number;
}

/** Added to every gain, so that a perfect null stays finite. */
const FAINTEST = 1e-30;

function gridOver({ width, height }: Region, most: number): Grid {
  const cells = (length: number): number =>
    length > 0 ? clamp(Math.ceil(24 * length), Math.min(most, 48), most) : 1;
  return {
    xs: cellCentres(-width / 2, width / 2, cells(width)),
    ys: cellCentres(height / 2, -height / 2, cells(height)),
  };
}

/** The mean power gain of several links. */
function meanGain(links: Path[][], grid: Grid): Float64Array {
  const total = new Float64Array(grid.xs.length * grid.ys.length);
  for (const paths of links) {
    // Scaled to about 1, so that squares of tiny gains stay within single precision.
    const size = Math.max(1e-100, ...paths.map(({ gain }) => Math.hypot(...gain)));
    const gains = kernel().gainMap(Float64Array.from(flattenPaths(paths, 1 / size)), grid);
    const weight = (size * size) / links.length;
    for (let i = 0; i < total.length; i++) total[i] += weight * gains[i];
  }
  return total;
}

function inDb(gains: Float64Array, over?: Float64Array): Float32Array {
  const db = new Float32Array(gains.length);
  for (let i = 0; i < db.length; i++)
    db[i] = (10 / Math.LN10) * Math.log((gains[i] + FAINTEST) / (over ? over[i] + FAINTEST : 1));
  return db;
}

/** The self-interference between one side's region and each antenna of the other, as paths. */
function selfInterferenceLinks(
  { selfInterference: si }: Problem,
  layout: Layout,
  side: Side,
): Path[][] {
  const [near, far] = side === 'tx' ? [si.txAngles, si.rxAngles] : [si.rxAngles, si.txAngles];
  // Seen from the transmit side the link is conjugated, which leaves its gain as it is.
  const weights = near.map((_, i) =>
    pack(
      far.map((_, k): Complex =>
        side === 'tx' ? [si.response[k][i][0], -si.response[k][i][1]] : si.response[i][k],
      ),
    ),
  );
  return positionsOf(layout, side === 'tx' ? 'rx' : 'tx').map((antenna) => {
    const phases = Float64Array.from(far.flatMap((angle) => [...steeringVector(angle, [antenna])]));
    return near.map((angle, i) => ({ ...angle, gain: inner(phases, weights[i]) }));
  });
}

/** The better of keeping the beams and re-aiming them in closed form: a floor on what is possible. */
function ssrWithAntennaAt(
  problem: Problem,
  solution: Solution,
  side: Side,
  antenna: number,
  { xs, ys }: Grid,
): Float32Array {
  const strategy = { ...PAPER_STRATEGY, duplex: solution.duplex };
  const context = createContext(problem, strategy, NO_PINS, solution.noiseBeams.length);
  const frozen = freeze(context, solution, true);
  const others = positionsOf(solution, side).filter((_, i) => i !== antenna);
  const layout = flattenLayout(solution);
  const layouts = new Float64Array(xs.length * layout.length);
  const kept = new Float64Array(xs.length);
  const aimed = new Float64Array(xs.length);
  const values = new Float32Array(xs.length * ys.length);
  ys.forEach((y, row) => {
    xs.forEach((x, i) => {
      layout.set([x, y], sideOffset(problem, side) + 2 * antenna);
      layouts.set(layout, i * layout.length);
    });
    context.evaluator.score(layouts, xs.length, frozen, kept);
    context.evaluator.score(layouts, xs.length, null, aimed);
    xs.forEach((x, i) => {
      const allowed = isClear([x, y], others, problem[side].minSpacing);
      values[row * xs.length + i] = allowed ? Math.max(0, kept[i], aimed[i] || 0) : NaN;
    });
  });
  return values;
}

/**
 * The values that the colours span. A null is bottomless, and in a contrast it is a spike too, so
 * the extreme few cells are cut off. A flat field is not stretched.
 */
function colourRange({ values, min, max }: Field, layer: Layer): [low: number, high: number] {
  if (layer === 'ssr') return [min, Math.max(max, min + 0.5)];
  if (max - min < 4) return [max - 4.5, max + 1.5];
  const sorted = new Float32Array(Math.ceil(values.length / 7)).map((_, i) => values[7 * i]).sort();
  const quantile = (share: number): number => sorted[Math.floor(share * sorted.length)];
  const high = layer === 'contrast' ? quantile(0.997) : max;
  return [Math.min(high - 4, Math.max(quantile(0.01), high - 40)), high];
}

/**
 * `contrast` is the users' mean gain over the Eves' on the transmit side, and over
 * self-interference on the receive side, where no Eve listens. `ssr` moves `antenna` alone.
 */
export function regionMap(
  problem: Problem,
  solution: Solution | undefined,
  side: Side,
  layer: Layer,
  antenna = 0,
): RegionMap {
  const region = problem[side];
  // Every cell of the SSR layer scores a whole layout, which a large problem cannot afford.
  const large =
    problem.tx.count * (problem.uplink.length + problem.downlink.length + problem.eves.length) >
    600;
  const grid = gridOver(region, layer !== 'ssr' ? 288 : large ? 24 : 64);
  const links = (kind: NodeKind): Path[][] => problem[kind].map((node) => node.paths);
  const solved = (): Solution => {
    if (!solution) throw new Error(`The ${layer} layer depends on where the other antennas are.`);
    return solution;
  };
  let values: Float32Array;
  if (layer === 'ssr') {
    values = ssrWithAntennaAt(problem, solved(), side, Math.min(antenna, region.count - 1), grid);
  } else if (layer === 'self-interference') {
    values = inDb(meanGain(selfInterferenceLinks(problem, solved(), side), grid));
  } else if (layer === 'contrast') {
    const harmful = side === 'tx' ? links('eves') : selfInterferenceLinks(problem, solved(), side);
    values = inDb(
      meanGain(links(side === 'tx' ? 'downlink' : 'uplink'), grid),
      meanGain(harmful, grid),
    );
  } else {
    const [kind, index] = layer.split(':');
    values = inDb(meanGain([links(kind as NodeKind)[Number(index)] ?? []], grid));
  }
  const field = fieldOf(values, grid);
  return {
    ...field,
    layer,
    span: colourRange(field, layer),
    width: region.width,
    height: region.height,
  };
}
