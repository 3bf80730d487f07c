import { describe, expect, test } from 'vitest';
import { referenceProblems } from '../../../fixtures/referenceData';
import { tableProblem } from '../../../fixtures/scenes';
import { abs2, norm2, polar } from '../../math/complex';
import { complexGaussian, stream } from '../../math/random';
import { mean, range, sum } from '../../math/real';
import { channelVector, directionCosines } from '../../model/channels';
import { brokenConstraints, distance } from '../../model/constraints';
import { PRESETS } from '../../model/presets';
import { underThreat } from '../../model/problem';
import { computeRates } from '../../model/rates';
import { resolveScenario } from '../../model/resolve';
import { createContext } from '../context';
import { solveOptions } from '../options';
import { PAPER_STRATEGY } from '../schemes';
import { learningByScan, scan } from '.';
import { findPaths } from './findPaths';
import { fitOf } from './fit';
import { corrected } from './lastLook';
import { pilotNoise } from './pilots';
import { scanAndSolve } from './report';
import { stopsOf, travelSeconds } from './stops';

const OPTIONS = solveOptions({ effort: 'quick' });
const FIRST = resolveScenario(PRESETS.first.scenario);

function spotsIn(count, seed, width = 4, height = width) {
  const random = stream('spots', seed);
  return range(count).map(() => [width * (random() - 0.5), height * (random() - 0.5)]);
}

function measured(paths, spots, noise = 0, seed = 0) {
  const random = stream('noise', seed);
  const errors = spots.flatMap(() => complexGaussian(random, noise));
  return { spots, values: channelVector(paths, spots).map((part, i) => part + errors[i]) };
}

describe('finding the paths', () => {
  test.each([0, undefined])(
    'gives the true ones back from noiseless measurements, with a noise of %s',
    (noise) => {
      for (const [n, { paths }] of referenceProblems[0][1].downlink.entries()) {
        const found = findPaths(measured(paths, spotsIn(72, n)), noise);
        expect(found).toHaveLength(paths.length);
        for (const path of paths) {
          const twin = found.find(({ u, v }) => distance([u, v], directionCosines(path)) < 1e-5);
          expect(distance(twin.gain, path.gain) / Math.sqrt(abs2(path.gain))).toBeLessThan(1e-3);
        }
      }
    },
  );

  test('finds one path’s direction about as well as its Cramér–Rao bound allows', () => {
    const [spots, noise] = [spotsIn(48, 1), 0.1];
    const path = { u: 0.31, v: -0.57, gain: polar(1, 2) };
    // With the gain unknown, the information on (u, v) is 2·(2π)²·|gain|²/σ² times the spots' scatter matrix.
    const centre = [0, 1].map((axis) => mean(spots.map((spot) => spot[axis])));
    const scatter = (a, b) => sum(spots.map((s) => (s[a] - centre[a]) * (s[b] - centre[b])));
    const determinant = scatter(0, 0) * scatter(1, 1) - scatter(0, 1) ** 2;
    const bound = ((noise / (8 * Math.PI ** 2)) * (scatter(0, 0) + scatter(1, 1))) / determinant;
    const errors = range(500).map((seed) => {
      const [{ u, v }] = findPaths(measured([path], spots, noise, seed), noise);
      return (u - path.u) ** 2 + (v - path.v) ** 2;
    });
    expect(mean(errors) / bound).toBeGreaterThan(0.85);
    expect(mean(errors) / bound).toBeLessThan(1.2);
  });

  test.each([1, undefined])('seldom finds one in pure noise, with a noise of %s', (noise) => {
    const found = range(100).filter(
      (seed) => findPaths(measured([], spotsIn(48, seed), 1, seed), noise).length > 0,
    );
    expect(found.length).toBeLessThan(12);
  });

  test('works along a line, and at a single spot', () => {
    const paths = [
      { u: 0.3, v: 0.4, gain: [1, 0] },
      { u: -0.6, v: 0.1, gain: [0, 0.5] },
    ];
    const us = findPaths(measured(paths, spotsIn(20, 1, 6, 0)), 0).map(({ u }) => u);
    expect(us).toEqual([expect.closeTo(0.3, 6), expect.closeTo(-0.6, 6)]);
    const [only] = findPaths(measured(paths, spotsIn(5, 1, 0)), 0);
    expect(only.gain).toEqual([expect.closeTo(1, 6), expect.closeTo(0.5, 6)]);
  });
});

