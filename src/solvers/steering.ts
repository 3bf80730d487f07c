/**
 * Variables in which a null follows the antennas (docs/solvers.md, "Steered beams"). In the beams
 * themselves, a null 60 dB deep is a valley a thousand times longer than it is wide.
 */
import { createPass, fillRows, type Pass } from '../kernel/plain/forward';
import { abs2, inner } from '../math/complex';
import type { Context } from './context';

/** A unit of a variable moves what is heard by this many noise amplitudes, or times itself if that is more. */
const STEP = { least: 2, relative: 2.5 };

export class Steering {
  /** How many variables stand for what the listeners hear. */
  readonly size: number;
  private readonly pass: Pass;
  private readonly weights: Float64Array;
  private readonly wanted: Float64Array;
  private readonly byWanted: Float64Array;
  /** How far a unit of each variable moves `wanted`. */
  private readonly scales: Float64Array;
  private readonly free: Float64Array;
  /** The positions that the rows of `pass` are for. */
  private readonly placed: Float64Array;

  constructor(private readonly context: Context) {
    const { txCount, downlinks, eves, beams, threat } = context.network;
    // Eves are held in nulls only if their channels are known, and there are antennas to spare.
    const listeners = downlinks + (threat.samples === 1 && downlinks + eves <= txCount ? eves : 0);
    this.size = 2 * beams * listeners;
    this.pass = createPass(context.network, listeners);
    this.weights = new Float64Array(listeners);
    [this.wanted, this.byWanted, this.scales] = [0, 1, 2].map(() => new Float64Array(this.size));
    this.placed = new Float64Array(2 * txCount).fill(NaN);
    this.free = new Float64Array(context.shape.length);
  }

  /**
   * Writes to `heard` the variables for what the listeners hear in the state `kept`. Returns a
   * state whose beams are the part of those in `state` that no listener hears.
   */
  begin(state: Float64Array, kept: Float64Array, heard: Float64Array): Float64Array {
    const { pass, weights, wanted, scales, free } = this;
    const { network, shape, evaluator } = this.context;
    const { txCount, uplinks, downlinks, beams, toDownlink } = network;
    const beamOf = (flat: Float64Array, b: number): Float64Array =>
      flat.subarray(shape.beamsAt + 2 * txCount * b, shape.beamsAt + 2 * txCount * (b + 1));
    // Every hop of a chain starts from the same layout.
    if (this.placed.some((coordinate, i) => coordinate !== kept[i])) {
      this.placed.set(kept.subarray(0, 2 * txCount));
      fillRows(network.tx, kept, 0, pass.txRows);
    }
    const keptBeams = pass.beams.map((_, b) => beamOf(kept, b));
    const delivered = pass.txRows.map((row) => keptBeams.map((beam) => inner(row, beam)));
    delivered.forEach((amplitudes, r) => {
      // The weight is the root of the rate's curvature in a leak to that listener.
      let unwanted = 1;
      for (let b = r < downlinks ? 0 : downlinks; b < beams; b++)
        if (r >= downlinks || b !== r) unwanted += abs2(amplitudes[b]);
      for (let u = 0; r < downlinks && u < uplinks; u++)
        unwanted += toDownlink[u * downlinks + r] * kept[shape.amplitudesAt + u] ** 2;
      const signal = r < downlinks ? abs2(amplitudes[r]) : Infinity;
      weights[r] = Math.sqrt(1 / unwanted - 1 / (signal + unwanted));
    });

    free.set(state);
    free.set(kept.subarray(0, shape.beamsAt));
    evaluator.steer(free, weights, wanted.fill(0));
    for (let b = 0, at = 0; b < beams; b++) {
      const beam = beamOf(free, b);
      for (let r = 0; r < weights.length; r++, at += 2) {
        const extra = inner(pass.txRows[r], beam);
        const re = weights[r] * (delivered[r][b][0] + extra[0]);
        const im = weights[r] * (delivered[r][b][1] + extra[1]);
        scales[at] = scales[at + 1] = Math.max(
          STEP.least,
          STEP.relative * Math.sqrt(re * re + im * im),
        );
        heard[at] = re / scales[at];
        heard[at + 1] = im / scales[at];
      }
    }
    return free;
  }

  /** Completes the beams of `state` from the variables that start at `x[at]`. */
  apply(state: Float64Array, x: Float64Array, at: number): void {
    const { wanted, scales } = this;
    for (let i = 0; i < wanted.length; i++) wanted[i] = scales[i] * x[at + i];
    this.context.evaluator.steer(state, this.weights, wanted);
  }

  /** Takes `byState` back through the last `apply`, and writes those variables' gradient. */
  back(byState: Float64Array, gradient: Float64Array, at: number): void {
    const { byWanted, scales } = this;
    this.context.evaluator.steerBack(byState, byWanted);
    for (let i = 0; i < byWanted.length; i++) gradient[at + i] = scales[i] * byWanted[i];
  }
}
