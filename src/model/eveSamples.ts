/** The Eves as they might be, given what the base station knows. Both kernels and the rates read these. */
import { abs2, type Complex } from '../math/complex';
import { type Random, stratified, stream } from '../math/random';
import { clamp, sum } from '../math/real';
import type { Belief } from './belief';
import { directionCosines } from './channels';
import type { Path, Point, Problem } from './problem';
import { propagationOf } from './propagation';

/** One way that the Eves might be: [Eve][path], and [uplink user][Eve]. */
interface Draw {
  paths: Path[][];
  links: Complex[][];
}

/** Returns a function that makes a draw. It uses as many numbers each time, and may reuse its last draw's objects. */
function drawer({ threat, eves, uplinkToEve }: Problem): (random: Random) => Draw {
  const own = { paths: eves.map(({ paths }) => paths), links: uplinkToEve };
  if (threat.knowledge === 'paths') {
    const draw = {
      paths: own.paths.map((paths) =>
        paths.map((path): Path => ({ ...path, gain: [...path.gain] })),
      ),
      links: own.links.map((row) => row.map((link): Complex => [...link])),
    };
    const gains = [...draw.paths.flat().map(({ gain }) => gain), ...draw.links.flat()];
    // Single precision, so that not even the rounding of a magnitude depends on its phase.
    const sizes = gains.map((gain) => Math.fround(Math.sqrt(abs2(gain))));
    return (random) => {
      gains.forEach((gain, i) => {
        const phase = 2 * Math.PI * random();
        gain[0] = sizes[i] * Math.cos(phase);
        gain[1] = sizes[i] * Math.sin(phase);
      });
      return draw;
    };
  }
  const { map } = threat;
  if (!map) return () => own;
  const propagation = propagationOf(map);
  return (random) => {
    const spots = map.eves.map((eve) => propagation.somewhereNear(eve, random));
    return {
      paths: spots.map((spot) => propagation.paths('eves', spot)),
      links: map.uplink.map((user) => spots.map((spot) => propagation.link(user, 'eves', spot))),
    };
  };
}

/** One draw of the Eves, to stand for them where they are not known. */
export function guessAtEves(problem: Problem, random = stream('eves', 'guess')): Belief {
  const { paths, links } = drawer(problem)(random);
  return { eves: paths, uplinkToEve: links };
}

/** Many draws, flattened. Every gain is over its Eve's noise amplitude. */
export interface EveSamples {
  count: number;
  /** Within a sample, Eve e has the paths from `firstPath[e]` up to `firstPath[e + 1]`. */
  firstPath: Int32Array;
  /** Direction cosines. Samples share those that do not vary. */
  directions: Point[];
  /** [sample][path]: an index into `directions`. */
  directionOf: Int32Array;
  /** [sample][path], complex. */
  gains: Float64Array;
  /** [sample][uplink user][Eve], complex. */
  links: Float64Array;
}

function isSameDirection(a: Path, b: Path): boolean {
  return a === b || ('theta' in a && 'theta' in b && a.theta === b.theta && a.phi === b.phi);
}

function flatten(problem: Problem, randoms: Random[]): EveSamples {
  const draw = drawer(problem);
  const scales = problem.eves.map(({ noiseW }) => noiseW ** -0.5);
  const firstPath = new Int32Array(scales.length + 1);
  draw(() => 0.5).paths.forEach((own, e) => (firstPath[e + 1] = firstPath[e] + own.length));
  const paths = firstPath[scales.length];
  const count = randoms.length;
  const directions: Point[] = [];
  const directionOf = new Int32Array(count * paths);
  const gains = new Float64Array(2 * count * paths);
  const links = new Float64Array(2 * count * problem.uplink.length * scales.length);
  const previous: Path[] = [];
  /** Where in `directionOf` a list of paths was first met. */
  const met = new Map<Path[], number>();
  let at = 0;
  let link = 0;
  for (const random of randoms) {
    const drawn = draw(random);
    for (let e = 0; e < scales.length; e++) {
      let twin = met.get(drawn.paths[e]);
      if (twin === undefined) met.set(drawn.paths[e], at);
      for (const path of drawn.paths[e]) {
        const same = at >= paths && isSameDirection(path, previous[at % paths]);
        directionOf[at] =
          twin !== undefined
            ? directionOf[twin++]
            : same
              ? directionOf[at - paths]
              : directions.push(directionCosines(path)) - 1;
        previous[at % paths] = path;
        gains[2 * at] = scales[e] * path.gain[0];
        gains[2 * at++ + 1] = scales[e] * path.gain[1];
      }
    }
    for (const row of drawn.links) {
      for (let e = 0; e < scales.length; e++) {
        links[link++] = scales[e] * row[e][0];
        links[link++] = scales[e] * row[e][1];
      }
    }
  }
  return { count, firstPath, directions, directionOf, gains, links };
}

/**
 * A search climbs on a few samples and ends on more, both spread evenly. A result is judged on
 * independent ones that no solver reads; in the middle of a drag, on a glance at the first of those.
 */
const SAMPLES = { search: 32, finish: 256, report: 2000, glance: 200 };
export type Purpose = keyof typeof SAMPLES;

/** Beyond this many paths × users a sample, a problem gets fewer samples, down to a quarter. */
const FULL_SIZE = 2000;

const drawn = new WeakMap<Problem, Partial<Record<Purpose, EveSamples>>>();

export function eveSamples(problem: Problem, purpose: Purpose): EveSamples {
  const kept = drawn.get(problem) ?? {};
  drawn.set(problem, kept);
  if (kept[purpose]) return kept[purpose];
  const { threat, eves, uplink, downlink } = problem;
  const size = sum(eves.map(({ paths }) => paths.length)) * (uplink.length + downlink.length);
  const known = threat.knowledge === 'exact' || eves.length === 0;
  const count = known ? 1 : Math.ceil(SAMPLES[purpose] * clamp(FULL_SIZE / size, 0.25, 1));
  const judging = purpose === 'report' || purpose === 'glance';
  const random = stream('eves', judging ? 'report' : purpose);
  const randoms = judging ? Array<Random>(count).fill(random) : stratified(count, random);
  return (kept[purpose] = flatten(problem, randoms));
}
