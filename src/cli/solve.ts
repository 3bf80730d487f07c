import { setImmediate as nextTurn } from 'node:timers/promises';
import { problemOf, readAs } from '../files/read';
import { parseNumberList } from '../files/numbers';
import { firstDifference } from '../math/difference';
import { computeRates, ssrOf } from '../model/rates';
import type { Velocities } from '../model/scenario';
import { formatJson } from '../files/json';
import { brokenConstraints } from '../model/constraints';
import { LIMITS } from '../model/limits';
import type { Rates, Result } from '../model/problem';
import { threatLabel } from '../model/threat';
import { better } from '../solvers/context';
import { type Outcome, type Snapshot, type Solver, timed } from '../solvers/events';
import { type SolveOptions, solveOptions } from '../solvers/options';
import { defends, SCHEME_KEYS } from '../solvers/schemes';
import { solve } from '../solvers/solve';
import {
  about,
  type Flags,
  oneOf,
  onlyFile,
  parseFlags,
  readInput,
  SOLVER_FLAGS,
  solverFlags,
  THREAT_FLAGS,
  wholeFlag,
  withThreatFlags,
} from './arguments';
import { createProgress } from './progress';
import { print, tell, warnAbout } from './output';

/** Drives a solver. The first Ctrl-C stops it with the best feasible solution so far. */
async function drive(solver: Solver, { scheme, seed }: SolveOptions): Promise<Outcome> {
  const progress = createProgress();
  const trace: Rates[] = [];
  let best: Snapshot | undefined;
  let stopped = false;
  let lastTurn = performance.now();
  process.once('SIGINT', () => (stopped = true));
  for (;;) {
    const next = solver.next();
    if (next.done) {
      progress.clear();
      return next.value;
    }
    const event = next.value;
    best = better(best ?? event, event);
    if (event.stage === 'start' || event.stage === 'round') trace.push(event.rates);
    progress.update(
      () => `Round ${event.round}, ${event.stage}: ${ssrOf(event.rates).toFixed(2)} bit/s/Hz`,
    );
    if (performance.now() - lastTurn > 20) {
      await nextTurn();
      lastTurn = performance.now();
    }
    if (stopped) {
      progress.clear();
      const { solution, rates } = best;
      return {
        solution,
        rates,
        run: { scheme, seed, status: 'stopped', trace: [...trace, rates].map(ssrOf) },
      };
    }
  }
}

/** The velocity flags that were given. Inertias alone make one candidate each. */
function velocityFlags({ inertias, combinations }: Flags): Partial<Velocities> {
  const weights =
    inertias === undefined ? undefined : about('--inertias', () => parseNumberList(inertias));
  const vectors =
    combinations
      ?.split(';')
      .map((vector) => about('--combinations', () => parseNumberList(vector))) ??
    weights?.map((_, i) => weights.map((_, j) => Number(i === j)));
  return { ...(weights && { inertias: weights }), ...(vectors && { combinations: vectors }) };
}

export async function solveCommand(args: string[]): Promise<void> {
  const { flags, files } = parseFlags(args, [
    'scheme',
    'seed',
    'inertias',
    'combinations',
    ...SOLVER_FLAGS,
    ...THREAT_FLAGS,
  ]);
  const seed = wholeFlag(flags, 'seed', 0, LIMITS.seed);
  const chosen = {
    ...(flags.scheme !== undefined && { scheme: oneOf('--scheme', flags.scheme, SCHEME_KEYS) }),
    ...(seed !== undefined && { seed }),
    ...solverFlags(flags),
  };
  const velocities = velocityFlags(flags);
  const path = onlyFile('solve', files);
  const document = await readInput(path, (bytes) =>
    readAs(bytes, ['scenario', 'problem', 'result', 'scene'], warnAbout(path)),
  );
  const source =
    document.format === 'result'
      ? document.problem
      : document.format === 'scene'
        ? document.source
        : document;
  const scenario =
    source.format === 'scenario'
      ? source
      : document.format === 'result'
        ? document.scenario
        : undefined;
  const problem = withThreatFlags(problemOf(source), flags, scenario);
  const stored = document.format === 'scene' && { ...document.method, pins: document.pins };
  const options = solveOptions({ ...stored, ...chosen }, scenario);
  Object.assign(options.swarm, velocities);
  if (problem.threat && !defends(options))
    tell(
      `SCA cannot plan for ${threatLabel(problem.threat)}, so the result is only scored against them. To defend, use --scheme joint or --beams gradient.\n`,
    );
  const started = performance.now();
  const { solution, rates, run } = await drive(solve(problem, options), options);
  const result: Result = {
    format: 'result',
    version: 1,
    problem,
    solution,
    rates,
    run: timed(run, performance.now() - started),
  };
  print(formatJson(result));
}

export async function evaluateCommand(args: string[]): Promise<void> {
  const { flags, files } = parseFlags(args, THREAT_FLAGS);
  const path = onlyFile('evaluate', files);
  const saved = await readInput(path, (bytes) => readAs(bytes, 'result', warnAbout(path)));
  const problem = withThreatFlags(saved.problem, flags, saved.scenario);
  const result = { ...saved, problem, rates: computeRates(problem, saved.solution) };
  if (result.run && firstDifference(problem.threat, saved.problem.threat) !== null)
    result.run = { ...result.run, defended: false };
  for (const { constraint, message } of brokenConstraints(result.problem, result.solution)) {
    tell(`${constraint} is broken. ${message}\n`);
  }
  print(formatJson(result));
}
