/** Solves an opened document, and writes up the result. */
import type { SavedResult } from '../files/documents/scene';
import type { Warn } from '../files/documents/tolerance';
import { InputError } from '../model/errors';
import type { Velocities } from '../model/scenario';
import { isSameThreat, threatLabel } from '../model/threat';
import { type Outcome, type Solver, timed } from '../solvers/events';
import { type SolveOptions, solveOptions } from '../solvers/options';
import { originOf } from '../solvers/origin';
import { refine, solve } from '../solvers/solve';
import type { Opened } from './opened';
import { inspected } from './scoring';

export interface Choices extends Partial<SolveOptions> {
  refine?: boolean;
  velocities?: Partial<Velocities>;
}

export interface Solving {
  solver: Solver;
  options: SolveOptions;
  resultOf: (outcome: Outcome) => SavedResult;
}

export function startSolving(
  { document, problem, scenario, stored }: Opened,
  { refine: refining, velocities, ...chosen }: Choices,
  warn: Warn,
): Solving {
  if (refining && (chosen.scheme ?? 'joint') !== 'joint')
    throw new InputError('Refining runs the joint search, so it takes no other scheme.');
  const options = solveOptions(
    { ...stored, ...chosen, ...(refining && { scheme: 'joint' }) },
    scenario,
  );
  Object.assign(options.swarm, velocities);
  const own = originOf(options, problem);
  if (!isSameThreat(own.plannedFor, problem.threat))
    warn(
      `SCA cannot plan for ${threatLabel(problem.threat)}, so the result is only scored against them. To defend, use the scheme joint, or gradient beams.`,
    );
  const started = performance.now();
  return {
    solver: refining
      ? refine(problem, options, inspected(problem, document, warn))
      : solve(problem, options),
    options,
    resultOf: ({ solution, rates, run }) => ({
      format: 'result',
      version: 1,
      problem,
      solution,
      rates,
      run: timed(run, performance.now() - started),
      origin: {
        ...own,
        ...(refining && {
          step: 'refined',
          strategy: { ...own.strategy, duplex: solution.duplex },
        }),
        ...(run.status === 'stopped' && { unfinished: 'stopped' }),
      },
    }),
  };
}
