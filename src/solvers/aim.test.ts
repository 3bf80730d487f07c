import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tableScene } from '../../fixtures/scenes';
import { range } from '../math/real';
import { withControl } from '../model/controls';
import { problemAt } from '../model/motion';
import { PRESETS } from '../model/presets';
import { computeRates } from '../model/rates';
import { resolveScenario } from '../model/resolve';
import { redraw } from '../model/scenario';
import { aimAt } from './aim';
import { finish } from './events';
import { fixedArray } from './fixedArray';
import { solveOptions } from './options';
import { requestOf } from './request';
import { solve } from './solve';
import { track, USUAL_PACE, walkOf } from './walk';

const FIRST = PRESETS.first.scenario;
const solved = (problem, options) => finish(solve(problem, solveOptions(options)));

function withTwins(scenario) {
  const [first, second] = scenario.downlink;
  return {
    ...scenario,
    downlink: scenario.downlink.with(0, { ...first, x: second.x, y: second.y }),
  };
}

const scenes = fc
  .record({
    table: fc.boolean(),
    antennas: fc.integer({ min: 2, max: 4 }),
    seed: fc.integer({ min: 100, max: 10_000 }),
    twins: fc.boolean(),
  })
  .map(({ table, antennas, seed, twins }) => {
    const scenario = table
      ? tableScene({ antennas }, seed)
      : redraw(withControl(FIRST, 'antennas', antennas), seed);
    return twins ? withTwins(scenario) : scenario;
  });

test('the same positions get the same SSR, whoever proposes them and in whatever order', () => {
  const holds = fc.property(scenes, fc.boolean(), (scenario, pinned) => {
    const problem = resolveScenario(scenario);
    const { solution, rates } = solved(problem, { scheme: 'fpa', beams: 'gradient' });
    const [tx, rx] = [solution.txPositions.toReversed(), solution.rxPositions.toReversed()];
    const handedIn = aimAt(problem, { txPositions: tx, rxPositions: rx, duplex: 'full' });
    expect(Math.abs(computeRates(problem, handedIn).ssr - rates.ssr)).toBeLessThan(0.05);

    const options = solveOptions({ scheme: 'joint', ...(pinned && { pins: { tx, rx } }) });
    const pace = { ...USUAL_PACE, ...(!pinned && { motorSpeed: 0 }) };
    const walk = walkOf(requestOf({ problem, options }), scenario, pace, 3.5);
    const frame = track(walk.problem, handedIn, walk.tracking).next().value;
    const fixed = fixedArray(problemAt(walk.problem, frame.timeS), walk.tracking);
    expect(Math.abs(frame.rates.ssr - fixed.rates.ssr)).toBeLessThan(0.05);
  });
  fc.assert(holds, { seed: 1, numRuns: 20 });
});

test(
  'a joint search with every antenna pinned on the grid does not beat the fixed array',
  { tags: 'slow' },
  () => {
    const holds = fc.property(scenes, (scenario) => {
      const problem = resolveScenario(scenario);
      const { solution, rates } = solved(problem, { scheme: 'fpa', beams: 'gradient' });
      const pins = { tx: solution.txPositions, rx: solution.rxPositions };
      const rival = solved(problem, { scheme: 'joint', effort: 'quick', pins });
      expect(rival.rates.ssr).toBeLessThan(rates.ssr + 0.05);
    });
    fc.assert(holds, { seed: 2, numRuns: 30 });
  },
);

test.each(range(3))(
  'twin users get what one of them would alone, and moving still gains: draw %i',
  (seed) => {
    const twins = withTwins(redraw(FIRST, seed + 1));
    const [both, alone] = [twins, { ...twins, downlink: twins.downlink.slice(0, 1) }].map(
      (scenario) =>
        solved(resolveScenario(scenario), { scheme: 'fpa', beams: 'gradient' }).rates.ssr,
    );
    expect(both).toBeGreaterThan(alone - 0.05);
    const moved = solved(resolveScenario(twins), { scheme: 'joint', effort: 'quick' });
    expect(moved.rates.ssr).toBeGreaterThan(both);
  },
);
