/** A region's heatmap with its dress, on which its owner draws the antennas. */

import { type PointerEvent, type ReactElement, type ReactNode, useMemo } from 'react';
import { isInside } from '../../model/constraints';
import { clampToRegion } from '../../model/layout';
import type { Point, Region } from '../../model/problem';
import { carrierOf } from '../../model/sources';
import type { RegionMap } from '../../pictures/regions';
import { useLab } from '../../state/lab';
import { Heatmap, VIRIDIS } from '../common/Heatmap';
import { type Size, useSize } from '../common/useSize';
import { type PrintableRegion, usePrintable } from '../panel/printable';
import { Axes, ColourBar, Ruler } from './Axes';
import { type Dress, type Extent, type Frame, frameOf } from './frame';
import { unitOf } from './layers';

const WORDS: [string, string] = ['worse', 'better'];

interface Props extends Pick<PrintableRegion, 'antennas' | 'dots'> {
  region: Region;
  map: RegionMap | null;
  late?: boolean;
  dress: Dress;
  /** What must fit, if that is more than the region. */
  extent?: Extent;
  onHover?(this: void, spot: Point | null): void;
  onPress?(this: void): void;
  children(this: void, frame: Frame, size: Size): ReactNode;
}

export function RegionFace({
  region,
  map,
  antennas,
  dots,
  late = false,
  dress,
  extent = region,
  onHover,
  onPress,
  children,
}: Props): ReactElement {
  const [stage, size] = useSize<HTMLSpanElement>();
  const carrierGhz = useLab((lab) => carrierOf(lab.source));
  const { width, height } = extent;
  const frame = useMemo(
    () => frameOf(size, { width, height }, dress),
    [size, width, height, dress],
  );
  const [low, high] = map?.span ?? [0, 1];
  usePrintable(stage, map && { region, map, unit: unitOf(map), antennas, dots });

  const track = (event: PointerEvent): void => {
    const origin = event.currentTarget.getBoundingClientRect();
    const [x, y] = frame.toScreen([0, 0]);
    const scale = frame.pixelsPerWavelength;
    const spot: Point = [
      (event.clientX - origin.left - x) / scale,
      (y - event.clientY + origin.top) / scale,
    ];
    const over = event.buttons === 0 || event.pointerType === 'touch';
    onHover?.(
      over && isInside(spot, region, (0.8 * size.rem) / scale) ? clampToRegion(spot, region) : null,
    );
  };

  return (
    <span
      ref={stage}
      className="stage face"
      onPointerMove={onHover && track}
      onPointerLeave={() => onHover?.(null)}
      onPointerDown={({ target }) => !(target as Element).closest('button') && onPress?.()}
    >
      {size.width > 0 && (
        <>
          <span className="field" style={frame.boxOf(region)} />
          {map && (
            <Heatmap
              className="gains"
              data-late={late}
              field={map}
              low={low}
              high={high}
              palette={VIRIDIS}
              style={frame.boxOf(map)}
            />
          )}
          {map && dress !== 'bare' && (
            <ColourBar
              {...frame.bar}
              low={low}
              high={high}
              unit={unitOf(map)}
              clipsLow={map.min < low}
              clipsHigh={map.max > high + 0.005}
              ends={dress === 'key' && map.layer === 'nulls' ? WORDS : undefined}
            />
          )}
          {!frame.compact && <Axes frame={frame} width={region.width} height={region.height} />}
          {dress === 'key' && (
            <Ruler
              frame={frame}
              width={region.width}
              height={region.height}
              carrierGhz={carrierGhz}
            />
          )}
          {children(frame, size)}
        </>
      )}
    </span>
  );
}
