/** Algorithm 1 of the paper. Standard PSO is its special case with one candidate velocity. */
import type { Random } from '../../math/random';
import { range } from '../../math/real';
import { SPACING_TOLERANCE } from '../../model/constraints';
import { InputError } from '../../model/errors';
import { LIMITS } from '../../model/limits';
import { better, type Context, coordinateBounds, flattenLayout, layoutFrom } from '../context';
import type { ParticleMove, Snapshot, Step } from '../events';
import type { SwarmSettings } from '../options';
import type { Judge, Placer } from './judge';

/** A candidate velocity is `inertia`·(last velocity) + `pull`·(the pulls toward both bests). */
interface Recipe {
  inertia: number;
  pull: number;
}

/** The candidate velocities of an iteration, numbered from 1. */
export type Recipes = (iteration: number) => Recipe[];

/** Eq. (34) and Eq. (35). Components differ only in ω, so a combination of them collapses to two numbers. */
export function multiVelocity({ inertias, combinations }: SwarmSettings): Recipes {
  const usable = (count: number): boolean => count >= 1 && count <= LIMITS.velocities;
  if (
    !usable(inertias.length) ||
    !usable(combinations.length) ||
    combinations.some((c) => c.length !== inertias.length)
  ) {
    throw new InputError(
      `Give 1 to ${LIMITS.velocities} inertia weights and 1 to ${LIMITS.velocities} combination ` +
        'vectors, each vector with one entry for each inertia weight.',
    );
  }
  const recipes = combinations.map((weights) => ({
    inertia: weights.reduce((total, weight, j) => total + weight * inertias[j], 0),
    pull: weights.reduce((total, weight) => total + weight, 0),
  }));
  return () => recipes;
}

/** Eq. (33). */
export function singleVelocity({ iterations }: SwarmSettings): Recipes {
  return (iteration) => [{ inertia: 0.9 - (0.5 * iteration) / iterations, pull: 1 }];
}

function closePairs(flat: Float64Array, at: number, count: number, spacing: number): number {
  const limit = Math.max(0, spacing - SPACING_TOLERANCE) ** 2;
  const end = at + 2 * count;
  let pairs = 0;
  for (let a = at; a < end; a += 2) {
    for (let b = a + 2; b < end; b += 2) {
      const dx = flat[a] - flat[b];
      const dy = flat[a + 1] - flat[b + 1];
      if (dx * dx + dy * dy < limit) pairs++;
    }
  }
  return pairs;
}

interface Best {
  position: Float64Array;
  fitness: number;
}

interface Particle {
  position: Float64Array;
  velocity: Float64Array;
  best: Best;
}

function improve(best: Best, fitness: number, flat: Float64Array, at: number): void {
  if (!(fitness > best.fitness)) return;
  best.fitness = fitness;
  for (let i = 0; i < best.position.length; i++) best.position[i] = flat[at + i];
}

class Swarm {
  readonly particles: Particle[];
  readonly leader: Best;
  /** The penalty can be below the SSR, so the leader may break the spacing. This never does. */
  readonly feasibleLeader: Best;
  /** The last particle's candidate positions. */
  readonly candidates: Float64Array;
  private readonly pulls: Float64Array;
  private readonly scores = new Float64Array(LIMITS.velocities);
  private readonly low: Float64Array;
  private readonly high: Float64Array;

  constructor(
    private readonly context: Context,
    private readonly settings: SwarmSettings,
    private readonly judge: Judge,
    private readonly random: Random,
    start: Float64Array,
  ) {
    const { low, high } = coordinateBounds(context);
    this.low = low;
    this.high = high;
    this.pulls = new Float64Array(start.length);
    this.candidates = new Float64Array(LIMITS.velocities * start.length);
    this.leader = { position: start.slice(), fitness: -Infinity };
    this.feasibleLeader = { position: start.slice(), fitness: -Infinity };
    this.particles = range(settings.particles).map((n) => {
      // The current layout is a particle, so that a round can never lose ground.
      const position =
        n === 0 ? start.slice() : low.map((from, i) => from + random() * (high[i] - from));
      const velocity = low.map((from, i) => (random() - 0.5) * (high[i] - from));
      return { position, velocity, best: { position: position.slice(), fitness: -Infinity } };
    });
  }

  /** Scores a particle where it first stands. */
  settle(particle: Particle): void {
    this.candidates.set(particle.position);
    this.choose(particle, 1);
  }

