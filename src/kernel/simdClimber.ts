import { type Climber, CLIMBER_VECTORS } from './types';

export interface ClimberExports extends Omit<Climber, (typeof CLIMBER_VECTORS)[number]> {
  memory: WebAssembly.Memory;
  allocateClimber(size: number): number;
}

/** It needs an instance of its own, since a climb may take several networks in turn through the evaluators' memory. */
export function climbersIn(wasm: ClimberExports): (size: number) => Climber {
  const { gradientLength, chooseDirection, propose, accept } = wasm;
  return (size) => {
    const first = wasm.allocateClimber(size);
    const [x, gradient, trial, trialGradient] = CLIMBER_VECTORS.map(
      (_, i) => new Float64Array(wasm.memory.buffer, first + i * 32 * Math.ceil(size / 4), size),
    );
    return { x, gradient, trial, trialGradient, gradientLength, chooseDirection, propose, accept };
  };
}
