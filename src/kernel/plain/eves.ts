/** What the Eves overhear, averaged over the network's samples of them, with its derivatives. */
import { addScaled, inner, type Packed, scaled } from '../../math/complex';
import { factorCovariance, solveCovariance } from '../../math/covariance';
import { range } from '../../math/real';
import { LINK, TERM } from '../constants';
import { type Pass, vectors } from './forward';

/** Q⁻¹z, where Q = I + AAᴴ over the noise beams if the Eves combine, and its diagonal if not. */
function filterFor(eves: number, jamming: Packed[], combine: boolean): (z: Packed) => Packed {
  if (combine) {
    const factor = factorCovariance(eves, jamming);
    return (z) => solveCovariance(factor, z);
  }
  const levels = range(eves).map((e) =>
    jamming.reduce((level, a) => level + a[2 * e] ** 2 + a[2 * e + 1] ** 2, 1),
  );
  return (z) => z.map((part, i) => part / levels[i >> 1]);
}

export interface Overheard {
  /** [downlink user, then uplink user]: the mean secrecy rate in nats, times `scale`. */
  rates: Float64Array;
  /** The derivative by each ln(1 + SINR) of the sum of those rates times their `factors`. */
  shares: Float64Array;
}

/** Adds the Eves' part of that sum's derivatives to `heardBar` and `amplitudesBar`. */
export function overhear(
  pass: Pass,
  scale: number,
  factors: Float64Array,
  heardBar: Packed[],
  amplitudesBar: Float64Array,
): Overheard {
  const { eves, beams, downlinks, uplinks, halfDuplex, threat } = pass.network;
  const { samples, firstTerm, terms, links, combine, negativeSlope } = threat;
  const users = [...pass.downlink, ...pass.uplink];
  const result = { rates: new Float64Array(users.length), shares: new Float64Array(users.length) };
  const atEves = vectors(beams, eves);
  const bars = vectors(beams, eves);
  const link = new Float64Array(2 * eves);
  const jamming = atEves.slice(downlinks);

  /** `atEves` += conj(weight)·heard, or in reverse, `heardBar` += weight·bars. */
  const mix = (sample: number, back: boolean): void => {
    for (let e = 0; e < eves; e++) {
      for (let t = firstTerm[e]; t < firstTerm[e + 1]; t++) {
        const at = TERM * (sample * firstTerm[eves] + t);
        const [re, im] = [terms[at], back ? terms[at + 1] : -terms[at + 1]];
        const [i, j] = back ? [2 * e, 2 * terms[at + 2]] : [2 * terms[at + 2], 2 * e];
        for (let b = 0; b < beams; b++) {
          const from = back ? bars[b] : pass.heard[b];
          const to = back ? heardBar[b] : atEves[b];
          to[j] += re * from[i] - im * from[i + 1];
          to[j + 1] += re * from[i + 1] + im * from[i];
        }
      }
    }
  };

  for (let sample = 0; sample < samples; sample++) {
    for (const cleared of [...atEves, ...bars]) cleared.fill(0);
    mix(sample, false);
    const filter = filterFor(eves, jamming, combine);
    users.forEach(({ signal, unwanted }, user) => {
      const u = user - downlinks;
      for (let i = 0; u >= 0 && i < link.length; i++)
        link[i] = links[LINK * ((sample * uplinks + u) * eves + (i >> 1)) + (i & 1)];
      const z = u < 0 ? atEves[user] : link;
      const power = u < 0 ? 1 : pass.amplitudes[u] ** 2;
      const jammed = u < 0 || !halfDuplex;
      const y = jammed ? filter(z) : z;
      const exposure = inner(z, y)[0];
      const rate = Math.log((1 + signal / unwanted) / (1 + power * exposure));
      const part = (scale * (rate < 0 ? negativeSlope : 1)) / samples;
      const share = factors[user] * part;
      result.rates[user] += part * rate;
      result.shares[user] += share;

      const byEve = (-2 * share) / (1 + power * exposure);
      if (u < 0) addScaled(bars[user], y, byEve);
      else amplitudesBar[u] += byEve * exposure * pass.amplitudes[u];
      for (let b = downlinks; jammed && b < beams; b++) {
        if (combine) addScaled(bars[b], scaled(y, -byEve * power), ...inner(y, atEves[b]));
        for (let i = 0; !combine && i < y.length; i++)
          bars[b][i] -= byEve * power * (y[i] ** 2 + y[i ^ 1] ** 2) * atEves[b][i];
      }
    });
    mix(sample, true);
  }
  return result;
}
