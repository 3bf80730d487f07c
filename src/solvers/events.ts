/** What a solver streams and returns. All of it is plain data that can cross to another thread. */
import type { Recipe } from '../kernel/types';
import type { MeanGainsDb } from '../model/channels';
import type { Problem, Rates, Run, Solution, ThreatRates } from '../model/problem';
import type { Origin } from './origin';
import type { Load } from './sca/subProblem';

/** A solution with the figures that belong to it, all in double precision. */
export interface Snapshot {
  solution: Solution;
  rates: Rates;
  /** From a solver that plans for a threat or an objective: the rates on its own samples, which flatter it, and what it ranks them by. */
  expected?: ThreatRates & { merit: number };
  gainsDb: MeanGainsDb;
  /** False only for a swarm leader that breaks the spacing. Never keep such a one on Stop. */
  feasible: boolean;
}

/** A solved problem. A result document, a card in Compare and the solution on screen are each one of these. */
export interface Solved extends Snapshot {
  problem: Problem;
  origin: Origin;
  /** Set where a solver has run to its end. */
  run?: Run & { seconds: number };
}

/** One particle's move, with every term of Eq. (35): from where it stood, to the fittest of its candidates. */
export interface ParticleMove {
  /** u, z, the two bests, and the random numbers e₁ and e₂. Each is a flat layout: [antenna][x, y], transmit first. */
  from: Float64Array;
  velocity: Float64Array;
  personalBest: Float64Array;
  globalBest: Float64Array;
  personalDraws: Float64Array;
  globalDraws: Float64Array;
  personalFactor: number;
  globalFactor: number;
  /** The score is the one that the swarm ranks by. Less the penalty, it is the fitness. */
  candidates: (Recipe & { at: Float64Array; score: number; penalty: number })[];
  chosen: number;
}

export type Progress =
  /** The starting point, as round 0. */
  | { stage: 'start' }
  /** A swarm iteration; 0 is the initial scatter. The snapshot is the swarm's leader. */
  | {
      stage: 'swarm';
      iteration: number;
      iterations: number;
      fitness: number;
      penalty: number;
      /** [particle][antenna][x, y], transmit antennas first. Only with the `cloud` option. */
      cloud?: Float32Array;
      move?: ParticleMove;
    }
  /** A step of APO, AS or RP, or of the joint search. The snapshot is the best so far. */
  | { stage: 'search' | 'joint'; iteration: number; iterations: number }
  /** An SCA iteration, with the relaxed objective and its sub-problem's gap, in bit/s/Hz. With the `cloud` option, `step` has its two ends. */
  | { stage: 'sca'; iteration: number; objective: number; gap: number; step?: [Load, Load] }
  /** A stretch of gradient ascent on beams and powers. */
  | { stage: 'gradient'; iteration: number; objective: number }
  /** The closed-form receiver has been applied, which ends the round. */
  | { stage: 'round' };

export type Step = Progress & Snapshot;

/** Consecutive events often share one `solution` object; treat it as immutable. */
export type SolveEvent = Step & { round: number };

export type Solver<Yielded = SolveEvent, Given = void> = Generator<
  Yielded,
  Pick<Solved, 'solution' | 'rates'> & { run: Run },
  Given
>;

export function timed(
  { scheme, seed, status, ...rest }: Run,
  elapsedMs: number,
): Run & { seconds: number } {
  return { scheme, seed, status, seconds: Math.round(elapsedMs) / 1000, ...rest };
}

/** Runs a generator to its end and returns what it returns. */
export function finish<T>(generator: Generator<unknown, T, void>): T {
  for (;;) {
    const next = generator.next();
    if (next.done) return next.value;
  }
}
