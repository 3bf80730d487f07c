/** Beams that keep what their listeners hear while the antennas move: see `Evaluator.steer`. */
import { addScaled, inner, type Packed, scaled } from '../../math/complex';
import { factorCovariance, solveCovariance } from '../../math/covariance';
import { range } from '../../math/real';
import { stateShape } from '../network';
import type { Evaluator } from '../types';
import { addPositionGradient } from './backward';
import { type Pass, placeAntennas, vectors } from './forward';

export function steering(pass: Pass): Pick<Evaluator, 'steer' | 'steerBack'> {
  const { txCount, beams, tx } = pass.network;
  const { beamsAt } = stateShape(pass.network);
  const beamOf = (flat: Float64Array, b: number): Packed =>
    flat.subarray(beamsAt + 2 * txCount * b, beamsAt + 2 * txCount * (b + 1));
  let last: { steered: Float64Array; weights: Float64Array; wanted: Float64Array };
  let rows: Packed[];
  let factor: Packed;
  return {
    steer(state, weights, wanted) {
      placeAntennas(pass, state, 0);
      rows = range(weights.length).map((r) => scaled(pass.txRows[r], weights[r]));
      factor = factorCovariance(txCount, rows);
      for (let b = 0, at = 0; b < beams; b++) {
        const beam = beamOf(state, b);
        for (const row of rows) addScaled(beam, row, wanted[at++], wanted[at++]);
        beam.set(solveCovariance(factor, beam));
      }
      last = { steered: state.slice(), weights, wanted };
    },
    steerBack(gradient, byWanted) {
      const { steered, weights, wanted } = last;
      const rowsBar = vectors(rows.length, txCount);
      for (let b = 0; b < beams; b++) {
        const beam = beamOf(steered, b);
        const bar = beamOf(gradient, b);
        bar.set(solveCovariance(factor, bar));
        rows.forEach((row, r) => {
          const at = 2 * (b * rows.length + r);
          const [heard, by, weight] = [inner(row, beam), inner(row, bar), weights[r]];
          byWanted.set(by, at);
          const missed = [wanted[at] - heard[0], wanted[at + 1] - heard[1]];
          addScaled(rowsBar[r], bar, weight * missed[0], -weight * missed[1]);
          addScaled(rowsBar[r], beam, -weight * by[0], weight * by[1]);
        });
      }
      addPositionGradient(tx, rowsBar, steered, gradient);
    },
  };
}
