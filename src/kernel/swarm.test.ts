import { expect, test } from 'vitest';
import { tableProblem } from '../../fixtures/scenes';
import { stream } from '../math/random';
import { range } from '../math/real';
import { FEASIBLE_LEADER, LEADER, PERSONAL } from './constants';
import { compileNetwork, stateShape } from './network';
import { crowdingOf, fly } from './plain/swarm';
import { loadSimdKernel } from './simd';

const simd = loadSimdKernel();
const network = compileNetwork(tableProblem({ txCount: 5, rxCount: 3 }), {
  noiseBeams: 1,
  receiver: 'mmse',
  duplex: 'full',
});
const { beamsAt: size, length } = stateShape(network);
const random = stream('swarm test');
const around = (count, reach) =>
  Float64Array.from({ length: count }, () => reach * (2 * random() - 1));

/** Crowded, with mild penalties, so that the leader often breaks the spacing. Antenna 1 is pinned. */
function swarmOf(particles) {
  return {
    positions: around(particles * size, 1),
    velocities: around(particles * size, 1),
    draws: new Float64Array(2 * particles * size),
    bests: around((PERSONAL + particles) * size, 1),
    fitness: new Float64Array(PERSONAL + particles).fill(-Infinity),
    low: new Float64Array(size).fill(-1).fill(0.3, 0, 2),
    high: new Float64Array(size).fill(1).fill(0.3, 0, 2),
    personalFactor: 1.3,
    globalFactor: 1.7,
    spacing: {
      tx: { count: 5, limit: 0.25, penalty: 0.2 },
      rx: { count: 3, limit: 0.16, penalty: 0.7 },
    },
  };
}

test('the penalty counts each close pair once, at its side’s price', () => {
  const tx = [0, 0, 0.3, 0, 0, 0.3, 2, 0, 2, 0.5];
  const rx = [0, 0, 0.39, 0, 0, 0.45];
  const { pairs, penalty } = crowdingOf(swarmOf(1), Float64Array.from([...tx, ...rx]));
  expect(pairs).toBe(4);
  expect(penalty).toBeCloseTo(3 * 0.2 + 0.7, 12);
});

test.each([
  [1, 3, 'adaptive'],
  [30, 1, 'frozen'],
  [7, 2, 'adaptive'],
  [41, 3, 'frozen'],
  [9, 16, 'adaptive'],
  [600, 5, 'frozen'],
])(
  '%i particles with %i candidates fly together exactly as they do in turn, %s',
  (particles, each, scoring) => {
    const evaluator = simd.evaluator(network);
    const frozen =
      scoring === 'frozen'
        ? {
            state: around(length, 0.3),
            receivers: around(2 * network.uplinks * 3, 0.4),
            clipped: false,
          }
        : null;
    const recipes = range(each).map((c) => ({ inertia: 0.9 - 0.05 * c, pull: 1 - 0.02 * c }));
    const [together, inTurn] = [swarmOf(particles)].flatMap((swarm) => [
      swarm,
      structuredClone(swarm),
    ]);
    for (let step = 0; step < 12; step++) {
      together.draws = inTurn.draws = together.draws.map(random);
      const flight = { recipes, from: step % 2 && particles >> 1, to: particles };
      const expected = fly({ ...flight, swarm: inTurn }, (layouts, count, scores) =>
        evaluator.score(layouts, count, frozen, scores),
      );
      // A heatmap takes the kernel's memory between two steps.
      if (step % 3 === 0) simd.gainMap(around(8, 1), { xs: around(40, 1), ys: around(40, 1) });
      expect(evaluator.fly({ ...flight, swarm: together }, frozen)).toEqual(expected);
    }
    expect(together).toEqual(inTurn);
    expect(together.fitness[LEADER]).toBe(Math.max(...together.fitness.subarray(PERSONAL)));
    const feasible = together.bests.subarray(FEASIBLE_LEADER * size, (FEASIBLE_LEADER + 1) * size);
    if (particles > 1) expect(crowdingOf(together, feasible).pairs).toBe(0);
  },
);
