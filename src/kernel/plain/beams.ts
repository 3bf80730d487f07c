/** Closed-form beams and receivers, on channels normalised as in `Network`. */
import { addScaled, norm2, type Packed, scaled, unit } from '../../math/complex';
import { factorCovariance, solveCovariance } from '../../math/covariance';
import { sum } from '../../math/real';
import { ZERO_FORCING_WEIGHT } from '../constants';

/** The sum of the Eves' channels, each normalised. */
export function towardEves(antennas: number, eves: readonly Packed[]): Packed {
  const aim = new Float64Array(2 * antennas);
  for (const h of eves) addScaled(aim, h, 1 / Math.sqrt(norm2(h) + 1e-200));
  return aim;
}

/**
 * Regularised zero forcing with equal powers that sum to 1. Noise beams aim at the Eves through
 * the same inverse, which steers them clear of the users.
 */
export function closedFormBeams(
  antennas: number,
  users: readonly Packed[],
  eves: readonly Packed[],
  noiseBeams: number,
): Packed[] {
  const amplitude = 1 / Math.sqrt(users.length + noiseBeams);
  const factor = factorCovariance(
    antennas,
    users.map((h) => scaled(h, amplitude)),
  );
  const aims = [...users, ...Array<Packed>(noiseBeams).fill(towardEves(antennas, eves))];
  return aims.map((aim) => scaled(unit(solveCovariance(factor, aim)), amplitude));
}

/**
 * Eq. (44) and Eq. (45). Unit-norm receive beams that maximise each uplink SINR: b ∝ C⁻¹h, with C = I + Σ aaᴴ over all
 * that `arrives`. C includes the user's own signal, which only scales b, so one factorisation
 * serves every user.
 */
export function mmseBeams(antennas: number, users: Packed[], arrives: Packed[]): Packed[] {
  const factor = factorCovariance(antennas, arrives);
  return users.map((h) => unit(solveCovariance(factor, h)));
}

/**
 * Unit-norm columns of the pseudo-inverse. While the users can all be nulled their lengths do not
 * matter, so each is normalised and a weak user is nulled as deeply as a strong one.
 */
export function zeroForcingBeams(antennas: number, users: Packed[]): Packed[] {
  const total = sum(users.map(norm2));
  const weighted = users.map((h) =>
    scaled(
      h,
      Math.sqrt(ZERO_FORCING_WEIGHT / ((users.length > antennas ? total : norm2(h)) + 1e-200)),
    ),
  );
  return mmseBeams(antennas, users, weighted);
}
