/** Heatmaps over a region: what one antenna would meet at each spot. */
import { kernel } from '../kernel';
import { flattenPaths } from '../kernel/network';
import { type Complex, inner, pack } from '../math/complex';
import { cellCentres, type Field, fieldOf, type Grid } from '../math/field';
import { clamp, toDb } from '../math/real';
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
  width: number;
  height: number;
}

function gridOver({ width, height }: Region, most: number): Grid {
  const cells = (length: number): number =>
    length > 0 ? clamp(Math.ceil(28 * length), Math.min(most, 48), most) : 1;
  return {
    xs: cellCentres(-width / 2, width / 2, cells(width)),
    ys: cellCentres(height / 2, -height / 2, cells(height)),
  };
}

/** The mean power gain of several links, in dB. */
function meanGainDb(links: Path[][], grid: Grid): Float32Array {
  const total = new Float64Array(grid.xs.length * grid.ys.length);
  for (const paths of links) {
    // Scaled to about 1, so that squares of tiny gains stay within single precision.
    const size = Math.max(1e-100, ...paths.map(({ gain }) => Math.hypot(...gain)));
    const gains = kernel().gainMap(Float64Array.from(flattenPaths(paths, 1 / size)), grid);
    for (let i = 0; i < total.length; i++) total[i] += (gains[i] * size * size) / links.length;
  }
  return new Float32Array(total.map(toDb));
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
    values = meanGainDb(selfInterferenceLinks(problem, solved(), side), grid);
  } else if (layer === 'contrast') {
    const harmful = side === 'tx' ? links('eves') : selfInterferenceLinks(problem, solved(), side);
    const harm = meanGainDb(harmful, grid);
    values = meanGainDb(links(side === 'tx' ? 'downlink' : 'uplink'), grid).map(
      (db, i) => db - harm[i],
    );
  } else {
    const [kind, index] = layer.split(':');
    values = meanGainDb([links(kind as NodeKind)[Number(index)] ?? []], grid);
  }
  return { ...fieldOf(values, grid), layer, width: region.width, height: region.height };
}
