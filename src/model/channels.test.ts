import { expect, test } from 'vitest';
import { tableProblem, tableScene } from '../../fixtures/scenes';
import { abs2, norm2 } from '../math/complex';
import { mean, range, sum } from '../math/real';
import { channelVector, directionCosines } from './channels';
import { withControl } from './controls';
import { PRESETS } from './presets';
import { resolveScenario } from './resolve';
import { removeMarker, updateMarker } from './scenario';

const gainAt = (paths, x, y = 0) => norm2(channelVector(paths, [[x, y]]));
const power = (node) => sum(node.paths.map((path) => abs2(path.gain)));

test('one path has the same gain everywhere', () => {
  const paths = [{ theta: 1, phi: 2, gain: [0.6, -0.8] }];
  for (const x of [-2, 0.13, 1.7]) expect(gainAt(paths, x, x * x)).toBeCloseTo(1, 12);
});

test('two paths of amplitude 1 and 0.5 give 2.25, 0.25 and 2.25 across a wavelength', () => {
  const paths = [
    { theta: Math.PI / 2, phi: Math.PI / 3, gain: [1, 0] },
    { theta: Math.PI / 2, phi: (2 * Math.PI) / 3, gain: [0.5, 0] },
  ];
  [2.25, 0.25, 2.25].forEach((gain, i) => expect(gainAt(paths, i / 2)).toBeCloseTo(gain, 12));
});

test('no gain exceeds the square of the summed amplitudes', () => {
  const { paths } = tableProblem().downlink[0];
  const bound = sum(paths.map((path) => Math.hypot(...path.gain))) ** 2;
  expect(
    Math.max(...range(2000).map((i) => gainAt(paths, i * 0.07, i * 0.013))),
  ).toBeLessThanOrEqual(bound);
});

test('statistical channels have the mean power of the path loss and of the coupling', () => {
  const scene = updateMarker(tableScene(), 'eves', 0, { x: 60, y: 80 });
  const draws = range(600).map((seed) => resolveScenario({ ...scene, seed }));
  expect(mean(draws.map((p) => power(p.eves[0]))) / (1e-4 * 100 ** -2.8)).toBeCloseTo(1, 1);
  expect(
    mean(draws.map((p) => sum(p.selfInterference.response.flat().map(abs2)))) / 1e-9,
  ).toBeCloseTo(1, 1);
});

test('removing a node leaves the channels of the others alone', () => {
  const scene = tableScene();
  const before = resolveScenario(scene);
  const after = resolveScenario(removeMarker(scene, 'eves', 1));
  expect(after.eves).toEqual(before.eves.toSpliced(1, 1));
  expect(after.uplinkToEve).toEqual(before.uplinkToEve.map((row) => row.toSpliced(1, 1)));
  expect(after.downlink).toEqual(before.downlink);
});

test('geometric paths point at the node, share its path loss, and split by the Rician factor', () => {
  const scene = withControl(
    updateMarker(PRESETS.opening.scenario, 'eves', 0, { x: -120, y: -90 }),
    'ricianDb',
    10,
  );
  const [eve] = resolveScenario(scene).eves;
  const distance = Math.hypot(120, 90, 25);
  const [u, v] = directionCosines(eve.paths[0]);
  expect(u).toBeCloseTo(-120 / distance, 12);
  expect(v).toBeCloseTo(-90 / distance, 12);
  expect(power(eve) / (1e-4 * distance ** -2.8)).toBeCloseTo(1, 12);
  expect(abs2(eve.paths[0].gain) / power(eve)).toBeCloseTo(10 / 11, 12);
});
