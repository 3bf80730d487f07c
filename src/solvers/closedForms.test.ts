import { expect, test } from 'vitest';
import { referenceResults } from '../../fixtures/referenceData';
import { tableProblem } from '../../fixtures/scenes';
import { innerAbs2, norm2, pack } from '../math/complex';
import { channelsAt } from '../model/channels';
import { receiveBeams } from './closedForms';
import { finish } from './events';
import { solveOptions } from './options';
import { solveInRounds } from './rounds';
import { solve } from './solve';

test.each(referenceResults.filter(([name]) => name.includes('mmse-receiver')))(
  'the receiver equals NumPy’s in %s, up to a phase',
  (_, { problem, solution }) => {
    receiveBeams(problem, 'mmse', solution, channelsAt(problem, solution)).forEach((b, u) =>
      expect(innerAbs2(pack(b), pack(solution.rxBeams[u]))).toBeCloseTo(1, 9),
    );
  },
);

test.each(['sca', 'gradient'])(
  '%s beams reach the generalised eigenvalue of a wiretap channel',
  (beams) => {
    // Antennas at x = 0 and ½ see (a + b, a − b) of a broadside path a and an endfire path b.
    const node = (a, b) => ({
      noiseW: 1,
      paths: [
        { theta: Math.PI / 2, phi: Math.PI / 2, gain: a },
        { theta: Math.PI / 2, phi: 0, gain: b },
      ],
    });
    const problem = {
      ...tableProblem({ antennas: 2, uplinkUsers: 0 }),
      bsMaxPowerW: 10,
      downlink: [node([0.5, 0.5], [0.5, -0.5])],
      eves: [node([0.5, 0], [0.5, 0])],
    };
    const positions = [
      [0, 0],
      [0.5, 0],
    ];
    const held = {
      txPositions: positions,
      rxPositions: positions,
      txBeams: [
        [
          [1, 0],
          [0, 0],
        ],
      ],
      noiseBeams: [],
      rxBeams: [],
      uplinkPowersW: [],
      duplex: 'full',
    };
    const options = solveOptions({
      scheme: 'noan',
      beams,
      sca: { iterations: 100, tolerance: 1e-6 },
    });
    expect(finish(solveInRounds(problem, options, { held })).rates.ssr).toBeCloseTo(3.565444, 4);
  },
);

test.each(['sca', 'gradient'])('%s beams give a lone user log₂(1 + P‖h‖²/σ²)', (beams) => {
  const problem = tableProblem({ uplinkUsers: 0, downlinkUsers: 1, eves: 0 });
  const { solution, rates } = finish(solve(problem, solveOptions({ scheme: 'fpa', beams })));
  expect(rates.ssr).toBeCloseTo(
    Math.log2(1 + (10 * norm2(channelsAt(problem, solution).downlink[0])) / 1e-12),
    5,
  );
});

test('one antenna, whose noise would hurt its user as much as the Eve, sends none', () => {
  const node = (gain) => ({ noiseW: 1, paths: [{ theta: 1, phi: 1, gain: [gain, 0] }] });
  const problem = {
    ...tableProblem({ antennas: 1, uplinkUsers: 0 }),
    bsMaxPowerW: 1,
    downlink: [node(30)],
    eves: [node(20)],
  };
  expect(finish(solve(problem, solveOptions({ scheme: 'fpa' }))).rates.ssr).toBeCloseTo(
    Math.log2(901 / 401),
    4,
  );
});
