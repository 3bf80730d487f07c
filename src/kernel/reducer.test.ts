import { expect, test } from 'vitest';
import { tableProblem } from '../../fixtures/scenes';
import { stream } from '../math/random';
import { eveSamples } from '../model/eveSamples';
import { underThreat } from '../model/problem';
import { compileNetwork, poolingOf, stateShape } from './network';
import { plainKernel } from './plain';
import { loadSimdKernel } from './simd';

const small = tableProblem({
  txCount: 5,
  rxCount: 3,
  uplinkUsers: 2,
  downlinkUsers: 3,
  eves: 2,
  cellRadiusM: 150,
});
const weighted = {
  ...small,
  downlink: small.downlink.map((user, k) => ({ ...user, weight: [2, 0.5, 0][k] })),
};
const hidden = underThreat(weighted, { knowledge: 'paths' });
const OPERATION = { noiseBeams: 2, receiver: 'mmse', duplex: 'full' };
const THREATS = [
  ['the paper’s Eves', weighted, undefined],
  [
    'unknown Eves who combine',
    hidden,
    { combine: true, samples: eveSamples(hidden, 'search'), negativeSlope: 0.3 },
  ],
];
const CASES = ['sum', 'proportional', 'min'].flatMap((objective) =>
  THREATS.map((threat) => [objective, ...threat]),
);

test.each(CASES)(
  'the gradient of %s under %s matches finite differences, in both kernels',
  (objective, _, problem, threat) => {
    const network = compileNetwork(
      problem,
      OPERATION,
      threat,
      poolingOf({ ...problem, objective }, true),
    );
    const { beamsAt, amplitudesAt, length } = stateShape(network);
    for (const seed of [1, 2, 3]) {
      const random = stream(seed);
      const state = Float64Array.from(
        { length },
        (__, i) => (i < beamsAt ? 3 : i < amplitudesAt ? 0.4 : 1.8) * (random() - 0.5),
      );
      const values = [plainKernel, loadSimdKernel()].map((kernel) => {
        const evaluator = kernel.evaluator(network);
        const [gradient, unused] = [new Float64Array(length), new Float64Array(length)];
        const value = evaluator.objective(state, gradient);
        const size = Math.hypot(...gradient);
        expect(size).toBeGreaterThan(0.01);
        gradient.forEach((slope, i) => {
          const at = (step) => evaluator.objective(state.with(i, state[i] + step), unused);
          expect(Math.abs((at(1e-6) - at(-1e-6)) / 2e-6 - slope) / size).toBeLessThan(1e-5);
        });
        return value;
      });
      expect(values[1]).toBeCloseTo(values[0], 7);
    }
  },
);
