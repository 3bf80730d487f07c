/**
 * Solves a sub-problem through its dual, which has one variable for each receiver and one for power:
 *
 *     minimise   μ + Σ_j (y_j − c_j ln y_j + c_j ln c_j − c_j) + Σ_u max(0, Σ_j y_j A_ju − g_u)
 *     subject to S_k ⪰ 0,  y > 0,  μ ≥ 0
 *
 * A log-barrier Newton method follows the central path, on which X_k = S_k⁻¹/t. Any feasible dual
 * point bounds the optimum from above, so dual minus primal certifies the answer.
 */
import { factorSymmetric, solveNegated } from '../../math/cholesky';
import { range } from '../../math/real';
import { Block } from './block';
import {
  levelAt,
  type Linearisation,
  type Load,
  primalValue,
  type RelaxedPoint,
  type SubProblem,
} from './subProblem';

export interface Certified {
  status: 'solved' | 'step-limit' | 'stalled';
  point: RelaxedPoint;
  /** The dual point (y…, μ). */
  multipliers: Float64Array;
  primal: number;
  /** Dual minus primal, in nats. */
  gap: number;
  newtonSteps: number;
}

/** The factor by which t grows, once the squared Newton decrement is below `CENTRED`. */
const GROWTH = 100;
const CENTRED = 0.5;
/** After this many steps at one t, and one more for each variable, the iterate is creeping along the boundary. */
const PATIENCE = 25;

/** The p in (0, 1) that maximises τp + ln p + ln(1 − p), for τ ≤ 0. Its mirror serves τ > 0. */
function nearerEnd(tau: number): number {
  return 2 / (2 + Math.abs(tau) + Math.sqrt(tau * tau + 4));
}

export class BarrierSolver {
  private readonly blocks: Block[];
  private readonly order: number;
  private readonly z: Float64Array;
  private readonly trial: Float64Array;
  private readonly step: Float64Array;
  private readonly gradient: Float64Array;
  private readonly byT: Float64Array;
  private readonly hessian: Float64Array;
  private readonly load: Load;
  private slopes!: Linearisation;
  /** Σ ln det S_k + Σ ln y_j + ln μ at z. */
  private logVolume = 0;
  /** What turns S_k⁻¹ into the X_k of `load`. */
  private primalScale = 0;

  constructor(private readonly sub: SubProblem) {
    const order = (this.order = sub.weights.length + 1);
    this.blocks = range(sub.blocks).map((k) => new Block(sub, k));
    this.z = new Float64Array(order);
    this.trial = new Float64Array(order);
    this.step = new Float64Array(order);
    this.gradient = new Float64Array(order);
    this.byT = new Float64Array(order);
    this.hessian = new Float64Array(order * order);
    this.load = {
      heard: new Float64Array(sub.blocks * (order - 1)),
      powers: new Float64Array(sub.uplinks),
    };
  }

  /** Solves to `targetGap`, warm-started from the feasible point `from`. */
  solve(slopes: Linearisation, from: Load, targetGap: number, stepLimit = 400): Certified {
    const { sub, z, step, gradient, order } = this;
    this.slopes = slopes;
    for (const block of this.blocks) block.linearise(slopes.byHeard);
    // On the central path the gap is at most this over t.
    const barrierWeight = sub.blocks * sub.size + sub.uplinks + 1;
    let lastT = (1.25 * barrierWeight) / targetGap;
    let t = Math.min(lastT, (3 * barrierWeight) / this.warmStart(from));
    this.leaveBoundary(t);

    let status: Certified['status'] = 'step-limit';
    let newtonSteps = 0;
    let stageStart = 0;
    let growth = GROWTH;
    for (;;) {
      this.differentiate(t);
      solveNegated(this.hessian, order, gradient, step);
      let decrement = 0;
      for (let i = 0; i < order; i++) decrement -= gradient[i] * step[i];
      if (t === lastT && decrement < 0.1) {
        if (this.dualValue(z) - this.recoverPrimal(t) <= targetGap) {
          status = 'solved';
          break;
        }
        if (decrement < 1e-9) lastT *= 2;
      }
      if (++newtonSteps > stepLimit) break;
      if (t < lastT && decrement < CENTRED) {
        t = this.predict(t, Math.min(lastT, growth * t));
        stageStart = newtonSteps;
      } else if (newtonSteps - stageStart > PATIENCE + order) {
        t /= GROWTH;
        this.leaveBoundary(t);
        growth = Math.max(3, Math.sqrt(growth));
        stageStart = newtonSteps;
      } else if (!this.searchLine(t, decrement)) {
        status = 'stalled';
        this.differentiate(t);
        break;
      }
    }
    const primal = this.recoverPrimal(t);
    const point = {
      heard: this.load.heard.slice(),
      powers: this.load.powers.slice(),
      matrices: this.blocks.map((block) => block.matrix(this.primalScale)),
    };
    return {
      status,
      point,
      multipliers: z.slice(),
      primal,
      gap: this.dualValue(z) - primal,
      newtonSteps,
    };
  }

  /** Sets y as if `from` were optimal, and μ just high enough. Returns the gap between the two. */
  private warmStart(from: Load): number {
    const { sub, z } = this;
    const mu = this.order - 1;
    for (let j = 0; j < mu; j++) z[j] = sub.weights[j] / levelAt(sub, from, j);
    let low = 0;
    for (z[mu] = 1; z[mu] < 1e300 && Number.isNaN(this.factorAt(z)); z[mu] *= 4) low = z[mu];
    let high = z[mu];
    const gapLessMu = this.dualValue(z) - high - primalValue(sub, this.slopes, from);
    for (let i = 0; i < 16 && high - low > 0.25 * (gapLessMu + high); i++) {
      z[mu] = (low + high) / 2;
      if (Number.isNaN(this.factorAt(z))) low = z[mu];
      else high = z[mu];
    }
    z[mu] = high;
    return Math.max(gapLessMu + high, 1e-12);
  }

