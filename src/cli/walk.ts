/** `ma-lab walk`: antennas on motors follow people who walk. */
import { type Row, toCsv } from '../files/csv';
import { formatJson } from '../files/documents/write';
import { MOST_FRAMES, WALK_NUMBERS, walking, type WalkStep } from '../library/walking';
import { LIMITS } from '../model/limits';
import { problemAt, WALKERS } from '../model/motion';
import { ssrOf } from '../model/rates';
import { fixedArray } from '../solvers/fixedArray';
import {
  decimalFlag,
  GOAL_FLAGS,
  numberFlag,
  oneOf,
  onlyFile,
  parseFlags,
  solverFlags,
  wholeFlag,
} from './arguments';
import { print, say } from './output';
import { readProblem } from './problem';
import { createProgress } from './progress';

/** A long walk is more text than one string can hold, so each frame is printed as it comes. */
function printFrame({ number, frame, head }: WalkStep): void {
  const before = number === 0 ? `${formatJson(head).replace(/\n\}\n$/, '')},\n  "frames": [` : ',';
  print(`${before}${`\n${formatJson(frame).trimEnd()}`.replaceAll('\n', '\n    ')}`);
}

function rowOf({ number, frame: { timeS, ssr, objective }, head, plan }: WalkStep): Row {
  const { problem, motorSpeed, carrierGhz, acceleration } = head;
  const fixed = fixedArray(problemAt(problem, timeS), plan)?.rates;
  return {
    frame: number,
    timeS: Number(timeS.toPrecision(12)),
    ssr,
    fixedSsr: fixed ? ssrOf(fixed) : null,
    motorSpeed,
    carrierGhz,
    ...(acceleration !== undefined && { acceleration }),
    ...(objective !== undefined && {
      objectiveValue: objective,
      fixedObjectiveValue: fixed?.objective?.value ?? null,
    }),
  };
}

export async function walkCommand(args: string[]): Promise<void> {
  // `--csv summary` is what `sweep` takes, and a walk has no other table.
  const { flags, files } = parseFlags(
    args.filter((arg, i) => arg !== 'summary' || args[i - 1] !== '--csv'),
    [
      'seconds',
      'frames',
      'motor-speed',
      'acceleration',
      'walk-speed',
      'walkers',
      'carrier-ghz',
      'seed',
      'effort',
      'decimal',
      ...GOAL_FLAGS,
    ],
    ['csv'],
  );
  const seed = wholeFlag(flags, 'seed', 0, LIMITS.seed);
  const chosen = {
    seconds: numberFlag(flags, 'seconds', WALK_NUMBERS.seconds),
    frames: wholeFlag(flags, 'frames', 1, MOST_FRAMES),
    motorSpeed: numberFlag(flags, 'motor-speed', WALK_NUMBERS.motorSpeed),
    acceleration: numberFlag(flags, 'acceleration', WALK_NUMBERS.acceleration),
    walkSpeed: numberFlag(flags, 'walk-speed', WALK_NUMBERS.walkSpeed),
    walkers: oneOf('--walkers', flags.walkers ?? 'everyone', WALKERS),
    carrierGhz: numberFlag(flags, 'carrier-ghz', WALK_NUMBERS.carrierGhz),
    ...(seed !== undefined && { seed }),
    ...solverFlags(flags),
  };
  const decimal = decimalFlag(flags);
  const walker = walking(await readProblem(onlyFile('walk', files), flags), chosen, say);
  const progress = createProgress();
  const rows: Row[] = [];
  let next = walker.next();
  for (; !next.done; next = walker.next()) {
    const { number, count, frame } = next.value;
    if (flags.csv === undefined) printFrame(next.value);
    else rows.push(rowOf(next.value));
    progress.update(() => `Frame ${number} of ${count}: ${frame.ssr.toFixed(2)} bit/s/Hz`);
  }
  progress.clear();
  print(
    flags.csv === undefined ? `\n  ],${formatJson(next.value).slice(1)}` : toCsv(rows, decimal),
  );
}
