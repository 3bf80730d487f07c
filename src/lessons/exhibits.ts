import { toDb } from '../math/real';
import { ssrOf } from '../model/rates';
import { receptionsAt } from '../pictures/receiveBeams';
import type { Scanned } from '../solvers/scan/report';
import type { Exhibits } from '../state/exhibits';
import type { Facts } from './types';

export function exhibitFacts({ pointed, particle, shares, otherDegrees }: Exhibits): Facts {
  const { paper, zeroForcing } = receptionsAt(otherDegrees);
  return {
    pointed: pointed.length,
    moves: particle.iteration - 1,
    jumps: shares.length - 1,
    apart: Math.abs(otherDegrees),
    paperDb: toDb(paper.sinr),
    zeroForcingDb: toDb(zeroForcing.sinr),
  };
}

export function scanFacts({ rates, report }: Scanned, knownSsr: number): Facts {
  const { stops, pilotSymbols, expectedSsr: expected, fixedSsr: fixed } = report;
  return { stops, pilotSymbols, expected, fixed, scanned: ssrOf(rates), known: knownSsr };
}
