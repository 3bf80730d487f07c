/** The Eves as they might be, given what the base station knows. Both kernels and the rates read these. */
import { abs2, type Complex, polar } from '../math/complex';
import { type Random, stream, stratified } from '../math/random';
import { clamp, range, sum } from '../math/real';
import { directionCosines } from './channels';
import type { Point, Problem } from './problem';
import { propagationOf } from './propagation';
import { radiusOf } from './threat';

type Eves = Pick<Problem, 'eves' | 'uplinkToEve'>;

/** Returns a function that draws one way the Eves might be. It uses as many numbers each time. */
export function eveDrawer(problem: Problem): (random: Random) => Eves {
  const { threat, eves, uplinkToEve } = problem;
  if (threat?.knowledge === 'paths') {
    // Single precision, so that not even the rounding of a magnitude depends on its phase.
    const turned = (gain: Complex, random: Random): Complex =>
      polar(Math.fround(Math.sqrt(abs2(gain))), 2 * Math.PI * random());
    return (random) => ({
      eves: eves.map((eve) => ({
        ...eve,
        paths: eve.paths.map((path) => ({ ...path, gain: turned(path.gain, random) })),
      })),
      uplinkToEve: uplinkToEve.map((links) => links.map((link) => turned(link, random))),
    });
  }
  const map = threat?.map;
  if (!map) return () => problem;
  const propagation = propagationOf(map);
  return (random) => {
    const spots = map.eves.map((eve) => {
      const [east, north] = polar(radiusOf(eve) * Math.sqrt(random()), 2 * Math.PI * random());
      return { id: eve.id, x: eve.x + east, y: eve.y + north };
    });
    return {
      eves: eves.map(({ noiseW }, e) => ({ noiseW, paths: propagation.paths('eves', spots[e]) })),
      uplinkToEve: map.uplink.map((user) => spots.map((at) => propagation.link(user, 'eves', at))),
    };
  };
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

function flatten(problem: Problem, randoms: Random[]): EveSamples {
  const draw = eveDrawer(problem);
  const scales = problem.eves.map(({ noiseW }) => noiseW ** -0.5);
  const firstPath = new Int32Array(scales.length + 1);
  draw(() => 0.5).eves.forEach((eve, e) => (firstPath[e + 1] = firstPath[e] + eve.paths.length));
  const paths = firstPath[scales.length];
  const count = randoms.length;
  const directions: Point[] = [];
  const directionOf = new Int32Array(count * paths);
  const gains = new Float64Array(2 * count * paths);
  const links = new Float64Array(2 * count * problem.uplink.length * scales.length);
  let [at, link] = [0, 0];
  for (const random of randoms) {
    const { eves, uplinkToEve } = draw(random);
    eves.forEach((eve, e) => {
      for (const path of eve.paths) {
        const cosines = directionCosines(path);
        const before = at >= paths ? directions[directionOf[at - paths]] : [];
        const same = before[0] === cosines[0] && before[1] === cosines[1];
        directionOf[at] = same ? directionOf[at - paths] : directions.push(cosines) - 1;
        gains[2 * at] = scales[e] * path.gain[0];
        gains[2 * at++ + 1] = scales[e] * path.gain[1];
      }
    });
    for (const row of uplinkToEve) {
      row.forEach(([re, im], e) => {
        links[link++] = scales[e] * re;
        links[link++] = scales[e] * im;
      });
    }
  }
  return { count, firstPath, directions, directionOf, gains, links };
}

/**
 * A search climbs on a few samples and ends on more, both spread evenly. A result is judged on
 * independent ones that no solver reads.
 */
const SAMPLES = { search: 32, finish: 256, report: 2000 };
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
  const known = !threat || threat.knowledge === 'exact' || eves.length === 0;
  const count = known ? 1 : Math.ceil(SAMPLES[purpose] * clamp(FULL_SIZE / size, 0.25, 1));
  const random = stream('eves', purpose);
  const randoms = purpose === 'report' ? range(count).map(() => random) : stratified(count, random);
  return (kept[purpose] = flatten(problem, randoms));
}
