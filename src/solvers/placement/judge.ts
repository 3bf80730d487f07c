/** How sub-problem 1 judges a layout in one round. */
import { beginReducing, include, reducedRate, SEARCH_SHARPNESS } from '../../kernel/reducer';
import type { Flight, Landing } from '../../kernel/types';
import type { Layout } from '../../model/problem';
import { computeRates, rateOf, unclippedSsr } from '../../model/rates';
import { withAdaptiveBeams } from '../closedForms';
import { appraise, type Context, freeze, isFair } from '../context';
import type { Snapshot, Step } from '../events';
import type { Scoring } from '../options';

export interface Judge {
  /** Ranks `count` flat layouts quickly. */
  score(layouts: Float64Array, count: number, scores: Float64Array): void;
  /** Moves particles to the candidates that `score` ranks highest. */
  fly(flight: Flight): Landing;
  /** The layout with the beams that it was judged by, and its rates in double precision. */
  inspect(layout: Layout): Snapshot;
  /** What `score` approximates, in double precision. */
  exactScore(snapshot: Snapshot): number;
}

/** Streams its progress and returns the best feasible layout that it found. */
export type Placer = Generator<Step, Snapshot, void>;

export function createJudge(context: Context, scoring: Scoring, current: Snapshot): Judge {
  const frozen = scoring === 'frozen' ? freeze(context, current.solution, false) : null;
  return {
    score: (layouts, count, scores) => context.evaluator.score(layouts, count, frozen, scores),
    fly: (flight) => context.evaluator.fly(flight, frozen),
    exactScore: ({ rates: reported, solution }) => {
      const { problem, truth } = context;
      const rates = problem === truth ? reported : computeRates(problem, solution);
      const { kind, weights } = context.pooling;
      if (!context.goal.objective) return frozen ? unclippedSsr(rates, solution.duplex) : rates.ssr;
      beginReducing(kind, SEARCH_SHARPNESS);
      [...rates.downlink, ...rates.uplink].forEach(({ sinr, eveSinr, secrecyRate }, i) => {
        const [carried, overheard] = [sinr, eveSinr].map((one) => rateOf(one, solution.duplex));
        include(frozen || isFair(context) ? carried - overheard : secrecyRate, carried, weights[i]);
      });
      return reducedRate();
    },
    inspect: ({ txPositions, rxPositions }) =>
      frozen
        ? appraise(context, { ...current.solution, txPositions, rxPositions })
        : withAdaptiveBeams(context, { txPositions, rxPositions }),
  };
}

/** Keeps the best of the layouts offered to it, scoring them in batches that fill the SIMD lanes. */
export class Contest {
  private static readonly BATCH = 64;
  private readonly batch: Float64Array;
  private readonly scores = new Float64Array(Contest.BATCH);
  private readonly best: Float64Array;
  private bestScore = -Infinity;
  private waiting = 0;

  /** `incumbent` stands if nothing is offered. Among equals, the first offered wins. */
  constructor(
    private readonly judge: Pick<Judge, 'score'>,
    incumbent: Float64Array,
  ) {
    this.best = incumbent.slice();
    this.batch = new Float64Array(Contest.BATCH * incumbent.length);
  }

  offer(layout: Float64Array): void {
    this.batch.set(layout, this.waiting * layout.length);
    if (++this.waiting === Contest.BATCH) this.winner();
  }

  winner(): Float64Array {
    const size = this.best.length;
    this.judge.score(this.batch, this.waiting, this.scores);
    for (let i = 0; i < this.waiting; i++) {
      if (!(this.scores[i] > this.bestScore)) continue;
      this.bestScore = this.scores[i];
      this.best.set(this.batch.subarray(i * size, (i + 1) * size));
    }
    this.waiting = 0;
    return this.best;
  }
}
