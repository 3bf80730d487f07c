/** The beams and the artificial noise over the map, with the path loss divided out (docs/model.md). */
import { abs2, inner, innerAbs2, pack, type Packed } from '../math/complex';
import { writePhasor } from '../math/phasor';
import { range, sum } from '../math/real';
import { channelVector, directionCosines, steeringVector } from '../model/channels';
import type { Direction, Solution } from '../model/problem';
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
  /** [cell]: the direct path's direction cosines, then every path's gain, of unit power in all. */
  cells: Packed;
}

let last: Ground | undefined;

function groundOf(scenario: Scenario, window: MapWindow, cells: number): Ground {
  const { seed, scatterers, parameters: p } = scenario;
  const key = JSON.stringify([
    seed,
    scatterers,
    p.fadingScaleM,
    p.pathLossExponent,
    p.ricianDb,
    window,
    cells,
  ]);
  if (last?.key === key) return last;
  const propagation = propagationOf(scenario);
  const { xs, ys } = gridOverMap(window, cells);
  const all = new Float64Array(cells * cells * (4 + 2 * scatterers.length));
  let at = 0;
  for (const y of ys) {
    for (const x of xs) {
      const paths = propagation.paths('eves', { id: 0, x, y });
      const scale = sum(paths.map(({ gain }) => abs2(gain))) ** -0.5;
      [all[at++], all[at++]] = directionCosines(paths[0]);
      for (const { gain } of paths) {
        all[at++] = scale * gain[0];
        all[at++] = scale * gain[1];
      }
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
  /** [beam]: the amplitude that it sends along each path. Only the direct path's turns with the cell. */
  const sent = beams.map((beam) =>
    pack([
      [0, 0],
      ...ground.scattered.map((direction) => inner(steeringVector(direction, txPositions), beam)),
    ]),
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
      along[0] = re;
      along[1] = im;
      re = im = 0;
      for (let p = 0, gain = at + 2; p < along.length; p += 2, gain += 2) {
        re += paths[gain] * along[p] + paths[gain + 1] * along[p + 1];
        im += paths[gain] * along[p + 1] - paths[gain + 1] * along[p];
      }
      fields[Math.min(b, txBeams.length)][cell] += re * re + im * im;
    }
  }
  const propagation = propagationOf(scenario);
  const atUsers = scenario.downlink.slice(0, txBeams.length).map((user, k) => {
    const own = propagation.paths('downlink', user);
    return (
      innerAbs2(channelVector(own, txPositions), beams[k]) / sum(own.map(({ gain }) => abs2(gain)))
    );
  });
  return { beams: fields.slice(0, -1), noise: fields[txBeams.length], atUsers, cells, window };
}
