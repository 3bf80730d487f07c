import { expect, test } from 'vitest';
import { referenceProblems } from '../../fixtures/referenceData';
import { tableProblem } from '../../fixtures/scenes';
import { norm2, scaled } from '../math/complex';
import { factorCovariance, whiten } from '../math/covariance';
import { mean, sum } from '../math/real';
import { channelsAt } from '../model/channels';
import { brokenConstraints } from '../model/constraints';
import { withObjective } from '../model/objective';
import { PRESETS } from '../model/presets';
import { underThreat } from '../model/problem';
import { computeRates } from '../model/rates';
import { resolveScenario } from '../model/resolve';
import { aimAt } from './aim';
import { finish } from './events';
import { solveOptions } from './options';
import { solve } from './solve';
import { FIXED_ARRAY } from './variants';

const QUICK = { scheme: 'joint', effort: 'quick' };
const FAIR = ['proportional', 'min'];
const FIRST = resolveScenario(PRESETS.first.scenario);

const solved = (problem, objective, options = QUICK) =>
  finish(solve(withObjective(problem, objective), solveOptions(options)));
const secrets = ({ rates: { threat } }) => [...threat.uplink, ...threat.downlink];

/** The highest SINR that all can have: by duality, that of an uplink with the same total power, whose powers a fixed-point iteration balances. */
function balancedSinr(problem, layout) {
  const { downlink, tx, bsMaxPowerW } = problem;
  const rows = channelsAt(problem, layout).downlink.map((h, k) =>
    scaled(h, downlink[k].noiseW ** -0.5),
  );
  let powers = rows.map(() => bsMaxPowerW / rows.length);
  let sinr = 0;
  for (let i = 0; i < 500; i++) {
    const sent = rows.map((h, k) => scaled(h, Math.sqrt(powers[k])));
    const costs = rows.map(
      (h, k) => 1 / norm2(whiten(factorCovariance(tx.count, sent.toSpliced(k, 1)), h)),
    );
    sinr = bsMaxPowerW / sum(costs);
    powers = costs.map((cost) => sinr * cost);
  }
  return sinr;
}

test.each([
  [6, 4],
  [4, 4],
  [3, 5],
])(
  'with %i fixed antennas, %i users and no Eves, min reaches the optimum of SINR balancing',
  (antennas, downlinkUsers) => {
    for (const seed of [1, 2, 3, 4]) {
      const problem = tableProblem({ antennas, downlinkUsers, uplinkUsers: 0, eves: 0 }, seed);
      const { solution, rates } = solved(problem, 'min', FIXED_ARRAY);
      const gap = Math.log2(1 + balancedSinr(problem, solution)) - rates.objective.value;
      expect(gap).toBeLessThan(0.005);
      expect(gap).toBeGreaterThan(-1e-6);
    }
  },
);

test('each objective wins by its own measure, and only the sum leaves users out', () => {
  const [, problem] = referenceProblems[1];
  const found = ['sum', ...FAIR].map((objective) => solved(problem, objective));
  const measures = [
    sum,
    (rates) => Math.exp(mean(rates.map(Math.log))),
    (rates) => Math.min(...rates),
  ];
  measures.forEach((measure, i) => {
    const values = found.map((one) => measure(secrets(one)));
    expect(values.indexOf(Math.max(...values))).toBe(i);
    expect(found[i].rates.objective?.value ?? found[i].rates.ssr).toBeCloseTo(values[i], 10);
    expect(found[i].rates.ssr).toBeCloseTo(sum(secrets(found[i])), 10);
    expect(Math.min(...secrets(found[i])) > 0.05).toBe(i > 0);
    expect(brokenConstraints(problem, found[i].solution)).toEqual([]);
  });
});

test.each(FAIR)(
  'under %s the fixed array serves everyone, as well as a search that is pinned to it',
  (objective) => {
    for (const [, problem] of referenceProblems) {
      const fixed = solved(problem, objective, FIXED_ARRAY);
      const pins = { tx: fixed.solution.txPositions, rx: fixed.solution.rxPositions };
      expect(Math.min(...secrets(fixed))).toBeGreaterThan(0.001);
      expect(
        solved(problem, objective, { ...QUICK, pins }).rates.objective.value -
          fixed.rates.objective.value,
      ).toBeLessThan(0.01);
    }
  },
);

test.each(FAIR)(
  'under %s a user with an Eve on its spot is named, and the others are served',
  (objective) => {
    const { scenario } = PRESETS.first;
    const [{ x, y }] = scenario.downlink;
    const problem = resolveScenario({
      ...scenario,
      eves: scenario.eves.with(0, { ...scenario.eves[0], x, y }),
    });
    for (const options of [QUICK, FIXED_ARRAY]) {
      const { rates } = solved(problem, objective, options);
      expect(rates.objective.leftOut).toEqual({ uplink: [], downlink: [0] });
      expect(rates.objective.value).toBeGreaterThan(2);
    }
  },
);

test('under min, rates stand as the weights do, and a user of weight 0 does not count', () => {
  const problem = tableProblem({ uplinkUsers: 0, downlinkUsers: 4 });
  const downlink = problem.downlink.map((user, k) => ({ ...user, weight: [1, 2, 3, 0][k] }));
  const { rates } = solved({ ...problem, downlink }, 'min', FIXED_ARRAY);
  expect(rates.objective.leftOut.downlink).toEqual([3]);
  for (const k of [0, 1, 2])
    expect(rates.threat.downlink[k] / (k + 1)).toBeCloseTo(rates.objective.value, 1);
});

test('a heavy weight in the sum brings a user back', () => {
  const [, problem] = referenceProblems[1];
  const off = solved(problem, 'sum').rates.threat.uplink.findIndex((rate) => rate < 0.005);
  const uplink = problem.uplink.with(off, { ...problem.uplink[off], weight: 100 });
  expect(solved({ ...problem, uplink }, 'sum').rates.threat.uplink[off]).toBeGreaterThan(0.2);
});

test.each([{ cooperation: 'combine' }, { knowledge: 'paths' }])(
  'min is climbed under the threat %o',
  (threat) => {
    const problem = underThreat(
      tableProblem({ uplinkUsers: 2, downlinkUsers: 2, eves: 2, antennas: 4 }),
      threat,
    );
    const [bySum, byMin] = ['sum', 'min'].map((objective) =>
      Math.min(...secrets(solved(problem, objective))),
    );
    expect(byMin).toBeGreaterThan(Math.max(0.05, 1.5 * bySum));
  },
);

test('a swarm scores by the objective, and SCA ignores it', () => {
  const [, problem] = referenceProblems[1];
  const swarm = { scheme: 'mvpso', beams: 'gradient', rounds: 2 };
  const placed = (objective) =>
    aimAt(withObjective(problem, 'min'), solved(problem, objective, swarm).solution);
  const smallest = (solution) =>
    computeRates(withObjective(problem, 'min'), solution).objective.value;
  expect(smallest(placed('min'))).toBeGreaterThan(smallest(placed('sum')));
  const sca = { scheme: 'fpa', beams: 'sca', rounds: 2 };
  expect(solved(FIRST, 'min', sca).solution).toEqual(solved(FIRST, 'sum', sca).solution);
});
