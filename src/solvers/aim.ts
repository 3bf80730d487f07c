import { type Duplex, type Layout, type Problem, type Solution } from '../model/problem';
import { createContext } from './context';
import { finish } from './events';
import { searchJointly } from './joint';
import { solveOptions } from './options';
import { PAPER_STRATEGY } from './schemes';

/** Beams and powers for someone else's layout. It is held as given, even if it breaks the region or the spacing. */
export function aimAt(problem: Problem, layout: Layout & { duplex: Duplex }): Solution {
  const { txPositions, rxPositions, duplex } = layout;
  const anywhere = { width: 1e16, height: 1e16, minSpacing: 0 };
  const context = createContext(
    { ...problem, tx: { ...problem.tx, ...anywhere }, rx: { ...problem.rx, ...anywhere } },
    { ...PAPER_STRATEGY, duplex },
    { tx: txPositions, rx: rxPositions },
  );
  return finish(searchJointly(context, solveOptions({ effort: 'quick' }))).solution;
}
