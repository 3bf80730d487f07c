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

/** Positions that glide toward `targets`, or jump there if the visitor prefers reduced motion. */
export function useGlide(targets: Point[], timeConstantMs: number): Point[] {
  const [drawn, setDrawn] = useState(targets);
  const motion = useRef({ at: targets, time: 0 });
  useEffect(() => {
    const state = motion.current;
    let frame = requestAnimationFrame(function tick(now) {
      const elapsed = now - state.time > 100 ? 16 : now - state.time;
      state.at = CALM.matches ? targets : approach(state.at, targets, elapsed, timeConstantMs);
      state.time = now;
      setDrawn(state.at);
      if (state.at !== targets) frame = requestAnimationFrame(tick);
    });
    return () => cancelAnimationFrame(frame);
  }, [targets, timeConstantMs]);
  return drawn.length === targets.length ? drawn : targets;
}
