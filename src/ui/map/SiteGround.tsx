/** A traced site as the map: its path gain, its buildings, and the paths to its nodes. */
import { interpolateYlGnBu } from 'd3-scale-chromatic';
import type { ReactElement } from 'react';
import { unpack } from '../../math/complex';
import { NODE_KINDS, type NodeKind } from '../../model/nodes';
import type { Point } from '../../model/problem';
import type { Marker, Scenario } from '../../model/scenario';
import { rayAt, raysOf } from '../../model/site';
import { receiverUnder, type Survey } from '../../model/survey';
import { useLab } from '../../state/lab';
import { useSite, useSiteOf } from '../../state/site';
import { useShell } from '../../state/views/shell';
import { fixed } from '../common/format';
import { gradientOf, Heatmap, paletteOf } from '../common/Heatmap';
import { ROLES } from '../common/roles';
import type { Projection } from './useCamera';

/** It darkens steadily toward strong gains, and stays pale enough for the markers. */
const PALETTE = paletteOf((share) => {
  const [r, g, b] = (interpolateYlGnBu(0.05 + 0.65 * share).match(/\d+/g) ?? []).map(Number);
  return [`#${[r, g, b].map((byte) => byte.toString(16).padStart(2, '0')).join('')}`, 0.85];
});

/** How far along its way a path is drawn from each end, in rem, where the site does not say where it bounces. */
const STUB = 3;
/** How many paths the nodes share while none is selected, though each keeps its strongest. */
const MOST_RAYS = 15;

function Rays({
  survey,
  kind,
  marker,
  most,
  projection,
  rem,
}: {
  survey: Survey;
  kind: NodeKind;
  marker: Marker;
  /** Only this many are drawn, the strongest. */
  most?: number;
  projection: Projection;
  rem: number;
}): ReactElement {
  const { site } = survey;
  const strength = (ray: number): number => Math.hypot(...rayAt(site, ray).amplitude);
  const rays = [...raysOf(site, receiverUnder(survey, marker))]
    .sort((a, b) => strength(b) - strength(a))
    .slice(0, most);
  const line = (points: Point[]): string =>
    `M${points.map(([x, y]) => projection.toScreen({ x, y })).join('L')}`;
  const stub = (from: Point, [east, north]: ArrayLike<number> & Iterable<number>): string => {
    const lengthM = (STUB * rem) / projection.pixelsPerMetre;
    return line([from, [from[0] + lengthM * east, from[1] + lengthM * north]]);
  };
  const end: Point = [marker.x, marker.y];
  return (
    <g className="paths" data-coloured="true" stroke={ROLES[kind].colour}>
      {rays.map((ray) => {
        const { k } = rayAt(site, ray);
        const { bounces, arrivals } = site;
        const d = bounces
          ? line([
              [0, 0],
              ...unpack(
                Float64Array.from(
                  bounces.points.subarray(2 * bounces.starts[ray], 2 * bounces.starts[ray + 1]),
                ),
              ),
              end,
            ])
          : stub([0, 0], k) + (arrivals ? stub(end, arrivals.subarray(2 * ray, 2 * ray + 2)) : '');
        return (
          <path
            key={ray}
            d={d}
            style={{
              strokeWidth: `calc(var(--stroke) * ${0.5 + (2.5 * strength(ray)) / strength(rays[0])}px)`,
            }}
          />
        );
      })}
    </g>
  );
}

export default function SiteGround({
  scenario,
  projection,
  rem,
}: {
  scenario: Scenario;
  projection: Projection;
  rem: number;
}): ReactElement | null {
  const survey = useSiteOf(scenario);
  const absent = useSite((state) => state.absent === scenario.site?.id);
  const selected = useLab((lab) => lab.view.selected);
  const embedded = useShell((shell) => shell.embedded);
  if (!survey)
    return (
      <p className="overlay-key site-note" role="note">
        {absent
          ? `The site “${scenario.site?.name}” is not in this browser. These nodes have their paths; to move them, ${embedded ? 'open this scene in a tab of its own, and drop the site’s file there' : 'drop its file here'}.`
          : 'Loading the site…'}
      </p>
    );
  const { field, site, gainsDb } = survey;
  const [low, high] = field.span;
  const marker =
    selected && selected.kind !== 'scatterers'
      ? scenario[selected.kind].at(selected.index)
      : undefined;
  const nodes = NODE_KINDS.flatMap((kind) => scenario[kind].map((node) => ({ kind, node })));
  const gainDb = marker ? gainsDb[receiverUnder(survey, marker)] : NaN;
  const most = marker ? undefined : Math.max(1, Math.floor(MOST_RAYS / nodes.length));
  return (
    <>
      <Heatmap
        className="overlay site-gains"
        field={field}
        low={low}
        high={high}
        palette={PALETTE}
        style={projection.boxOf(field.window)}
      />
      <svg aria-hidden="true">
        {site.buildings?.map((outline, i) => (
          <polygon
            key={i}
            className="building"
            points={outline.map(([x, y]) => projection.toScreen({ x, y })).join(' ')}
          />
        ))}
        {nodes.map(
          ({ kind, node }, i) =>
            (!marker || node === marker) && (
              <Rays key={i} marker={node} {...{ survey, kind, most, projection, rem }} />
            ),
        )}
      </svg>
      <div className="overlay-key soft">
        {marker
          ? `Receiver ${marker.receiver?.number}: ${Number.isNaN(gainDb) ? 'no path, so it hears nothing' : `${fixed(gainDb, 0)} dB`}`
          : 'Path gain, dB'}
        <div>
          {`${field.min < low ? '≤' : ''}${fixed(low, 0)}`}
          <span style={{ background: gradientOf(PALETTE, 'to right') }} />
          {fixed(high, 0)}
        </div>
      </div>
    </>
  );
}
