/** A route through the next moments of a walk, climbed as a whole (docs/solvers.md, "Tracker"). */
import type { Random } from '../../math/random';
import { clamp, range } from '../../math/real';
import type { Layout } from '../../model/problem';
import { Ascent, revive } from '../ascent';
import { escapePlateau, withAdaptiveBeams } from '../closedForms';
import {
  type Context,
  coordinateBounds,
  flattenLayout,
  layoutFrom,
  sideOffset,
  stateOf,
} from '../context';
import { maximise, type Objective } from '../lbfgs';
import type { Legs } from './legs';

const STIFFNESS = 200;
const EVALUATIONS = 100;
/** Evaluations that a fresh waypoint's beams get before they join the route. */
const AIMING = 15;
/** Other courses that each antenna tries, on each leg. */
const DETOURS = 48;
/** How far a unit of a variable moves an antenna at most: in wavelengths, and in radians of q. */
const SCALE = { wavelengths: 0.35, radians: 3 };

/** A moment ahead, and the state that the route has then. */
interface Waypoint {
  context: Context;
  ascent: Ascent;
  state: Float64Array;
}

/** Every coordinate, and its speed in wavelengths a leg. */
interface Motion {
  at: Float64Array;
  speeds: Float64Array;
}

export class Route {
  private waypoints: Waypoint[] = [];

  constructor(
    private readonly legs: Legs,
    private readonly random: Random,
  ) {}

  get length(): number {
    return this.waypoints.length;
  }

  /** Adds a moment at the end, to which the antennas at first brake. They have just come from `before` to `layout`. */
  extend(context: Context, before: Layout, layout: Layout): void {
    const { legs } = this;
    let { at, speeds } = this.motionOf(before, layout);
    for (const { state } of this.waypoints) {
      speeds = speeds.map((speed, i) => legs.speedNearest(speed, state[i] - at[i]));
      at = state.slice(0, at.length);
    }
    const end = at.map((x, i) => x + legs.length(speeds[i], legs.slowed(speeds[i])));
    const ascent = new Ascent(context);
    const state = aimed(context, ascent, layoutFrom(context.problem, end));
    this.waypoints.push({ context, ascent, state });
  }

  /** Improves the route from `layout`, and takes its first waypoint off it. */
  advance(before: Layout, layout: Layout): Layout {
    const start = this.motionOf(before, layout);
    const value = this.climb(this.waypoints, start);
    const other = this.detour(start);
    if (other && this.climb(other, start) > value) this.waypoints = other;
    const [{ context, state }] = this.waypoints.splice(0, 1);
    return layoutFrom(context.problem, state);
  }

  private motionOf(before: Layout, layout: Layout): Motion {
    const [was, at] = [flattenLayout(before), flattenLayout(layout)];
    return { at, speeds: at.map((x, i) => this.legs.frames * (x - was[i])) };
  }

  /** Each antenna in turn tries other courses, by adaptive score. Null if none scores better. */
  private detour({ at: start, speeds }: Motion): Waypoint[] | null {
    const { waypoints, legs, random } = this;
    const { context } = waypoints[0];
    const size = start.length;
    const { low, high } = coordinateBounds(context);
    const route = waypoints.map(({ state }) => state.slice(0, size));
    const batch = new Float64Array((DETOURS + 1) * size);
    const scores = new Float64Array(DETOURS + 1);
    const farthest = 0.7 * Math.min(legs.reach, (legs.change * route.length) / 2) * route.length;
    let changed = false;
    for (let at = 0; at < size; at += 2) {
      if (low[at] === high[at] && low[at + 1] === high[at + 1]) continue;
      const side = at < sideOffset(context.problem, 'rx') ? 'tx' : 'rx';
      const { count, minSpacing } = context.problem[side];
      const first = sideOffset(context.problem, side);
      // A course makes for a goal as fast as it can, and from there on moves as the present route does.
      const courses = range(DETOURS + 1).map((c) => {
        const [xs, ys] = [at, at + 1].map((i) => {
          const offset = c === 0 ? 0 : (2 * random() - 1) * Math.min(farthest, high[i] - low[i]);
          const goals = [start, ...route].map((layout) =>
            clamp(layout[i] + offset, low[i], high[i]),
          );
          return legs.chase(start[i], speeds[i], goals).map((x) => clamp(x, low[i], high[i]));
        });
        return xs.map((x, k) => [x, ys[k]]);
      });
      const totals = courses.map(() => 0);
      route.forEach((layout, k) => {
        courses.forEach((course, c) => {
          batch.set(layout, c * size);
          batch.set(course[k], c * size + at);
          for (let other = first; other < first + 2 * count; other += 2)
            if (
              other !== at &&
              Math.hypot(layout[other] - course[k][0], layout[other + 1] - course[k][1]) <
                0.85 * minSpacing
            )
              totals[c] -= 100;
        });
        waypoints[k].context.evaluator.score(batch, courses.length, null, scores);
        scores.forEach((score, c) => (totals[c] += score));
      });
      const best = totals.indexOf(Math.max(...totals));
      changed ||= best > 0;
      if (best > 0) route.forEach((layout, k) => layout.set(courses[best][k], at));
    }
    if (!changed) return null;
    return waypoints.map((one, k) => ({
      ...one,
      state: aimed(one.context, one.ascent, layoutFrom(context.problem, route[k])),
    }));
  }

