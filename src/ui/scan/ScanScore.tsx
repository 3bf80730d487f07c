/** A scan's number, its curves, and what it would cost in time. */
import type { ReactElement } from 'react';
import { sum } from '../../math/real';
import { wavelengthM } from '../../model/motion';
import { hasObjective, namesOf } from '../../model/objective';
import { valueOf } from '../../model/rates';
import { carrierOf } from '../../model/sources';
import { isPapers, threatLabel } from '../../model/threat';
import { SCAN_SETTINGS, sendersOf } from '../../solvers/scan/pilots';
import { rivalsOf, type Scanned } from '../../solvers/scan/report';
import { travelSeconds } from '../../solvers/scan/stops';
import { MOTORS } from '../../solvers/walk/catalogue';
import { useLab } from '../../state/lab';
import { compact, fixed, signed } from '../common/format';
import { Term } from '../common/Term';
import { CURVES, judgedBy } from '../convergence/ssrCharts';
import { Panel } from '../panel/Panel';
import { titled, type Trace } from '../plot/chart';
import { QuickPlot } from '../plot/QuickPlot';
import { LeftOut } from '../rates/Judged';
import type { ScanMoment } from './useMoment';

export function ScanScore({ moment: { now, placed } }: { moment: ScanMoment }): ReactElement {
  const problem = useLab((lab) => lab.problem);
  const { threat } = problem;
  const { name, decimals } = namesOf(problem);
  const rounded = (rate: number): number => Number(rate.toFixed(decimals));
  const done = placed ? now : undefined;
  const gain = done && rounded(valueOf(done.rates)) - rounded(rivalsOf(done.report).fixed);
  return (
    <section className="panel score" aria-label="Score" aria-busy={!done}>
      <h3>
        <Term
          of={hasObjective(problem) ? 'Objective' : 'SSR'}
        >{`True ${name[0].toLowerCase()}${name.slice(1)}`}</Term>
      </h3>
      <div className="headline">
        <p role="status" aria-label="Sum secrecy rate" aria-live="off">
          <b>{done ? fixed(valueOf(done.rates), decimals) : '…'}</b> bit/s/Hz
        </p>
        {!isPapers(threat) && <p className="against">{`Against ${threatLabel(threat)}`}</p>}
        {done && <LeftOut problem={problem} rates={done.rates} />}
        <p className="verdict">
          {done && gain !== undefined && (
            <>
              {`The base station expected ${fixed(rivalsOf(done.report).expected, decimals)}. `}
              <b className={gain < 0 ? 'bad' : 'good'}>{signed(gain, decimals)}</b> over a fixed
              array with as many pilots.
            </>
          )}
        </p>
      </div>
    </section>
  );
}

const LINES: [Trace, (scan: Scanned) => number][] = [
  [{ ...CURVES.movable, name: 'True' }, ({ rates }) => valueOf(rates)],
  [{ ...CURVES.left, name: 'Expected' }, ({ report }) => rivalsOf(report).expected],
  [CURVES.fixed, ({ report }) => rivalsOf(report).fixed],
];

export function ScanPlot({ moment }: { moment: ScanMoment }): ReactElement {
  const { scans, stops, knownSsr } = moment;
  const names = namesOf(useLab((lab) => lab.problem));
  const most = Math.max(stops, SCAN_SETTINGS.stops.slider[1]) + 0.5;
  const x = scans.map((_, i) => i + 1);
  const traces: Trace[] = [
    ...LINES.map(([line, of]) => ({ ...line, x, y: scans.map((one) => (one ? of(one) : null)) })),
    {
      name: 'Known paths',
      mode: 'lines',
      line: { color: '#1f9e89', width: 2, dash: 'dash' },
      x: [0, most],
      y: [knownSsr, knownSsr],
    },
  ];
  const values = traces.flatMap(({ y }) => (y as (number | null)[]).flatMap((one) => one ?? []));
  return (
    <Panel id="scan-curves" title="Curves" untitled plots>
      <QuickPlot
        chart={{
          traces,
          x: {
            ...titled('Stops'),
            range: [0, most],
            ...(most < 17 && { tickvals: [1, 4, 8, 12, 16] }),
          },
          ...judgedBy(
            names,
            `versus the number of stops${scans.length < stops || scans.includes(undefined) ? ', unfinished' : ''}`,
            values,
          ),
          legend: 'above',
        }}
      />
    </Panel>
  );
}

const SYMBOLS_A_SECOND = 1e6;

export function Duration({ moment: { whole } }: { moment: ScanMoment }): ReactElement {
  const metres = useLab((lab) => wavelengthM(carrierOf(lab.source)));
  const senders = useLab(({ problem }) =>
    sum(sendersOf(problem).map((kind) => problem[kind].length)),
  );
  if (!whole) return <p className="duration" />;
  const { stops, solution, report } = whole;
  const listening = ((report.stops + 1) * senders * report.pilotSymbols) / SYMBOLS_A_SECOND;
  const [fast, slow] = [MOTORS.linear, MOTORS.printer].map((motor) =>
    compact(
      Number((listening + travelSeconds([...stops, solution], motor, metres)).toPrecision(2)),
    ),
  );
  return (
    <p className="duration">
      {`At a million symbols a second, this scan would take ${fast} s with linear motors, or ${slow} s with a 3D printer’s, and `}
      <b>everyone must stand still for it.</b>
    </p>
  );
}
