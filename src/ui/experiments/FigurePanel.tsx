import { Download } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import { inJobOrder } from '../../experiments/merge';
import { mixtureIn } from '../../experiments/revisions';
import { cellsOf, failuresOf } from '../../experiments/summary';
import {
  furtherMeasuresOf,
  jobCount,
  type Measure,
  MEASURES,
  scaNotes,
  schemesOf,
  type Series,
  seriesLabel,
  seriesName,
  seriesSettings,
  type Sweep,
  type SweepLog,
  threatMeasuresOf,
} from '../../experiments/sweep';
import { headingOf } from '../../experiments/titles';
import { writeSweepLog } from '../../files/sweeps/log';
import { drawsCsv, summaryCsv } from '../../files/sweeps/tables';
import { objectiveOf, OBJECTIVES } from '../../model/objective';
import { isPapers, threatLabel } from '../../model/threat';
import { usesScoring } from '../../solvers/schemes';
import { variantKey } from '../../solvers/variants';
import { Button } from '../common/Button';
import { Check, Select } from '../common/choices';
import { download } from '../common/download';
import { downloadPicture, type PictureKind, saveForPaper } from '../panel/downloadPicture';
import { Panel } from '../panel/Panel';
import { Plot } from '../plot/Plot';
import { DataTable } from './DataTable';
import { GainMaps } from './GainMaps';
import { Legend } from './Legend';
import { chartOf, graphsOf, MEASURE_NAMES } from './sweepCharts';

const SCORINGS_KEY = 'Adaptive scoring is ours, and frozen scoring is the paper’s.';

/** The series that are drawn, grouped by how they were solved. */
function solverNotes(whole: Sweep, series: Series[]): string[] {
  const sweep = { ...whole, series };
  const notes = [...new Set(series.map(seriesSettings))].map((settings) => {
    const group = series.filter((one) => seriesSettings(one) === settings);
    return `${[...new Set(group.map(seriesName))].join('; ')}: ${settings}.`;
  });
  return [
    ...(isPapers(sweep.scenario.threat) ? [] : [`Against ${threatLabel(sweep.scenario.threat)}.`]),
    ...notes,
    ...(objectiveOf(sweep.scenario) === 'sum'
      ? []
      : [`The objective is ${OBJECTIVES[objectiveOf(sweep.scenario)].meaning}.`]),
    ...scaNotes(sweep),
  ];
}

/** The draws that the means rest on, which are fewer than planned until the sweep has finished. */
function drawsNote(log: SweepLog): string {
  const { sweep, records } = log;
  const counts = cellsOf(log).flatMap((cells) => cells.map(({ solved }) => solved.length));
  const finished = records.length >= jobCount(sweep);
  const span = new Set(finished ? [sweep.draws] : [Math.min(...counts), Math.max(...counts)]);
  const each = `${[...span].join(' to ')} draw${Math.max(...span) === 1 ? '' : 's'} a point`;
  return finished ? each : `${each} so far (${records.length} of ${jobCount(sweep)} in all)`;
}

interface Props {
  name: string;
  log: SweepLog;
  caption: string;
  measures: Measure[];
  /** The curves to open with, by `variantKey`, beside any outside program's. With none such, all are drawn. */
  featured?: string[];
}

