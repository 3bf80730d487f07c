import { describe, expect, test } from 'vitest';
import { referenceWalks, walkBaselines } from '../../../fixtures/referenceData';
import { RELEASED_FIRST, tableProblem } from '../../../fixtures/scenes';
import { abs2, inner, norm2 } from '../../math/complex';
import { mean, range, sum } from '../../math/real';
import { channelVector } from '../../model/channels';
import { brokenConstraints, tooClosePairs } from '../../model/constraints';
import { withControl } from '../../model/controls';
import { partWay } from '../../model/layout';
import { headingOf, problemAt, topDopplerHz, withDoppler } from '../../model/motion';
import { NODE_KINDS } from '../../model/nodes';
import { PRESETS } from '../../model/presets';
import { positionsOf, SIDES } from '../../model/problem';
import { computeRates, ssrOf } from '../../model/rates';
import { resolveScenario } from '../../model/resolve';
import { withThreat } from '../../model/scenario';
import { finish } from '../events';
import { solveOptions } from '../options';
import { originOf } from '../origin';
import { solve } from '../solve';
import { track, usualFrameS } from '.';

const FIRST = PRESETS.first.scenario;
const GAIT = { walkSpeed: 1.4, walkers: 'everyone' };
const LAMBDA = 299_792_458 / 3.5e9;
const SPOTS = [
  [0, 0],
  [0.7, -0.4],
];

test('a walk’s channel is that of the displaced scene at the true wavelength', () => {
  const scenario = withControl(FIRST, 'fadingScaleM', LAMBDA);
  const walked = problemAt(
    withDoppler(resolveScenario(scenario), scenario, GAIT, 3.5, 5),
    0.04 / 1.4,
  );
  const displaced = { ...scenario };
  for (const kind of NODE_KINDS)
    displaced[kind] = scenario[kind].map(({ id, x, y }) => ({
      id,
      x: x + 0.04 * headingOf(5, kind, id)[0],
      y: y + 0.04 * headingOf(5, kind, id)[1],
    }));
  const errorFrom = (other) =>
    NODE_KINDS.flatMap((kind) =>
      walked[kind].map(({ paths }, i) => {
        const [a, b] = [paths, other[kind][i].paths].map((all) => channelVector(all, SPOTS));
        return Math.sqrt(norm2(a.map((part, n) => part - b[n])) / norm2(b));
      }),
    );
  expect(Math.max(...errorFrom(resolveScenario(displaced)))).toBeLessThan(0.003);
  expect(mean(errorFrom(resolveScenario(scenario)))).toBeGreaterThan(0.5);
});

// J₀ by Abramowitz and Stegun's table 9.1: at 1, its first zero, and its first minimum.
test.each([
  [1, 0.7652],
  [2.4048, 0],
  [3.8317, -0.4028],
])('the statistical model’s correlation at 2πd/λ = %f is J₀', (angle, j0) => {
  let [cross, power] = [0, 0];
  for (const seed of range(400)) {
    const problem = withDoppler(tableProblem({ pathLossExponent: 1 }, seed), null, GAIT, 3.5, seed);
    const later = problemAt(problem, (angle * LAMBDA) / (2 * Math.PI * 1.4));
    for (const kind of NODE_KINDS)
      problem[kind].forEach(({ paths }, i) => {
        const scale = 1 / sum(paths.map(({ gain }) => abs2(gain)));
        const [a, b] = [paths, later[kind][i].paths].map((all) => channelVector(all, SPOTS));
        cross += scale * inner(a, b)[0];
        power += scale * norm2(a);
      });
  }
  expect(Math.abs(cross / power - j0)).toBeLessThan(0.03);
});

test('where only the Eves walk the users stand still, and a file’s own shifts are kept', () => {
  const problem = withDoppler(resolveScenario(FIRST), FIRST, { ...GAIT, walkers: 'eves' }, 3.5, 1);
  expect(topDopplerHz({ ...problem, eves: [] })).toBe(0);
  expect(topDopplerHz(problem)).toBeGreaterThan(5);
  expect(withDoppler(problem, null, { ...GAIT, walkSpeed: 9 }, 28, 2)).toEqual(problem);
});

