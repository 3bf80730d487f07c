/** A sweep's log as curves with confidence bands. The plots and the data tables share them. */
import { cellsOf, curveEstimates, measureEstimate } from '../../experiments/summary';
import {
  AXES,
  axisOf,
  isOwn,
  type Measure,
  pointLabel,
  type Series,
  seriesLabel,
  seriesName,
  type Sweep,
  type SweepLog,
} from '../../experiments/sweep';
import { headingOf } from '../../experiments/titles';
import type { Estimate } from '../../math/statistics';
import { counted } from '../../model/counted';
import { type SchemeKey, usesScoring } from '../../solvers/schemes';
import { ROLES } from '../common/roles';
import { LINK_KINDS, LINK_NAMES } from '../convergence/charts';
import { type Chart, INK, plain, titled, type Trace } from '../plot/chart';

export interface Curve {
  name: string;
  colour: string;
  symbol: string;
  dash: 'solid' | 'dash' | 'dot' | 'dashdot';
  points: { x: number; estimate: Estimate | null; failed: number }[];
}

export interface Graph {
  title: string;
  xLabel: string;
  yLabel: string;
  /** Gains in dB can be negative. Rates and penalties cannot, whatever a symmetric interval says. */
  signed?: true;
  curves: Curve[];
}

const STYLES: Record<SchemeKey, [colour: string, symbol: string]> = {
  mvpso: [INK, 'circle'],
  pso: ['#2483d6', 'square'],
  apo: ['#009e73', 'triangle-up'],
  as: ['#b88a00', 'triangle-down'],
  rp: ['#b765b0', 'x'],
  fpa: ['#868f9e', 'cross'],
  zf: ['#36aec4', 'pentagon'],
  noan: ['#e0560b', 'diamond'],
  hd: ['#a3714f', 'hourglass'],
  joint: ['#7c6ce6', 'star'],
  refined: ['#d1477a', 'hexagram'],
  compact: ['#6a9a23', 'bowtie'],
};

export const MEASURE_NAMES: Record<Measure, string> = {
  ssr: 'SSR',
  uplink: 'Uplink secrecy rate',
  downlink: 'Downlink secrecy rate',
  ssrJointEves: 'SSR if the Eves combine',
  ssrThreat: 'Mean SSR under the threat',
  ssrThreatLow: '5th percentile under the threat',
  objectiveValue: 'Value of the objective',
  unserved: 'Users with no secrecy',
  smallestRate: 'Smallest secrecy rate',
  seconds: 'Time for a draw',
};
const UNITS: Partial<Record<Measure, string>> = { unserved: '', seconds: ', s' };

/** A series with a threat of its own is styled by that, and dashed if its Eves combine. */
const BY_KNOWLEDGE = { exact: STYLES.joint, paths: STYLES.noan, area: STYLES.apo };

/** For outside programs, in turn. The open symbols set them apart from ours. */
const OWN_STYLES: [colour: string, symbol: string][] = [
  ['#d1477a', 'circle-open'],
  ['#b88a00', 'square-open'],
  ['#36aec4', 'diamond-open'],
  ['#6a9a23', 'triangle-up-open'],
];

function dashOf({ aimOn, knownPaths, objective }: Series, dashed: boolean): Curve['dash'] {
  if (aimOn || objective === 'min') return dashed ? 'dashdot' : 'dot';
  return dashed || knownPaths || objective === 'proportional' ? 'dash' : 'solid';
}

function styleOf(sweep: Sweep, series: Series): Pick<Curve, 'colour' | 'symbol' | 'dash'> {
  const combine = series.cooperation === 'combine';
  const byThreat = series.knowledge && BY_KNOWLEDGE[series.knowledge];
  if (isOwn(series)) {
    const names = [...new Set(sweep.series.filter(isOwn).map(seriesName))];
    const [colour, symbol] = OWN_STYLES[names.indexOf(series.own) % OWN_STYLES.length];
    return { colour: byThreat?.[0] ?? colour, symbol, dash: dashOf(series, combine) };
  }
  const [colour, symbol] = byThreat ?? STYLES[series.scheme];
  const frozen = series.scoring === 'frozen' && usesScoring(series.scheme);
  return { colour, symbol, dash: dashOf(series, frozen || series.instant === true || combine) };
}

function measureGraph(log: SweepLog, measure: Measure): Graph {
  const { sweep } = log;
  const axis = axisOf(sweep);
  const curves = cellsOf(log).map((cells, i): Curve => {
    const series = sweep.series[i];

    const points = cells.map((cell) => ({
      x: (axis && sweep.points[cell.point][axis]) ?? cell.point + 1,
      estimate: measureEstimate(cell, measure),
      failed: cell.failed.length,
    }));
    return {
      name: seriesLabel(sweep, series),
      ...styleOf(sweep, series),
      points: points.sort((a, b) => a.x - b.x),
    };
  });
  const xLabel = axis ? [AXES[axis].label, AXES[axis].unit].filter(Boolean).join(', ') : 'Point';
  return {
    title: ['ssr', 'ssrThreat'].includes(measure)
      ? headingOf(sweep)
      : `${headingOf(sweep)}: ${MEASURE_NAMES[measure]}`,
    xLabel,
    yLabel: `${MEASURE_NAMES[measure]}${UNITS[measure] ?? ', bit/s/Hz'}`,
    curves,
  };
}

