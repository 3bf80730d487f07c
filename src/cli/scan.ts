/** `ma-lab scan`: the base station learns the paths by moving, and is scored on the truth. */
import type { Result } from '../files/documents/scene';
import { formatJson } from '../files/documents/write';
import { LIMITS } from '../model/limits';
import { valueOf } from '../model/rates';
import { timed } from '../solvers/events';
import { solveOptions } from '../solvers/options';
import { originOf } from '../solvers/origin';
import { SCAN_SETTINGS, type Scanning } from '../solvers/scan/pilots';
import { rivalsOf, scanAndSolve } from '../solvers/scan/report';
import { GOAL_FLAGS, onlyFile, parseFlags, solverFlags, wholeFlag } from './arguments';
import { print, say } from './output';
import { readProblem } from './problem';

export async function scanCommand(args: string[]): Promise<void> {
  const names = ['stops', 'pilot-symbols', 'seed', 'effort', ...GOAL_FLAGS];
  const { flags, files } = parseFlags(args, names);
  const setting = (flag: string, key: keyof Scanning): number => {
    const { min, max, default: usual } = SCAN_SETTINGS[key];
    return wholeFlag(flags, flag, min, max) ?? usual;
  };
  const scanning = {
    stops: setting('stops', 'stops'),
    pilotSymbols: setting('pilot-symbols', 'pilotSymbols'),
  };
  const seed = wholeFlag(flags, 'seed', 0, LIMITS.seed);
  const chosen = { ...solverFlags(flags), ...(seed !== undefined && { seed }) };
  const { problem, scenario, stored } = await readProblem(onlyFile('scan', files), flags);
  const options = solveOptions({ ...stored, ...chosen, scheme: 'joint' }, scenario);
  const started = performance.now();
  const { solution, rates, run, report } = scanAndSolve(problem, scanning, options);
  const { expected, fixed } = rivalsOf(report);
  say(
    `The true ${rates.objective ? 'value of the objective' : 'SSR'} is ${valueOf(rates).toFixed(2)} bit/s/Hz, where the base station expected ${expected.toFixed(2)}. With as many pilots, the fixed array has ${fixed.toFixed(2)}.`,
  );
  const result: Result = {
    format: 'result',
    version: 1,
    problem,
    solution,
    rates,
    run: timed(run, performance.now() - started),
    origin: { ...originOf(options, problem), name: 'Placed on a scan' },
    scan: report,
  };
  print(formatJson(result));
}
