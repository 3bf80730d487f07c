/** Loads the WebAssembly SIMD kernel and moves data in and out of its memory. */
import type { Grid } from '../math/field';
import { LIMITS } from '../model/limits';
import { BATCH, LANES, PERSONAL, TERM } from './constants';
import { WASM_BASE64 } from './generated/wasm';
import { type Network, stateShape } from './network';
import { SEARCH_SHARPNESS } from './reducer';
import { type ClimberExports, climbersIn } from './simdClimber';
import type { Evaluator, Frozen, Kernel } from './types';

/** The parts of a swarm that a flight changes, and those that it only reads. */
const FLOWN = ['positions', 'velocities', 'bests', 'fitness'] as const;
const READ = ['draws', 'low', 'high'] as const;

type Buffer =
  | (typeof FLOWN | typeof READ)[number]
  | 'recipes'
  | 'rules'
  | 'candidates'
  | `${'tx' | 'rx'}${'Starts' | 'Paths' | 'PathsSingle'}`
  | `map${'Paths' | 'Xs' | 'Ys' | 'Gains'}`
  | 'coupling'
  | 'toDownlink'
  | 'toEve'
  | 'userWeights'
  | 'firstTerm'
  | 'terms'
  | 'links'
  | 'weights'
  | 'wanted'
  | 'byWanted'
  | 'layouts'
  | 'frozen'
  | 'scores'
  | 'state'
  | 'gradient';

interface Exports extends Record<Buffer, { value: number }> {
  memory: WebAssembly.Memory;
  resetMemory(): void;
  setCounts(...counts: number[]): void;
  setRows(...counts: number[]): void;
  setOperation(halfDuplex: boolean, zeroForcing: boolean, pooling: number): void;
  setThreat(
    scoredRows: number,
    samples: number,
    terms: number,
    combine: boolean,
    slope: number,
  ): void;
  indexTerms(): void;
  allocateSteering(): void;
  steer(listeners: number): void;
  steerBack(): void;
  allocateScoring(): void;
  allocateObjective(): void;
  allocateSwarm(particles: number, recipes: number): void;
  setScoring(adaptive: boolean, clipped: boolean): void;
  scoreLayouts(from: number, count: number, out: number): void;
  fly(from: number, to: number, recipes: number): number;
  objective(sharpness: number): number;
  configureMap(paths: number, quads: number, rows: number): void;
  gainMap(paths: number, quads: number, rows: number): void;
}

interface Loaded {
  network: Network;
  /** How many there is room for. */
  particles: number;
  frozen: Frozen | null;
  layouts: Float64Array;
  frozenLanes: Float32Array;
  scores: Float32Array;
  state: Float64Array;
  gradient: Float64Array;
  weights: Float64Array;
  wanted: Float64Array;
  byWanted: Float64Array;
}

