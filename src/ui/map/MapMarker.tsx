import { memo, type ReactElement } from 'react';
import { clamp } from '../../math/real';
import { LIMITS } from '../../model/limits';
import { type Marker, type MarkerKind, markerName, updateMarker } from '../../model/scenario';
import { editScenario } from '../../state/edits';
import { setView } from '../../state/lab';
import { fixed, roundStep } from '../common/format';
import { Glyph } from '../common/roles';
import { useGrip } from '../common/useGrip';
import { removeFromMap } from './markerActions';
import type { Projection } from './useCamera';

interface Props {
  kind: MarkerKind;
  index: number;
  marker: Marker;
  selected: boolean;
  projection: Projection;
}

export const INITIALS: Record<MarkerKind, string> = {
  uplink: 'U',
  downlink: 'D',
  eves: 'E',
  scatterers: '',
};

export const MapMarker = memo(function MapMarker({
  kind,
  index,
  marker,
  selected,
  projection,
}: Props): ReactElement {
  const { pixelsPerMetre, toScreen } = projection;
  const choose = (): void => setView({ selected: { kind, index } });
  const tidy = (metres: number): number =>
    clamp(Math.round(10 * metres) / 10, -LIMITS.coordinateM, LIMITS.coordinateM) + 0;
  const grip = useGrip({
    at: [marker.x, marker.y],
    pixelsPerUnit: pixelsPerMetre,
    keyStep: Math.max(0.1, roundStep(3 / pixelsPerMetre)),
    onGrab: choose,
    onMove: ([x, y]) =>
      editScenario((scenario) => updateMarker(scenario, kind, index, { x: tidy(x), y: tidy(y) })),
  });
  const [left, top] = toScreen(marker);
  const caption = marker.label || (INITIALS[kind] && `${INITIALS[kind]}${index + 1}`);
  return (
    <button
      type="button"
      className="grip marker"
      aria-label={markerName(kind, index)}
      aria-description={`${marker.label ?? ''} ${fixed(marker.x, 0)} m east, ${fixed(marker.y, 0)} m north. Arrow keys move it.`.trim()}
      aria-pressed={selected}
      style={{ translate: `${left}px ${top}px` }}
      {...grip}
      onClick={choose}
      onKeyDown={(event) =>
        ['Delete', 'Backspace'].includes(event.key)
          ? removeFromMap({ kind, index })
          : grip.onKeyDown?.(event)
      }
    >
      <Glyph of={kind} />
      {caption && <span aria-hidden="true">{caption}</span>}
    </button>
  );
});