export function FigurePanel({ name, log, caption, measures, featured = [] }: Props): ReactElement {
  const { sweep } = log;
  const [notes, setNotes] = useState<HTMLElement | null>(null);
  const [measure, setMeasure] = useState<Measure | 'usual'>('usual');
  const [chosenSeries, setSeries] = useState(0);
  const [commas, setCommas] = useState(false);
  const mark = commas ? ',' : '.';
  const series = Math.min(chosenSeries, sweep.series.length - 1);
  const maps = sweep.recording === 'positions';
  const basis = `${drawsNote(log)}, seed ${sweep.seed}, ${sweep.scenario.channelModel} channels. ${maps ? 'The table has' : 'Bands are'} 95% confidence intervals.`;
  const scored = schemesOf(sweep).some(({ scheme }) => usesScoring(scheme));
  const failed = log.records.filter((record) => 'error' in record).length;
  const leftOut = `${failed} ${failed > 1 ? 'draws' : 'draw'} could not be solved, and ${failed > 1 ? 'are' : 'is'} left out of the means`;
  const graphs = useMemo(
    () => (maps ? [] : graphsOf(log, measure === 'usual' ? measures : [measure], series)),
    [log, maps, measure, measures, series],
  );
  const curves = graphs[0]?.curves ?? [];
  const [hidden, setHidden] = useState(() => {
    const others = schemesOf(sweep).filter(
      ({ scheme, scoring }) => !featured.includes(variantKey({ scheme, scoring })),
    );
    return others.length < schemesOf(sweep).length
      ? others.map((one) => seriesLabel(sweep, one))
      : [];
  });
  const toggle = (curve: string): void =>
    setHidden(hidden.includes(curve) ? hidden.filter((one) => one !== curve) : [...hidden, curve]);
  const method = useMemo(() => {
    const drawn = sweep.series.filter((one, i) =>
      sweep.recording === 'rates' ? !hidden.includes(seriesLabel(sweep, one)) : i === series,
    );
    return solverNotes(sweep, drawn);
  }, [sweep, hidden, series]);
  const charts = useMemo(
    () =>
      graphs.map((graph) =>
        chartOf(
          { ...graph, curves: graph.curves.filter((curve) => !hidden.includes(curve.name)) },
          [basis, ...method, ...(failed > 0 ? [`${leftOut}.`] : [])],
        ),
      ),
    [graphs, hidden, basis, method, failed, leftOut],
  );
  const failures = useMemo(() => failuresOf(log), [log]);
  const mixture = useMemo(() => mixtureIn(log), [log]);

  const savePicture = (kind: PictureKind): void =>
    downloadPicture(kind, notes?.closest('section') as HTMLElement, name);
  const saveLog = (): void =>
    download(`${name}.jsonl`, writeSweepLog({ ...log, records: inJobOrder(sweep, log.records) }));
  const saves: [label: string, save: () => void, title?: string][] = [
    ['For a paper…', () => saveForPaper(notes?.closest('section') as HTMLElement, name)],
    ['SVG', () => savePicture('saveSvg')],
    ['PNG', () => savePicture('savePng')],
    ['Summary CSV', () => download(`${name}-summary.csv`, summaryCsv(log, mark), 'text/csv')],
    ['Per-draw CSV', () => download(`${name}-draws.csv`, drawsCsv(log, mark), 'text/csv')],
    ['Log', saveLog, 'Settings and draws, which the page and the command line both read'],
  ];
  const usual: [Measure | 'usual', string] = [
    'usual',
    measures.includes('uplink')
      ? 'Uplink and downlink'
      : measures.map((one) => MEASURE_NAMES[one]).join(' · '),
  ];
  const others = [...MEASURES, ...threatMeasuresOf(sweep), ...furtherMeasuresOf(sweep)]
    .filter((one) => measures.length > 1 || one !== measures[0])
    .map((one): typeof usual => [one, MEASURE_NAMES[one]]);
  const choice =
    sweep.recording === 'rates' ? (
      <Select label="Quantity" value={measure} options={[usual, ...others]} onChange={setMeasure} />
    ) : (
      <Select
        label="Scheme shown"
        value={String(series)}
        options={sweep.series.map((one, i) => [String(i), seriesLabel(sweep, one)])}
        onChange={(i) => setSeries(Number(i))}
      />
    );
  return (
    <Panel id="figure" fileName={name} title={headingOf(sweep)} controls={choice} plots>
      {maps ? (
        <GainMaps log={log} series={series} />
      ) : (
        <div className="graphs">
          {charts.map((chart, i) => (
            <Plot key={i} chart={chart} description={`${chart.title}. Its data table is below.`} />
          ))}
        </div>
      )}
      {!maps && <Legend curves={curves} hidden={hidden} onToggle={toggle} />}
      <div
        className="notes"
        ref={setNotes}
        data-method={[
          maps
            ? `The maps are of one draw at seed ${sweep.seed}, with ${sweep.scenario.channelModel} channels.`
            : basis,
          ...method,
          ...(failed > 0 ? [`${leftOut}.`] : []),
        ].join(' ')}
      >
        <p>
          {caption} {basis} {scored && SCORINGS_KEY}
        </p>
        <details className="tucked">
          <summary>How the drawn curves were solved</summary>
          <p className="soft">{method.join(' ')}</p>
        </details>
        {mixture && <p className="bad">{mixture}</p>}
        {failed > 0 && (
          <details>
            <summary className="bad">{leftOut}</summary>
            <ul>
              {failures.map((text, i) => (
                <li key={i}>{text}</li>
              ))}
            </ul>
          </details>
        )}
        <div className="row tucked">
          {saves.map(([label, save, title]) => (
            <Button key={label} icon={Download} title={title} onClick={save}>
              {label}
            </Button>
          ))}
          <Check checked={commas} onChange={setCommas} title="With semicolons between the columns">
            CSV with decimal commas
          </Check>
        </div>
        {graphs.map((graph, i) => (
          <DataTable key={i} graph={graph} />
        ))}
      </div>
    </Panel>
  );
}
