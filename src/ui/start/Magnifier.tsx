import { type ReactElement, useEffect, useState } from 'react';
import { useSize } from '../common/useSize';

/** A box round the mast on the map, joined to the near corners of the panel that magnifies it. */
export function Magnifier(): ReactElement {
  const [frame, size] = useSize<HTMLDivElement>();
  const [lines, setLines] = useState('');
  useEffect(() => {
    if (size.width === 0) return;
    const [origin, map, station] = [':scope > .magnifier', '.map .stage', '.station'].map((part) =>
      frame.current?.parentElement?.querySelector(part)?.getBoundingClientRect(),
    );
    if (!origin || !map || !station) return;
    const [x, y] = [map.x + map.width / 2 - origin.x, map.y + map.height / 2 - origin.y];
    const [left, top] = [station.x - origin.x, station.y - origin.y];
    const round = 0.5 * size.rem;
    const half = 1.15 * size.rem;
    const box = `M${x - half} ${y - half}h${2 * half}v${2 * half}h${-2 * half}Z`;
    setLines(
      station.left >= map.right
        ? `${box}M${x + half} ${y - half}L${left} ${top + round}M${x + half} ${y + half}L${left} ${top + station.height - round}`
        : `${box}M${x - half} ${y + half}L${left + round} ${top}M${x + half} ${y + half}L${left + station.width - round} ${top}`,
    );
  }, [frame, size]);
  return (
    <div ref={frame} className="magnifier" aria-hidden="true">
      <svg>
        <path d={lines} />
      </svg>
    </div>
  );
}
