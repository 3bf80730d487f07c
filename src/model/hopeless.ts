/** Users who can have no secrecy, wherever the antennas stand and whatever they send. */
import { abs2, inner, norm2, pack } from '../math/complex';
import { sum } from '../math/real';
import { directionCosines } from './channels';
import { distance } from './constraints';
import type { UserKind } from './nodes';
import type { Listener, Path, Problem } from './problem';

/** The SINR that carries 0.005 bit/s/Hz, which two decimals show as 0. */
const FAINTEST = 2 ** 0.005 - 1;

/** No array of `count` antennas has a higher gain on these paths. */
function mostGain(paths: Path[], count: number): number {
  return count * sum(paths.map(({ gain }) => Math.sqrt(abs2(gain)))) ** 2;
}

/** If the Eve's channel is everywhere a multiple of the user's: how much better she hears it. Else 0. */
function copyGain(user: Listener, eve: Listener): number {
  const aligned =
    eve.paths.length === user.paths.length &&
    eve.paths.every(
      (path, p) => distance(directionCosines(path), directionCosines(user.paths[p])) < 1e-9,
    );
  if (!aligned) return 0;
  const [h, g] = [user, eve].map(({ paths, noiseW }) =>
    pack(
      paths.map(({ gain }) => gain),
      noiseW ** -0.5,
    ),
  );
  return abs2(inner(h, g)) >= (1 - 1e-12) * norm2(h) * norm2(g) ? norm2(g) / norm2(h) : 0;
}

/** It goes by bounds that hold for every solution, so it may miss a user, but never names one wrongly. */
export function hopelessUsers(problem: Problem, kind: UserKind): number[] {
  const { tx, rx, bsMaxPowerW, bsNoiseW, uplink, downlink, eves, uplinkToEve, threat } = problem;
  const isHopeless = {
    downlink: (k: number): boolean =>
      (bsMaxPowerW * mostGain(downlink[k].paths, tx.count)) / downlink[k].noiseW < FAINTEST ||
      (threat.knowledge === 'exact' && eves.some((eve) => copyGain(downlink[k], eve) >= 1 - 1e-9)),
    uplink(u: number): boolean {
      const heard = mostGain(uplink[u].paths, rx.count) / bsNoiseW;
      // Even with all of the power as artificial noise at her, she would hear it better.
      const overhears = ({ noiseW, paths }: Listener, e: number): boolean =>
        abs2(uplinkToEve[u][e]) / (noiseW + bsMaxPowerW * mostGain(paths, tx.count)) >= heard;
      return (
        heard * uplink[u].maxPowerW < FAINTEST ||
        (threat.knowledge !== 'area' && eves.some(overhears))
      );
    },
  }[kind];
  return problem[kind].flatMap((_, i) => (isHopeless(i) ? i : []));
}
