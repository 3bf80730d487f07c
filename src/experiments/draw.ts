/** Runs one job of a sweep. But for its seconds, the record depends on the sweep and the job alone. */
import { deriveSeed } from '../math/random';
import { mean } from '../math/real';
import { messageOf } from '../model/errors';
import type { UserKind } from '../model/nodes';
import { withObjective } from '../model/objective';
import type { Problem, Rates } from '../model/problem';
import { ssrOf, totalSecrecy, valueOf } from '../model/rates';
import { resolveScenario } from '../model/resolve';
import { type Scenario, withThreat } from '../model/scenario';
import { isPapers } from '../model/threat';
import type { SolveEvent } from '../solvers/events';
import { type Learning, learningWithErrors, solveByLearning } from '../solvers/learning';
import { type SolveOptions, solveOptions } from '../solvers/options';
import { learningByScan } from '../solvers/scan';
import { USUAL_SCANNING } from '../solvers/scan/pilots';
import { drawScenario } from './drawScenario';
import { presentRevision } from './revisions';
import {
  type DrawRecord,
  type FailedDraw,
  hasErrors,
  hasScan,
  isOwn,
  isTracked,
  type Job,
  type RecordingKind,
  seriesThreat,
  type SolvedDraw,
  type Sweep,
} from './sweep';
import { ratesOfWalk } from './walking';

function rounded(value: number, decimals: number): number {
  if (!Number.isFinite(value)) throw new Error(`The solver produced ${value}.`);
  return Number(value.toFixed(decimals)) + 0;
}

/** What an event adds to each curve of a recording. */
function samplesOf(recording: RecordingKind, event: SolveEvent): Record<string, number | null> {
  const firstSwarm = event.stage === 'swarm' && event.round === 1;
  const roundEnd = event.stage === 'start' || event.stage === 'round';
  if (recording === 'swarm' && firstSwarm)
    return { ssr: ssrOf(event.rates), penalty: event.penalty };
  if (recording === 'gains' && firstSwarm) return event.gainsDb;
  if (recording === 'rounds' && roundEnd) return { ssr: ssrOf(event.rates) };
  if (recording === 'positions' && roundEnd) return event.gainsDb;
  return {};
}

interface Draw {
  scenario: Scenario;
  problem: Problem;
  /** An outside program has only the seed. */
  options: SolveOptions;
  /** At a point with estimation errors or a scan. */
  learning?: Learning;
}

export function drawOf(sweep: Sweep, job: Job): Draw {
  const setting = sweep.points[job.point];
  const series = sweep.series[job.series];
  const scenario = withObjective(
    withThreat(drawScenario(sweep, job), seriesThreat(sweep, series)),
    series.objective,
  );
  const problem = resolveScenario(scenario);
  const options = solveOptions(
    {
      ...(!isOwn(series) && { ...series, rounds: setting.rounds ?? series.rounds }),
      seed: deriveSeed(sweep.seed, 'solver', job.draw),
    },
    scenario,
  );
  const draw = { scenario, problem, options };
  if (series.knownPaths) return draw;
  if (hasScan(setting))
    return {
      ...draw,
      learning: learningByScan(problem, { ...USUAL_SCANNING, ...setting }, options),
    };
  return hasErrors(setting)
    ? { ...draw, learning: learningWithErrors(problem, setting, scenario.seed, series.aimOn) }
    : draw;
}

/** The means over a draw's moments, of which only a walk has several. */
export function recordOf(sweep: Sweep, job: Job, moments: Rates[], startedMs: number): SolvedDraw {
  const seconds = rounded((performance.now() - startedMs) / 1000, 4);
  const measure = (of: (one: Rates) => number): number => rounded(mean(moments.map(of)), 6);
  const users = (kind: UserKind): number[] =>
    moments[0][kind].map((_, i) => measure((one) => one.threat[kind][i]));
  return {
    ...job,
    ssr: measure((one) => one.ssr),
    uplink: measure((one) => totalSecrecy(one.uplink)),
    downlink: measure((one) => totalSecrecy(one.downlink)),
    ssrJointEves: measure((one) => one.ssrJointEves),
    ...(!isPapers(moments[0].threat) && {
      ssrThreat: measure(ssrOf),
      ssrThreatLow: measure((one) => one.threat.percentile5),
    }),
    ...(moments[0].objective && { objectiveValue: measure(valueOf) }),
    ...(sweep.users && { users: { uplink: users('uplink'), downlink: users('downlink') } }),
    ...(sweep.times && { seconds }),
  };
}

export function failedDraw(job: Job, error: unknown): FailedDraw {
  return { ...job, error: messageOf(error) };
}

function solveDraw(sweep: Sweep, job: Job): SolvedDraw {
  const setting = sweep.points[job.point];
  const series = sweep.series[job.series];
  if (isOwn(series)) throw new Error(`Only the command line can run "${series.own}".`);
  const { scenario, problem, options, learning } = drawOf(sweep, job);
  const revision = presentRevision(series);
  const curves: Record<string, number[]> = {};
  const started = performance.now();
  const solver = solveByLearning(problem, options, learning);
  let next = solver.next();
  for (; !next.done; next = solver.next()) {
    for (const [name, value] of Object.entries(samplesOf(sweep.recording, next.value))) {
      if (value !== null) (curves[name] ??= []).push(rounded(value, 3));
    }
  }
  const { solution, rates } = next.value;
  if (sweep.recording === 'positions') {
    for (const [name, values] of Object.entries(curves))
      curves[name] = [values[0], ...values.slice(-1)];
    curves.tx = solution.txPositions.flat().map((x) => rounded(x, 6));
    curves.rx = solution.rxPositions.flat().map((x) => rounded(x, 6));
  }
  const { motorSpeed } = setting;
  const moments =
    motorSpeed === undefined
      ? [rates]
      : ratesOfWalk(scenario, problem, solution, options, motorSpeed, isTracked(sweep, series));
  return {
    ...recordOf(sweep, job, moments, started),
    ...(revision > 1 && { revision }),
    ...(sweep.recording !== 'rates' && { curves }),
  };
}

/** Never throws: a draw that cannot be solved comes back with the reason. */
export function runDraw(sweep: Sweep, { point, series, draw }: Job): DrawRecord {
  const job = { point, series, draw };
  try {
    return solveDraw(sweep, job);
  } catch (error) {
    return failedDraw(job, error);
  }
}