  /** Raises μ, which makes every block more definite, by the margin that suits t. */
  private leaveBoundary(t: number): void {
    this.z[this.order - 1] += (this.sub.blocks + 1) / t;
    this.logVolume = this.factorAt(this.z);
  }

  private factorAt(z: Float64Array): number {
    let total = 0;
    for (let i = 0; i < z.length; i++) total += z[i] > 0 ? Math.log(z[i]) : NaN;
    for (let k = 0; k < this.blocks.length && !Number.isNaN(total); k++)
      total += this.blocks[k].factor(z);
    return total;
  }

  /** Σ_j y_j A_ju − g_u: what a unit of user u's power is worth. */
  private surplus(z: Float64Array, u: number): number {
    const { uplinkGains, uplinks } = this.sub;
    let total = -this.slopes.byPower[u];
    for (let j = 0; j < z.length - 1; j++) total += z[j] * uplinkGains[j * uplinks + u];
    return total;
  }

  private dualValue(z: Float64Array): number {
    const { weights, uplinks } = this.sub;
    let value = z[weights.length];
    for (let j = 0; j < weights.length; j++)
      value += z[j] - weights[j] * (1 + Math.log(z[j] / weights[j]));
    for (let u = 0; u < uplinks; u++) value += Math.max(0, this.surplus(z, u));
    return value;
  }

  /** The barrier function, less its log-volume term. Each max(0, ·) is smoothed by p's barrier. */
  private smoothedValue(z: Float64Array, t: number): number {
    let value = t * this.dualValue(z);
    for (let u = 0; u < this.sub.uplinks; u++) {
      const tau = t * this.surplus(z, u);
      const near = nearerEnd(tau);
      value += Math.log(near * (1 - near)) - Math.abs(tau) * near;
    }
    return value;
  }

  /** Fills in the barrier's gradient, that gradient's derivative by t, and the factored Hessian. */
  private differentiate(t: number): void {
    const { z, gradient, byT, hessian, order } = this;
    const { weights, uplinks, uplinkGains } = this.sub;
    const mu = order - 1;
    hessian.fill(0);
    for (let j = 0; j < mu; j++) {
      byT[j] = 1 - weights[j] / z[j];
      gradient[j] = t * byT[j] - 1 / z[j];
      hessian[j * order + j] = (t * weights[j] + 1) / (z[j] * z[j]);
    }
    byT[mu] = 1;
    gradient[mu] = t - 1 / z[mu];
    hessian[mu * order + mu] = 1 / (z[mu] * z[mu]);
    for (let u = 0; u < uplinks; u++) {
      const tau = t * this.surplus(z, u);
      const near = nearerEnd(tau);
      const power = (this.load.powers[u] = tau > 0 ? 1 - near : near);
      const byTau = 1 / (1 / (near * near) + 1 / ((1 - near) * (1 - near)));
      for (let j = 0; j < mu; j++) {
        const gain = uplinkGains[j * uplinks + u];
        if (gain === 0) continue;
        gradient[j] += t * power * gain;
        byT[j] += (power + tau * byTau) * gain;
        for (let i = 0; i <= j; i++)
          hessian[j * order + i] += t * t * byTau * gain * uplinkGains[i * uplinks + u];
      }
    }
    for (let k = 0; k < this.blocks.length; k++) this.blocks[k].addDerivatives(gradient, hessian);
    factorSymmetric(hessian, order);
  }

  /** Takes the Newton step, shortened until the barrier falls. False if no length will do. */
  private searchLine(t: number, decrement: number): boolean {
    const { z, trial, step } = this;
    const before = this.smoothedValue(z, t) - this.logVolume;
    for (let length = 1; length > 1e-12; length /= 2) {
      for (let i = 0; i < z.length; i++) trial[i] = z[i] + length * step[i];
      const logVolume = this.factorAt(trial);
      if (Number.isNaN(logVolume)) continue;
      // Near the centre a full step is safe, and the fall would be lost in rounding.
      if (
        decrement < 0.1 ||
        this.smoothedValue(trial, t) - logVolume < before - 0.1 * length * decrement
      ) {
        z.set(trial);
        this.logVolume = logVolume;
        return true;
      }
    }
    this.factorAt(z);
    return false;
  }

  /** Moves along the central path, which is nearly straight in 1/t, and returns the t reached. */
  private predict(t: number, wanted: number): number {
    const { z, trial, step, gradient: tangent } = this;
    solveNegated(this.hessian, this.order, this.byT, tangent);
    for (let tries = 0; tries < 4; tries++, wanted = Math.sqrt(wanted * t)) {
      const shrink = t / wanted;
      for (let i = 0; i < z.length; i++) trial[i] = z[i] + step[i] + (1 - shrink) * t * tangent[i];
      const logVolume = this.factorAt(trial);
      if (Number.isNaN(logVolume)) continue;
      z.set(trial);
      this.logVolume = logVolume;
      return wanted;
    }
    this.factorAt(z);
    return wanted;
  }

  /** Fills `load` with the feasible primal point that z implies, and returns its value. */
  private recoverPrimal(t: number): number {
    const { heard } = this.load;
    // The slack in the power constraint is 1/(tμ), so on the path this total is exactly t.
    let total = 1 / this.z[this.order - 1];
    for (let k = 0; k < this.blocks.length; k++) total += this.blocks[k].writeHeard(heard);
    this.primalScale = 1 / Math.max(total, t);
    for (let i = 0; i < heard.length; i++) heard[i] *= this.primalScale;
    return primalValue(this.sub, this.slopes, this.load);
  }
}
