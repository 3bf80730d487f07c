/** The WebAssembly module's exports. ../simd.ts is the only caller. */
export { configureMap, gainMap, mapGains, mapPaths, mapXs, mapYs } from './channels';
export { resetMemory } from './memory';
export {
  coupling,
  rxPaths,
  rxPathsSingle,
  rxStarts,
  setCounts,
  setOperation,
  setRows,
  toDownlink,
  toEve,
  txPaths,
  txPathsSingle,
  txStarts,
} from './network';
export { allocateObjective, gradient, objective, state } from './objective';
export { allocateScoring, frozen, layouts, scoreAdaptive, scoreFrozen, scores } from './score';
