import { expect, test } from 'vitest';
import { referenceProblems } from '../../fixtures/referenceData';
import { mean } from '../math/real';
import { finish } from './events';
import { solveOptions } from './options';
import { solve } from './solve';

// Swarm figures vary with the seed, so they average three. The benchmark averages more.
test.each([
  ['the fixed array', { scheme: 'fpa' }, 16.9 - 0.5],
  ['frozen MVPSO', { scoring: 'frozen' }, 18.0 - 0.5],
  ['adaptive MVPSO', {}, 24.8 - 0.5],
  ['the quick joint search', { scheme: 'joint', effort: 'quick' }, 25.7],
  ['the normal joint search', { scheme: 'joint' }, 27.5],
])('%s reaches its baseline on the reference draws', (_, options, floor) => {
  const ssrs = (options.scheme ? [1] : [1, 2, 3]).flatMap((seed) =>
    referenceProblems.map(
      ([, problem]) => finish(solve(problem, solveOptions({ ...options, seed }))).rates.ssr,
    ),
  );
  expect(mean(ssrs)).toBeGreaterThan(floor);
});
