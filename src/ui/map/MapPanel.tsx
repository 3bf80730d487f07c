import { LocateFixed, Minus, Plus } from 'lucide-react';
import { type KeyboardEvent, lazy, type ReactElement, type ReactNode, Suspense } from 'react';
import type { View } from '../../files/documents/scene';
import { MARKER_KINDS, type Scenario } from '../../model/scenario';
import { kindOf, scenarioOf } from '../../model/sources';
import { setView, useLab } from '../../state/lab';
import { useFocus } from '../../state/views/focus';
import { Button } from '../common/Button';
import { Select } from '../common/choices';
import { useOffered } from '../common/offered';
import { Target } from '../common/Target';
import { Term } from '../common/Term';
import { arrowDirection } from '../common/useGrip';
import { useSize } from '../common/useSize';
import { Panel } from '../panel/Panel';
import { usePrintable } from '../panel/printable';
import { Disc, PlannedDisc } from './Disc';
import { Ground } from './Ground';
import { Inspector, Key, Legend } from './Inspector';
import { MapMarker } from './MapMarker';
import { isNameCovered, isOnUser } from './markerActions';
import { NodeList } from './NodeList';
import { Overlay } from './Overlay';
import { Radio } from './Radio';
import { FRAMED, moveCamera, type Projection, useCamera } from './useCamera';
import './map.css';

const SiteGround = lazy(() => import('./SiteGround'));

function zoomBy(factor: number): void {
  moveCamera({ zoom: useLab.getState().view.camera.zoom * factor });
}

function showEverything(scenario: Scenario): void {
  const { cellRadiusM } = scenario.parameters;
  const farthest = Math.max(
    ...MARKER_KINDS.flatMap((kind) => scenario[kind]).flatMap(({ x, y }) => [
      Math.abs(x),
      Math.abs(y),
    ]),
  );
  moveCamera({ x: 0, y: 0, zoom: cellRadiusM / Math.max(cellRadiusM, 1.1 * farthest) });
}

const ZOOM_BUTTONS = (
  <>
    <Button icon={Plus} label="Zoom in" onClick={() => zoomBy(1.5)} />
    <Button icon={Minus} label="Zoom out" onClick={() => zoomBy(1 / 1.5)} />
    <Button
      icon={LocateFixed}
      label="Show everything"
      onClick={() => showEverything(useLab.getState().source as Scenario)}
    />
  </>
);

interface Props {
  /** Drawn on the ground, in place of the overlay. */
  layer?: (projection: Projection, rem: number) => ReactNode;
}

