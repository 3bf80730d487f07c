import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { stored } from '../../fixtures/mutations';
import { tableProblem } from '../../fixtures/scenes';
import { relativeChange } from '../../scripts/claims/relativeChange';
import { abs2 } from '../math/complex';
import { stream } from '../math/random';
import { mean, range } from '../math/real';
import { estimate, studentT } from '../math/statistics';
import { learningWithErrors } from '../solvers/learning';
import { runDraw } from './draw';
import { drawScenario } from './drawScenario';
import { FIGURE_KEYS, FIGURES, pointsAlong, quickSeries } from './figures';
import { cellsOf, curveEstimates, failuresOf, measureEstimate, timeLeft } from './summary';
import { jobCount, MEASURES, pendingJobs, WHOLE_SWEEP } from './sweep';

const sweep = {
  ...FIGURES.eves.sweep,
  points: pointsAlong('antennas', [2, 9]),
  series: ['fpa', 'as'].map(quickSeries),
  draws: 3,
};

test('Student’s t matches its printed tables', () => {
  for (const [degrees, t] of [
    [1, 12.706],
    [6, 2.447],
    [10, 2.228],
    [19, 2.093],
    [120, 1.98],
  ])
    expect(studentT(degrees)).toBeCloseTo(t, 3);
});

test('95% intervals of a mean and of a relative change cover the truth 95% of the time', () => {
  const random = stream('coverage');
  const noise = () => random() + random() + random() - 1.5;
  const covers = (found, truth) => Number(Math.abs(found.mean - truth) <= found.halfWidth);
  const trials = range(4000).map(() => {
    const before = range(20).map(() => 10 + 4 * noise());
    return [
      covers(estimate(before), 10),
      covers(
        relativeChange(
          before,
          before.map((x) => x + 2 + noise()),
        ),
        0.2,
      ),
    ];
  });
  for (const i of [0, 1])
    expect(Math.abs(mean(trials.map((trial) => trial[i])) - 0.95)).toBeLessThan(0.012);
});

test('all points share their draws, and adding nodes leaves the others where they were', () => {
  const { sweep: eves } = FIGURES.eves;
  const [few, many, other] = [
    { point: 0, draw: 4 },
    { point: 3, draw: 4 },
    { point: 0, draw: 5 },
  ].map((job) => drawScenario(eves, job));
  expect({ ...many, eves: many.eves.slice(0, 2) }).toEqual(few);
  expect(other.downlink).not.toEqual(few.downlink);
});

test('shards divide the jobs without loss or overlap', () => {
  const jobs = [1, 2, 3, 4].flatMap((index) =>
    pendingJobs({ sweep, shard: { index, count: 4 }, records: [] }),
  );
  expect(new Set(jobs.map((job) => JSON.stringify(job))).size).toBe(jobCount(sweep));
  expect(jobs).toHaveLength(jobCount(sweep));
});

test('a failed draw is counted with its reason, and is not scored 0', () => {
  const log = {
    sweep,
    shard: WHOLE_SWEEP,
    records: pendingJobs({ sweep, shard: WHOLE_SWEEP, records: [] }).map((job) =>
      runDraw(sweep, job),
    ),
  };
  const [, [small, large]] = cellsOf(log);
  expect([
    small.solved.length,
    small.failed.length,
    large.solved.length,
    large.failed.length,
  ]).toEqual([3, 0, 0, 3]);
  expect(measureEstimate(large, 'ssr')).toBeNull();
  expect(failuresOf(log)).toEqual([
    expect.stringMatching(/^AS, adaptive at Ñ = 9: 3 draws failed.*at most 8/),
  ]);
});

test('a curve that ended early keeps its last value in the mean', () => {
  const cell = { solved: [{ curves: { ssr: [1, 3] } }, { curves: { ssr: [3, 5, 9] } }] };
  expect(curveEstimates(cell, 'ssr').map((step) => step.mean)).toEqual([2, 4, 6]);
});

test('the time left ignores a night’s sleep, but not a slow scheme', () => {
  const times = (waits) => waits.reduce((all, wait) => [...all, all.at(-1) + wait], [0]);
  expect(timeLeft(times([1000, 1000, 3e7, 1000]), 60)).toBe('about 60 s left');
  expect(timeLeft(times([10, 10, 59_980, 10, 10, 59_980]), 30)).toBe('about 10 min left');
});

