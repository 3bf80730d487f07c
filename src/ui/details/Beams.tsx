/** Polar patterns. They are drawn as SVG rather than by plotly so that they keep up with a drag. */
import type { ReactElement } from 'react';
import { clamp, range, toDb } from '../../math/real';
import { beamPatternDb, bearingOf } from '../../model/beamPattern';
import type { NodeKind, Point, Solution } from '../../model/problem';
import { useBaseline } from '../../state/baseline';
import { scenarioOf, type Shown, useLab } from '../../state/lab';
import { NEUTRAL, ROLES } from '../common/roles';
import { type Size, useSize } from '../common/useSize';
import { useThrottled } from '../common/useThrottled';
import { INITIALS } from '../map/MapMarker';

const SAMPLES = 360;
const RADIUS = 50;
const WIDTH = 156;
const HEIGHT = 170;
const SPAN_DB = 30;
const MOST_DRAWN = 24;

const BEAM_KINDS = [
  {
    role: 'downlink',
    patterns: ({ txBeams }: Solution) => txBeams.map((beam) => [beam]),
    positions: 'txPositions',
    marks: ['downlink', 'eves'],
    name: (i: number) => `To D${i + 1}`,
  },
  {
    role: 'noise',
    // Only their sum means anything: any mixture of the noise beams sends the same noise.
    patterns: ({ noiseBeams }: Solution) => (noiseBeams.length > 0 ? [noiseBeams] : []),
    positions: 'txPositions',
    marks: ['downlink', 'eves'],
    name: () => 'Artificial noise',
  },
  {
    role: 'uplink',
    patterns: ({ rxBeams }: Solution) => rxBeams.map((beam) => [beam]),
    positions: 'rxPositions',
    marks: ['uplink'],
    name: (i: number) => `From U${i + 1}`,
  },
] as const;

type BeamKind = (typeof BEAM_KINDS)[number];

function onCircle(radius: number, bearing: number): Point {
  return [radius * Math.cos(bearing), -radius * Math.sin(bearing)];
}

/** The rim is the most that the array can give: its number of antennas. */
function outline(kind: BeamKind, index: number, solution: Solution): string | undefined {
  const positions = solution[kind.positions];
  return beamPatternDb(kind.patterns(solution).at(index) ?? [], positions, SAMPLES)
    ?.map((db, i) => {
      const radius = RADIUS * clamp(1 + (db - toDb(positions.length)) / SPAN_DB, 0, 1);
      return onCircle(radius, (2 * Math.PI * i) / SAMPLES)
        .map((value) => value.toFixed(1))
        .join();
    })
    .join(' ');
}

interface Props {
  kind: BeamKind;
  index: number;
  shown: Shown;
  fixed: Solution | undefined;
  geometric: boolean;
  /** Its width in pixels. */
  size: number;
  rem: number;
}

