import { expect, test } from 'vitest';
import { referenceResults } from '../../fixtures/referenceData';
import { brokenConstraints } from './constraints';
import { PRESETS } from './presets';
import { computeRates } from './rates';
import { resolveScenario } from './resolve';
import { updateMarker } from './scenario';

const figures = ({ ssr, ssrJointEves, uplink, downlink }) => [
  ssr,
  ssrJointEves,
  ...[...uplink, ...downlink].flatMap((user) => [user.sinr, user.eveSinr, user.secrecyRate]),
];

test.each(referenceResults)('every rate in %s matches NumPy to 1e-9', (_, result) => {
  const ours = figures(computeRates(result.problem, result.solution));
  const theirs = figures(result.rates);
  expect(ours).toHaveLength(theirs.length);
  theirs.forEach((value, i) => expect(Math.abs(ours[i] - value)).toBeLessThanOrEqual(1e-9 * value));
  expect(brokenConstraints(result.problem, result.solution)).toEqual([]);
});

test('an Eve standing on a user leaves that user no secrecy', () => {
  const scene = { ...PRESETS.oneAntenna.scenario, channelModel: 'geometric', uplink: [] };
  const solution = {
    txPositions: [[0.3, -1]],
    rxPositions: [[0, 0]],
    txBeams: [[[3, 0]]],
    noiseBeams: [],
    rxBeams: [],
    uplinkPowersW: [],
    duplex: 'full',
  };
  const ssrWithEveAt = ({ x, y }) =>
    computeRates(resolveScenario(updateMarker(scene, 'eves', 0, { x, y })), solution).ssr;
  expect(ssrWithEveAt({ x: 5000, y: 0 })).toBeGreaterThan(1);
  expect(ssrWithEveAt(scene.downlink[0])).toBe(0);
});
