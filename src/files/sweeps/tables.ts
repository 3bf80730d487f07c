/** A sweep as CSV. Every row carries its settings, so that any tool reads the file as it is. */
import { drawScenario } from '../../experiments/drawScenario';
import { inJobOrder } from '../../experiments/merge';
import { revisionsOf } from '../../experiments/revisions';
import {
  cellsOf,
  curveEstimates,
  curveNames,
  measureEstimate,
  pairedDifference,
} from '../../experiments/summary';
import {
  type DrawRecord,
  furtherMeasuresOf,
  hasScan,
  ignoresThreat,
  isOwn,
  type Job,
  measureOf,
  MEASURES,
  type Series,
  seriesLabel,
  seriesThreat,
  type SolvedDraw,
  type Sweep,
  type SweepLog,
  type SweepPoint,
  threatMeasuresOf,
} from '../../experiments/sweep';
import { type Estimate, estimate } from '../../math/statistics';
import { CONTROLS } from '../../model/controls';
import { USER_KINDS } from '../../model/nodes';
import { objectiveOf } from '../../model/objective';
import { STORED_PARAMETERS, type StoredKey } from '../../model/parameters';
import { MARKER_KINDS } from '../../model/scenario';
import { isPapers } from '../../model/threat';
import { USUAL_SCANNING } from '../../solvers/scan/pilots';
import { searchesJointly, usesScoring } from '../../solvers/schemes';
import { type Row, toCsv, type Value } from '../csv';
import type { DecimalMark } from '../numbers';

function methodColumns(sweep: Sweep, series: Series, values: SweepPoint): Row {
  if (isOwn(series))
    return { scheme: series.own, scoring: null, beams: null, effort: null, rounds: null };
  const { scheme, scoring, beams, effort, rounds } = series;
  const joint = scheme === 'joint';
  const threatened = !isPapers(seriesThreat(sweep, series));
  return {
    scheme,
    scoring: usesScoring(scheme) ? scoring : null,
    beams: joint ? null : scheme === 'refined' && threatened ? 'gradient' : beams,
    effort: searchesJointly(scheme) ? effort : null,
    rounds: searchesJointly(scheme) ? null : (values.rounds ?? rounds),
  };
}

function identity(sweep: Sweep, { point, series }: Omit<Job, 'draw'>): Row {
  const values = sweep.points[point];
  return { ...values, ...methodColumns(sweep, sweep.series[series], values) };
}

/** [point]: the settings that hold there. */
function settingsOf(sweep: Sweep): Row[] {
  return sweep.points.map((_, point) => {
    const scenario = drawScenario(sweep, { point, draw: 0 });
    const keys = (Object.keys(STORED_PARAMETERS) as StoredKey[]).filter((key) => key !== 'rounds');
    return {
      title: sweep.title,
      seed: sweep.seed,
      channelModel: scenario.channelModel,
      nodes: sweep.placeNodes ? 'placed afresh' : 'as on the map',
      ...Object.fromEntries(MARKER_KINDS.map((kind) => [`${kind}Count`, scenario[kind].length])),
      ...Object.fromEntries(keys.map((key) => [key, scenario.parameters[key]])),
    };
  });
}

function columnsOf(name: string, found: Estimate | null): Row {
  const tidy = (value: number | null | undefined): Value =>
    typeof value === 'number' ? Number(value.toFixed(6)) : null;
  return { [`${name}Mean`]: tidy(found?.mean), [`${name}Ci95`]: tidy(found?.halfWidth) };
}

/** The last columns, which a log has only if it has a threat, instant motors, or a solver past its first revision. */
function laterColumns(
  log: SweepLog,
): (job: Omit<Job, 'draw'>, draws: DrawRecord[], measures: Row) => Row {
  const { sweep } = log;
  const revised = revisionsOf(log.records).some((revision) => revision > 1);
  const threatened = threatMeasuresOf(sweep).length > 0;
  const instants = sweep.series.map((one) => 'instant' in one && one.instant === true);
  const radii = sweep.points.map((_, point) =>
    CONTROLS.eveRadiusM.get(drawScenario(sweep, { point, draw: 0 })),
  );
  return ({ point, series }, draws, measures) => {
    const threat = seriesThreat(sweep, sweep.series[series]);
    return {
      ...(revised && { solverRevision: revisionsOf(draws).join(' and ') }),
      ...(threatened && {
        ...threat,
        discRadiusM: (threat.knowledge === 'area' ? radii[point] : null) ?? null,
        // We cannot tell what another program planned for.
        defended: isOwn(sweep.series[series])
          ? null
          : String(!ignoresThreat(sweep, sweep.series[series])),
        ...measures,
      }),
      ...(instants.includes(true) && { instant: String(instants[series]) }),
    };
  };
}

