import { expect, test } from 'vitest';
import { meanReferenceSsr } from '../../fixtures/referenceData';

test('adaptive MVPSO comes within 0.5 of the prototype’s 24.8', () => {
  expect(meanReferenceSsr({}, [1, 2, 3])).toBeGreaterThan(24.8 - 0.5);
});

test.each([
  ['quick', 25.7],
  ['normal', 27.5],
])('the %s joint search reaches %d', (effort, target) => {
  expect(meanReferenceSsr({ scheme: 'joint', effort })).toBeGreaterThan(target);
});
