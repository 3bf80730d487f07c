import { stream } from '../src/math/random';
import { channelsAt } from '../src/model/channels';
import type { Problem } from '../src/model/problem';
import { regionMap } from '../src/pictures/regions';
import { withAdaptiveBeams } from '../src/solvers/closedForms';
import { type Context, createContext, freeze, stateOf } from '../src/solvers/context';
import { feasibleLayout } from '../src/solvers/feasibleLayout';
import { lift, slopesAt, TARGET_GAP } from '../src/solvers/sca';
import { BarrierSolver } from '../src/solvers/sca/barrier';
import { relax } from '../src/solvers/sca/relaxation';
import { PAPER_STRATEGY } from '../src/solvers/schemes';

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[
    Math.min(values.length - 1, Math.floor(share * values.length))
  ];
}

/** Microseconds a call: the median of seven batches of 50 ms, after one that warms up. */
function microseconds(work: () => unknown): number {
  const batches = Array.from({ length: 8 }, () => {
    const started = performance.now();
    let calls = 0;
    for (let run = 1; performance.now() - started < 50; run = Math.min(256, 2 * run)) {
      for (let i = 0; i < run; i++, calls++) work();
    }
    return (1000 * (performance.now() - started)) / calls;
  });
  return quantile(batches.slice(1), 0.5);
}

/** The candidates of four particles, which MVPSO sends together. */
const SCORED = 12;

/** Each hot loop on the current kernel, in µs. */
export function hotLoops(
  problem: Problem,
): Record<'frozen' | 'adaptive' | 'objective' | 'map', number> {
  const context = createContext(problem, PAPER_STRATEGY);
  const { evaluator, shape } = context;
  const { solution } = withAdaptiveBeams(context, feasibleLayout(context));
  const random = stream('bench');
  const layouts = Float64Array.from({ length: SCORED * shape.beamsAt }, () => 4 * random() - 2);
  const frozen = freeze(context, solution, false);
  const scores = new Float64Array(SCORED);
  const state = stateOf(context, solution);
  const gradient = state.slice();
  return {
    frozen: microseconds(() => evaluator.score(layouts, SCORED, frozen, scores)) / SCORED,
    adaptive: microseconds(() => evaluator.score(layouts, SCORED, null, scores)) / SCORED,
    objective: microseconds(() => {
      // A moved antenna, or the kernel would reuse its channels.
      state[0] = random();
      evaluator.objective(state, gradient);
    }),
    map: microseconds(() => regionMap(problem, solution, 'tx', 'contrast')),
  };
}

/** The first `count` sub-problems of an SCA run on the fixed array: ms, and Newton steps, for each. */
export function subProblems(problem: Problem, count: number): { ms: number; steps: number }[] {
  const context: Context = createContext(problem, PAPER_STRATEGY);
  const { solution } = withAdaptiveBeams(context, feasibleLayout(context));
  const relaxation = relax(context, solution, channelsAt(problem, solution));
  const solver = new BarrierSolver(relaxation);
  let point = lift(context, relaxation, solution);
  return Array.from({ length: count }, () => {
    const started = performance.now();
    const solved = solver.solve(slopesAt(relaxation, point), point, TARGET_GAP);
    if (solved.status !== 'solved') throw new Error(`A sub-problem ended as ${solved.status}.`);
    point = solved.point;
    return { ms: performance.now() - started, steps: solved.newtonSteps };
  });
}

export function digits(value: number): string {
  return String(Number(value.toPrecision(value >= 100 ? 3 : 2)));
}

export function printTable(title: string, header: string[], rows: (string | number)[][]): void {
  const line = (cells: (string | number)[]): string => `| ${cells.join(' | ')} |`;
  console.log(
    [`### ${title}`, '', line(header), line(header.map(() => '---')), ...rows.map(line), ''].join(
      '\n',
    ),
  );
}

/** The parts that are named, or else all but the `optional` ones. */
export function chosenParts<T>(
  parts: Record<string, T>,
  asked: string[],
  optional: string[] = [],
): T[] {
  const names = Object.keys(parts);
  const unknown = asked.find((name) => !names.includes(name));
  if (unknown) throw new Error(`There is no part "${unknown}". Use: ${names.join(', ')}.`);
  const chosen = asked.length > 0 ? asked : names.filter((name) => !optional.includes(name));
  return chosen.map((name) => parts[name]);
}
