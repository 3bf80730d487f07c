/** What each frame of a clip shows. */
import { range } from '../../math/real';
import {
  isInUse,
  type Point,
  positionsOf,
  type Problem,
  type Side,
  SIDES,
  type Solution,
} from '../../model/problem';
import { valueOf } from '../../model/rates';
import { carrierOf } from '../../model/sources';
import { threatLabel } from '../../model/threat';
import type { RegionMap } from '../../pictures/regions';
import { labelOf } from '../../solvers/origin';
import { usualFrameS } from '../../solvers/walk';
import type { Call, Task } from '../../state/jobs';
import { type Lab, useLab } from '../../state/lab';
import { migrationTo } from '../../state/solving/migration';
import { useRun } from '../../state/solving/recording';
import {
  firstFrame,
  FRAME_ON_SCREEN_S,
  frameBetween,
  framesAfter,
  paceOf,
} from '../../state/walking/moments';
import { steadied, TRAIL_FRAMES } from '../../state/walking/player';
import { compact, fixed } from '../common/format';
import { paintField, VIRIDIS } from '../common/Heatmap';
import { layerName, layerOf } from '../regions/layers';
import { approach, GLIDE_MS } from '../regions/useGlide';
import { limitsInWords } from '../walk/words';
import type { RegionPicture, Still } from './clipFrame';
import { CLIP } from './formats';

export type Reel = AsyncGenerator<Still>;

/** How long the last frame is held, and the most that the rest may last. */
const TAIL_MS = 1500;
const LONGEST_MS = 60_000;

/** A region's picture, whose canvas is painted again for each map. */
function painterOf(
  lab: Lab,
  side: Side,
  call: Call,
  flowing = false,
): (problem: Problem, solution: Solution) => Promise<Pick<RegionPicture, 'heatmap' | 'layer'>> {
  const heatmap = document.createElement('canvas');
  let last: { solution: Solution; map: RegionMap } | undefined;
  return async (problem, solution) => {
    if (!isInUse(problem, side)) return { heatmap: null, layer: '' };
    if (last?.solution !== solution) {
      const map = await call((api) => api.regionMap(problem, solution, side, layerOf(lab, side)));
      last = { solution, map: flowing ? steadied(map, last?.map) : map };
      paintField(
        Object.assign(heatmap, { width: map.columns, height: map.rows }),
        map,
        ...last.map.span,
        VIRIDIS,
      );
    }
    return { heatmap, layer: layerName(lab, side) };
  };
}

export async function* migrationReel(call: Call, task: Task): Reel {
  const lab = useLab.getState();
  const { speed } = useRun.getState();
  const shots = await migrationTo(lab, task);
  const totalMs = shots[shots.length - 1].atMs;
  const pace = Math.max(speed === Infinity ? 1 : speed, totalMs / LONGEST_MS);
  const count = Math.ceil(((totalMs / pace + TAIL_MS) * CLIP.rate) / 1000);
  const painters = SIDES.map((side) => painterOf(lab, side, call));
  const drawn: Point[][] = [[], []];
  for (let i = 0; i < count; i++) {
    const { shown } =
      shots.findLast(({ atMs }) => atMs <= (1000 * i * pace) / CLIP.rate) ?? shots[0];
    const { problem, solution, start = solution, origin, rates } = shown;
    const regions = [];
    for (const [s, side] of SIDES.entries()) {
      drawn[s] = approach(drawn[s], positionsOf(solution, side), 1000 / CLIP.rate, GLIDE_MS);
      regions.push({
        ...(await painters[s](problem, solution)),
        routes: drawn[s].map((at, n) => [positionsOf(start, side)[n], at]),
      });
    }
    yield {
      problem,
      regions,
      done: i / count,
      title: `${labelOf(origin)}: ${fixed(valueOf(rates), 2)} bit/s/Hz`,
      subtitle: `Against ${threatLabel(problem.threat)}`,
    };
  }
}

const WALK_FRAMES = 80;

/** The first ten seconds of what the page plays, at the present pace. */
export async function* walkReel(call: Call): Reel {
  const lab = useLab.getState();
  const pace = paceOf(lab);
  const slowness = compact(
    Number((FRAME_ON_SCREEN_S / usualFrameS(carrierOf(lab.source))).toPrecision(2)),
  );
  const frames = [await firstFrame(lab, call)];
  const later = framesAfter(frames[0], lab, pace, call);
  const painters = SIDES.map((side) => painterOf(lab, side, call, true));
  const count = WALK_FRAMES * FRAME_ON_SCREEN_S * CLIP.rate;
  for (let i = 0; i < count; i++) {
    const along = (i * WALK_FRAMES) / count;
    const frame = Math.floor(along);
    while (frames.length < frame + 2) frames.push((await later.next()).value);
    const { problem, solution, rates, timeS } = frameBetween(
      frames[frame],
      frames[frame + 1],
      along - frame,
    );
    const layouts = [
      ...frames
        .slice(0, frame + 1)
        .slice(-TRAIL_FRAMES)
        .map((one) => one.solution),
      solution,
    ];
    const regions = [];
    for (const [s, side] of SIDES.entries())
      regions.push({
        ...(await painters[s](problem, solution)),
        routes: range(problem[side].count).map((n) =>
          layouts.map((layout) => positionsOf(layout, side)[n]),
        ),
      });
    yield {
      problem,
      regions,
      done: i / count,
      title: `${pace.acceleration === undefined ? 'Ideal motors' : 'Motors'} of ${limitsInWords(pace)}: ${fixed(valueOf(rates))} bit/s/Hz`,
      subtitle: `After ${fixed(1000 * timeS, 0)} ms, ${slowness} times slower than reality, against ${threatLabel(problem.threat)}`,
    };
  }
}
