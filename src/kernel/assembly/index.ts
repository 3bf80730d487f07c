/** The WebAssembly module's exports. ../simd.ts is the only caller. */
export { configureMap, gainMap, mapGains, mapPaths, mapXs, mapYs } from './channels';
export { accept, allocateClimber, chooseDirection, gradientLength, propose } from './climber';
export { resetMemory } from './memory';
export {
  coupling,
  firstTerm,
  indexTerms,
  links,
  rxPaths,
  rxPathsSingle,
  rxStarts,
  setCounts,
  setOperation,
  setRows,
  setThreat,
  terms,
  toDownlink,
  toEve,
  txPaths,
  txPathsSingle,
  txStarts,
  userWeights,
} from './network';
export { allocateObjective, gradient, objective, state } from './objective';
export { allocateScoring, frozen, layouts, scoreLayouts, scores, setScoring } from './score';
export { allocateSteering, byWanted, steer, steerBack, wanted, weights } from './steering';
export {
  allocateSwarm,
  bests,
  candidates,
  draws,
  fitness,
  fly,
  high,
  low,
  positions,
  recipes,
  rules,
  velocities,
} from './swarm';
