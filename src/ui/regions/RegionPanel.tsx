import { type ReactElement, useMemo, useState } from 'react';
import { isInUse, type Point, positionsOf, type Side } from '../../model/problem';
import { DRAFT, type RegionMap } from '../../pictures/regions';
import type { Work } from '../../state/jobs';
import { type Lab, selectAntenna, setView, useLab } from '../../state/lab';
import { silencesShown } from '../../state/solving/silence';
import { useFocus } from '../../state/views/focus';
import { Select } from '../common/choices';
import { useOffered } from '../common/offered';
import { Target } from '../common/Target';
import { useEqual } from '../common/useEqual';
import { useWorked } from '../common/useWorked';
import { Panel } from '../panel/Panel';
import { Antennas, Dots } from './Antennas';
import { Cloud } from './Cloud';
import type { Dress, Extent } from './frame';
import { Handles } from './Handles';
import { layerOf, layersOf, REGION_TITLES, UNUSED } from './layers';
import { Readout } from './Readout';
import { RegionFace } from './RegionFace';
import './regions.css';

function antennaOf({ antenna, problem }: Lab, side: Side): number {
  return antenna?.side === side && antenna.index < problem[side].count ? antenna.index : 0;
}

/** While `held`, no work is asked for, and the last heatmap stays. */
export function useRegionMap(
  side: Side,
  dress: Dress,
  held = false,
): { value: RegionMap | null; late: boolean } {
  const layer = useLab((lab) => layerOf(lab, side));
  // A heatmap that needs no solution follows the scene, and not the solver's frames.
  const follows = useLab(({ shown }) =>
    layer === 'contrast'
      ? side === 'rx' || silencesShown(shown).some(({ kind, off }) => off && kind === 'downlink')
      : ['nulls', 'ssr', 'self-interference'].includes(layer),
  );
  const problem = useLab((lab) => (held ? null : follows ? lab.shown?.problem : lab.problem));
  const solution = useLab((lab) => (follows && !held ? lab.shown?.solution : undefined));
  const antenna = useLab((lab) => (layer === 'ssr' ? antennaOf(lab, side) : 0));
  const hurried = useLab((lab) => lab.gesture && ['nulls', 'ssr'].includes(layer));
  const fineness = hurried
    ? DRAFT[dress === 'key' ? 'large' : 'small']
    : dress === 'bare'
      ? DRAFT.large
      : 1;
  const work = useMemo<Work<RegionMap> | null>(
    () =>
      problem
        ? (api) => api.regionMap(problem, solution, side, layer, { antenna, fineness })
        : null,
    [problem, solution, side, layer, antenna, fineness],
  );
  // The Lab has more to draw than a stage.
  return useWorked(work, dress === 'axes' ? 'picture' : 'large heatmap');
}

export function RegionView({ side, dress = 'axes' }: { side: Side; dress?: Dress }): ReactElement {
  const region = useLab(useEqual((lab) => lab.problem[side]));
  const shown = useLab((lab) => lab.shown);
  const cloud = useLab((lab) => lab.view.cloud);
  const spot = useFocus((focus) => (focus.spot?.on === side ? focus.spot.at : null));
  const resizing = useOffered('resizing');
  const used = useLab((lab) => isInUse(lab.problem, side));
  const { value, late } = useRegionMap(side, dress);
  const map = used ? value : null;
  const [hover, setHover] = useState<Point | null>(null);
  // While a handle is held the scale stays, or the edge would slip away from under the pointer.
  const [held, setHeld] = useState<Extent | null>(null);
  // A file's antenna may stand outside the region, and stays in view.
  const positions = shown ? positionsOf(shown.solution, side) : [];
  const strays = shown?.origin.file ? positions : [];
  const [width, height] = (['width', 'height'] as const).map((length, axis) =>
    Math.max(region[length], held?.[length] ?? 0, ...strays.map((at) => 2 * Math.abs(at[axis]))),
  );

  return (
    <>
      <RegionFace
        region={region}
        extent={{ width, height }}
        map={map}
        antennas={positions}
        late={late}
        dress={dress}
        onHover={dress === 'axes' ? setHover : undefined}
        onPress={() => selectAntenna(null)}
      >
        {(frame, size) =>
          dress === 'bare' ? (
            <Dots side={side} positions={positions} frame={frame} />
          ) : (
            <>
              {resizing && <Handles side={side} region={region} frame={frame} onHold={setHeld} />}
              {cloud && used && <Cloud side={side} frame={frame} size={size} />}
              {spot && <Target at={frame.toScreen(spot)} />}
              {shown && <Antennas side={side} shown={shown} trails={used} frame={frame} />}
            </>
          )
        }
      </RegionFace>
      {dress === 'axes' &&
        (used ? (
          <Readout side={side} hover={hover} map={map} />
        ) : (
          <footer className="readout soft">Not used: {UNUSED[side]}.</footer>
        ))}
    </>
  );
}

export function LayerChoice({ side }: { side: Side }): ReactElement {
  const layer = useLab((lab) => layerOf(lab, side));
  const options = useLab(useEqual((lab) => layersOf(lab, side, antennaOf(lab, side))));
  if (!useOffered('layers'))
    return <span className="soft layer">{options.find(([key]) => key === layer)?.[1]}</span>;
  return (
    <Select
      label={`${REGION_TITLES[side]} layer`}
      value={layer}
      options={options}
      onChange={(chosen) => setView({ [`${side}Layer`]: chosen })}
    />
  );
}

export function RegionPanel({ side }: { side: Side }): ReactElement {
  return (
    <Panel
      id={`${side}-region`}
      title={REGION_TITLES[side]}
      controls={<LayerChoice side={side} />}
      picture
    >
      <RegionView side={side} />
    </Panel>
  );
}
