import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { referenceProblems, strongBaselines, strongProblems } from '../../fixtures/referenceData';
import {
  anyScene,
  briefOptions,
  quieter,
  RELEASED_FIRST,
  tableProblem,
} from '../../fixtures/scenes';
import { polar } from '../math/complex';
import { stream } from '../math/random';
import { brokenConstraints, powerSplit } from '../model/constraints';
import { withControl } from '../model/controls';
import { PRESETS } from '../model/presets';
import { underThreat } from '../model/problem';
import { computeRates, ssrOf } from '../model/rates';
import { resolveScenario } from '../model/resolve';
import { updateMarker, withThreat } from '../model/scenario';
import { COOPERATIONS, KNOWLEDGES } from '../model/threat';
import { Ascent } from './ascent';
import { withAdaptiveBeams } from './closedForms';
import { createContext, stateOf } from './context';
import { finish } from './events';
import { feasibleLayout } from './feasibleLayout';
import { fixedArray } from './fixedArray';
import { follow } from './live';
import { solveOptions } from './options';
import { PAPER_STRATEGY } from './schemes';
import { solve } from './solve';

const [[, TABLE]] = referenceProblems;
const FIRST = PRESETS.first.scenario;
const QUICK = solveOptions({ scheme: 'joint', effort: 'quick' });
const solved = (problem, options = QUICK) => finish(solve(problem, options));
const THREATS = [
  { cooperation: 'combine', knowledge: 'exact' },
  { cooperation: 'sum', knowledge: 'paths' },
  { cooperation: 'combine', knowledge: 'paths' },
];
/** For each threat, just under the fixed array's SSR, and the joint search's worst of three seeds. */
const FLOORS = [
  { fixed: 13.4, joint: 23 },
  { fixed: 16.5, joint: 24.1 },
  { fixed: 10.9, joint: 16.3 },
];

function withOtherPhases(problem) {
  const random = stream('other phases');
  const turned = (gain) => polar(Math.hypot(...gain), 7 * random());
  return {
    ...problem,
    eves: problem.eves.map((eve) => ({
      ...eve,
      paths: eve.paths.map((path) => ({ ...path, gain: turned(path.gain) })),
    })),
    uplinkToEve: problem.uplinkToEve.map((row) => row.map(turned)),
  };
}

describe.each(THREATS)('against $cooperation, $knowledge', (threat) => {
  const problem = underThreat(TABLE, threat);

  test('planning for it beats ignoring it, and the defended fixed array', { tags: 'slow' }, () => {
    const { solution, rates, run } = solved(problem);
    const fixed = fixedArray(problem, { strategy: PAPER_STRATEGY, plannedFor: problem.threat });
    const ignoring = (unaware) => ssrOf(computeRates(problem, unaware.solution));
    expect(brokenConstraints(problem, solution)).toEqual([]);
    expect(run.defended).toBe(true);
    const floors = FLOORS[THREATS.indexOf(threat)];
    expect(ssrOf(rates)).toBeGreaterThan(floors.joint);
    expect(ssrOf(fixed.rates)).toBeGreaterThan(floors.fixed);
    expect(ssrOf(rates)).toBeGreaterThan(ignoring(solved(TABLE)) + 2);
    expect(ssrOf(rates)).toBeGreaterThan(ssrOf(fixed.rates) + 2);
    expect(ssrOf(fixed.rates)).toBeGreaterThan(
      ignoring(fixedArray(TABLE, { strategy: PAPER_STRATEGY, plannedFor: TABLE.threat })) + 1,
    );
  });

  test('SCA returns what it does without the threat, and says so', () => {
    const { solution, rates, run } = solved(problem, briefOptions());
    expect(solution).toEqual(solved(TABLE, briefOptions()).solution);
    expect(run.defended).toBe(false);
    expect(rates.threat).toMatchObject(threat);
  });
});

describe.each(['sum', 'combine'])('with unknown phases and Eves who %s', (cooperation) => {
  const small = tableProblem({
    antennas: 4,
    uplinkUsers: 2,
    downlinkUsers: 2,
    eves: 2,
    cellRadiusM: 200,
  });
  const problem = underThreat(small, { cooperation, knowledge: 'paths' });
  const other = withOtherPhases(problem);

  test.each([
    { scheme: 'joint' },
    { scheme: 'refined' },
    { scheme: 'fpa', beams: 'gradient' },
    { scheme: 'mvpso', beams: 'gradient' },
    { scheme: 'apo', beams: 'gradient', scoring: 'frozen' },
  ])('the true phases change nothing for $scheme', { tags: 'slow' }, (method) => {
    const [a, b] = [problem, other].map((one) => solved(one, briefOptions(method)));
    expect(b.solution).toEqual(a.solution);
    expect(b.rates.threat).toEqual(a.rates.threat);
    expect(b.rates.ssr).not.toBe(a.rates.ssr);
  });

  test('nor for Live mode', () => {
    const from = solved(small).solution;
    const [a, b] = [problem, other].map((one) =>
      follow(createContext(one, PAPER_STRATEGY), from, true),
    );
    expect(b.solution).toEqual(a.solution);
    expect(a.rates.threat.ssr).toBeGreaterThan(ssrOf(computeRates(problem, from)));
    expect(a.rates.threat.ssr).not.toBe(a.expected.ssr);
  });
});