test.each([
  [undefined, spotsIn(64, 1), 1e-3, 1e-3],
  ['few', spotsIn(12, 1), 1e-3, 1e-3],
  ['ambiguous', range(49).map((i) => [(i % 7) - 3, Math.floor(i / 7) - 3]), 1e-3, 1e-3],
  [undefined, range(81).map((i) => [(i % 9) / 2 - 2, Math.floor(i / 9) / 2 - 2]), 1e-3, 1e-3],
  ['unexplained', spotsIn(64, 1), 2, 2],
  ['noisier', spotsIn(400, 1, 1), 1e-2, 1e-3],
])('a fit’s doubt is %s', (doubt, spots, noise, stated) => {
  const paths = range(3).map((i) => ({ u: 0.5 * i - 0.4, v: 0.2 * i, gain: polar(1, i) }));
  expect(fitOf(measured(paths, spots, noise), stated).doubt).toBe(doubt);
});

test('a wrong estimate gives way to the last measurement, and a right one is kept', () => {
  const paths = [{ u: 0.3, v: 0.4, gain: [1, 0] }];
  const last = measured(paths, spotsIn(6, 2), 1e-6);
  expect(corrected(paths, last, 1e-5)).toBe(paths);
  const mended = channelVector(corrected([{ ...paths[0], u: -0.5 }], last, 1e-6), last.spots);
  expect(norm2(mended.map((part, i) => part - last.values[i]))).toBeLessThan(1e-8);
});

describe('a scan', () => {
  test('has Table I’s noise of −130 dB with 1,000 symbols', () =>
    expect(pilotNoise(tableProblem(), 1000) / 1e-13).toBeCloseTo(1, 9));

  test('stops only at feasible layouts that keep the pins, and a longer one begins as a shorter one', () => {
    const context = createContext(FIRST, PAPER_STRATEGY, { tx: [null, [0.2, 0.3]], rx: [] });
    const stops = stopsOf(context, 8, 1);
    const silent = { txBeams: [], noiseBeams: [], rxBeams: [], uplinkPowersW: [] };
    for (const stop of stops) {
      expect(brokenConstraints(FIRST, { ...silent, ...stop })).toEqual([]);
      expect(stop.txPositions[1]).toEqual([0.2, 0.3]);
    }
    expect(stopsOf(context, 3, 1)).toEqual(stops.slice(0, 3));
  });

  test('gives the fixed array as many pilots', () => {
    const fixed = solveOptions({ scheme: 'fpa' });
    const { txPositions } = scan(FIRST, { stops: 1, pilotSymbols: 1 }, fixed).stops[0];
    const truth = channelVector(FIRST.downlink[0].paths, txPositions);
    const errors = range(200).map((seed) => {
      const { estimate } = learningByScan(
        FIRST,
        { stops: 4, pilotSymbols: 1000 },
        { ...fixed, seed },
      );
      const believed = channelVector(estimate.downlink[0].paths, txPositions);
      return norm2(believed.map((part, i) => part - truth[i])) / txPositions.length;
    });
    expect(Math.abs(mean(errors) / (1e-13 / 5) - 1)).toBeLessThan(0.12);
  });

  test('hears no Eve who is unknown', () => {
    const hidden = underThreat(FIRST, { knowledge: 'paths' });
    const { heard, estimate } = scan(hidden, { stops: 2, pilotSymbols: 1000 }, OPTIONS);
    expect(Object.keys(heard)).toEqual(['uplink', 'downlink']);
    expect(estimate.eves).toEqual(hidden.eves);
  });

  test(
    'is scored on the truth: one stop is confidently wrong, and eight beat the fixed array',
    { tags: 'slow' },
    () => {
      const [one, eight] = [1, 8].map((stops) =>
        referenceProblems.slice(0, 3).map(([, problem]) => {
          const { solution, rates, report } = scanAndSolve(
            problem,
            { stops, pilotSymbols: 1000 },
            OPTIONS,
          );
          expect(brokenConstraints(problem, solution)).toEqual([]);
          expect(rates.ssr).toBeCloseTo(computeRates(problem, solution).ssr, 9);
          return { ...report, ssr: rates.ssr };
        }),
      );
      const lead = (runs, a, b) => mean(runs.map((run) => run[a] - run[b]));
      expect(lead(one, 'expectedSsr', 'ssr')).toBeGreaterThan(5);
      expect(lead(eight, 'ssr', 'fixedSsr')).toBeGreaterThan(7);
      expect(Math.max(...eight.map(({ errorDb }) => errorDb))).toBeLessThan(-16);
    },
  );

  test('takes as long as its longest moves do, from rest to rest', () => {
    const at = (x) => ({ txPositions: [[x, 0]], rxPositions: [[0, x / 2]] });
    const motor = { motorSpeed: 1, acceleration: 4 };
    // 0.16 m never reaches the top speed: 2·√(0.16/4). 1 m does: 1 + 1/4.
    expect(travelSeconds([at(0), at(1.6), at(11.6)], motor, 0.1)).toBeCloseTo(0.4 + 1.25, 9);
  });
});