function Pattern({ kind, index, shown, fixed, geometric, size, rem }: Props): ReactElement {
  // Text keeps a readable size, however small or large the pattern is.
  const fontSize = clamp((0.72 * rem * WIDTH) / size, 6, 13);
  const { colour } = ROLES[kind.role];
  const own = outline(kind, index, shown.solution);
  const marks = kind.marks.flatMap((role: NodeKind) =>
    shown.problem[role].flatMap(({ paths }, i) => {
      const bearing = bearingOf(paths, geometric);
      return bearing === null
        ? []
        : [
            {
              role,
              i,
              bearing,
              target: role === 'eves' ? kind.role === 'noise' : role === kind.role && i === index,
            },
          ];
    }),
  );
  return (
    <svg
      className="pattern"
      data-drawing
      viewBox={`${-WIDTH / 2} -94 ${WIDTH} ${HEIGHT}`}
      width={size}
      height={(size * HEIGHT) / WIDTH}
      role="img"
      aria-label={`Beam pattern: ${kind.name(index)}`}
      textAnchor="middle"
    >
      <text y="-79" fontSize={1.2 * fontSize} fontWeight="600" fill="currentColor">
        {kind.name(index)}
        {own ? '' : ' (off)'}
      </text>
      {[1, 2, 3].map((ring) => (
        <circle
          key={ring}
          r={(RADIUS * ring) / 3}
          fill="none"
          stroke={NEUTRAL}
          strokeOpacity="0.35"
          strokeWidth="0.6"
        />
      ))}
      <polygon
        className="fixed"
        points={fixed && outline(kind, index, fixed)}
        fill="none"
        stroke={NEUTRAL}
        strokeWidth="0.7"
        strokeDasharray="2 1.5"
        strokeLinejoin="round"
      />
      <polygon
        className="movable"
        points={own}
        fill={colour}
        fillOpacity="0.22"
        stroke={colour}
        strokeWidth="1.2"
        strokeLinejoin="round"
      />
      {marks.map(({ role, i, bearing, target }) => {
        const [x, y] = onCircle(RADIUS + 17, bearing);
        return (
          <g key={`${role}${i}`}>
            <path
              d={`M0 0L${onCircle(RADIUS, bearing).join()}`}
              stroke={ROLES[role].colour}
              strokeWidth={target ? 1.2 : 0.5}
            />
            <path
              d={ROLES[role].path}
              transform={`translate(${onCircle(RADIUS + 5, bearing).join()}) scale(0.5)`}
              fill={ROLES[role].colour}
            />
            <text x={x} y={y + 0.35 * fontSize} fontSize={fontSize} fill="currentColor">
              {INITIALS[role]}
              {i + 1}
            </text>
          </g>
        );
      })}
    </svg>
  );
}

/** The grid whose cells are largest, with a floor on their size past which it scrolls. */
function gridFor(count: number, { width, height, rem }: Size): { columns: number; size: number } {
  const options = range(count).map((i) => ({
    columns: i + 1,
    size: Math.floor(
      Math.min(width / (i + 1), (height * WIDTH) / HEIGHT / Math.ceil(count / (i + 1))),
    ),
  }));
  const best = options.reduce((most, one) => (one.size > most.size ? one : most), {
    columns: 1,
    size: 0,
  });
  return best.size >= 6 * rem
    ? best
    : { columns: Math.max(1, Math.floor(width / (8 * rem))), size: 7.5 * rem };
}

export default function Beams(): ReactElement {
  const [stage, room] = useSize<HTMLDivElement>();
  const lab = useThrottled(useLab, 60);
  const fixed = useBaseline((baseline) => baseline.snapshot?.solution);
  const { shown } = lab;
  const geometric = scenarioOf(lab)?.channelModel === 'geometric';
  const selected = lab.view.selected;
  const all = shown
    ? BEAM_KINDS.flatMap((kind) =>
        kind.patterns(shown.solution).map((_, index) => ({ kind, index })),
      )
    : [];
  const beams = all.filter(
    ({ kind, index }) =>
      all.length <= MOST_DRAWN ||
      index < 4 ||
      (kind.role === selected?.kind && index === selected.index),
  );
  const { columns, size } = gridFor(beams.length, room);
  return (
    <>
      <div ref={stage} className="stage">
        <div
          className="patterns scroll"
          style={{ gridTemplateColumns: `repeat(${columns}, auto)` }}
          tabIndex={0}
          role="group"
          aria-label="Beam patterns"
        >
          {shown &&
            beams.map(({ kind, index }) => (
              <Pattern
                key={`${kind.role}${index}`}
                kind={kind}
                index={index}
                shown={shown}
                fixed={fixed}
                geometric={geometric}
                size={size}
                rem={room.rem}
              />
            ))}
          {beams.length === 0 && <p className="soft">There are no beams to draw.</p>}
        </div>
      </div>
      <footer className="soft" data-key>
        Filled: this layout. Dashed: the fixed array. Rings: 10 dB. Marks: each node’s{' '}
        {geometric ? 'direct' : 'strongest'} path.
        {beams.length < all.length && ' Select a user to add its beam.'}
      </footer>
    </>
  );
}
