/** The inner loop of the paper's Algorithm 1. */
import { FEASIBLE_LEADER, LEADER, PERSONAL } from '../constants';
import type { Flight, Landing, Swarm } from '../types';

function closePairs(
  flat: Float64Array,
  at: number,
  { count, limit }: Swarm['spacing']['tx'],
): number {
  const end = at + 2 * count;
  let pairs = 0;
  for (let a = at; a < end; a += 2) {
    for (let b = a + 2; b < end; b += 2) {
      const dx = flat[a] - flat[b];
      const dy = flat[a + 1] - flat[b + 1];
      if (dx * dx + dy * dy < limit) pairs++;
    }
  }
  return pairs;
}

/** Eq. (29). */
export function crowdingOf(
  { spacing: { tx, rx } }: Swarm,
  layout: Float64Array,
): { pairs: number; penalty: number } {
  const txPairs = closePairs(layout, 0, tx);
  const rxPairs = closePairs(layout, 2 * tx.count, rx);
  return { pairs: txPairs + rxPairs, penalty: tx.penalty * txPairs + rx.penalty * rxPairs };
}

function improve(
  { bests, fitness }: Swarm,
  row: number,
  offered: number,
  layout: Float64Array,
): void {
  if (!(offered > fitness[row])) return;
  fitness[row] = offered;
  bests.set(layout, row * layout.length);
}

export function fly(
  { swarm, recipes, from, to }: Flight,
  score: (layouts: Float64Array, count: number, scores: Float64Array) => void,
): Landing {
  const { positions, velocities, draws, bests, low, high, personalFactor, globalFactor } = swarm;
  const size = low.length;
  const candidates = new Float64Array(recipes.length * size);
  const layouts = recipes.map((_, c) => candidates.subarray(c * size, (c + 1) * size));
  const scores = new Float64Array(recipes.length);
  const pulls = new Float64Array(size);
  let chosen = 0;
  for (let n = from; n < to; n++) {
    // Eq. (31) and Eq. (32).
    for (let i = 0, at = n * size; i < size; i++, at++) {
      pulls[i] =
        personalFactor * draws[2 * at] * (bests[PERSONAL * size + at] - positions[at]) +
        globalFactor * draws[2 * at + 1] * (bests[LEADER * size + i] - positions[at]);
      for (let c = 0; c < recipes.length; c++) {
        const x = positions[at] + recipes[c].inertia * velocities[at] + recipes[c].pull * pulls[i];
        layouts[c][i] = x > high[i] ? high[i] : x >= low[i] ? x : low[i];
      }
    }
    // Eq. (30).
    score(candidates, recipes.length, scores);
    chosen = 0;
    for (let c = 0; c < recipes.length; c++) {
      const { pairs, penalty } = crowdingOf(swarm, layouts[c]);
      if (pairs === 0) improve(swarm, FEASIBLE_LEADER, scores[c], layouts[c]);
      scores[c] -= penalty;
      if (scores[c] > scores[chosen]) chosen = c;
    }
    improve(swarm, PERSONAL + n, scores[chosen], layouts[chosen]);
    improve(swarm, LEADER, scores[chosen], layouts[chosen]);
    // Eq. (36) and Eq. (37).
    const { inertia, pull } = recipes[chosen];
    for (let i = 0, at = n * size; i < size; i++, at++)
      velocities[at] = inertia * velocities[at] + pull * pulls[i];
    positions.set(layouts[chosen], n * size);
  }
  return { candidates, chosen };
}
