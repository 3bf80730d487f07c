/** The machine at the size of a stamp, which says where the heatmaps lie, and opens the large one. */
import { Maximize2 } from 'lucide-react';
import { memo, type ReactElement, useMemo, useState } from 'react';
import { isInUse, positionsOf, type Side, SIDES } from '../../model/problem';
import { useLab } from '../../state/lab';
import { showSheet } from '../../state/views/shell';
import { useEqual } from '../common/useEqual';
import { useSize } from '../common/useSize';
import { useRegionMap } from '../regions/RegionPanel';
import { type Face, type Geometry, geometryOf, planeOf } from './geometry';
import { Mast } from './Mast';
import { PanelHeatmap } from './PanelHeatmap';
import './steel.css';
import './small.css';

/** It is redrawn only between drags and runs, which keep the workers to themselves. */
function RestingHeatmap({ side, face }: { side: Side; face: Face }): ReactElement | null {
  const held = useLab((lab) => lab.gesture || lab.phase === 'playing');
  const { value, late } = useRegionMap(side, 'bare', held);
  return value && <PanelHeatmap face={face} map={value} late={late} />;
}

function Rods({ geometry: { faces, unit } }: { geometry: Geometry }): ReactElement {
  // During a drag they stand still, as the heatmaps under them do.
  const resting = useLab((lab) => (lab.gesture ? undefined : lab.shown?.solution));
  const [layout, setLayout] = useState(resting);
  if (resting && resting !== layout) setLayout(resting);
  const d = SIDES.flatMap((side) =>
    (layout ? positionsOf(layout, side) : []).map(
      (at) => `M${faces[side].toScreen(at).map(Math.round).join(' ')}v${-1.2 * unit}`,
    ),
  ).join('');
  return (
    <svg className="rods">
      <path d={d} strokeWidth={0.8 * unit} />
      <path d={d} strokeWidth={0.4 * unit} />
    </svg>
  );
}

export const SmallMachine = memo(function SmallMachine(): ReactElement {
  const [box, size] = useSize<HTMLSpanElement>();
  const regions = useLab(useEqual(({ problem: { tx, rx } }) => ({ tx, rx })));
  const used = useLab(useEqual(({ problem }) => SIDES.filter((side) => isInUse(problem, side))));
  const plane = useLab((lab) => planeOf(lab.source));
  const geometry = useMemo(
    () => geometryOf(size, size.width / 34, regions, plane, 'inset'),
    [size, regions, plane],
  );
  return (
    <button
      type="button"
      className="panel small-machine"
      aria-label="Enlarge the base station"
      title="The two heatmaps lie on these panels. Click to enlarge."
      onClick={() => showSheet('machine')}
    >
      <span ref={box} className="stage" aria-hidden="true">
        {size.width > 0 && (
          <>
            <svg>
              <Mast geometry={geometry} />
            </svg>
            {used.map((side) => (
              <RestingHeatmap key={side} side={side} face={geometry.faces[side]} />
            ))}
            <Rods geometry={geometry} />
          </>
        )}
      </span>
      <span className="soft">
        Base station <Maximize2 aria-hidden="true" />
      </span>
    </button>
  );
});
