/** A node's true paths and the found ones, by their directions from the array. */
import type { ReactElement } from 'react';
import { abs2 } from '../../math/complex';
import { clamp } from '../../math/real';
import { directionCosines } from '../../model/channels';
import type { Path, Region } from '../../model/problem';

interface Props {
  paths: Path[];
  found: Path[];
  region: Region;
}

export function Directions({ paths, found, region }: Props): ReactElement {
  const strongest = Math.max(1e-300, ...paths.map(({ gain }) => abs2(gain)));
  const circleOf = (path: Path, more: number): Record<'cx' | 'cy' | 'r', number> => {
    const [u, v] = directionCosines(path).map((cosine) => clamp(cosine, -1.1, 1.1));
    const size = Math.min(1.3, (abs2(path.gain) / strongest) ** 0.25);
    // A line cannot tell directions apart that differ only across it.
    return { cx: region.width > 0 ? u : 0, cy: region.height > 0 ? -v : 0, r: more + 0.1 * size };
  };
  return (
    <section className="panel directions" aria-label="Directions">
      <h3>Paths, by direction</h3>
      <svg
        viewBox="-1.22 -1.22 2.44 2.44"
        role="img"
        aria-label={`True paths: ${paths.length}. Estimated paths: ${found.length}.`}
      >
        <title>
          The sky as the array sees it: straight ahead is at the centre. A larger mark is a stronger
          path.
        </title>
        <path className="sky" d="M-1 0H1M0-1V1M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0" />
        {paths.map((path, i) => (
          <circle key={i} className="real" {...circleOf(path, 0.06)} />
        ))}
        {found.map((path, i) => (
          <circle key={i} className="found" {...circleOf(path, 0.01)} />
        ))}
      </svg>
      <p className="soft">
        <span className="real">{`${paths.length} true`}</span>{' '}
        <span className="found">{`${found.length} estimated`}</span>
      </p>
    </section>
  );
}
