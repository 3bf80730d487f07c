/** From someone's own measurements to a problem. */
import { doubtsAbout } from '../files/documents/doubts';
import type { Warn } from '../files/documents/tolerance';
import { coverageNotes, fitInWords, fittedTable } from '../files/paths/fitted';
import type { Measurements } from '../files/paths/measurements';
import {
  assumptionsOf,
  DEFAULT_STATION,
  problemFromTable,
  type Station,
} from '../files/paths/problem';
import { fromDb } from '../math/real';
import type { Problem } from '../model/problem';
import { fitOf } from '../solvers/scan/fit';

/** `report` is told each node's fit, and what the problem assumes. */
export function estimated(
  measurements: Measurements,
  { noiseDb, ...given }: Partial<Station> & { noiseDb?: number },
  report: (sentence: string) => void,
  warn: Warn,
): Problem {
  const station = { ...DEFAULT_STATION, ...given };
  const fits = measurements.nodes.map((node) => {
    const fit = fitOf(node, noiseDb === undefined ? undefined : fromDb(noiseDb));
    report(fitInWords(node, fit));
    return fit;
  });
  const table = fittedTable(measurements, fits);
  for (const note of [...table.notes, ...coverageNotes(measurements, station)]) warn(note);
  const problem = problemFromTable(table, station);
  report(assumptionsOf(table));
  for (const doubt of doubtsAbout(problem)) warn(doubt);
  return problem;
}
