/** The three objectives on the reference problems, for the joint search at normal effort and for the fixed array. */
import { referenceProblems } from '../fixtures/referenceData';
import { mean, sum } from '../src/math/real';
import { NO_SECRECY, withObjective } from '../src/model/objective';
import { OBJECTIVE_KEYS } from '../src/model/objectiveKeys';
import { finish } from '../src/solvers/events';
import { type SolveOptions, solveOptions } from '../src/solvers/options';
import { solve } from '../src/solvers/solve';
import { FIXED_ARRAY } from '../src/solvers/variants';
import { digits, printTable } from './measure';

const ARRAYS: [string, Partial<SolveOptions>][] = [
  ['Movable', { scheme: 'joint' }],
  ['Fixed', FIXED_ARRAY],
];

export function benchObjectives(): void {
  const rows = ARRAYS.flatMap(([array, options]) =>
    OBJECTIVE_KEYS.map((objective) => {
      const seconds: number[] = [];
      const draws = referenceProblems.map(([, problem]) => {
        const started = performance.now();
        const { threat } = finish(
          solve(withObjective(problem, objective), solveOptions(options)),
        ).rates;
        seconds.push((performance.now() - started) / 1000);
        return [...threat.uplink, ...threat.downlink];
      });
      return [
        array,
        objective,
        mean(draws.map((rates) => Math.min(...rates))).toFixed(3),
        mean(draws.map((rates) => Math.exp(mean(rates.map(Math.log))))).toFixed(3),
        mean(draws.map(sum)).toFixed(1),
        draws.flat().filter((rate) => rate < NO_SECRECY).length,
        `${digits(mean(seconds))} s, ${digits(Math.max(...seconds))} s`,
      ];
    }),
  );
  printTable(
    'Objectives',
    [
      'Array',
      'Objective',
      'Smallest rate',
      'Geometric mean',
      'Sum',
      'Unserved',
      'Mean and longest time',
    ],
    rows,
  );
}
