/** Plays the present scene's walk. It leaves the scene and its solution alone, and keeps only a few frames. */
import { create } from 'zustand';
import { partWay } from '../../model/layout';
import { isInUse, type Layout, type Side, SIDES } from '../../model/problem';
import { DRAFT, type Layer, type RegionMap } from '../../pictures/regions';
import { usualFrameS } from '../../solvers/walk';
import { isCancellation } from '../../workers/lane';
import { lanes } from '../../workers/pool';
import { parametersOf, setView, useLab } from '../lab';
import { reportAs } from '../notices';
import {
  firstInstant,
  FRAME_ON_SCREEN_S,
  framesAfter,
  type Instant,
  instantBetween,
  type Pace,
  paceOf,
} from './moments';
import { clearRecord, record, restartTally } from './record';

export interface WalkPicture {
  now: Instant;
  maps: Partial<Record<Side, RegionMap>>;
  /** The layouts of the last few frames, the oldest first. */
  trail: Layout[];
  /** Seconds on screen for each second of the walk, as it is really going. */
  slowness: number;
}

export const useWalk = create<{ playing: boolean; picture: WalkPicture | null }>(() => ({
  playing: !matchMedia('(prefers-reduced-motion: reduce)').matches,
  picture: null,
}));

export function setWalking(playing: boolean): void {
  useWalk.setState({ playing });
}

export function setPace(change: Partial<Pace>): void {
  setView({ walk: { ...paceOf(useLab.getState()), ...change } });
}

const FRAMES_AHEAD = 6;
export const TRAIL_FRAMES = 12;
/** A picture every second refresh of a usual screen. */
const PICTURE_MS = 28;
/** The small region is drawn in one picture of these many. */
const SMALL_EVERY = 3;

function nextRefresh(): Promise<number> {
  return new Promise((resolve) => requestAnimationFrame(() => resolve(performance.now())));
}

/** The colours' span drifts toward a map's own, or the whole picture would flicker. */
export function steadied(map: RegionMap, before?: RegionMap): RegionMap {
  if (before?.layer !== map.layer) return map;
  return { ...map, span: partWay(before.span, map.span, 0.05) };
}

/** Walks until `signal` aborts. `layerFor` names each side's layer, and `largeSide` the one to draw in full. */
export async function playWalk(
  layerFor: (side: Side) => Layer,
  largeSide: () => Side,
  signal: AbortSignal,
): Promise<void> {
  const scene = useLab.getState();
  const frameS = usualFrameS(parametersOf(scene).carrierGhz);
  const frames = [await firstInstant(scene, lanes.walk, signal)];
  clearRecord();
  record(frames[0], scene);
  signal.addEventListener('abort', restartTally);

  let pace: Pace | undefined;
  let feeding = new AbortController();
  signal.addEventListener('abort', () => feeding.abort());
  /** The frames beyond the next give way to those of the present pace. */
  const feed = async (own: AbortSignal): Promise<void> => {
    frames.splice(2);
    for await (const frame of framesAfter(
      frames[frames.length - 1],
      scene,
      paceOf(useLab.getState()),
      lanes.walk,
      own,
    )) {
      own.throwIfAborted();
      frames.push(frame);
      while (frames.length > FRAMES_AHEAD && !own.aborted) await nextRefresh();
    }
  };

  let picture: WalkPicture = {
    now: frames[0],
    maps: {},
    trail: [],
    slowness: FRAME_ON_SCREEN_S / frameS,
  };
  let share = 0;
  let drawn = '';
  for (let count = 0, last = performance.now(); ;) {
    const time = await nextRefresh();
    signal.throwIfAborted();
    const { playing } = useWalk.getState();
    const wanted = paceOf(useLab.getState());
    if (playing && wanted !== pace) {
      pace = wanted;
      feeding.abort();
      feeding = new AbortController();
      restartTally();
      feed(feeding.signal).catch((error: unknown) => {
        if (isCancellation(error)) return;
        pace = undefined;
        setWalking(false);
        reportAs('walk')(error);
      });
    }
    const elapsedS = Math.min(0.25, (time - last) / 1000);
    const view = `${largeSide()} ${SIDES.map(layerFor).join()}`;
    if (!playing) last = time;
    if (view === drawn && (!playing || time - last < PICTURE_MS)) continue;
    last = time;

    let { trail, slowness } = picture;
    if (playing && frames.length > 1) share += elapsedS / FRAME_ON_SCREEN_S;
    for (; share >= 1 && frames.length > 1; share--) {
      trail = [...trail.slice(1 - TRAIL_FRAMES), frames.splice(0, 1)[0].solution];
      record(frames[0], scene);
    }
    if (frames.length === 1) share = 0;
    const now = frames.length > 1 ? instantBetween(frames[0], frames[1], share) : frames[0];
    if (playing && now.timeS > 0) {
      const speed = (now.timeS - picture.now.timeS) / elapsedS;
      slowness = 1 / (1 / slowness + (speed - 1 / slowness) * (elapsedS / 4));
    }

    const maps = { ...picture.maps };
    for (const side of SIDES) {
      const large = side === largeSide();
      if (!isInUse(now.problem, side) || (!large && view === drawn && count % SMALL_EVERY > 0))
        continue;
      const map = await lanes.regions.call(
        (api) =>
          api.regionMap(now.problem, now.solution, side, layerFor(side), {
            fineness: !large || now.problem[side].width > 2 ? DRAFT.large : 1,
          }),
        signal,
      );
      maps[side] = steadied(map, maps[side]);
    }
    count++;
    drawn = view;
    useWalk.setState({ picture: (picture = { now, maps, trail, slowness }) });
  }
}
