/**
 * The objective's gradient, by running `forward.ts` in reverse. A name ending in `Bar` is
 * the derivative by that quantity: ∂/∂re + j·∂/∂im. The MMSE receiver is optimal, so its own change
 * drops out.
 */
import { addScaled, inner, type Packed } from '../../math/complex';
import { type Rows, stateShape } from '../network';
import { beginReducing, include, reduced, slopeByCarried, slopeByRate, SUM } from '../reducer';
import { overhear } from './eves';
import { type Pass, type UserTerms, vectors } from './forward';

/** The derivatives of one secrecy rate by the user's terms. */
function slopes({ signal, unwanted }: UserTerms, share: number): UserTerms {
  const bySignal = share / (signal + unwanted);
  return { signal: bySignal, unwanted: (-bySignal * signal) / unwanted };
}

export function addPositionGradient(
  { starts, paths }: Rows,
  rowsBar: Packed[],
  positions: Float64Array,
  gradient: Float64Array,
): void {
  rowsBar.forEach((bar, r) => {
    for (let n = 0; n < bar.length; n += 2) {
      for (let p = 4 * starts[r]; p < 4 * starts[r + 1]; p += 4) {
        const psi = 2 * Math.PI * (positions[n] * paths[p] + positions[n + 1] * paths[p + 1]);
        const cos = Math.cos(psi);
        const sin = Math.sin(psi);
        const re = paths[p + 2] * cos + paths[p + 3] * sin;
        const im = paths[p + 3] * cos - paths[p + 2] * sin;
        const byTurn = 2 * Math.PI * (bar[n] * im - bar[n + 1] * re);
        gradient[n] += byTurn * paths[p];
        gradient[n + 1] += byTurn * paths[p + 1];
      }
    }
  });
}

/** Returns the objective, and writes its gradient. */
export function differentiate(
  pass: Pass,
  state: Float64Array,
  gradient: Float64Array,
  sharpness: number,
): number {
  const { network, amplitudes } = pass;
  const { txCount, rxCount, uplinks, downlinks, eves, beams, coupling, halfDuplex } = network;
  const { beamsAt, amplitudesAt } = stateShape(network);
  const scale = (halfDuplex ? 0.5 : 1) / Math.LN2;
  gradient.fill(0);
  const amplitudesBar = gradient.subarray(amplitudesAt);
  const heardBar = vectors(beams, pass.txRows.length);
  const arrivalsBar = vectors(uplinks + beams, rxCount);
  const txRowsBar = vectors(pass.txRows.length, txCount);
  const rxRowsBar = vectors(pass.rxRows.length, rxCount);
  const { kind, weights } = network.pooling;
  const carried = [...pass.downlink, ...pass.uplink].map(
    ({ signal, unwanted }) => scale * Math.log(1 + signal / unwanted),
  );
  // A sum's slopes are its weights. Other objectives must first see the rates.
  const first = overhear(
    pass,
    scale,
    kind === SUM ? weights : weights.map(() => 0),
    heardBar,
    amplitudesBar,
  );
  beginReducing(kind, sharpness);
  first.rates.forEach((rate, i) => include(rate, carried[i], weights[i]));
  const value = reduced();
  const factors = first.rates.map((rate, i) => slopeByRate(rate, carried[i], weights[i]));
  const second = kind === SUM ? first : overhear(pass, scale, factors, heardBar, amplitudesBar);
  const shares = second.shares.map(
    (share, i) => share + scale * slopeByCarried(first.rates[i], carried[i], weights[i]),
  );
  const addPowerBar = (beam: number, row: number, bar: number): void => {
    for (const i of [2 * row, 2 * row + 1]) heardBar[beam][i] += 2 * bar * pass.heard[beam][i];
  };

  pass.downlink.forEach((user, k) => {
    const by = slopes(user, shares[k]);
    for (let b = 0; b < beams; b++) addPowerBar(b, k, b === k ? by.signal : by.unwanted);
    for (let u = 0; u < uplinks; u++) {
      amplitudesBar[u] += 2 * by.unwanted * network.toDownlink[u * downlinks + k] * amplitudes[u];
    }
  });
  pass.uplink.forEach((user, u) => {
    const by = slopes(user, shares[downlinks + u]);
    pass.arrivals.forEach((arrival, j) => {
      const [re, im] = inner(pass.receivers[u], arrival);
      const bar = 2 * (j === u ? by.signal : by.unwanted);
      addScaled(arrivalsBar[j], pass.receivers[u], bar * re, bar * im);
    });
  });
  for (let u = 0; u < uplinks; u++) {
    amplitudesBar[u] += inner(pass.rxRows[u], arrivalsBar[u])[0];
    addScaled(rxRowsBar[u], arrivalsBar[u], amplitudes[u]);
  }
  pass.beams.forEach((beam, b) => {
    const arrivalBar = arrivalsBar[uplinks + b];
    const leakBar = pass.rxRows.slice(uplinks).map((row, l) => {
      addScaled(
        rxRowsBar[uplinks + l],
        arrivalBar,
        pass.leaks[b][2 * l],
        -pass.leaks[b][2 * l + 1],
      );
      return inner(row, arrivalBar);
    });
    const bar = heardBar[b];
    for (let c = 0; c < coupling.length; c += 4) {
      const [re, im] = leakBar[coupling[c]];
      const m = 2 * (downlinks + eves + coupling[c + 1]);
      bar[m] += coupling[c + 2] * re + coupling[c + 3] * im;
      bar[m + 1] += coupling[c + 2] * im - coupling[c + 3] * re;
    }
    const beamBar = gradient.subarray(beamsAt + b * beam.length);
    pass.txRows.forEach((row, r) => {
      addScaled(beamBar, row, bar[2 * r], bar[2 * r + 1]);
      addScaled(txRowsBar[r], beam, bar[2 * r], -bar[2 * r + 1]);
    });
  });
  addPositionGradient(network.tx, txRowsBar, state, gradient);
  const rxAt = 2 * txCount;
  addPositionGradient(network.rx, rxRowsBar, state.subarray(rxAt), gradient.subarray(rxAt));
  return value;
}
