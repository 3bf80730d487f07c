/** The constraints C1–C6 of the paper's problem, Eq. (27). */
import { abs2, type Complex } from '../math/complex';
import { sum } from '../math/real';
import {
  type Point,
  positionsOf,
  type Problem,
  type Region,
  SIDE_NAMES,
  SIDES,
  type Solution,
} from './problem';

/** In wavelengths. It lets an exact fit survive rounding. */
export const SPACING_TOLERANCE = 1e-10;

/** What `brokenConstraints` forgives, so that a file written with fewer digits still passes. */
const REPORT_TOLERANCE = 1e-6;

export interface Violation {
  constraint: 'C1' | 'C2' | 'C3' | 'C4' | 'C5' | 'C6';
  message: string;
}

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

export function tooClosePairs(positions: readonly Point[], spacing: number): [number, number][] {
  const pairs: [number, number][] = [];
  for (let a = 0; a < positions.length; a++) {
    for (let b = a + 1; b < positions.length; b++) {
      if (distance(positions[a], positions[b]) < spacing - SPACING_TOLERANCE) pairs.push([a, b]);
    }
  }
  return pairs;
}

export function isInside([x, y]: Point, region: Region, slack = SPACING_TOLERANCE): boolean {
  return Math.abs(x) <= region.width / 2 + slack && Math.abs(y) <= region.height / 2 + slack;
}

export function beamPower(beam: readonly Complex[]): number {
  return sum(beam.map(abs2));
}

/** How the base station's power is divided between the users' beams and artificial noise. */
export function powerSplit(solution: Solution): { beamsW: number; noiseW: number } {
  return {
    beamsW: sum(solution.txBeams.map(beamPower)),
    noiseW: sum(solution.noiseBeams.map(beamPower)),
  };
}

/** Each constraint that the solution breaks; empty when it is feasible. */
export function brokenConstraints(
  problem: Problem,
  solution: Solution,
  tolerance = REPORT_TOLERANCE,
): Violation[] {
  const broken: Violation[] = [];
  const need = (holds: boolean, constraint: Violation['constraint'], message: string): void => {
    if (!holds) broken.push({ constraint, message });
  };
  const show = (value: number): number => Number(value.toPrecision(7));

  solution.rxBeams.forEach((beam, u) => {
    const norm = Math.sqrt(beamPower(beam));
    const message = `The receive beam of uplink user ${u + 1} has norm ${show(norm)}, not 1.`;
    need(Math.abs(norm - 1) <= tolerance, 'C1', message);
  });
  const { beamsW, noiseW } = powerSplit(solution);
  need(
    beamsW + noiseW <= problem.bsMaxPowerW * (1 + tolerance),
    'C2',
    `The base station's power is ${show(beamsW + noiseW)} W, over its limit of ${show(problem.bsMaxPowerW)} W.`,
  );
  solution.uplinkPowersW.forEach((powerW, u) => {
    const { maxPowerW } = problem.uplink[u];
    const message = `The power of uplink user ${u + 1} is ${show(powerW)} W, outside 0 to ${show(maxPowerW)} W.`;
    need(powerW >= 0 && powerW <= maxPowerW * (1 + tolerance), 'C3', message);
  });
  for (const side of SIDES) {
    const region = problem[side];
    const positions = positionsOf(solution, side);
    positions.forEach((point, i) => {
      const message = `The ${SIDE_NAMES[side]} antenna ${i + 1}, at (${point.map(show).join(', ')})λ, is outside its region.`;
      need(isInside(point, region, tolerance), 'C4', message);
    });
    for (const [a, b] of tooClosePairs(positions, region.minSpacing - tolerance)) {
      broken.push({
        constraint: side === 'tx' ? 'C5' : 'C6',
        message:
          `The ${SIDE_NAMES[side]} antennas ${a + 1} and ${b + 1} are ` +
          `${show(distance(positions[a], positions[b]))}λ apart, under the minimum spacing of ${show(region.minSpacing)}λ.`,
      });
    }
  }
  return broken;
}
