/** Builds a sweep from the command line: a figure of the paper, a file, or one parameter's values. */
import {
  aimedOnTheEstimate,
  FIGURE_KEYS,
  FIGURES,
  goalsAmong,
  pointsAlong,
  quickSeries,
  seriesFor,
} from '../experiments/figures';
import {
  AXES,
  type AxisKey,
  distinct,
  hasErrors,
  isOwn,
  type Series,
  seriesThreat,
  type Shard,
  type Sweep,
  SWEEP_LIMITS,
  WHOLE_SWEEP,
} from '../experiments/sweep';
import { storedTitleAlong } from '../experiments/titles';
import { inAscii, parseNumberList } from '../files/numbers';
import { checkSweep, readSweep } from '../files/sweeps/log';
import { InputError } from '../model/errors';
import { LIMITS } from '../model/limits';
import { withObjective } from '../model/objective';
import { checkParameter } from '../model/parameters';
import { withThreat } from '../model/scenario';
import { AIMS } from '../solvers/learning';
import { SCORINGS } from '../solvers/options';
import { SCHEME_KEYS } from '../solvers/schemes';
import {
  about,
  type Flags,
  GOAL_FLAGS,
  objectiveFlag,
  oneOf,
  readInput,
  SOLVER_FLAGS,
  solverFlags,
  threatFlags,
  wholeFlag,
  withRadiusFlag,
} from './arguments';
import { readScenario } from './problem';

export const SWEEP_FLAGS = [
  'preset',
  'parameter',
  'values',
  'scenario',
  'schemes',
  'draws',
  'seed',
  'aim-on',
  ...SOLVER_FLAGS,
  ...GOAL_FLAGS,
];

async function baseSweep(flags: Flags, files: string[]): Promise<Sweep> {
  if (files.length + (flags.preset === undefined ? 0 : 1) > 1)
    throw new InputError('Give one sweep: a file or --preset.');
  if (files.length === 1) return readInput(files[0], readSweep);
  if (flags.preset !== undefined) {
    const { sweep } = FIGURES[oneOf('--preset', flags.preset, FIGURE_KEYS)];
    // A figure shows both ways of aiming, and the command only the paper's unless it is asked.
    return { ...sweep, series: sweep.series.filter((one) => !one.aimOn) };
  }
  if (flags.parameter === undefined) {
    throw new InputError(
      'Say what to sweep: --preset NAME, --parameter KEY --values LIST, or a sweep file. See ma-lab sweep --list.',
    );
  }
  return { ...FIGURES['region-size'].sweep, series: (['mvpso', 'fpa'] as const).map(quickSeries) };
}

function aimedAsFlagged({ points }: Sweep, series: Series[], flags: Flags): Series[] {
  if (flags['aim-on'] === undefined) return series;
  const way = oneOf('--aim-on', flags['aim-on'], [...AIMS, 'both']);
  if (!points.some(hasErrors))
    throw new InputError('--aim-on is for a sweep of gainError, departureError or arrivalError.');
  const truth = series.map(({ aimOn: _, ...one }): Series => one);
  const estimate = truth.map(aimedOnTheEstimate);
  return { truth, estimate, both: [...truth, ...estimate] }[way];
}

export async function sweepFromFlags(
  flags: Flags,
  files: string[],
  programs: string[],
): Promise<Sweep> {
  const sweep = { ...(await baseSweep(flags, files)) };
  const { parameter, values } = flags;
  if ((parameter === undefined) !== (values === undefined))
    throw new InputError('--parameter and --values go together.');
  if (parameter !== undefined && values !== undefined) {
    const key = oneOf('--parameter', parameter, Object.keys(AXES) as AxisKey[]);
    const numbers = about('--values', () => parseNumberList(values, AXES[key].unit));
    for (const value of numbers) checkParameter(AXES[key], value);
    sweep.title = storedTitleAlong(key);
    sweep.points = pointsAlong(key, numbers);
  }
  if (flags.scenario !== undefined) sweep.scenario = await readScenario(flags.scenario);
  if (flags['keep-nodes'] !== undefined) sweep.placeNodes = false;
  for (const kept of ['users', 'times'] as const) if (flags[kept] !== undefined) sweep[kept] = true;

  const given = solverFlags(flags);
  const listed = flags.schemes
    ?.trim()
    .split(/[,\s]+/)
    .flatMap((entry) => {
      const [scheme, scoring] = entry.split(':');
      const variant = {
        scheme: oneOf('--schemes', scheme, SCHEME_KEYS),
        scoring: oneOf('A scoring in --schemes', scoring ?? given.scoring ?? 'adaptive', SCORINGS),
      };
      return seriesFor(sweep, variant).map((one) => ({ ...one, ...given, ...variant }));
    });
  const threat = threatFlags(flags);
  const objective = objectiveFlag(flags);
  sweep.scenario = withObjective(
    withThreat(withRadiusFlag(sweep.scenario, flags), threat),
    objective,
  );
  const present = listed ?? sweep.series.map((one) => (isOwn(one) ? one : { ...one, ...given }));
  const added = programs
    .filter((own) => !present.some((one) => isOwn(one) && one.own === own))
    .flatMap((own) => goalsAmong(present).map((change) => ({ own, ...change })));
  // A flag also overrules a series that has a threat or an objective of its own.
  const series = [...present, ...added].map((one) => ({
    ...one,
    ...((one.cooperation ?? one.knowledge) && threat),
    ...(one.objective && objective && { objective }),
  }));
  sweep.series = distinct(aimedAsFlagged(sweep, series, flags));
  sweep.draws = wholeFlag(flags, 'draws', 1, SWEEP_LIMITS.draws) ?? sweep.draws;
  sweep.seed = wholeFlag(flags, 'seed', 0, LIMITS.seed) ?? sweep.seed;
  const discs = sweep.series.some((one) => seriesThreat(sweep, one).knowledge === 'area');
  const swept = sweep.points.some((point) => 'eveRadiusM' in point);
  if (swept && flags.radius !== undefined)
    throw new InputError('This sweep varies the radius, so it takes no --radius.');
  if (!discs && (swept || flags.radius !== undefined))
    throw new InputError('A radius changes nothing without --knowledge area.');
  return checkSweep(sweep);
}

export function shardFromFlags({ shard }: Flags): Shard {
  if (shard === undefined) return WHOLE_SWEEP;
  const [index, count] = /^(\d+)\/(\d+)$/
    .exec(shard.split('/').map(inAscii).join('/'))
    ?.slice(1)
    .map(Number) ?? [0, 0];
  if (index >= 1 && index <= count && count <= SWEEP_LIMITS.jobs) return { index, count };
  throw new InputError(`--shard cannot be "${shard}". Use i/n with i from 1 to n, such as 2/8.`);
}
