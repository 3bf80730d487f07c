/** Time and memory at ten times one size. Each case has a process of its own, for its peak memory. */
import { execFileSync } from 'node:child_process';
import { tableProblem } from '../fixtures/scenes';
import { mean, range } from '../src/math/real';
import { finish } from '../src/solvers/events';
import { solveOptions } from '../src/solvers/options';
import { solve } from '../src/solvers/solve';
import { digits, hotLoops, printTable, quantile, subProblems } from './measure';

const CASES = {
  'Table I': {},
  '60 antennas a side, in 13λ': { antennas: 60, regionSize: 13 },
  '40 nodes of each kind': { uplinkUsers: 40, downlinkUsers: 40, eves: 40 },
  '60 paths': { paths: 60 },
};

export function measureCase(name: string): void {
  const idleBytes = process.memoryUsage.rss();
  const problem = tableProblem(CASES[name as keyof typeof CASES]);
  const { frozen, adaptive, objective } = hotLoops(problem);
  const passes = range(problem.eves.length > 4 ? 3 : 60).map(() =>
    mean(subProblems(problem, 10).map(({ ms }) => ms)),
  );
  const sca = quantile(passes, 0.5);
  const started = performance.now();
  finish(solve(problem, solveOptions({ scheme: 'joint', effort: 'quick' })));
  const joint = (performance.now() - started) / 1000;
  console.log(
    JSON.stringify([
      frozen,
      adaptive,
      objective,
      sca,
      joint,
      (1024 * process.resourceUsage().maxRSS - idleBytes) / 1e6,
    ]),
  );
}

export function benchScaling(): void {
  const units = ['µs', 'µs', 'µs', 'ms', 's', 'MB'];
  const measured = Object.keys(CASES).map((name) => {
    const printed = execFileSync(
      process.execPath,
      [...process.execArgv, process.argv[1], 'case', name],
      { encoding: 'utf8' },
    );
    return JSON.parse(printed) as number[];
  });
  printTable(
    'Ten times the size',
    [
      'Problem',
      'Frozen score',
      'Adaptive score',
      'Objective',
      'SCA sub-problem',
      'Joint, quick, cold',
      'Peak memory over idle',
    ],
    Object.keys(CASES).map((name, row) => [
      name,
      ...measured[row].map(
        (value, i) =>
          `${digits(value)} ${units[i]}${row > 0 ? ` (${digits(value / measured[0][i])}×)` : ''}`,
      ),
    ]),
  );
}