/** The very last columns, each only in a sweep that has a use for it. */
function lastColumns({ points, series, scenario }: Sweep, job: Omit<Job, 'draw'>): Row {
  return {
    // In a sweep of walks, the scheme's columns may describe only the start, so this says what made the frames.
    ...(points.some((point) => 'motorSpeed' in point) && {
      label: seriesLabel({ points: [points[job.point]] }, series[job.series]),
    }),
    ...(scenario.phases && { phases: scenario.phases }),
    ...(series.some((one) => one.aimOn) && { aimOn: series[job.series].aimOn ?? 'truth' }),
    ...(points.some(hasScan) && {
      stops: points[job.point].stops ?? USUAL_SCANNING.stops,
      pilotSymbols: points[job.point].pilotSymbols ?? USUAL_SCANNING.pilotSymbols,
    }),
    ...(series.some((one) => one.knownPaths) && {
      knownPaths: String(series[job.series].knownPaths ?? false),
    }),
  };
}

/** The columns of objectives, times and users' rates, which follow all others. `cells` writes one quantity of some draws. */
function furtherColumns(
  sweep: Sweep,
  { series }: Omit<Job, 'draw'>,
  draws: SolvedDraw[],
  cells: (name: string, values: number[]) => Row,
): Row {
  const measures = furtherMeasuresOf(sweep);
  const users = USER_KINDS.flatMap((kind) =>
    (draws.at(0)?.users?.[kind] ?? []).map((_, i) =>
      cells(
        `${kind}${i + 1}Rate`,
        draws.flatMap((draw) => draw.users?.[kind][i] ?? []),
      ),
    ),
  );
  return Object.assign(
    measures.includes('objectiveValue')
      ? { objective: sweep.series[series].objective ?? objectiveOf(sweep.scenario) }
      : {},
    ...measures.map((name) =>
      cells(
        name,
        draws.map((draw) => measureOf(draw, name)),
      ),
    ),
    ...users,
  );
}

/** One row for each series at each point; for a recorded curve, one for each of its steps. */
export function summaryCsv(log: SweepLog, decimalMark?: DecimalMark): string {
  const settings = settingsOf(log.sweep);
  const later = laterColumns(log);
  const cells = cellsOf(log);
  return toCsv(
    cells.flat().flatMap((one) => {
      const head = {
        ...identity(log.sweep, one),
        solved: one.solved.length,
        failed: one.failed.length,
      };
      const [measures, underThreat] = [MEASURES, threatMeasuresOf(log.sweep)].map((names): Row =>
        Object.assign({}, ...names.map((m) => columnsOf(m, measureEstimate(one, m)))),
      );
      const difference = pairedDifference(one, cells[0][one.point]);
      const tail = {
        ...settings[one.point],
        ...later(one, one.solved, underThreat),
        ...columnsOf('ssrDifference', difference),
        pairs: difference?.count ?? 0,
        ...lastColumns(log.sweep, one),
        ...furtherColumns(log.sweep, one, one.solved, (name, values) =>
          columnsOf(name, values.length > 0 ? estimate(values) : null),
        ),
      };
      const curves = curveNames(one)
        .filter((name) => name !== 'tx' && name !== 'rx')
        .map((name) => ({ name, steps: curveEstimates(one, name) }));
      const steps: Row[] = curves[0]?.steps.map((_, step): Row =>
        Object.assign(
          { step },
          ...curves.map((curve) => columnsOf(`${curve.name}AtStep`, curve.steps[step])),
        ),
      ) ?? [{}];
      return steps.map((step) => ({ ...head, ...step, ...measures, ...tail }));
    }),
    decimalMark,
  );
}

/** One row for each draw. A failed draw has its reason and no rates. */
export function drawsCsv(log: SweepLog, decimalMark?: DecimalMark): string {
  const { sweep, records } = log;
  const later = laterColumns(log);
  const settings = settingsOf(sweep);
  return toCsv(
    inJobOrder(sweep, records).map((record) => {
      const solved = 'error' in record ? null : record;
      const curves = Object.entries(solved?.curves ?? {}).map(([name, values]): [string, Value] => [
        `${name}Curve`,
        `[${values.join(' ')}]`,
      ]);
      const [measures, underThreat] = [MEASURES, threatMeasuresOf(sweep)].map((names): Row =>
        Object.fromEntries(names.map((name) => [name, solved && measureOf(solved, name)])),
      );
      return {
        ...identity(sweep, record),
        draw: record.draw + 1,
        ...measures,
        error: 'error' in record ? record.error : null,
        ...Object.fromEntries(curves),
        ...settings[record.point],
        ...later(record, [record], underThreat),
        ...lastColumns(sweep, record),
        ...furtherColumns(sweep, record, solved ? [solved] : [], (name, values) => ({
          [name]: values.at(0) ?? null,
        })),
      };
    }),
    decimalMark,
  );
}
