/** The scan of the present scene: one for each number of stops up to the chosen one, and how far the antennas have come. */
import { create } from 'zustand';
import { range } from '../../math/real';
import { valueOf } from '../../model/rates';
import type { Inputs } from '../../solvers/request';
import { type Scanning, USUAL_SCANNING } from '../../solvers/scan/pilots';
import type { Scanned } from '../../solvers/scan/report';
import { remember } from '../history';
import { Job, sleep, SPREAD } from '../jobs';
import { inputsOf, isCurrent, type Lab, setView, useLab } from '../lab';

interface ScanState {
  /** What `scans` are of. */
  of: (Inputs & Pick<Scanning, 'pilotSymbols'>) | null;
  /** By the number of stops. */
  scans: Partial<Record<number, Scanned>>;
  /** What the joint search reaches when it is told the paths. It has normal effort, so that a lucky scan seldom passes it. */
  knownSsr: number | null;
  /** The stops that the antennas have measured at. Once that is past the chosen number, they are placed. */
  visited: number;
}

export const useScan = create<ScanState>(() => ({
  of: null,
  scans: {},
  knownSsr: null,
  visited: 0,
}));

const HOP_MS = 750;

export function scanningOf({ view }: Lab): Scanning {
  return view.scan ?? USUAL_SCANNING;
}

function methodOf({ method }: Lab): Lab['method'] {
  return { ...method, scheme: 'joint', effort: 'quick' };
}

export function scanInputsOf(lab: Lab): Inputs {
  return inputsOf(lab, methodOf(lab));
}

export function isOfScene({ of }: ScanState, lab: Lab): boolean {
  return (
    isCurrent(of ?? undefined, lab, methodOf(lab)) &&
    of?.pilotSymbols === scanningOf(lab).pilotSymbols
  );
}

const solving = new Job();

/** Solves what is missing: the chosen number of stops first. Returns the way to stop. */
export function updateScans(): () => void {
  const lab = useLab.getState();
  const { stops, pilotSymbols } = scanningOf(lab);
  const { problem, options } = scanInputsOf(lab);
  if (!isOfScene(useScan.getState(), lab))
    useScan.setState({ of: { problem, options, pilotSymbols }, scans: {}, knownSsr: null });
  void solving.start('scan', async ({ call }) => {
    const { scans, knownSsr } = useScan.getState();
    const missing = [stops, ...range(stops).slice(1)].filter((count) => !scans[count]).values();
    const work = async (): Promise<void> => {
      for (const count of missing) {
        const scanning = { stops: count, pilotSymbols };
        const found = await call((api) => api.scanAndSolve(problem, scanning, options));
        useScan.setState((state) => ({ scans: { ...state.scans, [count]: found } }));
      }
    };
    const yardstick = async (): Promise<void> => {
      if (knownSsr !== null) return;
      const { rates } = await call((api) => api.solve(problem, { ...options, effort: 'normal' }));
      useScan.setState({ knownSsr: valueOf(rates) });
    };
    await Promise.all([yardstick().then(work), ...range(SPREAD - 1).map(work)]);
  });
  return () => solving.cancel();
}

const playing = new Job();

/** From fog, the antennas hop from stop to stop, as soon as each stop's scan is there. Returns the way to stop. */
export function playScan(hopping = true): () => void {
  useScan.setState({ visited: hopping ? 0 : Infinity });
  void playing.start('scan', async ({ signal }) => {
    for (;;) {
      await sleep(HOP_MS);
      const { visited, scans } = useScan.getState();
      if (signal.aborted || visited === Infinity) return;
      if (visited >= scanningOf(useLab.getState()).stops) useScan.setState({ visited: Infinity });
      else if (scans[visited + 1]) useScan.setState({ visited: visited + 1 });
    }
  });
  return () => playing.cancel();
}

/** A slider shows its outcome at once, and each of its notches is an undo step. */
export function setScanning(change: Partial<Scanning>): void {
  remember();
  setView({ scan: { ...scanningOf(useLab.getState()), ...change } });
  useScan.setState({ visited: Infinity });
}
