import { memo, type ReactElement } from 'react';
import { clamp } from '../../math/real';
import { LIMITS } from '../../model/limits';
import { type Region, type Side, SIDE_NAMES } from '../../model/problem';
import { resizeRegion } from '../../state/edits';
import { useGrip } from '../common/useGrip';
import type { Frame } from './frame';

interface Props {
  side: Side;
  region: Region;
  frame: Frame;
  /** The region as it was when a handle was taken, and null when it is let go. */
  onHold(this: void, held: Region | null): void;
}

type Edge = 'width' | 'height' | 'size';

function Handle({ side, region, frame, onHold, edge }: Props & { edge: Edge }): ReactElement {
  const length = (half: number): number =>
    clamp(Math.round(20 * half) / 10, 0, LIMITS.regionWavelengths) + 0;
  const grip = useGrip({
    at: [region.width / 2, region.height / 2],
    pixelsPerUnit: frame.pixelsPerWavelength,
    keyStep: 0.05,
    onGrab: () => onHold(region),
    onRelease: () => onHold(null),
    onMove: ([x, y]) =>
      resizeRegion(
        side,
        edge === 'height' ? region.width : length(x),
        edge === 'width' ? region.height : length(y),
      ),
  });
  const box = frame.boxOf(region);
  // Handles sit just outside the region, clear of antennas that stand on its edge.
  const gap = (edge === 'size' ? 0.9 : 1.05) * frame.rem;
  const x = edge === 'height' ? box.left + box.width / 2 : box.left + box.width + gap;
  const y = edge === 'width' ? box.top + box.height / 2 : box.top - gap;
  return (
    <button
      type="button"
      className={`grip handle tools ${edge}`}
      aria-label={`Resize the ${SIDE_NAMES[side]} region’s ${edge}`}
      aria-description={`${region.width} by ${region.height} wavelengths. Arrow keys change it.`}
      title="Drag to resize"
      style={{ translate: `${x}px ${y}px` }}
      {...grip}
    />
  );
}

export const Handles = memo(function Handles(props: Props): ReactElement {
  return (
    <>
      {(['width', 'height', 'size'] as const).map((edge) => (
        <Handle key={edge} edge={edge} {...props} />
      ))}
    </>
  );
});
