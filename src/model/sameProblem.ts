/** Whether two files hold the same problem. */
import { firstDifference } from '../math/difference';
import { directionCosines } from './channels';
import { NODE_KINDS } from './nodes';
import type { Problem } from './problem';

/** What decides a problem's rates, however its file spells it. */
function essenceOf(problem: Problem): object {
  const { tx, rx, bsMaxPowerW, bsNoiseW, uplink, downlink, eves, selfInterference } = problem;
  const [sends, hears] = [downlink.length + eves.length > 0, uplink.length > 0];
  const nodes = NODE_KINDS.map((kind) => [
    kind,
    problem[kind].map(({ paths, label: _, ...node }) => ({
      ...node,
      weight: undefined,
      // The offset makes the tolerance of a cosine absolute.
      paths: paths.map((path) => ({
        gain: path.gain,
        direction: directionCosines(path).map((cosine) => cosine + 10),
      })),
    })),
  ]);
  return {
    ...(sends && { tx, bsMaxPowerW }),
    ...(hears && { rx, bsNoiseW }),
    ...Object.fromEntries(nodes),
    ...(sends && hears && { selfInterference }),
    uplinkToDownlink: problem.uplinkToDownlink,
    uplinkToEve: problem.uplinkToEve,
  };
}

/** The first field in which two problems differ by more than rounding to five digits, or null. */
export function differenceBetween(a: Problem, b: Problem): string | null {
  return firstDifference(essenceOf(a), essenceOf(b), 1e-4);
}
