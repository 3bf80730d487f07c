import type { ReactElement } from 'react';
import { positionsOf, type Side } from '../../model/problem';
import { useLab } from '../../state/lab';
import { useWalk } from '../../state/walking/player';
import { Dots } from '../regions/Antennas';
import type { Dress } from '../regions/frame';
import { REGION_TITLES } from '../regions/layers';
import { RegionFace } from '../regions/RegionFace';

/** The flowing pattern, and the antennas that chase its peaks. */
export function WalkRegion({ side, dress }: { side: Side; dress: Dress }): ReactElement {
  const region = useLab((lab) => lab.problem[side]);
  const pins = useLab((lab) => lab.pins[side]);
  const picture = useWalk((walk) => walk.picture);
  const positions = picture ? positionsOf(picture.now.solution, side) : [];
  return (
    <RegionFace
      region={region}
      map={picture?.maps[side] ?? null}
      antennas={positions}
      dress={dress}
    >
      {(frame) =>
        dress === 'bare' ? (
          <Dots side={side} positions={positions} frame={frame} />
        ) : (
          <>
            <svg className="wakes" aria-hidden="true">
              {positions.map((at, i) => {
                const points = [
                  ...(picture?.trail ?? []).map((layout) => positionsOf(layout, side)[i]),
                  at,
                ].map(frame.toScreen);
                // Three overlapping strokes fade toward the tail.
                return [0, 1, 2].map((part) => (
                  <polyline
                    key={`${i} ${part}`}
                    points={points.slice(Math.floor((part * points.length) / 3)).join(' ')}
                    strokeWidth={(0.12 + 0.12 * part) * frame.rem}
                  />
                ));
              })}
            </svg>
            {positions.map(frame.toScreen).map(([left, top], i) => (
              <span
                key={i}
                className={`grip antenna chasing ${side}`}
                role="img"
                aria-label={`${REGION_TITLES[side]} antenna ${i + 1}`}
                data-pinned={Boolean(pins[i])}
                style={{ translate: `${left}px ${top}px` }}
              >
                <span>{i + 1}</span>
              </span>
            ))}
          </>
        )
      }
    </RegionFace>
  );
}