function walk(problem, count, changes = {}) {
  const options = solveOptions({ scheme: 'joint', effort: 'quick', ...changes });
  const { solution } = finish(solve(problem, options));
  const tracking = {
    ...originOf(options, problem),
    pins: options.pins,
    seed: 1,
    frameS: 0.0025,
    motorSpeed: 1.4,
    carrierGhz: 3.5,
    ...changes,
  };
  const tracker = track(problem, solution, tracking);
  return { start: solution, tracking, frames: range(count).map(() => tracker.next().value) };
}

const moving = (scenario, carrierGhz = 3.5) =>
  withDoppler(resolveScenario(scenario), scenario, GAIT, carrierGhz, 3);
const CROWDED = withControl(withControl(FIRST, 'antennas', 8), 'regionSize', 1.2);

/** The top speed and acceleration of any coordinate, in m/s and m/s², by finite differences. */
function extremesOf(layouts) {
  const rates = (rows) =>
    rows.slice(1).map((row, f) => row.map((x, i) => (x - rows[f][i]) / 0.0025));
  const speeds = rates(
    layouts.map((one) => [one.txPositions, one.rxPositions].flat(2).map((x) => x * LAMBDA)),
  );
  const top = (rows) => Math.max(0, ...rows.flat().map(Math.abs));
  return { speed: top(speeds.slice(1)), acceleration: top(rates(speeds)) };
}

describe.each([
  ['a limited acceleration', FIRST, { acceleration: 20 }],
  ['inertia in a crowded region', CROWDED, { motorSpeed: 3, acceleration: 100 }],
  ['inertia on a line', withControl(FIRST, 'txHeight', 0), { motorSpeed: 0.5, acceleration: 300 }],
  ['inertia and a pin', FIRST, { acceleration: 60, pins: { tx: [null, [0.2, 0.3]], rx: [] } }],
  ['slow motors', FIRST, { motorSpeed: 0.14 }],
  ['a crowded region', CROWDED, { motorSpeed: 3 }],
  ['motors that cross the region in a frame', CROWDED, { motorSpeed: 100 }],
  ['a line', withControl(FIRST, 'txHeight', 0), { motorSpeed: 20 }],
  ['a pin', FIRST, { pins: { tx: [null, [0.2, 0.3]], rx: [] } }],
  [
    'Eves who combine, in discs',
    withThreat(FIRST, { cooperation: 'combine', knowledge: 'area' }),
    {},
  ],
])('with %s', (_, scenario, changes) => {
  test('no frame breaks a limit, and each SSR is true of its moment', { tags: 'slow' }, () => {
    const problem = moving(scenario);
    const { start, frames, tracking } = walk(problem, 24, changes);
    const reach = (tracking.motorSpeed * 0.0025) / LAMBDA;
    let travelled = 0;
    frames.forEach(({ timeS, solution, rates }, f) => {
      expect(timeS).toBeCloseTo(0.0025 * (f + 1), 12);
      expect(brokenConstraints(problem, solution, 1e-9)).toEqual([]);
      expect(ssrOf(rates)).toBeCloseTo(ssrOf(computeRates(problemAt(problem, timeS), solution)), 9);
      for (const side of SIDES) {
        const [from, to] = [frames[f - 1]?.solution ?? start, solution].map((one) =>
          positionsOf(one, side),
        );
        const moves = to.flat().map((at, i) => Math.abs(at - from.flat()[i]));
        travelled += sum(moves);
        expect(Math.max(...moves)).toBeLessThanOrEqual(reach * (1 + 1e-9));
        for (const step of range(50))
          expect(
            tooClosePairs(
              from.map((at, i) => partWay(at, to[i], step / 50)),
              0.99 * 0.5,
            ),
          ).toEqual([]);
        tracking.pins[side].forEach((pin, i) => expect(to[i]).toEqual(pin ?? to[i]));
      }
    });
    expect(travelled).toBeGreaterThan(0.1);
    const limit = (tracking.acceleration ?? Infinity) * (1 + 1e-9);
    const layouts = [start, start, ...frames.map(({ solution }) => solution)];
    expect(extremesOf(layouts).acceleration).toBeLessThanOrEqual(limit);
    // From rest, the first move is at most a·t²/2.
    expect(extremesOf(layouts.slice(0, 3)).acceleration).toBeLessThanOrEqual(limit / 2);
  });
});

