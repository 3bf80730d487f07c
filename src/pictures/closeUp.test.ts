import { describe, expect, test } from 'vitest';
import { polar } from '../math/complex';
import { stream } from '../math/random';
import { mean, range } from '../math/real';
import { wavelengthM } from '../model/motion';
import { PRESETS } from '../model/presets';
import { resolveScenario } from '../model/resolve';
import { removeMarker, updateMarker } from '../model/scenario';
import { PAPER_THREAT } from '../model/threat';
import { fixedArray } from '../solvers/fixedArray';
import { PAPER_STRATEGY } from '../solvers/schemes';
import { closeUpOf } from './closeUp';

const FIRST = PRESETS.first.scenario;
const TRUE = {
  ...FIRST,
  phases: undefined,
  parameters: { ...FIRST.parameters, fadingScaleM: wavelengthM(3.5) },
};
const [user] = FIRST.downlink;
const solved = (scenario) =>
  fixedArray(resolveScenario(scenario), { strategy: PAPER_STRATEGY, plannedFor: PAPER_THREAT });
const withEveAt = (scenario, [east, north]) =>
  updateMarker(scenario, 'eves', 0, { x: user.x + east, y: user.y + north });
const gainsOf = (node) => node.paths.flatMap(({ gain }) => gain);

describe('phases of a node’s own', () => {
  const meanIn = (scenario, metres) =>
    mean(
      range(250).map((seed) => {
        const offset = polar(metres, 2 * Math.PI * stream(seed, 'bearing')());
        return solved(withEveAt({ ...scenario, seed }, offset)).rates.downlink[0].secrecyRate;
      }),
    );

  test.each([2, 10, 50])(
    'give the true wavelength’s mean secrecy with an Eve %d m from the user',
    { tags: 'slow' },
    (metres) => expect(Math.abs(meanIn(FIRST, metres) - meanIn(TRUE, metres))).toBeLessThan(0.5),
  );

  test('are what a stored scenario does without', { tags: 'slow' }, () =>
    expect(meanIn({ ...FIRST, phases: undefined }, 2)).toBeLessThan(1),
  );

  test('are shared by nodes on one spot, and not by nodes a decimetre apart', () => {
    const on = resolveScenario(withEveAt(FIRST, [0, 0]));
    expect(on.eves[0].paths).toEqual(resolveScenario(FIRST).downlink[0].paths);
    expect(solved(withEveAt(FIRST, [0, 0])).rates.downlink[0].secrecyRate).toBeLessThan(0.005);
    expect(solved(withEveAt(FIRST, [0.1, 0])).rates.downlink[0].secrecyRate).toBeGreaterThan(1);
  });

  test('keep a drag smooth', () => {
    const [here, near] = [20, 20.5].map((east) =>
      gainsOf(resolveScenario(withEveAt(FIRST, [east, 0])).eves[0]),
    );
    expect(Math.hypot(...here.map((part, i) => part - near[i]))).toBeLessThan(
      0.03 * Math.hypot(...here),
    );
  });

  test('outlive the node’s neighbours', () => {
    const fewer = resolveScenario(removeMarker(FIRST, 'eves', 0));
    expect(fewer.eves[0]).toEqual(resolveScenario(FIRST).eves[1]);
  });
});

test('the close-up’s closed form is the rate that the solver reaches', () => {
  const alone = { ...TRUE, uplink: [], downlink: [user], eves: FIRST.eves.slice(0, 1) };
  const { field, byDistance } = closeUpOf(alone, solved(alone).solution.txPositions);
  const centreOf = (cell) => (0.2 * (cell + 0.5)) / field.columns - 0.1;
  for (const [column, row] of [
    [80, 78],
    [90, 70],
    [30, 100],
    [140, 20],
  ]) {
    const { ssr } = solved(withEveAt(alone, [centreOf(column), -centreOf(row)])).rates;
    expect(field.values[row * field.columns + column]).toBeCloseTo(ssr, 1);
  }
  expect(byDistance[0][1]).toBeCloseTo(0, 4);
});