/** Recorded curves, for one of the sweep's series. */
function recordedGraphs(log: SweepLog, series: number): Graph[] {
  const { sweep } = log;
  const cells = cellsOf(log)[series];
  const palette = Object.values(STYLES);
  const curvesOf = (name: string): Curve[] =>
    cells.map((cell, i) => ({
      name: pointLabel(sweep.points[i]),
      colour: palette[i % palette.length][0],
      symbol: palette[i % palette.length][1],
      dash: 'solid',
      points: curveEstimates(cell, name).map((estimate, x) => ({
        x,
        estimate,
        failed: cell.failed.length,
      })),
    }));
  const title = `${headingOf(sweep)}: ${seriesLabel(sweep, sweep.series[series])}`;
  const xLabel = sweep.recording === 'rounds' ? 'Round' : 'Swarm iteration';
  if (sweep.recording === 'gains') {
    const curves = LINK_KINDS.flatMap((kind) =>
      curvesOf(kind).map((curve) => ({
        ...curve,
        colour: ROLES[kind].colour,
        symbol: ROLES[kind].symbol,
        name: cells.length > 1 ? `${LINK_NAMES[kind]}, ${curve.name}` : LINK_NAMES[kind],
      })),
    );
    return [{ title, xLabel, yLabel: 'Mean gain, dB', signed: true, curves }];
  }
  const ssr = { title, xLabel, yLabel: 'SSR, bit/s/Hz', curves: curvesOf('ssr') };
  const penalties = curvesOf('penalty');
  const penalised = penalties.some(({ points }) => points.some(({ estimate }) => estimate?.mean));
  return penalised
    ? [
        ssr,
        {
          title: `${title}, penalty`,
          xLabel,
          yLabel: 'Penalty, bit/s/Hz',
          curves: penalties,
        },
      ]
    : [ssr];
}

export function graphsOf(log: SweepLog, measures: Measure[], series: number): Graph[] {
  return log.sweep.recording === 'rates'
    ? measures.map((measure) => measureGraph(log, measure))
    : recordedGraphs(log, series);
}

function tracesOf({ name, colour, symbol, dash, points }: Curve, group: number): Trace[] {
  const shared = {
    legendgroup: String(group),
    uid: `c${group}`,
  };
  const banded = points.flatMap(({ x, estimate }) =>
    typeof estimate?.halfWidth === 'number'
      ? [{ x, mean: estimate.mean, halfWidth: estimate.halfWidth }]
      : [],
  );
  const back = banded.toReversed();
  const band: Trace = {
    ...shared,
    uid: `b${group}`,
    x: [...banded, ...back].map(({ x }) => x),
    y: [
      ...banded.map((one) => one.mean + one.halfWidth),
      ...back.map((one) => one.mean - one.halfWidth),
    ],
    mode: 'lines',
    fill: 'toself',
    fillcolor: `${colour === INK ? '#6b7688' : colour}1c`,
    line: { width: 0 },
    hoverinfo: 'skip',
    showlegend: false,
  };
  const mean: Trace = {
    ...shared,
    name: plain(name),
    x: points.map(({ x }) => x),
    y: points.map(({ estimate }) => estimate?.mean ?? null),
    text: points.map(
      ({ estimate }) =>
        `± ${estimate?.halfWidth?.toFixed(2) ?? '?'}, ${counted(estimate?.count ?? 0, 'draw')}`,
    ),
    hovertemplate: '%{x}: %{y:.2f} %{text}',
    mode: 'lines+markers',
    line: { color: colour, width: 2, dash },
    marker: { symbol, size: 8, color: colour, maxdisplayed: points.length > 20 ? 8 : 0 },
  };
  return [band, mean];
}

export function chartOf({ title, xLabel, yLabel, signed, curves }: Graph, notes: string[]): Chart {
  const pairs = curves.map(tracesOf);
  const xs = curves[0]?.points.map(({ x }) => x) ?? [];
  return {
    title,
    notes,
    traces: [...pairs.map(([band]) => band), ...pairs.map(([, mean]) => mean)],
    x: { ...titled(xLabel), ...(xs.length <= 8 && { tickvals: xs }) },
    y: { ...titled(yLabel), rangemode: signed ? 'normal' : 'nonnegative' },
    legend: 'beside',
  };
}
