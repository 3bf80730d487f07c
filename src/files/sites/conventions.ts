/** DeepMIMO's converters do not all store angles alike, and do not say how they did. The direct paths tell. */
import { range } from '../../math/real';
import { unitVector, type Vector } from '../../model/rays';
import { evenly } from '../../model/survey';
import { cellAt, type Matrix } from './matrix';
import { DEGREE } from './traced';

const SAMPLES = 300;

export interface Convention {
  /** The second angle is up from the horizon, and not down from +z. */
  elevation: boolean;
  /** The direction points the opposite way to ours. */
  reversed: boolean;
}

export interface Angles {
  azimuth: Matrix;
  down: Matrix;
}

/** One path's azimuth and zenith angle, in degrees. */
export function anglesAt(
  { azimuth, down }: Angles,
  { elevation, reversed }: Convention,
  receiver: number,
  slot: number,
): [number, number] {
  const [around, stored] = [cellAt(azimuth, receiver, slot), cellAt(down, receiver, slot)];
  const zenith = elevation ? 90 - stored : stored;
  return reversed ? [around + 180, 180 - zenith] : [around, zenith];
}

/**
 * The convention under which most receivers have a path along `lineOf`, which is their direct line.
 * A negative value proves an elevation. Without other evidence, it is the first of `choices`.
 */
export function conventionOf(
  angles: Angles,
  choices: Convention[],
  lineOf: (receiver: number) => Vector,
): Convention {
  const [receivers, slots] = angles.down.shape;
  const negative = Array.prototype.some.call(angles.down.values, (value: number) => value < -0.01);
  const possible = choices.filter(({ elevation }) => elevation || !negative);
  const sampled = evenly(range(receivers), SAMPLES);
  const hits = possible.map(
    (convention) =>
      sampled.filter((receiver) => {
        const line = lineOf(receiver);
        return range(slots).some((slot) => {
          const [azimuth, zenith] = anglesAt(angles, convention, receiver, slot);
          const k = unitVector(DEGREE * azimuth, DEGREE * zenith);
          return (
            k[0] * line[0] + k[1] * line[1] + k[2] * line[2] >
            Math.cos(DEGREE / 2) * Math.hypot(...line)
          );
        });
      }).length,
  );
  const most = Math.max(...hits);
  return possible[most > 2 * hits[0] && most >= Math.min(2, receivers) ? hits.indexOf(most) : 0];
}
