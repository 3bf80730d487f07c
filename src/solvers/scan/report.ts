/** A whole scan with the joint search, beside the fixed array that has as many pilots. */
import { norm2 } from '../../math/complex';
import { stream } from '../../math/random';
import { median, range, toDb } from '../../math/real';
import { channelVector } from '../../model/channels';
import { randomPoint } from '../../model/layout';
import type { NodeKind } from '../../model/nodes';
import { pairAntennas } from '../../model/pairing';
import type { Problem, Rates, Run, Solution } from '../../model/problem';
import { ssrOf } from '../../model/rates';
import { finish } from '../events';
import { solveByLearning } from '../learning';
import type { SolveOptions } from '../options';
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
}

export interface Scanned extends Pick<Scan, 'stops' | 'heard'> {
  solution: Solution;
  /** On the true problem. */
  rates: Rates;
  run: Run;
  report: ScanReport;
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
  const { solution, rates, run } = finish(solveByLearning(truth, options, learning));
  const standing = { ...options, ...FIXED_ARRAY };
  const fixed = finish(solveByLearning(truth, standing, learningByScan(truth, scanning, standing)));
  const errorsDb = eachSender(truth, (kind, index) => errorDbOf(truth, estimate, kind, index));
  const errors = Object.values(errorsDb).flatMap((all) => all.filter((one) => one !== null));
  return {
    stops,
    heard,
    solution: pairAntennas(stops[stops.length - 1], solution),
    rates,
    // The search's own trace is of the estimate.
    run: { ...run, trace: [] },
    report: {
      ...scanning,
      errorDb: errors.length > 0 ? median(errors) : null,
      expectedSsr: run.trace[run.trace.length - 1],
      fixedSsr: ssrOf(fixed.rates),
      errorsDb,
      estimate,
    },
  };
}