  /**
   * Makes a particle's candidates by Eq. (31) and Eq. (32), moves it to the fittest by Eq. (36) and
   * Eq. (37), and returns which that was.
   */
  move(particle: Particle, recipes: Recipe[]): number {
    const { pulls, candidates, low, high, random } = this;
    const { personalFactor, globalFactor } = this.settings;
    const { position, velocity } = particle;
    const own = particle.best.position;
    const lead = this.leader.position;
    const size = position.length;
    for (let i = 0; i < size; i++) {
      pulls[i] =
        personalFactor * random() * (own[i] - position[i]) +
        globalFactor * random() * (lead[i] - position[i]);
    }
    for (let c = 0; c < recipes.length; c++) {
      const { inertia, pull } = recipes[c];
      for (let i = 0; i < size; i++) {
        const to = position[i] + inertia * velocity[i] + pull * pulls[i];
        candidates[c * size + i] = to > high[i] ? high[i] : to >= low[i] ? to : low[i];
      }
    }
    const chosen = this.choose(particle, recipes.length);
    const { inertia, pull } = recipes[chosen];
    for (let i = 0; i < size; i++) {
      velocity[i] = inertia * velocity[i] + pull * pulls[i];
      position[i] = candidates[chosen * size + i];
    }
    return chosen;
  }

  closePairsOf(flat: Float64Array, at: number): [tx: number, rx: number] {
    const { tx, rx } = this.context.problem;
    return [
      closePairs(flat, at, tx.count, tx.minSpacing),
      closePairs(flat, at + 2 * tx.count, rx.count, rx.minSpacing),
    ];
  }

  /** Eq. (29). */
  penalty(pairs: [tx: number, rx: number]): number {
    return this.settings.txPenalty * pairs[0] + this.settings.rxPenalty * pairs[1];
  }

  /** The candidate of the highest fitness, Eq. (30). */
  private choose(particle: Particle, count: number): number {
    const { candidates, scores } = this;
    const size = particle.position.length;
    this.judge.score(candidates, count, scores);
    let chosen = 0;
    for (let c = 0; c < count; c++) {
      const pairs = this.closePairsOf(candidates, c * size);
      if (pairs[0] + pairs[1] === 0) improve(this.feasibleLeader, scores[c], candidates, c * size);
      scores[c] -= this.penalty(pairs);
      if (scores[c] > scores[chosen]) chosen = c;
    }
    improve(particle.best, scores[chosen], candidates, chosen * size);
    improve(this.leader, scores[chosen], candidates, chosen * size);
    return chosen;
  }
}

export interface SwarmRun {
  settings: SwarmSettings;
  recipes: Recipes;
  random: Random;
  cloud: boolean;
}

export function* searchBySwarm(
  context: Context,
  judge: Judge,
  current: Snapshot,
  run: SwarmRun,
): Placer {
  const { problem, shape } = context;
  const { iterations } = run.settings;
  const swarm = new Swarm(
    context,
    run.settings,
    judge,
    run.random,
    flattenLayout(current.solution),
  );
  const { particles, leader } = swarm;
  let shown = { snapshot: current, fitness: NaN };

  const report = (iteration: number, move?: ParticleMove): Step => {
    if (leader.fitness !== shown.fitness) {
      shown = {
        snapshot: judge.inspect(layoutFrom(problem, leader.position)),
        fitness: leader.fitness,
      };
    }
    const penalty = swarm.penalty(swarm.closePairsOf(leader.position, 0));
    const fitness = judge.exactScore(shown.snapshot) - penalty;
    const step: Step = {
      stage: 'swarm',
      iteration,
      iterations,
      fitness,
      penalty,
      ...shown.snapshot,
    };
    if (!run.cloud) return step;
    const cloud = new Float32Array(particles.length * shape.beamsAt);
    particles.forEach(({ position }, n) => cloud.set(position, n * shape.beamsAt));
    return { ...step, cloud, move };
  };
  const watchMove = (particle: Particle, recipes: Recipe[]): ParticleMove => ({
    from: layoutFrom(problem, particle.position),
    personalBest: layoutFrom(problem, particle.best.position),
    globalBest: layoutFrom(problem, leader.position),
    inertias: recipes.map((recipe) => recipe.inertia),
    chosen: swarm.move(particle, recipes),
    candidates: recipes.map((_, c) => layoutFrom(problem, swarm.candidates, c * shape.beamsAt)),
  });

  for (const particle of particles) swarm.settle(particle);
  yield report(0);
  for (let iteration = 1; iteration <= iterations; iteration++) {
    const recipes = run.recipes(iteration);
    let move: ParticleMove | undefined;
    for (const particle of particles) {
      if (run.cloud && particle === particles.at(-1)) move = watchMove(particle, recipes);
      else swarm.move(particle, recipes);
    }
    yield report(iteration, move);
  }
  return better(current, judge.inspect(layoutFrom(problem, swarm.feasibleLeader.position)));
}
