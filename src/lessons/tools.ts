/** What a lesson can compute about a scene. All of it runs in a worker. */
import { range } from '../math/real';
import type { Errors } from '../model/estimationErrors';
import { goalOf } from '../model/objective';
import type { Problem } from '../model/problem';
import { resolveScenario } from '../model/resolve';
import type { Scenario } from '../model/scenario';
import type { Layer, RegionMap } from '../pictures/regions';
import { snapshotOf } from '../solvers/context';
import type { Snapshot } from '../solvers/events';
import { NO_PINS, type SolveOptions, solveOptions } from '../solvers/options';
import { PAPER_STRATEGY, type Strategy } from '../solvers/schemes';
import type { Call } from '../state/jobs';

/** How a step's solution is found: the antennas left on their fixed grid, or moved by joint search. */
export interface Recipe extends Partial<Strategy> {
  fixed?: boolean;
  /** Solve this scene in place of the step's own: the one that the base station believes in. */
  plannedFor?: Scenario;
  /** With `plannedFor`: keep its layout, and aim the beams afresh for the step's own scene. */
  aimed?: boolean;
  /** Choose the positions on an estimate of the channels that has these errors. Of `ERROR_DRAWS`, the middle one is taken. */
  errors?: Errors;
}

export const ERROR_DRAWS = 11;

export class Tools {
  readonly problem: Problem;

  constructor(
    readonly scenario: Scenario,
    private readonly call: Call,
  ) {
    this.problem = resolveScenario(scenario);
  }

  /** The same tools for another scene. */
  on(scenario: Scenario): Tools {
    return new Tools(scenario, this.call);
  }

  async cook({ fixed, errors, plannedFor, aimed, ...changes }: Recipe = {}): Promise<Snapshot> {
    if (errors) {
      const draws = await Promise.all(
        range(ERROR_DRAWS).map((i) =>
          this.solve({ scheme: 'joint', effort: 'quick', beams: 'gradient', seed: i + 1 }, errors),
        ),
      );
      return draws.sort((a, b) => a.rates.ssr - b.rates.ssr)[(ERROR_DRAWS - 1) / 2];
    }
    const conditions = {
      problem: this.problem,
      strategy: { ...PAPER_STRATEGY, ...changes },
      plannedFor: goalOf(this.problem),
      pins: NO_PINS,
    };
    if (plannedFor) {
      const { solution } = await this.on(plannedFor).cook({ fixed });
      return aimed
        ? this.call((api) => api.follow(conditions, solution, 'beams'))
        : snapshotOf(this.problem, solution);
    }
    return this.call(async (api) =>
      fixed ? ((await api.rivals(conditions)).fixed as Snapshot) : api.search(conditions, 'normal'),
    );
  }

  solve(options: Partial<SolveOptions>, errors?: Errors): Promise<Snapshot> {
    return this.call((api) =>
      api.solve(this.problem, solveOptions(options, this.scenario), errors),
    );
  }

  transmitMap(layer: Layer): Promise<RegionMap> {
    return this.call((api) => api.regionMap(this.problem, undefined, 'tx', layer));
  }
}