test('a wider disc costs secrecy, and draws more of the power into noise', () => {
  const [point, wide] = [0, 150].map((radius) =>
    solved(
      resolveScenario(
        withThreat(withControl(RELEASED_FIRST, 'eveRadiusM', radius), { knowledge: 'area' }),
      ),
    ),
  );
  expect(point.rates.threat.ssr).toBeCloseTo(point.rates.ssr, 9);
  expect(wide.rates.threat.ssr).toBeLessThan(point.rates.threat.ssr - 1);
  expect(powerSplit(wide.solution).noiseW).toBeGreaterThan(3 * powerSplit(point.solution).noiseW);
});

describe('strong signals', () => {
  test.each([
    ['known Eves', strongProblems[0][1]],
    ['sampled Eves who combine', underThreat(TABLE, THREATS[2])],
  ])('the steered gradient matches finite differences, with %s', (_, problem) => {
    const context = createContext(problem, PAPER_STRATEGY);
    const ascent = new Ascent(context);
    const state = stateOf(context, withAdaptiveBeams(context, feasibleLayout(context)).solution);
    const random = stream('nudge');
    const x = ascent
      .begin(
        state.map((value) => 0.9 * value),
        10,
      )
      .map((value) => value + 0.02 * random());
    const [gradient, scratch] = [x.slice(), x.slice()];
    ascent.objective(x, gradient);
    x.forEach((value, i) => {
      const at = (step) => ascent.objective(x.with(i, value + step), scratch);
      const slope = (at(1e-5) - at(-1e-5)) / 2e-5;
      expect(Math.abs(gradient[i] - slope)).toBeLessThan(1e-3 * (1 + Math.abs(slope)));
    });
  });

  test('the joint search beats the closed-form method on the strong set', { tags: 'slow' }, () => {
    const leads = strongProblems.map(
      ([name, problem]) =>
        solved(problem, solveOptions({ scheme: 'joint' })).rates.ssr -
        strongBaselines[name.replace('.json', '')],
    );
    // They add up to 0.85, to 0.68 with another seed, and to −1 at quick effort.
    expect(leads.reduce((a, b) => a + b)).toBeGreaterThan(0.5);
  });

  test.each([4, 0])(
    'it is not below MVPSO with 40 dB less noise and %i uplink users',
    (uplinkUsers) => {
      const problem = tableProblem({ uplinkUsers, ...quieter(40) }, 77);
      expect(solved(problem).rates.ssr).toBeGreaterThan(
        solved(problem, solveOptions({ rounds: 3 })).rates.ssr - 0.1,
      );
    },
  );

  test('Live mode stays near a fresh search along a drag at 60 dBm', () => {
    let scenario = withControl(FIRST, 'bsPowerDbm', 60);
    let { solution } = solved(resolveScenario(scenario));
    for (let step = 1; step <= 10; step++) {
      scenario = updateMarker(scenario, 'downlink', 0, { x: scenario.downlink[0].x + 4 });
      const problem = resolveScenario(scenario);
      const followed = follow(createContext(problem, PAPER_STRATEGY), solution, true);
      ({ solution } = followed);
      expect(followed.rates.ssr).toBeGreaterThan(0.99 * solved(problem).rates.ssr);
    }
  });
});

test('any scene under any threat gives a feasible solution with finite rates', () => {
  const anyThreat = fc.record({
    cooperation: fc.constantFrom(...COOPERATIONS),
    knowledge: fc.constantFrom(...KNOWLEDGES),
  });
  fc.assert(
    fc.property(
      anyScene,
      anyThreat,
      fc.constantFrom('joint', 'hd', 'noan', 'zf'),
      (scenario, threat, scheme) => {
        const problem = resolveScenario(
          withThreat(withControl(scenario, 'minSpacing', 0.2), threat),
        );
        const { solution, rates } = solved(problem, briefOptions({ scheme, beams: 'gradient' }));
        expect(brokenConstraints(problem, solution)).toEqual([]);
        expect(JSON.stringify(rates)).not.toContain('null');
      },
    ),
    { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? 15) },
  );
});
