/** A whole scan with the joint search, beside the fixed array that has as many pilots. */
import { norm2 } from '../../math/complex';
import { stream } from '../../math/random';
import { median, range, toDb } from '../../math/real';
import { channelVector } from '../../model/channels';
import { randomPoint } from '../../model/layout';
import type { NodeKind } from '../../model/nodes';
import { pairAntennas } from '../../model/pairing';
import type { Problem, Rates, Run, Solution } from '../../model/problem';
import { computeRates, ssrOf, valueOf } from '../../model/rates';
import { finish } from '../events';
import { solveByLearning } from '../learning';
import type { SolveOptions } from '../options';
import { solve } from '../solve';
import { FIXED_ARRAY } from '../variants';
import { learningByScan, type Scan, scan } from '.';
import { eachSender, type Scanning, sideOf } from './pilots';

export interface ScanReport extends Scanning {
  /** What the antennas were placed on. */
  estimate: Problem;
  /** For each kind of node that sent pilots, [node]: see `errorDbOf`. */
  errorsDb: Partial<Record<NodeKind, (number | null)[]>>;
  /** Their median. */
  errorDb: number | null;
  /** What the estimate promised when the antennas were placed. */
  expectedSsr: number;
  fixedSsr: number;
  /** The same two by the objective, where that is not the plain sum. */
  objective?: { expected: number; fixed: number };
}

export interface Scanned extends Pick<Scan, 'stops' | 'heard'> {
  solution: Solution;
  /** On the true problem. */
  rates: Rates;
  run: Run;
  report: ScanReport;
}

/** What the base station expected, and what the fixed array has, by the problem's objective. */
export function rivalsOf({
  objective,
  expectedSsr,
  fixedSsr,
}: ScanReport): Record<'expected' | 'fixed', number> {
  return objective ?? { expected: expectedSsr, fixed: fixedSsr };
}

const SPOTS = 400;

/** Σ|ĥ − h|²/Σ|h|² over random spots of the region, in dB. A node with no channel has none. */
function errorDbOf(
  truth: Problem,
  estimate: Problem,
  kind: NodeKind,
  index: number,
): number | null {
  const random = stream('spots for the error');
  const spots = range(SPOTS).map(() => randomPoint(truth[sideOf(kind)], random));
  const [h, found] = [truth, estimate].map((one) => channelVector(one[kind][index].paths, spots));
  return norm2(h) > 0 ? toDb(norm2(found.map((part, i) => part - h[i])) / norm2(h)) : null;
}

export function scanAndSolve(truth: Problem, scanning: Scanning, given: SolveOptions): Scanned {
  const options: SolveOptions = { ...given, scheme: 'joint' };
  const learning = scan(truth, scanning, options);
  const { stops, heard, estimate } = learning;
  const { solution: placed, rates: expected, run } = finish(solve(estimate, options));
  const solution = learning.aim(placed, options);
  const standing = { ...options, ...FIXED_ARRAY };
  const fixed = finish(solveByLearning(truth, standing, learningByScan(truth, scanning, standing)));
  const errorsDb = eachSender(truth, (kind, index) => errorDbOf(truth, estimate, kind, index));
  const errors = Object.values(errorsDb).flatMap((all) => all.filter((one) => one !== null));
  return {
    stops,
    heard,
    solution: pairAntennas(stops[stops.length - 1], solution),
    rates: computeRates(truth, solution),
    // The search's own trace is of the estimate.
    run: { ...run, trace: [] },
    report: {
      ...scanning,
      errorDb: errors.length > 0 ? median(errors) : null,
      expectedSsr: ssrOf(expected),
      fixedSsr: ssrOf(fixed.rates),
      ...(expected.objective && {
        objective: { expected: valueOf(expected), fixed: valueOf(fixed.rates) },
      }),
      errorsDb,
      estimate,
    },
  };
}
