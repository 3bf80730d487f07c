/** ../plain/swarm.ts, with an antenna's x and y in one vector. The buffers are those of `Swarm`. */
import { FEASIBLE_LEADER, LANES, LEADER, PERSONAL } from '../constants';
import { take } from './memory';
import { rxCount, txCount } from './network';
import { scoreLayouts } from './score';
import { add, mul, sub, sumOfProducts } from './vector';

export let positions: usize = 0;
export let velocities: usize = 0;
export let draws: usize = 0;
export let bests: usize = 0;
export let fitness: usize = 0;
export let low: usize = 0;
export let high: usize = 0;
/** Input: [recipe][inertia, pull]. */
export let recipes: usize = 0;
/** Input: the personal and the global factor, then each side's limit and penalty. */
export const rules = memory.data(48, 16);
/** [particle][recipe][antenna], for the particles last scored together. */
export let candidates: usize = 0;
let pulls: usize = 0;
let scores: usize = 0;
/** The bytes of a layout. */
let size: i32 = 0;
/** The fitness of the candidate that `choose` last chose. */
let fittest: f64 = 0;

export function allocateSwarm(particles: i32, mostRecipes: i32): void {
  size = 16 * (txCount + rxCount);
  positions = take(size * particles);
  velocities = take(size * particles);
  draws = take(2 * size * particles);
  bests = take(size * (<i32>PERSONAL + particles));
  fitness = take(8 * (<i32>PERSONAL + particles));
  low = take(size);
  high = take(size);
  recipes = take(16 * mostRecipes);
  candidates = take(size * <i32>LANES * mostRecipes);
  pulls = take(size * <i32>LANES);
  scores = take(4 * <i32>LANES * mostRecipes);
}

function closePairs(first: usize, count: i32, limit: f64): i32 {
  let pairs = 0;
  for (let a = first, end = first + 16 * count; a < end; a += 16) {
    const x = load<f64>(a);
    const y = load<f64>(a, 8);
    for (let b = a + 16; b < end; b += 16) {
      const dx = x - load<f64>(b);
      const dy = y - load<f64>(b, 8);
      pairs += <i32>(dx * dx + dy * dy < limit);
    }
  }
  return pairs;
}

function improve(row: i32, offered: f64, layout: usize): void {
  if (!(offered > load<f64>(fitness + 8 * row))) return;
  store<f64>(fitness + 8 * row, offered);
  for (let i = 0; i < size; i += 16) v128.store(bests + row * size + i, v128.load(layout + i));
}

/** Makes a particle's `each` candidates, and its pulls, in one of the slots that are scored together. */
function propose(particle: i32, slot: i32, each: i32): void {
  const own = bests + (<i32>PERSONAL + particle) * size;
  const lead = bests + <i32>LEADER * size;
  const factors = v128.load(rules);
  for (let i = 0, at = particle * size; i < size; i += 16, at += 16) {
    const from = v128.load(positions + at);
    const speed = v128.load(velocities + at);
    const forX = mul<f64>(factors, v128.load(draws + 2 * at));
    const forY = mul<f64>(factors, v128.load(draws + 2 * at, 16));
    const pulled = sumOfProducts<f64>(
      v128.shuffle<f64>(forX, forY, 0, 2),
      sub<f64>(v128.load(own + i), from),
      v128.shuffle<f64>(forX, forY, 1, 3),
      sub<f64>(v128.load(lead + i), from),
    );
    v128.store(pulls + slot * size + i, pulled);
    const least = v128.load(low + i);
    const most = v128.load(high + i);
    let out = candidates + slot * each * size + i;
    for (let r = recipes, end = r + 16 * each; r < end; r += 16, out += size) {
      const coasted = add<f64>(from, mul<f64>(v128.load64_splat(r), speed));
      const to = add<f64>(coasted, mul<f64>(v128.load64_splat(r, 8), pulled));
      v128.store(out, f64x2.pmax(least, f64x2.pmin(to, most)));
    }
  }
}

/** The number of a slot's fittest candidate. */
function choose(slot: i32, each: i32): i32 {
  let chosen = 0;
  for (let c = 0; c < each; c++) {
    const score = <f64>load<f32>(scores + 4 * (slot * each + c));
    // A penalty is never negative, so this candidate can win nothing.
    if (c > 0 && score <= fittest && score <= load<f64>(fitness + 8 * <i32>FEASIBLE_LEADER))
      continue;
    const layout = candidates + (slot * each + c) * size;
    const txPairs = closePairs(layout, txCount, load<f64>(rules, 16));
    const rxPairs = closePairs(layout + 16 * txCount, rxCount, load<f64>(rules, 32));
    if (txPairs + rxPairs === 0) improve(<i32>FEASIBLE_LEADER, score, layout);
    const fit = score - (load<f64>(rules, 24) * txPairs + load<f64>(rules, 40) * rxPairs);
    if (c > 0 && !(fit > fittest)) continue;
    fittest = fit;
    chosen = c;
  }
  return chosen;
}

function advance(particle: i32, slot: i32, recipe: i32, layout: usize): void {
  improve(<i32>PERSONAL + particle, fittest, layout);
  improve(<i32>LEADER, fittest, layout);
  const inertia = v128.load64_splat(recipes + 16 * recipe);
  const pull = v128.load64_splat(recipes + 16 * recipe, 8);
  for (let i = 0, at = particle * size; i < size; i += 16, at += 16) {
    const pulled = v128.load(pulls + slot * size + i);
    v128.store(
      velocities + at,
      sumOfProducts<f64>(inertia, v128.load(velocities + at), pull, pulled),
    );
    v128.store(positions + at, v128.load(layout + i));
  }
}

/**
 * Several particles are scored together, to fill the lanes. When one of them takes the lead, those
 * after it were pulled toward the wrong place, so their candidates are made again. Returns the
 * number, among `candidates`, of the one that the last particle took.
 */
export function fly(from: i32, to: i32, each: i32): i32 {
  const leading = fitness + 8 * <i32>LEADER;
  let together = 1;
  while ((together * each) % <i32>LANES !== 0) together++;
  let taken = 0;
  for (let next = from; next < to;) {
    const count = min(together, to - next);
    for (let slot = 0; slot < count; slot++) propose(next + slot, slot, each);
    scoreLayouts(candidates, count * each, scores);
    const lead = load<f64>(leading);
    for (let slot = 0; slot < count && load<f64>(leading) === lead; slot++, next++) {
      const recipe = choose(slot, each);
      taken = slot * each + recipe;
      advance(next, slot, recipe, candidates + taken * size);
    }
  }
  return taken;
}
