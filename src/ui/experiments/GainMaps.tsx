/** The paper's one-antenna figure: each link's gain map, with the antenna before and after. */
import { type ReactElement, useMemo, useRef, useState } from 'react';
import { drawScenario } from '../../experiments/drawScenario';
import { cellsOf } from '../../experiments/summary';
import type { SolvedDraw, SweepLog } from '../../experiments/sweep';
import { type Complex, unpack } from '../../math/complex';
import { clamp } from '../../math/real';
import { estimate } from '../../math/statistics';
import type { MeanGainsDb } from '../../model/channels';
import { regularLayout } from '../../model/packing';
import { type Layout, positionsOf, type Side } from '../../model/problem';
import { resolveScenario } from '../../model/resolve';
import type { Layer, RegionMap } from '../../pictures/regions';
import type { Work } from '../../state/jobs';
import { Select } from '../common/choices';
import { ColumnHeads } from '../common/ColumnHeads';
import { fixed } from '../common/format';
import { Heatmap, VIRIDIS } from '../common/Heatmap';
import { useSize } from '../common/useSize';
import { useWorked } from '../common/useWorked';
import { LINK_KINDS, LINK_NAMES } from '../convergence/charts';
import { usePrintable } from '../panel/printable';
import { withInterval } from './DataTable';

const MAPS: { title: string; side: Side; layer: Layer; link: keyof MeanGainsDb; when?: 0 | 1 }[] = [
  { title: 'Transmit: downlink user', side: 'tx', layer: 'downlink:0', link: 'downlink' },
  { title: 'Transmit: Eve', side: 'tx', layer: 'eves:0', link: 'eves' },
  {
    title: 'Transmit: SI before',
    side: 'tx',
    layer: 'self-interference',
    link: 'selfInterference',
    when: 0,
  },
  {
    title: 'Transmit: SI after',
    side: 'tx',
    layer: 'self-interference',
    link: 'selfInterference',
    when: 1,
  },
  { title: 'Receive: uplink user', side: 'rx', layer: 'uplink:0', link: 'uplink' },
  {
    title: 'Receive: SI before',
    side: 'rx',
    layer: 'self-interference',
    link: 'selfInterference',
    when: 0,
  },
  {
    title: 'Receive: SI after',
    side: 'rx',
    layer: 'self-interference',
    link: 'selfInterference',
    when: 1,
  },
];

const SCALE = {
  values: Float32Array.from({ length: 64 }, (_, i) => 63 - i),
  columns: 1,
  rows: 64,
  min: 0,
  max: 63,
};
const WIDTH = 212;
const LEAST_WIDTH_REM = 11;
const FILL = { display: 'block', width: '100%', height: '100%' };

function GainMap({
  spec,
  map,
  layouts,
  gains,
  fontSize,
}: {
  spec: (typeof MAPS)[0];
  map: RegionMap;
  layouts: Layout[];
  gains: number[];
  /** In the drawing's units. */
  fontSize: number;
}): ReactElement {
  const [low, high] = map.span;
  const [before, after] = layouts.map((layout) => {
    const [x, y] = positionsOf(layout, spec.side)[0];
    return [24 + 130 * (0.5 + x / (map.width || 1)), 20 + 130 * (0.5 - y / (map.height || 1))];
  });
  const shownGains = (spec.when === undefined ? gains : [gains[spec.when]]).map((db) => fixed(db));
  const drawing = useRef<SVGSVGElement>(null);
  const [start, end] = layouts.map((layout) => positionsOf(layout, spec.side));
  usePrintable(drawing, {
    region: map,
    map,
    unit: 'dB',
    title: spec.title,
    antennas: spec.when === 0 ? start : end,
    ...(spec.when === undefined && { dots: { at: start, are: 'where the antennas started' } }),
  });
  return (
    <svg
      ref={drawing}
      data-drawing
      viewBox={`0 0 ${WIDTH} 192`}
      role="img"
      aria-label={`${spec.title}: ${shownGains.join(' to ')} dB`}
      fontSize={fontSize}
      fill="currentColor"
    >
      <text x="89" y="14" textAnchor="middle" fontSize={Math.max(10, fontSize)} fontWeight="600">
        {spec.title}
      </text>
      <foreignObject x="24" y="20" width="130" height="130">
        <Heatmap field={map} low={low} high={high} palette={VIRIDIS} style={FILL} />
      </foreignObject>
      <foreignObject x="160" y="20" width="6" height="130">
        <Heatmap field={SCALE} low={SCALE.min} high={SCALE.max} palette={VIRIDIS} style={FILL} />
      </foreignObject>
      <text x="169" y="27">
        {fixed(high, 0)}
      </text>
      <text x="169" y="88">
        dB
      </text>
      <text x="169" y="150">
        {fixed(low, 0)}
      </text>
      <text x="21" y="27" textAnchor="end">
        {map.height / 2}λ
      </text>
      <text x="24" y="165" textAnchor="middle">
        −{map.width / 2}λ
      </text>
      <text x="154" y="165" textAnchor="middle">
        {map.width / 2}λ
      </text>
      {spec.when === undefined && (
        <path d={`M${before.join()}L${after.join()}`} stroke="#fff" strokeDasharray="2 2" />
      )}
      {spec.when !== 1 && (
        <circle
          cx={before[0]}
          cy={before[1]}
          r="3"
          fill="#1c2433"
          stroke="#fff"
          strokeWidth="1.2"
        />
      )}
      {spec.when !== 0 && (
        <circle
          cx={after[0]}
          cy={after[1]}
          r="4.5"
          fill="#fff"
          stroke="#1c2433"
          strokeWidth="1.2"
        />
      )}
      <text x="89" y="182" textAnchor="middle" fontSize={Math.max(10, fontSize)}>
        {shownGains.join(' → ')} dB
      </text>
    </svg>
  );
}

