import { setImmediate as letSignalsIn } from 'node:timers/promises';
import { readAs } from '../files/documents/read';
import type { Result } from '../files/documents/scene';
import { formatJson } from '../files/documents/write';
import { parseNumberList } from '../files/numbers';
import type { Solvable } from '../library/opened';
import { resultIn, scored } from '../library/scoring';
import { type Solving, startSolving } from '../library/solving';
import { InputError } from '../model/errors';
import { LIMITS } from '../model/limits';
import type { Problem, Rates } from '../model/problem';
import { ssrOf, valueOf } from '../model/rates';
import type { Velocities } from '../model/scenario';
import { better } from '../solvers/context';
import type { Snapshot } from '../solvers/events';
import { defenceOf, plannedBy } from '../solvers/origin';
import { SCHEME_KEYS } from '../solvers/schemes';
import {
  about,
  type Flags,
  GOAL_FLAGS,
  oneOf,
  onlyFile,
  parseFlags,
  readInput,
  SOLVER_FLAGS,
  solverFlags,
  wholeFlag,
  withGoalFlags,
} from './arguments';
import { print, say, warnAbout } from './output';
import { readProblem } from './problem';
import { createProgress } from './progress';

/** Drives a solver. The first Ctrl-C stops it with the best feasible solution so far. */
async function drive({ solver, options, resultOf }: Solving, problem: Problem): Promise<Result> {
  const { scheme, seed } = options;
  const progress = createProgress();
  const trace: Rates[] = [];
  let best: Snapshot | undefined;
  let stopped = false;
  let lastPause = performance.now();
  process.once('SIGINT', () => (stopped = true));
  for (;;) {
    const next = solver.next();
    if (next.done) {
      progress.clear();
      return resultOf(next.value);
    }
    const event = next.value;
    best = better(best ?? event, event);
    if (event.stage === 'start' || event.stage === 'round') trace.push(event.rates);
    progress.update(
      () => `Round ${event.round}, ${event.stage}: ${valueOf(event.rates).toFixed(2)} bit/s/Hz`,
    );
    if (performance.now() - lastPause > 20) {
      await letSignalsIn();
      lastPause = performance.now();
    }
    if (stopped) {
      progress.clear();
      const { solution, rates } = best;
      return resultOf({
        solution,
        rates,
        run: {
          scheme,
          seed,
          status: 'stopped',
          trace: [...trace, rates].map(ssrOf),
          ...defenceOf(problem, plannedBy(options, problem)),
        },
      });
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

function tellIfAimed(document: Solvable): void {
  if ('positionsOnly' in document)
    say(
      'The solution has positions only, so its beams and powers were solved with the antennas held.',
    );
}

export async function solveCommand(args: string[]): Promise<void> {
  const { flags, files } = parseFlags(
    args,
    ['scheme', 'seed', 'inertias', 'combinations', ...SOLVER_FLAGS, ...GOAL_FLAGS],
    ['refine', 'no-added-noise'],
  );
  const refining = flags.refine !== undefined;

  if (refining && (flags.scheme ?? 'joint') !== 'joint')
    throw new InputError('--refine runs the joint search, so it takes no other --scheme.');
  const seed = wholeFlag(flags, 'seed', 0, LIMITS.seed);
  const chosen = {
    ...(flags.scheme !== undefined && { scheme: oneOf('--scheme', flags.scheme, SCHEME_KEYS) }),
    ...(seed !== undefined && { seed }),
    ...solverFlags(flags),
    addNoise: flags['no-added-noise'] === undefined,
  };
  const velocities = velocityFlags(flags);
  const read = await readProblem(onlyFile('solve', files), flags);
  if (refining) tellIfAimed(read.document);
  const solving = startSolving(read, { ...chosen, velocities, refine: refining }, say);
  print(formatJson(await drive(solving, read.problem)));
}

export async function evaluateCommand(args: string[]): Promise<void> {
  const { flags, files } = parseFlags(args, GOAL_FLAGS);
  const path = onlyFile('evaluate', files);
  const saved = await readInput(path, (bytes) =>
    resultIn(readAs(bytes, ['result', 'scene'], warnAbout(path))),
  );
  const problem = withGoalFlags(saved.problem, flags, saved.scenario);
  tellIfAimed(saved);
  print(formatJson(scored(saved, problem, say)));
}