function MapView({ scenario, layer }: Props & { scenario: Scenario }): ReactElement {
  const [stage, size] = useSize<HTMLDivElement>();
  const [steerable, inspecting, adding] = [
    useOffered('camera'),
    useOffered('inspector'),
    useOffered('adding'),
  ];
  const projection = useCamera(stage, size, scenario.parameters.cellRadiusM, steerable);
  const { selected, overlay: chosen, camera } = useLab((lab) => lab.view);
  const overlay = layer ? 'none' : chosen;
  const { traced, markers, caveat } = kindOf(scenario);
  const spot = useFocus((focus) => (focus.spot?.on === 'map' ? focus.spot : null));
  const marker = selected && scenario[selected.kind].at(selected.index);
  const [x, y] = projection.toScreen({ x: 0, y: 0 });
  const [west, east, south, north] = [-x, size.width - x, y - size.height, y].map(
    (pixels) => pixels / projection.pixelsPerMetre,
  );
  usePrintable(stage, { scenario, window: { west, east, south, north } });
  const pan = (event: KeyboardEvent): void => {
    const direction = arrowDirection(event.key);
    if (!direction || event.target !== event.currentTarget) return;
    event.preventDefault();
    const step = 30 / projection.pixelsPerMetre;
    moveCamera({ x: camera.x + step * direction[0], y: camera.y + step * direction[1] });
  };
  return (
    <>
      <div
        ref={stage}
        className="stage"
        data-crowded={scenario.uplink.length + scenario.downlink.length + scenario.eves.length > 24}
        role="group"
        aria-label={steerable ? 'Map. Arrow keys pan it.' : 'Map'}
        tabIndex={steerable ? 0 : undefined}
        onKeyDown={pan}
        onClick={({ target }) =>
          !(target as Element).closest('button') && setView({ selected: null })
        }
        // Focusing a marker beyond the edge would scroll the drawing out of place.
        onScroll={({ currentTarget }) => currentTarget.scrollTo(0, 0)}
      >
        {size.width > 0 && (
          <>
            {traced && overlay === 'radio' && <Radio scenario={scenario} projection={projection} />}
            {traced && overlay !== 'none' && overlay !== 'radio' && (
              <Overlay scenario={scenario} kind={overlay} projection={projection} />
            )}
            {scenario.site && (
              <Suspense>
                <SiteGround scenario={scenario} projection={projection} rem={size.rem} />
              </Suspense>
            )}
            <Ground scenario={scenario} projection={projection} size={size} />
            {layer?.(projection, size.rem)}
            {spot?.disc && <PlannedDisc {...spot.disc} projection={projection} />}
            {spot && <Target at={projection.toScreen({ x: spot.at[0], y: spot.at[1] })} />}
            {scenario.threat.knowledge === 'area' &&
              scenario.eves.map((eve, index) => (
                <Disc key={eve.id} index={index} eve={eve} projection={projection} />
              ))}
            {markers.map((kind) =>
              scenario[kind].map((one, index) => (
                <MapMarker
                  key={`${kind}${one.id}`}
                  kind={kind}
                  index={index}
                  marker={one}
                  selected={one === marker}
                  stacked={isNameCovered(scenario, kind, one, size.rem / projection.pixelsPerMetre)}
                  aside={isOnUser(scenario, kind, one, size.rem / projection.pixelsPerMetre)}
                  rem={size.rem}
                  projection={projection}
                />
              )),
            )}
          </>
        )}
        {steerable && FRAMED && (
          <p className="zoom-hint soft tools">Zoom: Ctrl and the wheel, or two fingers</p>
        )}
        {steerable && <div className="zoom tools">{ZOOM_BUTTONS}</div>}
      </div>
      <footer>
        {caveat && <p className="soft caveat">{caveat}</p>}
        {!inspecting ? null : selected && marker ? (
          <Inspector key={`${selected.kind}${marker.id}`} selection={selected} marker={marker} />
        ) : (
          <p className="inspector soft">
            <span>
              Drag a user or an <Term of="Eve" />.
              {traced && (
                <>
                  {' '}
                  <Term of="Fading">Fading scale</Term>
                  {`: ${scenario.parameters.fadingScaleM} m.`}
                </>
              )}
            </span>
          </p>
        )}
        {adding ? <Key kinds={markers} /> : <Legend scenario={scenario} />}
      </footer>
    </>
  );
}

const OVERLAYS: [View['overlay'], string][] = [
  ['radio', 'Beams and artificial noise'],
  ['none', 'No overlay'],
  ['beam', 'Where a user’s beam lands'],
  ['noise', 'Where artificial noise lands'],
  ['secrecy', 'SSR with one more Eve here'],
];

function OverlayChoice(): ReactElement | null {
  const overlay = useLab((lab) => lab.view.overlay);
  const traced = useLab((lab) => kindOf(lab.source).traced);
  return useOffered('overlays') && traced ? (
    <Select
      label="Map overlay"
      value={overlay}
      options={OVERLAYS}
      onChange={(chosen) => setView({ overlay: chosen })}
    />
  ) : null;
}

function MapBody({ layer }: Props): ReactElement {
  const scenario = useLab(scenarioOf);
  return scenario ? <MapView scenario={scenario} layer={layer} /> : <NodeList />;
}

export function MapPanel({ layer }: Props): ReactElement {
  return (
    <Panel id="map" title="Map" controls={<OverlayChoice />} picture>
      <MapBody layer={layer} />
    </Panel>
  );
}
