/** Solves an opened document, and writes up the result. */
import type { Result } from '../files/documents/scene';
import type { Warn } from '../files/documents/tolerance';
import { isInside } from '../model/constraints';
import { InputError } from '../model/errors';
import { type Problem, type Run, SIDE_NAMES, SIDES } from '../model/problem';
import type { Velocities } from '../model/scenario';
import { isSameThreat, threatLabel } from '../model/threat';
import { type Solver, timed } from '../solvers/events';
import { type Pins, type SolveOptions, solveOptions } from '../solvers/options';
import { ignoresObjective } from '../solvers/origin';
import { refinementOf, requestOf } from '../solvers/request';
import { solveRequest } from '../solvers/solve';
import type { Opened } from './opened';
import { inspected } from './scoring';

export interface Choices extends Partial<SolveOptions> {
  refine?: boolean;
  addNoise?: boolean;
  velocities?: Partial<Velocities>;
}

export interface Solving {
  solver: Solver;
  options: SolveOptions;
  resultOf: (found: Pick<Result, 'solution' | 'rates'> & { run: Run }) => Result;
}

export function tellOfStrayPins(problem: Problem, pins: Pins, warn: Warn): void {
  for (const side of SIDES)
    pins[side].forEach((pin, i) => {
      if (pin && !isInside(pin, problem[side]))
        warn(
          `The ${SIDE_NAMES[side]} antenna ${i + 1} is pinned outside its region, so it stands at the nearest point inside.`,
        );
    });
}

export function startSolving(
  { document, problem, scenario, stored }: Opened,
  { refine, addNoise, velocities, ...chosen }: Choices,
  warn: Warn,
): Solving {
  if (refine && (chosen.scheme ?? 'joint') !== 'joint')
    throw new InputError('Refining runs the joint search, so it takes no other scheme.');
  if (!refine && addNoise === false)
    throw new InputError(
      'Only refining adds artificial noise. To solve without any, use the scheme noan.',
    );
  const options = solveOptions(
    { ...stored, ...chosen, ...(refine && { scheme: 'joint' }) },
    scenario,
  );
  Object.assign(options.swarm, velocities);
  let request = requestOf({ problem, options });
  if (!isSameThreat(request.origin.plannedFor, problem.threat))
    warn(
      `SCA cannot plan for ${threatLabel(problem.threat)}, so the result is only scored against them. To defend, use the scheme joint, or gradient beams.`,
    );
  if (ignoresObjective(request.origin.plannedFor, problem) && !refine)
    warn(
      'SCA maximises the plain sum, so the result is only scored by this objective. To plan for it, use the scheme joint, or gradient beams.',
    );
  if (
    options.scheme === 'compact' &&
    SIDES.some((side) => problem[side].count > 1 && problem[side].minSpacing === 0)
  )
    warn(
      'The compact array stands at the minimum spacing, which is 0 here, so its antennas are all on one point. Set minSpacing, such as to 0.5.',
    );
  tellOfStrayPins(problem, options.pins, warn);
  const started = performance.now();
  const given = ('origin' in document && document.origin) || request.origin;
  if (refine) {
    const solution = inspected(problem, document, warn);
    const origin = { ...given, method: request.origin.method };
    request = refinementOf(request, { solution, origin }, addNoise ?? true);
  }
  return {
    solver: solveRequest(request),
    options,
    resultOf({ solution, rates, run }) {
      if (refine && !given.strategy.artificialNoise && solution.noiseBeams.length > 0)
        warn(
          'Refining added artificial noise, which this solution did without. To keep it off, as the page does, use --no-added-noise, or the option addNoise: false.',
        );
      return {
        format: 'result',
        version: 1,
        problem,
        solution,
        rates,
        run: timed(run, performance.now() - started),
        origin: { ...request.origin, ...(run.status === 'stopped' && { unfinished: 'stopped' }) },
      };
    },
  };
}
