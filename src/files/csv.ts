/** A sweep as CSV. Every row carries its settings, so that any tool reads the file as it is. */
import { inJobOrder } from '../experiments/merge';
import type { Estimate } from '../experiments/statistics';
import { cellsOf, curveEstimates, curveNames, measureEstimate } from '../experiments/summary';
import { type AxisKey, type Job, MEASURES, type Sweep, type SweepLog } from '../experiments/sweep';
import { drawScenario } from '../experiments/drawScenario';
import { STORED_PARAMETERS, type StoredKey } from '../model/parameters';
import { MARKER_KINDS } from '../model/scenario';
import { searchesJointly, usesScoring } from '../solvers/schemes';
import type { DecimalMark } from './numbers';

type Value = string | number | null;
type Row = Record<string, Value>;

function cell(value: Value | undefined, decimalMark: DecimalMark): string {
  if (typeof value !== 'string') return String(value ?? '').replace('.', decimalMark);
  // A spreadsheet would run text that starts like a formula.
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value;
  return /[",;\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** With decimal commas the separator is a semicolon, as spreadsheets in such languages expect. */
export function toCsv(rows: readonly Row[], decimalMark: DecimalMark = '.'): string {
  const columns = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const lines = [columns, ...rows.map((row) => columns.map((column) => row[column]))];
  return lines
    .map(
      (line) =>
        `${line.map((value) => cell(value, decimalMark)).join(decimalMark === ',' ? ';' : ',')}\n`,
    )
    .join('');
}

function identity(sweep: Sweep, { point, series }: Omit<Job, 'draw'>): Row {
  const { scheme, scoring, beams, effort, rounds } = sweep.series[series];
  const setting = sweep.points[point];
  const joint = scheme === 'joint';
  return {
    ...Object.fromEntries(
      Object.keys(setting).map((key) => [key, setting[key as AxisKey] ?? null]),
    ),
    scheme,
    scoring: usesScoring(scheme) ? scoring : null,
    beams: joint ? null : beams,
    effort: searchesJointly(scheme) ? effort : null,
    rounds: searchesJointly(scheme) ? null : (setting.rounds ?? rounds),
  };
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

/** One row for each series at each point; for a recorded curve, one for each of its steps. */
export function summaryCsv(log: SweepLog, decimalMark?: DecimalMark): string {
  const settings = settingsOf(log.sweep);
  return toCsv(
    cellsOf(log)
      .flat()
      .flatMap((one) => {
        const head = {
          ...identity(log.sweep, one),
          solved: one.solved.length,
          failed: one.failed.length,
        };
        const measures: Row = Object.assign(
          {},
          ...MEASURES.map((m) => columnsOf(m, measureEstimate(one, m))),
        );
        const curves = curveNames(one)
          .filter((name) => name !== 'tx' && name !== 'rx')
          .map((name) => ({ name, steps: curveEstimates(one, name) }));
        const steps: Row[] = curves[0]?.steps.map((_, step): Row =>
          Object.assign(
            { step },
            ...curves.map((curve) => columnsOf(`${curve.name}AtStep`, curve.steps[step])),
          ),
        ) ?? [{}];
        return steps.map((step) => ({ ...head, ...step, ...measures, ...settings[one.point] }));
      }),
    decimalMark,
  );
}

/** One row for each draw. A failed draw has its reason and no rates. */
export function drawsCsv({ sweep, records }: SweepLog, decimalMark?: DecimalMark): string {
  const settings = settingsOf(sweep);
  return toCsv(
    inJobOrder(sweep, records).map((record) => {
      const solved = 'error' in record ? null : record;
      const curves = Object.entries(solved?.curves ?? {}).map(([name, values]): [string, Value] => [
        `${name}Curve`,
        `[${values.join(' ')}]`,
      ]);
      return {
        ...identity(sweep, record),
        draw: record.draw + 1,
        ...Object.fromEntries(MEASURES.map((measure) => [measure, solved?.[measure] ?? null])),
        error: 'error' in record ? record.error : null,
        ...Object.fromEntries(curves),
        ...settings[record.point],
      };
    }),
    decimalMark,
  );
}