test.each([
  ['the same motors', {}, false],
  ['stronger motors', { motorSpeed: 4, acceleration: 400 }, false],
  ['slower motors', { motorSpeed: 0.1 }, true],
  ['weaker motors', { motorSpeed: 0.3, acceleration: 3 }, true],
  ['stopped motors', { motorSpeed: 0 }, true],
])('%s take over in the middle of a walk without a jolt', { tags: 'slow' }, (_, motor, brakes) => {
  const problem = moving(FIRST);
  const { frames, tracking } = walk(problem, 14, { acceleration: 40 });
  const { solution, timeS, momentum } = frames.at(-1);
  const next = { ...tracking, ...motor };
  const tracker = track(problemAt(problem, timeS), solution, next, momentum);
  const later = range(20).map(() => tracker.next().value);
  const layouts = [...frames.slice(-2), ...later].map((frame) => frame.solution);
  later.forEach((frame, f) => {
    const inCharge = frame.handingOver ? tracking : next;
    const { speed, acceleration } = extremesOf(layouts.slice(f, f + 3));
    expect(speed).toBeLessThanOrEqual(inCharge.motorSpeed + 1e-9);
    expect(acceleration).toBeLessThanOrEqual(inCharge.acceleration + 1e-7);
    expect(brokenConstraints(problem, frame.solution, 1e-9)).toEqual([]);
  });
  expect([later[0].handingOver, later.at(-1).handingOver]).toEqual([brakes, false]);
});

test.each([{ motorSpeed: 0 }, { acceleration: 0 }])(
  'with %j nothing moves, and the beams still follow',
  (motor) => {
    const problem = moving(FIRST);
    const { start, frames } = walk(problem, 12, motor);
    const { solution, rates, timeS } = frames.at(-1);
    expect([solution.txPositions, solution.rxPositions]).toEqual([
      start.txPositions,
      start.rxPositions,
    ]);
    expect(rates.ssr).toBeGreaterThan(computeRates(problemAt(problem, timeS), start).ssr + 7.5);
  },
);

test('eight times the carrier gives the same walk in an eighth of the time', () => {
  const ssrs = (carrierGhz) =>
    walk(moving(FIRST, carrierGhz), 9, { carrierGhz, frameS: usualFrameS(carrierGhz) }).frames.map(
      ({ rates }) => rates.ssr,
    );
  expect(ssrs(28)).toEqual(ssrs(3.5));
});

test(
  'eight times the carrier needs eight times the acceleration, and does worse without it',
  { tags: 'slow' },
  () => {
    const ssrs = (carrierGhz, acceleration) =>
      walk(moving(RELEASED_FIRST, carrierGhz), 30, {
        carrierGhz,
        acceleration,
        frameS: usualFrameS(carrierGhz),
      }).frames.map(({ rates }) => rates.ssr);
    const usual = ssrs(3.5, 40);
    expect(ssrs(28, 320)).toEqual(usual);
    expect(mean(ssrs(28, 40))).toBeLessThan(mean(usual) - 0.2);
  },
);

test('with 1.4 m/s and 20 m/s² it reaches 22.5 on the reference walks', { tags: 'slow' }, () => {
  const reached = referenceWalks.flatMap(([, problem]) =>
    walk(problem, 100, { acceleration: 20, effort: 'normal' }).frames.map(({ rates }) => rates.ssr),
  );
  expect(mean(reached)).toBeGreaterThan(22.5);
});

test.each([
  [0.14, 21.3],
  [1.4, 24.3],
])(
  'with motors of %f m/s it reaches %f, and beats the best prototype, on the reference walks',
  { tags: 'slow' },
  (motorSpeed, floor) => {
    const reached = referenceWalks.map(([, problem]) =>
      mean(
        walk(problem, 100, { motorSpeed, effort: 'normal' }).frames.map(({ rates }) => rates.ssr),
      ),
    );
    const prototypes = Object.values(walkBaselines).map(({ tracked }) =>
      Math.max(...Object.values(tracked[motorSpeed])),
    );
    expect(mean(reached)).toBeGreaterThan(mean(prototypes));
    expect(mean(reached)).toBeGreaterThan(floor);
  },
);
