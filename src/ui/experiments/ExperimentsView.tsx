import { Pause, Play, Undo2 } from 'lucide-react';
import { type ReactElement, Suspense, use, useMemo } from 'react';
import {
  FIGURE_KEYS,
  type FigureKey,
  FIGURES,
  pointsAlong,
  quickSeries,
  UNDER_THREAT,
} from '../../experiments/figures';
import { timeLeft } from '../../experiments/summary';
import {
  axisOf,
  isOwn,
  type Measure,
  pendingJobs,
  pendingSchemeJobs,
  type Sweep,
  type SweepLog,
  threatMeasuresOf,
} from '../../experiments/sweep';
import { FIGURE_TITLES, titleAlong } from '../../experiments/titles';
import { readSweepLog } from '../../files/sweeps/log';
import { hasObjective } from '../../model/objective';
import { showFigure, useShell } from '../../state/views/shell';
import {
  pauseSweep,
  replaceSweep,
  resumeSweep,
  sweepLoaded,
  useSweep,
} from '../../state/views/sweeps';
import { Boundary } from '../common/Boundary';
import { Button } from '../common/Button';
import { Tabs } from '../common/choices';
import { FigurePanel } from './FigurePanel';
import { SweepForm } from './SweepForm';
import './experiments.css';

const SHIPPED = import.meta.glob<string>('/figures/*.jsonl', { query: '?raw', import: 'default' });
const loaded = new Map<FigureKey, Promise<SweepLog>>();

function shippedLog(key: FigureKey): Promise<SweepLog> {
  const log = loaded.get(key) ?? SHIPPED[`/figures/${key}.jsonl`]().then(readSweepLog);
  loaded.set(key, log);
  return log;
}

function Shipped({ name }: { name: FigureKey }): ReactElement {
  const { caption, measures, sweep, featured } = FIGURES[name];
  return (
    <>
      <FigurePanel
        name={name}
        log={use(shippedLog(name))}
        caption={caption}
        measures={measures}
        featured={featured}
      />
      <SweepForm from={sweep} />
    </>
  );
}

function Progress({ log }: { log: SweepLog }): ReactElement {
  const { stint, previous } = useSweep();
  const [all, left] = useMemo(
    () => [pendingJobs(log).length, pendingSchemeJobs(log).length],
    [log],
  );
  const done = log.records.length;
  const ended = all > 0 ? 'the rest need your program and the command line' : 'finished';
  const state = stint ? timeLeft(stint, left) : left > 0 ? 'paused' : ended;
  return (
    <div className="row sweep-progress">
      {stint ? (
        <Button icon={Pause} onClick={pauseSweep}>
          Pause
        </Button>
      ) : (
        left > 0 && (
          <Button look="primary" icon={Play} onClick={() => void resumeSweep()}>
            Resume
          </Button>
        )
      )}
      <progress className="grow" aria-label="Sweep progress" value={done} max={done + all} />
      <span>
        {done} of {done + all} draws, {state}
      </span>
      {previous && (
        <Button look="quiet" icon={Undo2} onClick={() => replaceSweep(previous)}>
          Previous sweep
        </Button>
      )}
    </div>
  );
}

const SUGGESTION: Sweep = {
  ...FIGURES['region-size'].sweep,
  title: titleAlong('bsPowerDbm'),
  points: pointsAlong('bsPowerDbm', [20, 30, 40, 50]),
  series: (['mvpso', 'fpa', 'joint'] as const).map(quickSeries),
  draws: 10,
};
const SSR: Measure[] = ['ssr'];
const BY_OBJECTIVE: Measure[] = ['objectiveValue'];

function Own(): ReactElement {
  use(sweepLoaded);
  const log = useSweep((state) => state.log);
  const sweep = log?.sweep ?? SUGGESTION;
  const figure = Object.values(FIGURES).find(
    (one) =>
      axisOf(one.sweep) === axisOf(sweep) &&
      one.measures !== UNDER_THREAT &&
      one.sweep.users === sweep.users,
  );
  return (
    <>
      {log && <Progress log={log} />}
      {log && (
        <FigurePanel
          key={JSON.stringify(sweep)}
          name="sweep"
          log={log}
          caption={
            sweep.series.some(isOwn)
              ? 'An outside program compared with our schemes, on the same draws.'
              : 'Computed in this browser.'
          }
          measures={
            hasObjective(sweep.scenario)
              ? BY_OBJECTIVE
              : threatMeasuresOf(sweep).length > 0
                ? UNDER_THREAT
                : (figure?.measures ?? SSR)
          }
          featured={sweep.series.length > 6 ? figure?.featured : undefined}
        />
      )}
      <SweepForm key={`form ${JSON.stringify(sweep)}`} from={sweep} />
    </>
  );
}

const CHOICES = [
  ...FIGURE_KEYS.map((key): [string, string] => [key, FIGURE_TITLES[key].name]),
  ['own', 'Your own sweep'] as [string, string],
];

export default function ExperimentsView(): ReactElement {
  const asked = useShell((shell) => shell.figure);
  const figure =
    FIGURE_KEYS.find((key) => key === asked) ?? (asked === 'own' ? asked : FIGURE_KEYS[0]);
  return (
    <div className="page experiments">
      <Tabs label="Figures of the paper" value={figure} options={CHOICES} onChange={showFigure} />
      <div className="figure-column">
        <Boundary key={figure}>
          <Suspense fallback={<p className="panel-message">Loading…</p>}>
            {figure === 'own' ? <Own /> : <Shipped name={figure} />}
          </Suspense>
        </Boundary>
      </div>
    </div>
  );
}
