/** One node's gain over its region, as the base station believes it and as it is. */
import { interpolateViridis } from 'd3-scale-chromatic';
import { type ReactElement, useMemo } from 'react';
import { abs2 } from '../../math/complex';
import { toDb } from '../../math/real';
import { counted } from '../../model/counted';
import type { NodeKind } from '../../model/nodes';
import { type Point, positionsOf, type Problem, type Side } from '../../model/problem';
import type { RegionMap } from '../../pictures/regions';
import { sideOf } from '../../solvers/scan/pilots';
import type { Samples } from '../../solvers/scan/samples';
import type { Work } from '../../state/jobs';
import { useLab } from '../../state/lab';
import { fixed } from '../common/format';
import { useWorked } from '../common/useWorked';
import { Panel } from '../panel/Panel';
import type { Frame } from '../regions/frame';
import { REGION_TITLES } from '../regions/layers';
import { RegionFace } from '../regions/RegionFace';
import type { ScanMoment } from './useMoment';

export interface Node {
  kind: NodeKind;
  index: number;
  name: string;
}

function useGainMap(
  problem: Problem | undefined,
  { kind, index }: Node,
): { map: RegionMap | null; late: boolean } {
  const { value, late } = useWorked(
    useMemo<Work<RegionMap> | null>(
      () =>
        problem
          ? (api) => api.regionMap(problem, undefined, sideOf(kind), `${kind}:${index}`)
          : null,
      [problem, kind, index],
    ),
  );
  return { map: value, late };
}

function Antennas({ side, at, frame }: { side: Side; at: Point[]; frame: Frame }): ReactElement[] {
  return at.map(frame.toScreen).map(([left, top], i) => (
    <span
      key={i}
      className={`grip antenna hopping ${side}`}
      role="img"
      aria-label={`${REGION_TITLES[side]} antenna ${i + 1}`}
      style={{ translate: `${left}px ${top}px` }}
    >
      <span>{i + 1}</span>
    </span>
  ));
}

interface DotsProps {
  heard: Samples;
  span: RegionMap['span'];
  frame: Frame;
}

/** Each measurement, in the colour of the gain that it found. */
function Dots({ heard: { spots, values }, span: [low, high], frame }: DotsProps): ReactElement {
  return (
    <svg className="measurements" role="img" aria-label={counted(spots.length, 'measurement')}>
      {spots.map(frame.toScreen).map(([cx, cy], i) => {
        const db = toDb(abs2([values[2 * i], values[2 * i + 1]]));
        const fill = interpolateViridis((db - low) / (high - low));
        return <circle key={i} cx={cx} cy={cy} r={0.36 * frame.rem} fill={fill} />;
      })}
    </svg>
  );
}

function errorInWords(errorDb: number | null | undefined): string {
  if (typeof errorDb !== 'number') return '';
  const share = 100 * 10 ** (errorDb / 10);
  const size = share < 0.1 ? 'under 0.1' : fixed(share, share < 10 ? 1 : 0);
  return `The believed channel’s error has ${size}% of the true one’s power.`;
}

export function GainMaps({ node, moment }: { node: Node; moment: ScanMoment }): ReactElement {
  const { kind, index, name } = node;
  const { now, whole, visited, stops, placed } = moment;
  const side = sideOf(kind);
  const problem = useLab((lab) => lab.problem);
  const truth = useGainMap(problem, node);
  const belief = useGainMap(now?.report.estimate, node);
  const span = truth.map?.span;
  // Both have the true map's colours, or a wrong level would not show.
  const believed = useMemo(
    () => (belief.map && span ? { ...belief.map, span } : null),
    [belief.map, span],
  );
  const layout = placed ? now?.solution : whole?.stops[Math.max(0, visited - 1)];
  const antennas = (frame: Frame): ReactElement | null =>
    layout ? <Antennas side={side} at={positionsOf(layout, side)} frame={frame} /> : null;
  const standing = layout ? positionsOf(layout, side) : [];
  const heard = now?.heard[kind]?.[index];
  let doing = 'Nothing has been measured yet.';
  if (visited > 0) doing = `Stop ${visited} of ${stops}. Each dot is a measurement.`;
  if (placed)
    doing = now
      ? 'Each dot is a measurement. The antennas are now placed for all users and Eves, on the believed paths.'
      : 'Finding the paths…';
  return (
    <>
      <Panel id="believed" title={`${name}’s gain, as believed`} picture>
        <RegionFace
          region={problem[side]}
          map={believed}
          antennas={standing}
          dots={heard && { at: heard.spots, are: 'the measurements' }}
          late={belief.late && visited > 0}
          dress="key"
        >
          {(frame) => (
            <>
              <span
                className="fog"
                data-lifted={visited > 0 && believed !== null}
                style={frame.boxOf(problem[side])}
              />
              {heard && span && <Dots heard={heard} span={span} frame={frame} />}
              {antennas(frame)}
            </>
          )}
        </RegionFace>
        <footer className="soft">{doing}</footer>
      </Panel>
      <Panel id="true" title={`${name}’s true gain`} picture>
        <RegionFace
          region={problem[side]}
          map={truth.map}
          antennas={standing}
          late={truth.late}
          dress="key"
        >
          {antennas}
        </RegionFace>
        <footer className="soft">
          {`The base station never sees this. ${errorInWords(now?.report.errorsDb[kind]?.[index])}`}
        </footer>
      </Panel>
    </>
  );
}
