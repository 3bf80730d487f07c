import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { tableProblem } from '../../fixtures/scenes';
import { abs2 } from '../math/complex';
import { stream } from '../math/random';
import { mean, range } from '../math/real';
import { runDraw } from './draw';
import { drawScenario } from './drawScenario';
import { estimateOf } from './estimation';
import { FIGURE_KEYS, FIGURES, pointsAlong, quickSeries } from './figures';
import { estimate, relativeChange, studentT } from './statistics';
import { cellsOf, curveEstimates, failuresOf, measureEstimate } from './summary';
import { jobCount, pendingJobs, WHOLE_SWEEP } from './sweep';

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
    expect.stringMatching(/^AS at Ñ = 9: 3 draws failed.*at most 8/),
  ]);
});

test('a curve that ended early keeps its last value in the mean', () => {
  const cell = { solved: [{ curves: { ssr: [1, 3] } }, { curves: { ssr: [3, 5, 9] } }] };
  expect(curveEstimates(cell, 'ssr').map((step) => step.mean)).toEqual([2, 4, 6]);
});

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

describe.each(FIGURE_KEYS)('the shipped figure %s', (key) => {
  const [header, ...records] = readFileSync(`figures/${key}.jsonl`, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const preset = FIGURES[key].sweep;

  test('is complete, and was made with its preset’s settings', () => {
    expect(header.sweep).toEqual(preset);
    expect(preset.draws).toBeGreaterThanOrEqual(20);
    expect(records).toHaveLength(jobCount(preset));
    expect(pendingJobs({ ...header, records })).toEqual([]);
  });

  test('still comes out the same for one of its draws', () => {
    // Each figure checks another series, so that between them they cover the schemes.
    const series = FIGURE_KEYS.indexOf(key) % preset.series.length;
    const record = records.find((one) => one.series === series && one.draw === 7);
    expect(runDraw(preset, record)).toEqual(record);
  });
});