function DrawMaps({ log: { sweep }, record }: { log: SweepLog; record: SolvedDraw }): ReactElement {
  const { layouts, work } = useMemo(() => {
    const problem = resolveScenario(drawScenario(sweep, record));
    const points = (side: Side): Complex[] =>
      unpack(Float64Array.from(record.curves?.[side] ?? []));
    const both: Layout[] = [
      {
        txPositions: regularLayout(problem.tx, 'tx'),
        rxPositions: regularLayout(problem.rx, 'rx'),
      },
      { txPositions: points('tx'), rxPositions: points('rx') },
    ];
    const beamless = {
      txBeams: [],
      noiseBeams: [],
      rxBeams: [],
      uplinkPowersW: [],
      duplex: 'full' as const,
    };
    const all: Work<RegionMap[]> = (api) =>
      Promise.all(
        MAPS.map(({ side, layer, when }) =>
          api.regionMap(problem, { ...beamless, ...both[when ?? 0] }, side, layer),
        ),
      );
    return { layouts: both, work: all };
  }, [sweep, record]);
  const { value: maps, stale } = useWorked(work);
  const [grid, { width, rem, smallest }] = useSize<HTMLDivElement>();
  const columns = clamp(Math.floor(width / (LEAST_WIDTH_REM * rem)), 1, 4);
  const fontSize = Math.max(9, (smallest * WIDTH * columns) / (width || Infinity));
  return (
    <div
      ref={grid}
      className="gain-maps"
      style={{ gridTemplateColumns: `repeat(${columns}, 1fr)` }}
      aria-busy={stale}
      data-late={stale}
    >
      {maps?.map((map, i) => {
        const gains = record.curves?.[MAPS[i].link];
        return (
          gains && (
            <GainMap
              key={i}
              spec={MAPS[i]}
              map={map}
              layouts={layouts}
              gains={gains}
              fontSize={fontSize}
            />
          )
        );
      })}
    </div>
  );
}

export function GainMaps({ log, series }: { log: SweepLog; series: number }): ReactElement {
  const { solved } = cellsOf(log)[series][0];
  const [draw, setDraw] = useState(0);
  const record = solved.find((one) => one.draw === draw) ?? solved.at(0);
  if (!record) return <p className="panel-message">No draw has finished yet.</p>;
  const links = LINK_KINDS.filter((link) => record.curves?.[link]);
  return (
    <>
      <DrawMaps log={log} record={record} />
      <div className="notes">
        <p className="row">
          <Select
            label="Draw"
            value={String(record.draw)}
            options={solved.map((one) => [String(one.draw), `Draw ${one.draw + 1}`])}
            onChange={(chosen) => setDraw(Number(chosen))}
          />
          <span className="soft">
            The dark dot is the start and the white dot the end. SSR {fixed(record.ssr, 2)}{' '}
            bit/s/Hz.
          </span>
        </p>
        <details>
          <summary>Data table: mean gain over all draws, dB</summary>
          <table className="data">
            <ColumnHeads names={['Link', 'Before', 'After', 'Change']} />
            <tbody>
              {links.map((link) => {
                const pairs = solved.map((one) => one.curves?.[link] ?? [NaN, NaN]);
                const columns = [
                  pairs.map(([a]) => a),
                  pairs.map(([, b]) => b),
                  pairs.map(([a, b]) => b - a),
                ];
                return (
                  <tr key={link}>
                    <th scope="row">{LINK_NAMES[link]}</th>
                    {columns.map((values, i) => (
                      <td key={i}>{withInterval(estimate(values))}</td>
                    ))}
                  </tr>
                );
              })}
            </tbody>
          </table>
        </details>
      </div>
    </>
  );
}