const estimateOf = (...args) => learningWithErrors(...args).estimate;

test('estimation errors have the stated sizes, and touch only their own part', () => {
  const problem = tableProblem({ paths: 64, eves: 40 });
  const pathsOf = (of) => of.eves.flatMap((eve) => eve.paths);
  const truth = pathsOf(problem);
  const blurred = pathsOf(estimateOf(problem, { gainError: 0.2 }, 1));
  expect(
    mean(
      blurred.map(
        ({ gain }, i) =>
          abs2([gain[0] - truth[i].gain[0], gain[1] - truth[i].gain[1]]) / abs2(truth[i].gain),
      ),
    ),
  ).toBeCloseTo(0.2, 1);
  const turned = estimateOf(problem, { departureError: 0.4 }, 1);
  const offsets = pathsOf(turned).map(({ theta }, i) => theta - truth[i].theta);
  expect(Math.max(...offsets.map(Math.abs))).toBeCloseTo(0.2, 2);
  expect(mean(offsets.map((x) => x * x)) / (0.4 ** 2 / 12)).toBeCloseTo(1, 1);
  expect(turned.uplink).toEqual(problem.uplink);
  expect(estimateOf(problem, { arrivalError: 0.4 }, 1).eves).toEqual(problem.eves);
});

test('an estimation error costs movable antennas, and leaves a fixed array as it was', () => {
  const errors = {
    ...sweep,
    points: pointsAlong('departureError', [0, 1]),
    series: ['fpa', 'joint'].map(quickSeries),
  };
  const ssr = (series, point) =>
    mean(range(3).map((draw) => runDraw(errors, { series, point, draw }).ssr));
  expect(ssr(0, 1) / ssr(0, 0)).toBeCloseTo(1, 1);
  expect(ssr(1, 1)).toBeLessThan(0.9 * ssr(1, 0));
});

/**
 * Engines differ in the last digit of `**` and of the sines, which a search amplifies: on Node.js 24
 * most draws move by under 0.001, and a few by far more. Draws differ from each other by about 3.
 * So a log is true if two of five draws come out within 0.01, which a stale or invented one's do not.
 */
function isReproduced(made, records) {
  let agreeing = 0;
  return records.slice(0, 5).some((record) => {
    const again = runDraw(made, record);
    if (MEASURES.every((measure) => Math.abs(again[measure] - record[measure]) < 0.01)) agreeing++;
    return agreeing === 2;
  });
}

test('that check passes a last digit, and not stale or invented draws', { tags: 'slow' }, () => {
  const made = { ...sweep, series: [quickSeries('joint')], draws: 5 };
  const drawsOf = (of) => range(5).map((draw) => runDraw(of, { point: 0, series: 0, draw }));
  const shifted = (by) => drawsOf(made).map((record) => ({ ...record, ssr: record.ssr + by }));
  const otherSolver = drawsOf({ ...made, series: [quickSeries('mvpso')] });
  expect(isReproduced(made, shifted(1e-4))).toBe(true);
  expect(isReproduced(made, shifted(0.05))).toBe(false);
  expect(isReproduced(made, otherSolver)).toBe(false);
});

describe.each(FIGURE_KEYS)('the shipped figure %s', (key) => {
  const [header, ...records] = readFileSync(`figures/${key}.jsonl`, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const preset = FIGURES[key].sweep;

  test('is complete, and was made with its preset’s settings', () => {
    expect(header.sweep).toEqual(stored(preset));
    expect(preset.draws).toBeGreaterThanOrEqual(20);
    expect(records).toHaveLength(jobCount(preset));
    expect(pendingJobs({ ...header, records })).toEqual([]);
  });

  test('still comes out the same for some of its draws', { tags: 'slow' }, () => {
    // Each figure checks another series, so that between them they cover the schemes.
    const series = FIGURE_KEYS.indexOf(key) % preset.series.length;
    const draws = records.filter(
      (one) => one.series === series && one.point === 0 && one.draw >= 7,
    );
    expect(isReproduced(preset, draws)).toBe(true);
  });
});