function createKernel(wasm: Exports, climber: Kernel['climber']): Kernel {
  // Browsers allow few WebAssembly memories, so evaluators take turns in one.
  let loaded: Loaded | null = null;
  const singles = (name: Buffer, length: number): Float32Array =>
    new Float32Array(wasm.memory.buffer, wasm[name].value, length);
  const doubles = (name: Buffer, length: number): Float64Array =>
    new Float64Array(wasm.memory.buffer, wasm[name].value, length);

  function load(network: Network, particles: number): Loaded {
    const { txCount, rxCount, uplinks, downlinks, eves, beams, tx, rx, threat } = network;
    wasm.resetMemory();
    wasm.setCounts(txCount, rxCount, uplinks, downlinks, eves, beams);
    const sizes = [tx, rx].flatMap((rows) => [rows.starts.length - 1, rows.paths.length / 4]);
    wasm.setRows(...sizes, network.coupling.length / 4);
    wasm.setOperation(network.halfDuplex, network.zeroForcing, network.pooling.kind);
    const { samples, terms, links, combine, negativeSlope } = threat;
    wasm.setThreat(network.scoredRows, samples, terms.length / TERM, combine, negativeSlope);
    wasm.allocateScoring();
    wasm.allocateObjective();
    wasm.allocateSteering();
    wasm.allocateSwarm(particles, LIMITS.velocities);
    new Int32Array(wasm.memory.buffer, wasm.firstTerm.value).set(threat.firstTerm);
    doubles('terms', terms.length).set(terms);
    doubles('links', links.length).set(links);
    wasm.indexTerms();
    doubles('userWeights', uplinks + downlinks).set(network.pooling.weights);
    for (const side of ['tx', 'rx'] as const) {
      const { starts, paths } = network[side];
      new Int32Array(wasm.memory.buffer, wasm[`${side}Starts`].value).set(starts);
      doubles(`${side}Paths`, paths.length).set(paths);
      singles(`${side}PathsSingle`, paths.length).set(paths);
    }
    for (const name of ['coupling', 'toDownlink', 'toEve'] as const) {
      doubles(name, network[name].length).set(network[name]);
    }
    const { beamsAt, length } = stateShape(network);
    return {
      network,
      particles,
      frozen: null,
      layouts: doubles('layouts', BATCH * beamsAt),
      frozenLanes: singles('frozen', LANES * (length - beamsAt + 2 * uplinks * rxCount)),
      scores: singles('scores', BATCH),
      state: doubles('state', length),
      gradient: doubles('gradient', length),
      weights: doubles('weights', downlinks + eves),
      wanted: doubles('wanted', 2 * beams * (downlinks + eves)),
      byWanted: doubles('byWanted', 2 * beams * (downlinks + eves)),
    };
  }

  function evaluator(network: Network): Evaluator {
    const { beamsAt, amplitudesAt } = stateShape(network);
    const claim = (particles = 0): Loaded =>
      loaded?.network === network && loaded.particles >= particles
        ? loaded
        : (loaded = load(network, particles));
    const scoreWith = (memory: Loaded, frozen: Frozen | null): void => {
      wasm.setScoring(!frozen, frozen?.clipped ?? true);
      if (!frozen || frozen === memory.frozen) return;
      const { state, receivers } = frozen;
      [
        ...state.subarray(beamsAt, amplitudesAt),
        ...receivers,
        ...state.subarray(amplitudesAt),
      ].forEach((value, i) => memory.frozenLanes.fill(value, LANES * i, LANES * (i + 1)));
      memory.frozen = frozen;
    };
    return {
      score(layouts, count, frozen, scores) {
        const memory = claim();
        scoreWith(memory, frozen);
        for (let first = 0; first < count; first += BATCH) {
          const used = Math.min(BATCH, count - first);
          memory.layouts.set(layouts.subarray(first * beamsAt, (first + used) * beamsAt));
          wasm.scoreLayouts(wasm.layouts.value, used, wasm.scores.value);
          for (let i = 0; i < used; i++) scores[first + i] = memory.scores[i];
        }
      },
      fly({ swarm, recipes, from, to }, frozen) {
        scoreWith(claim(swarm.fitness.length - PERSONAL), frozen);
        const {
          personalFactor,
          globalFactor,
          spacing: { tx, rx },
        } = swarm;
        const each = recipes.length;
        for (const name of [...FLOWN, ...READ]) doubles(name, swarm[name].length).set(swarm[name]);
        doubles('rules', 6).set([
          personalFactor,
          globalFactor,
          tx.limit,
          tx.penalty,
          rx.limit,
          rx.penalty,
        ]);
        doubles('recipes', 2 * each).set(recipes.flatMap(({ inertia, pull }) => [inertia, pull]));
        const taken = wasm.fly(from, to, each);
        for (const name of FLOWN) swarm[name].set(doubles(name, swarm[name].length));
        const chosen = taken % each;
        const first = (taken - chosen) * beamsAt;
        return { chosen, candidates: doubles('candidates', first + each * beamsAt).slice(first) };
      },
      objective(state, gradient, sharpness = SEARCH_SHARPNESS) {
        const memory = claim();
        memory.state.set(state);
        const value = wasm.objective(sharpness);
        gradient.set(memory.gradient);
        return value;
      },
      steer(state, weights, wanted) {
        const memory = claim();
        memory.state.set(state);
        memory.weights.set(weights);
        memory.wanted.set(wanted);
        wasm.steer(weights.length);
        state.set(memory.state);
      },
      steerBack(gradient, byWanted) {
        const memory = claim();
        memory.gradient.set(gradient);
        wasm.steerBack();
        gradient.set(memory.gradient);
        for (let i = 0; i < byWanted.length; i++) byWanted[i] = memory.byWanted[i];
      },
    };
  }

  function gainMap(paths: Float64Array, { xs, ys }: Grid): Float32Array {
    const quads = Math.ceil(xs.length / LANES);
    loaded = null;
    wasm.configureMap(paths.length / 4, quads, ys.length);
    singles('mapPaths', paths.length).set(paths);
    singles('mapXs', LANES * quads)
      .fill(0)
      .set(xs);
    singles('mapYs', ys.length).set(ys);
    wasm.gainMap(paths.length / 4, quads, ys.length);
    const padded = singles('mapGains', LANES * quads * ys.length);
    const gains = new Float32Array(xs.length * ys.length);
    for (let row = 0; row < ys.length; row++) {
      const at = LANES * quads * row;
      gains.set(padded.subarray(at, at + xs.length), row * xs.length);
    }
    return gains;
  }

  return { name: 'simd', evaluator, climber, gainMap };
}

/** The SIMD kernel, or null where WebAssembly or its SIMD is missing or forbidden. */
export function loadSimdKernel(): Kernel | null {
  try {
    const bytes = Uint8Array.from(atob(WASM_BASE64), (character) => character.charCodeAt(0));
    const module = new WebAssembly.Module(bytes);
    const instance = (): unknown => new WebAssembly.Instance(module).exports;
    return createKernel(instance() as Exports, climbersIn(instance() as ClimberExports));
  } catch {
    return null;
  }
}
