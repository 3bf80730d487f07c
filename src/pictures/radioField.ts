/** The beams and the artificial noise over the map, as means over the paths' phases and with the path loss divided out (docs/model.md). */
import { abs2, innerAbs2, pack, type Packed } from '../math/complex';
import { writePhasor } from '../math/phasor';
import { range, sum } from '../math/real';
import { directionCosines, steeringVector } from '../model/channels';
import type { Direction, Path, Solution } from '../model/problem';
import { propagationOf } from '../model/propagation';
import type { Scenario } from '../model/scenario';
import { gridOverMap, type MapWindow } from './mapField';

/** Each field is [row][column] from the top left. */
export interface RadioField {
  /** [downlink user]: its beam, in watts, as one antenna would have to send it evenly all round. */
  beams: Float32Array[];
  noise: Float32Array;
  /** [downlink user]: its beam's value where it stands. */
  atUsers: number[];
  cells: number;
  window: MapWindow;
}

/** The paths to every cell, which stay the same while users and Eves move. */
interface Ground {
  key: string;
  /** Where each scatterer's path sets out for. */
  scattered: Direction[];
  /** [cell]: the direct path's direction cosines, then every path's share of the power. */
  cells: Packed;
}

function sharesOf(paths: Path[]): number[] {
  const total = sum(paths.map(({ gain }) => abs2(gain)));
  return paths.map(({ gain }) => abs2(gain) / total);
}

let last: Ground | undefined;

function groundOf(scenario: Scenario, window: MapWindow, cells: number): Ground {
  const { scatterers, parameters: p } = scenario;
  const key = JSON.stringify([scatterers, p.pathLossExponent, p.ricianDb, window, cells]);
  if (last?.key === key) return last;
  const propagation = propagationOf(scenario);
  const { xs, ys } = gridOverMap(window, cells);
  const all = new Float64Array(cells * cells * (3 + scatterers.length));
  let at = 0;
  for (const y of ys) {
    for (const x of xs) {
      const paths = propagation.paths('eves', { id: 0, x, y });
      [all[at++], all[at++]] = directionCosines(paths[0]);
      for (const share of sharesOf(paths)) all[at++] = share;
    }
  }
  return (last = {
    key,
    scattered: propagation.paths('eves', { id: 0, x: 0, y: 0 }).slice(1),
    cells: all,
  });
}

export function radioField(
  scenario: Scenario,
  solution: Solution,
  window: MapWindow,
  cells: number,
): RadioField {
  const ground = groundOf(scenario, window, cells);
  const { txPositions, txBeams, noiseBeams } = solution;
  const beams = [...txBeams, ...noiseBeams].map((beam) => pack(beam));
  const sentToward = (direction: Direction, beam: Packed): number =>
    innerAbs2(steeringVector(direction, txPositions), beam);
  /** [beam]: the power that it sends toward each scatterer. Only the direct path turns with the cell. */
  const sent = beams.map((beam) =>
    ground.scattered.map((direction) => sentToward(direction, beam)),
  );
  const spots = Float64Array.from(txPositions.flat());
  const phases = new Float64Array(spots.length);
  const fields = range(txBeams.length + 1).map(() => new Float32Array(cells * cells));
  const paths = ground.cells;
  const stride = paths.length / (cells * cells);
  for (let cell = 0, at = 0; at < paths.length; cell++, at += stride) {
    for (let i = 0; i < spots.length; i += 2)
      writePhasor(phases, i, -(spots[i] * paths[at] + spots[i + 1] * paths[at + 1]));
    for (let b = 0; b < beams.length; b++) {
      const along = sent[b];
      const beam = beams[b];
      let re = 0;
      let im = 0;
      for (let i = 0; i < beam.length; i += 2) {
        re += phases[i] * beam[i] + phases[i + 1] * beam[i + 1];
        im += phases[i] * beam[i + 1] - phases[i + 1] * beam[i];
      }
      let powerW = paths[at + 2] * (re * re + im * im);
      for (let p = 0; p < along.length; p++) powerW += paths[at + 3 + p] * along[p];
      fields[Math.min(b, txBeams.length)][cell] += powerW;
    }
  }
  const propagation = propagationOf(scenario);
  const atUsers = scenario.downlink.slice(0, txBeams.length).map((user, k) => {
    const own = propagation.paths('downlink', user);
    return sum(sharesOf(own).map((share, p) => share * sentToward(own[p], beams[k])));
  });
  return { beams: fields.slice(0, -1), noise: fields[txBeams.length], atUsers, cells, window };
}
