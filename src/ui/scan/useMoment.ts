import type { Scanned } from '../../solvers/scan/report';
import { useLab } from '../../state/lab';
import { isOfScene, scanningOf, useScan } from '../../state/views/scan';

/** The scan as far as it has been shown. */
export interface ScanMoment {
  /** The stops that have been measured at, and those that are planned. */
  visited: number;
  stops: number;
  /** Whether the antennas have gone on to the positions that the search chose. */
  placed: boolean;
  /** [stops − 1]: the scans of up to `visited` stops, where they are ready. */
  scans: (Scanned | undefined)[];
  /** The last of those, and the whole one. */
  now?: Scanned;
  whole?: Scanned;
  knownSsr: number | null;
}

export function useMoment(): ScanMoment {
  const state = useScan();
  const stops = useLab((lab) => scanningOf(lab).stops);
  const current = useLab((lab) => isOfScene(state, lab));
  const all = current ? state.scans : {};
  const visited = Math.min(state.visited, stops);
  return {
    visited,
    stops,
    placed: state.visited > stops,
    scans: Array.from({ length: visited }, (_, i) => all[i + 1]),
    now: all[visited],
    whole: all[stops],
    knownSsr: current ? state.knownSsr : null,
  };
}