  /**
   * Ascends the sum of the waypoints' objectives, in place. A coordinate's throttle on each leg is
   * sin q, so that no route is too fast or too abrupt. The other variables are each waypoint's own.
   */
  private climb(waypoints: Waypoint[], start: Motion): number {
    const { legs } = this;
    const coordinates = start.at.length;
    // With inertia, an early leg's throttle moves every later waypoint further.
    const radians = waypoints.map((_, k) =>
      Math.min(
        SCALE.radians,
        SCALE.wavelengths / Math.min(legs.reach, legs.change * (waypoints.length - k)),
      ),
    );
    const own = waypoints.map(({ context, ascent, state }) =>
      ascent.begin(state, STIFFNESS, revive(context, state)).slice(),
    );
    const size = own[0].length;
    const { scales } = waypoints[0].ascent;
    const x = new Float64Array(size * own.length);
    const here = start.at.slice();
    /** The speeds at the start of each leg, and at the end of the last. */
    const speeds = range(own.length + 1).map(() => start.speeds.slice());
    const throttles = own.map(() => new Float64Array(coordinates));
    const go = (k: number, i: number, throttle: number): number => {
      throttles[k][i] = throttle;
      speeds[k + 1][i] = legs.speedAfter(speeds[k][i], throttle);
      return (here[i] += legs.length(speeds[k][i], speeds[k + 1][i]));
    };
    own.forEach((variables, k) => {
      x.set(variables, k * size);
      for (let i = 0; i < coordinates; i++) {
        const wanted = legs.throttleFor(speeds[k][i], waypoints[k].state[i] - here[i]);
        // At full throttle a leg has no slope, and could never ease off.
        go(k, i, clamp(wanted, -0.98, 0.98));
        x[k * size + i] = Math.asin(throttles[k][i]) / radians[k];
      }
    });

    const place = (at: Float64Array): void => {
      here.set(start.at);
      own.forEach((variables, k) => {
        variables.set(at.subarray(k * size, (k + 1) * size));
        for (let i = 0; i < coordinates; i++)
          variables[i] = go(k, i, Math.sin(radians[k] * variables[i])) / scales[i];
      });
    };
    // The slopes of all later waypoints' objectives in a leg's last position, and in its last speed.
    const pull = new Float64Array(coordinates);
    const bySpeed = new Float64Array(coordinates);
    const objective: Objective = (at, gradient) => {
      place(at);
      pull.fill(0);
      bySpeed.fill(0);
      let total = 0;
      for (let k = own.length - 1; k >= 0; k--) {
        const slopes = gradient.subarray(k * size, (k + 1) * size);
        total += waypoints[k].ascent.objective(own[k], slopes);

        for (let i = 0; i < coordinates; i++) {
          const speed = speeds[k][i];
          pull[i] += slopes[i] / scales[i];
          const slope = bySpeed[i] + (1 - legs.lag) * pull[i];
          slopes[i] =
            slope * legs.spread(speed) * radians[k] * Math.cos(radians[k] * at[k * size + i]);
          bySpeed[i] = slope * legs.carried(speed, throttles[k][i]) + legs.lag * pull[i];
        }
      }
      return total;
    };
    const value = maximise(objective, x, EVALUATIONS, 1e-3);
    place(x);
    waypoints.forEach((waypoint, k) => (waypoint.state = waypoint.ascent.end(own[k])));
    return value;
  }
}

/** A layout with closed-form beams that have been climbed a little. */
function aimed(context: Context, ascent: Ascent, layout: Layout): Float64Array {
  const state = stateOf(
    context,
    escapePlateau(context, withAdaptiveBeams(context, layout)).solution,
  );
  ascent.climb(state, { evaluations: AIMING, stiffness: 0, kept: revive(context, state) });
  return state;
}
