import { useEffect, useRef, useState } from 'react';
import { distance } from '../../model/constraints';
import type { Point } from '../../model/problem';

const CALM = matchMedia('(prefers-reduced-motion: reduce)');

/** One step of an exponential approach, covering about 63% of the way in `timeConstantMs`. */
export function approach(
  from: Point[],
  to: Point[],
  elapsedMs: number,
  timeConstantMs: number,
): Point[] {
  if (from.length !== to.length || from.every((point, i) => distance(point, to[i]) < 0.002))
    return to;
  const share = 1 - Math.exp(-elapsedMs / timeConstantMs);
  return from.map(([x, y], i) => [x + share * (to[i][0] - x), y + share * (to[i][1] - y)]);
}

export const GLIDE_MS = 130;

/** A step this short, in wavelengths, looks smooth without a glide. */
const SHORT_STEP = 0.12;

/**
 * Positions that glide toward `targets`, or jump there if the visitor prefers reduced motion. While
 * `following` a drag, short steps are drawn at once, which saves both a delay and a frame.
 */
export function useGlide(targets: Point[], following: boolean): Point[] {
  const [drawn, setDrawn] = useState(targets);
  const lastFrame = useRef(0);
  const jump =
    CALM.matches ||
    drawn.length !== targets.length ||
    (following && drawn.every((point, i) => distance(point, targets[i]) < SHORT_STEP));
  if (jump && drawn !== targets) setDrawn(targets);
  useEffect(() => {
    if (drawn === targets) return undefined;
    const frame = requestAnimationFrame((now) => {
      const elapsed = now - lastFrame.current > 100 ? 16 : now - lastFrame.current;
      lastFrame.current = now;
      setDrawn(approach(drawn, targets, elapsed, following ? GLIDE_MS / 3 : GLIDE_MS));
    });
    return () => cancelAnimationFrame(frame);
  }, [drawn, targets, following]);
  return jump ? targets : drawn;
}
