/** Learning the paths by moving, on the reference problems. */
import { referenceProblems } from '../fixtures/referenceData';
import { mean, median, range } from '../src/math/real';
import { solveOptions } from '../src/solvers/options';
import { scan } from '../src/solvers/scan';
import { scanAndSolve } from '../src/solvers/scan/report';
import { digits, printTable } from './measure';

const SEEDS = range(3).map((i) => i + 1);
const TARGETS: Partial<Record<number, string>> = { 4: '24.2', 8: '26.8, −21 dB, 0.3 s' };

export function benchScans(): void {
  const rows = [1, 2, 3, 4, 8, 16].map((stops) => {
    const scanning = { stops, pilotSymbols: 1000 };
    const runs = SEEDS.flatMap((seed) =>
      referenceProblems.map(([, problem]) => {
        const options = solveOptions({ effort: 'quick', seed });
        const { rates, report } = scanAndSolve(problem, scanning, options);
        const started = performance.now();
        scan(problem, scanning, options);
        return { ...report, ssr: rates.ssr, seconds: (performance.now() - started) / 1000 };
      }),
    );
    const errors = runs.flatMap(({ errorsDb }) => Object.values(errorsDb).flat() as number[]);
    return [
      stops,
      ...(['ssr', 'expectedSsr', 'fixedSsr'] as const).map((key) =>
        mean(runs.map((run) => run[key])).toFixed(1),
      ),
      `${median(errors).toFixed(1)} dB`,
      `${digits(mean(runs.map(({ seconds }) => seconds)))} s`,
      TARGETS[stops] ?? '',
    ];
  });
  printTable(
    'Scans',
    ['Stops', 'True SSR', 'Expected', 'Fixed array', 'Median error', 'Estimating', 'Target'],
    rows,
  );
}
