import { expect, test } from 'vitest';
import { RELEASED_RESULT } from '../../fixtures/mutations';
import { unpack } from '../math/complex';
import { centimetresOf, mean, range, wattsToDbm } from '../math/real';
import { eveBudgets, linkBudgets } from '../model/budgets';
import { channelVector } from '../model/channels';
import { PRESETS } from '../model/presets';
import { computeRates } from '../model/rates';
import { resolveScenario } from '../model/resolve';
import { addMarker, updateMarker } from '../model/scenario';
import { finish } from '../solvers/events';
import { solveOptions } from '../solvers/options';
import { solve } from '../solvers/solve';
import { beamPatternDb, horizon, mainDirection } from './beamPattern';
import { mapField } from './mapField';
import { radioField } from './radioField';
import { radioPicture } from './radioPicture';
import { silencesOf } from './silence';

const { scenario, problem, solution } = RELEASED_RESULT;
const around = ({ x, y }) => ({ west: x - 1, east: x + 1, south: y - 1, north: y + 1 });

/** The second downlink user's budget, averaged over many draws of its own phases. */
const meanBudget = (() => {
  const budgets = range(3000).map(
    (seed) =>
      linkBudgets(resolveScenario({ ...scenario, phases: 'own', seed }), solution).downlink[1],
  );
  return (term) => mean(budgets.map((budget) => budget[term]));
})();

test('the beam and noise overlays equal the budget of the chosen Eve, once she is dragged there', () => {
  const [map, spot] = [
    { ...scenario, phases: 'own' },
    { x: -60, y: 35 },
  ];
  const dragged = resolveScenario(updateMarker(map, 'eves', 2, spot));
  const heard = eveBudgets(dragged, linkBudgets(dragged, solution).downlink[1].interception)[2];
  const valueOf = (kind) =>
    mapField(map, solution, { kind, user: 1, eve: 2 }, around(spot), 1).values[0];
  expect(valueOf('beam')).toBeCloseTo(wattsToDbm(heard.signalW), 3);
  expect(valueOf('noise')).toBeCloseTo(wattsToDbm(heard.artificialNoiseW), 3);
});

test.each([
  ['full', 'own'],
  ['half', 'own'],
  ['full', undefined],
])(
  'the secrecy overlay equals the SSR with a real Eve added there, in %s duplex with %s phases',
  (duplex, phases) => {
    const [map, using] = [
      { ...scenario, phases },
      { ...solution, duplex },
    ];
    const spot = { x: -60, y: 35 };
    const { ssr } = computeRates(resolveScenario(addMarker(map, 'eves', spot)), using);
    const { values } = mapField(map, using, { kind: 'secrecy' }, around(spot), 1);
    expect(values[0]).toBeCloseTo(ssr, 4);
  },
);

test('two antennas λ/4 apart in quadrature give a cardioid: 3 dB to the east, a null to the west', () => {
  const [east, north, west] = beamPatternDb(
    [
      [
        [1, 0],
        [0, -1],
      ],
    ],
    [
      [0, 0],
      [0.25, 0],
    ],
    horizon(4),
  );
  expect(east).toBeCloseTo(3.0103, 4);
  expect(north).toBeCloseTo(0, 9);
  expect(west).toBeLessThan(-200);
});

test('independent beams, one from each antenna, radiate alike in every direction', () => {
  const beams = solution.txPositions.map((_, b) =>
    solution.txPositions.map((_, n) => [n === b ? b + 1 : 0, 0]),
  );
  for (const db of beamPatternDb(beams, solution.txPositions, horizon(12)))
    expect(db).toBeCloseTo(0, 9);
});

test('a node’s mark on a beam pattern is its bearing on the map', () => {
  const { x, y } = scenario.eves[1];
  const [u, v] = mainDirection(problem.eves[1].paths, true);
  expect(Math.atan2(v, u)).toBeCloseTo(Math.atan2(y, x), 9);
});

test('a beam matched to a path near broadside has the whole array’s gain at that path’s mark', () => {
  const paths = [
    { u: 0.5, v: 0.5, gain: [1, 0] },
    { u: 0.1, v: -0.2, gain: [0, 3] },
  ];
  const beam = unpack(channelVector([paths[1]], solution.txPositions));
  const [db] = beamPatternDb([beam], solution.txPositions, [mainDirection(paths, false)]);
  expect(db).toBeCloseTo(10 * Math.log10(6), 9);
});

test('a wavelength at 3 GHz is 9.993 cm', () => expect(centimetresOf(1, 3)).toBeCloseTo(9.993, 3));

test('the radio field at a user is its mean budget over the path gain', () => {
  const user = scenario.downlink[1];
  const pathGain = 1e-4 * Math.hypot(user.x, user.y, 25) ** -2.8;
  const { beams, noise, atUsers } = radioField(scenario, solution, around(user), 1);
  expect((beams[1][0] * pathGain) / meanBudget('signalW')).toBeCloseTo(1, 1);
  expect(atUsers[1] / beams[1][0]).toBeCloseTo(1, 5);
  expect((noise[0] * pathGain) / meanBudget('artificialNoiseW')).toBeCloseTo(1, 1);
});

test('with a strong direct path, the radio picture has a beam on each user, and none on an Eve', () => {
  const first = PRESETS.first.scenario;
  const options = solveOptions({ scheme: 'joint', effort: 'quick' });
  const solved = finish(solve(resolveScenario(first), options)).solution;
  const at = (spot) => radioPicture(first, solved, around(spot), 1);
  for (const { beams, noise } of first.downlink.map(at))
    expect(beams[0]).toBeGreaterThan(0.5 + noise[0]);
  for (const { beams, noise } of first.eves.map(at)) expect(beams[0]).toBeLessThan(0.1 * noise[0]);
});

test.each([
  ['downlink', 'shared', 'eves', scenario.downlink[0]],
  ['downlink', 'overheard', 'eves', { ...scenario.downlink[0], x: scenario.downlink[0].x - 0.02 }],
  ['uplink', 'shared', 'eves', scenario.uplink[0]],
  ['uplink', 'overheard', 'eves', { ...scenario.uplink[0], x: scenario.uplink[0].x - 1 }],
  ['uplink', 'weak', 'uplink', { x: 5000, y: 0 }],
  ['downlink', 'weak', 'downlink', { x: 50_000, y: 0 }],
  ['downlink', 'crowded', 'eves', scenario.eves[0]],
])('a silent %s user is found to be %s', (kind, cause, moved, { x, y }) => {
  const changed = resolveScenario(updateMarker(scenario, moved, 0, { x, y }));
  const silenced =
    kind === 'uplink'
      ? { ...solution, uplinkPowersW: solution.uplinkPowersW.with(0, 0) }
      : {
          ...solution,
          txBeams: solution.txBeams.with(
            0,
            solution.txBeams[0].map(() => [0, 0]),
          ),
        };
  expect(silencesOf(changed, silenced, computeRates(changed, silenced))).toContainEqual({
    kind,
    index: 0,
    off: true,
    cause,
  });
});
