/** The paper's model of an imperfect estimate. */
import { abs2, type Complex } from '../math/complex';
import { complexGaussian, type Random, stream } from '../math/random';
import type { Belief } from './belief';
import { InputError } from './errors';
import type { NodeKind } from './nodes';
import type { Parameter } from './parameters';
import type { Direction, Path, Problem } from './problem';

const ERROR = { min: 0, step: 0.01, default: 0, group: 'Channel' } as const;

export const ESTIMATION_ERRORS = {
  gainError: { ...ERROR, label: 'Path-gain error variance', symbol: 'χ', unit: '', max: 10 },
  departureError: { ...ERROR, label: 'Departure-angle error', symbol: 'μ', unit: 'rad', max: 3 },
  arrivalError: { ...ERROR, label: 'Arrival-angle error', symbol: 'μ', unit: 'rad', max: 3 },
} satisfies Record<string, Parameter>;

export type ErrorKey = keyof typeof ESTIMATION_ERRORS;

export type Errors = Partial<Record<ErrorKey, number>>;

/**
 * An angle is off by U[−μ/2, μ/2], independently in θ and φ; a path gain by |gain|·CN(0, χ). One
 * seed gives the same errors, only scaled, at every size.
 */
export function beliefWithErrors(problem: Problem, errors: Errors, seed: number): Belief {
  const { gainError = 0, departureError = 0, arrivalError = 0 } = errors;
  const perturb = (direction: Direction, size: number, random: Random): Direction => {
    if (!('theta' in direction))
      throw new InputError('An error of angle needs paths that have angles.');
    return {
      theta: direction.theta + size * (random() - 0.5),
      phi: direction.phi + size * (random() - 0.5),
    };
  };
  const blur = (gain: Complex, random: Random): Complex => {
    const [re, im] = complexGaussian(random, gainError * abs2(gain));
    return [gain[0] + re, gain[1] + im];
  };
  const nodes = (kind: NodeKind, angleError: number): Path[][] =>
    problem[kind].map((node, i) => {
      const random = stream(seed, 'estimate', kind, i);
      return node.paths.map((path) => ({
        ...perturb(path, angleError, random),
        gain: blur(path.gain, random),
      }));
    });
  const si = problem.selfInterference;
  const random = stream(seed, 'estimate', 'self-interference');
  return {
    uplink: nodes('uplink', arrivalError),
    downlink: nodes('downlink', departureError),
    eves: nodes('eves', departureError),
    selfInterference: {
      ...si,
      txAngles: si.txAngles.map((angle) => perturb(angle, departureError, random)),
      rxAngles: si.rxAngles.map((angle) => perturb(angle, arrivalError, random)),
      response: si.response.map((row) => row.map((gain) => blur(gain, random))),
    },
  };
}
