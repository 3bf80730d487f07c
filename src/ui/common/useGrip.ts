import { type ComponentProps, useEffect, useLayoutEffect, useRef } from 'react';
import type { Point } from '../../model/problem';
import { beginGesture, endGesture } from '../../state/edits';

interface Grip {
  /** Where the thing is, in its own units, with y upward. */
  at: Point;
  pixelsPerUnit: number;
  /** How far an arrow key moves it. Shift makes that five times more. */
  keyStep: number;
  onMove(to: Point, by: 'pointer' | 'keys'): void;
  onGrab?(): void;
  onRelease?(): void;
}

interface Drag {
  id: number;
  /** Where the pointer set out, and where and when it was last followed. */
  first: Point;
  last: Point;
  lastMs: number;
  from: Point;
  scale: number;
  moved: boolean;
  ended: AbortController;
}

/**
 * Browsers hold `pointermove` back until the next frame, which is too late to solve for that frame.
 * Some offer each move at once too. A fast mouse sends many a frame, so those are taken this far apart.
 */
const EARLY_MOVE_MS = 12;

const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export function arrowDirection(key: string): Point | undefined {
  return ARROWS[key];
}

/**
 * Chromium reads a quick drag as a fling even under `touch-action: none`, and spends the next tap on
 * stopping it. Cancelling the touch's moves prevents that, which React's passive listeners cannot do.
 */
function preventFlings(element: HTMLElement | null): () => void {
  const cancel = (event: Event): void => event.preventDefault();
  element?.addEventListener('touchmove', cancel, { passive: false });
  return () => element?.removeEventListener('touchmove', cancel);
}

/** Makes an element draggable by mouse, touch and arrow keys. One drag or held key is one gesture. */
export function useGrip(grip: Grip): ComponentProps<'button'> {
  const drag = useRef<Drag | null>(null);
  const latest = useRef(grip);
  useLayoutEffect(() => {
    latest.current = grip;
  });
  const active = useRef(false);
  const grab = (by: 'pointer' | 'keys'): void => {
    if (!active.current) grip.onGrab?.();
    active.current = true;
    beginGesture(by, active);
  };
  const follow = (event: PointerEvent, restMs: number): void => {
    const held = drag.current;
    if (held?.id !== event.pointerId || event.timeStamp < held.lastMs + restMs) return;
    const { clientX, clientY } = event;
    if (clientX === held.last[0] && clientY === held.last[1]) return;
    [held.last, held.lastMs] = [[clientX, clientY], event.timeStamp];
    const [right, up] = [clientX - held.first[0], held.first[1] - clientY];
    // A click that wobbles by a pixel or two only selects.
    held.moved ||= Math.hypot(right, up) > 2;
    if (held.moved)
      latest.current.onMove(
        [held.from[0] + right / held.scale, held.from[1] + up / held.scale],
        'pointer',
      );
  };
  const release = (): void => {
    drag.current?.ended.abort();
    drag.current = null;
    if (!active.current) return;
    active.current = false;
    endGesture(active);
    grip.onRelease?.();
  };
  useEffect(
    () => () => {
      if (active.current) endGesture(active);
    },
    [],
  );
  return {
    ref: preventFlings,
    onPointerDown(event) {
      // A second finger on the same thing is ignored.
      if (event.button !== 0 || drag.current) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      event.currentTarget.focus({ preventScroll: true });
      const first: Point = [event.clientX, event.clientY];
      const ended = new AbortController();
      drag.current = {
        id: event.pointerId,
        first,
        last: first,
        lastMs: -Infinity,
        from: grip.at,
        scale: grip.pixelsPerUnit,
        moved: false,
        ended,
      };
      event.currentTarget.addEventListener(
        'pointerrawupdate',
        (early) => follow(early as PointerEvent, EARLY_MOVE_MS),
        { signal: ended.signal },
      );
      grab('pointer');
    },
    onPointerMove: (event) => follow(event.nativeEvent, -Infinity),
    onLostPointerCapture: (event) => event.pointerId === drag.current?.id && release(),
    onKeyDown(event) {
      const direction = ARROWS[event.key];
      if (!direction) return;
      event.preventDefault();
      grab('keys');
      const step = grip.keyStep * (event.shiftKey ? 5 : 1);
      grip.onMove([grip.at[0] + step * direction[0], grip.at[1] + step * direction[1]], 'keys');
    },
    onKeyUp: (event) => ARROWS[event.key] && !drag.current && release(),
    onBlur: () => !drag.current && release(),
  };
}
