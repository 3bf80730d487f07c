/** Reading flags and files, with messages that name the flag or the file at fault. */
import { createReadStream } from 'node:fs';
import { parseArgs } from 'node:util';
import { type DecimalMark, parseNumber } from '../files/numbers';
import { checkFileSize } from '../files/text';
import { firstDifference } from '../math/difference';
import { withControl } from '../model/controls';
import { InputError } from '../model/errors';
import { LIMITS } from '../model/limits';
import { withObjective } from '../model/objective';
import { OBJECTIVE_KEYS, type ObjectiveKey } from '../model/objectiveKeys';
import { checkParameter } from '../model/parameters';
import { type Problem, underThreat } from '../model/problem';
import { resolveScenario } from '../model/resolve';
import type { Scenario } from '../model/scenario';
import { COOPERATIONS, KNOWLEDGES, type Threat } from '../model/threat';
import { BEAM_SOLVERS, EFFORTS, SCORINGS, type SolveOptions } from '../solvers/options';
import { SCHEME_KEYS } from '../solvers/schemes';
import { isLink, nameOf, unlinked } from './links';
import { fileError, tell } from './output';

export type Flags = Partial<Record<string, string>>;

const NUMBER = /^[-+−]?\.?\d[\d.,:e+-]*$/i;
const RECEIVERS = /^\d[\d,]*$/;

/** What the rest of a list looks like, when spaces have cut it off from its flag. */
const LIST_ITEMS: Partial<Record<string, RegExp>> = {
  values: NUMBER,
  inertias: NUMBER,
  uplink: RECEIVERS,
  downlink: RECEIVERS,
  eves: RECEIVERS,
  schemes: new RegExp(`^(${SCHEME_KEYS.join('|')})([:,].*)?$`),
};

/** Parses flags that take a value, and `switches` that take none, which come back as ''. Those in `repeatable` come back as lists. */
export function parseFlags(
  args: string[],
  names: string[],
  switches: string[] = [],
  repeatable: string[] = [],
): { flags: Flags; files: string[]; lists: Record<string, string[]> } {
  const options = Object.fromEntries(names.map((name) => [name, { type: 'string' as const }]));
  // Not strict, because strict mode refuses a value such as -90.
  const { tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const flags: Flags = {};
  const files: string[] = [];
  const lists = Object.fromEntries(repeatable.map((name): [string, string[]] => [name, []]));
  for (const token of tokens) {
    if (token.kind === 'positional') files.push(token.value);
    if (token.kind !== 'option') continue;
    if (names.includes(token.name) && (token.value === undefined || token.value.startsWith('--'))) {
      throw new InputError(`${token.rawName} needs a value.`);
    }
    if (![...names, ...switches].includes(token.name)) {
      throw new InputError(`Unknown option ${token.rawName}. See ma-lab --help.`);
    }
    if (switches.includes(token.name) && token.value !== undefined)
      throw new InputError(`${token.rawName} takes no value.`);
    const value = token.value ?? '';
    if (repeatable.includes(token.name)) {
      lists[token.name].push(value);
      continue;
    }
    if ((flags[token.name] ?? value) !== value)
      throw new InputError(
        `${token.rawName} is given twice, as "${flags[token.name]}" and "${value}". Give it once.`,
      );
    flags[token.name] = value;
    const after = [...args.slice(token.index + (token.inlineValue ? 1 : 2)), ''];
    const strays = after.slice(
      0,
      after.findIndex((arg) => !LIST_ITEMS[token.name]?.test(arg)),
    );
    if (strays.length > 0)
      throw new InputError(
        `${token.rawName} takes one list, with commas and no spaces: ${token.rawName} ${[value, ...strays].map((item) => item.replace(/,$/, '')).join()}`,
      );
  }
  return { flags, files, lists };
}

/** Runs `read`, and puts `subject` in front of any complaint about the input. */
export function about<T>(subject: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${subject}: ${error.message}`) : error;
  }
}

export function oneOf<T extends string>(name: string, value: string, choices: readonly T[]): T {
  if ((choices as readonly string[]).includes(value)) return value as T;
  throw new InputError(`${name} cannot be "${value}". Use one of: ${choices.join(', ')}.`);
}

export function wholeFlag(
  flags: Flags,
  name: string,
  min: number,
  max: number,
): number | undefined {
  const text = flags[name];
  if (text === undefined) return undefined;
  const value = about(`--${name}`, () => parseNumber(text));
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new InputError(`--${name} cannot be ${text}. Use a whole number from ${min} to ${max}.`);
}

export function numberFlag(
  flags: Flags,
  name: string,
  rule: Parameters<typeof checkParameter>[0],
): number | undefined {
  const typed = flags[name];
  if (typed === undefined) return undefined;
  return about(`--${name}`, () => {
    const value = parseNumber(typed, rule.unit);
    checkParameter(rule, value);
    return value;
  });
}

export const SOLVER_FLAGS = ['scoring', 'beams', 'effort', 'rounds'];

/** The solver flags that were given. */
export function solverFlags(
  flags: Flags,
): Partial<Pick<SolveOptions, 'scoring' | 'beams' | 'effort' | 'rounds'>> {
  const { scoring, beams, effort } = flags;
  const rounds = wholeFlag(flags, 'rounds', 1, LIMITS.iterations);
  return {
    ...(scoring !== undefined && { scoring: oneOf('--scoring', scoring, SCORINGS) }),
    ...(beams !== undefined && { beams: oneOf('--beams', beams, BEAM_SOLVERS) }),
    ...(effort !== undefined && { effort: oneOf('--effort', effort, EFFORTS) }),
    ...(rounds !== undefined && { rounds }),
  };
}

export function decimalFlag({ decimal = 'point' }: Flags): DecimalMark {
  return oneOf('--decimal', decimal, ['point', 'comma']) === 'comma' ? ',' : '.';
}

export const GOAL_FLAGS = ['cooperation', 'knowledge', 'radius', 'objective'];

export function objectiveFlag({ objective }: Flags): ObjectiveKey | undefined {
  return objective === undefined ? undefined : oneOf('--objective', objective, OBJECTIVE_KEYS);
}

/** The choices of threat that were given. */
export function threatFlags({ cooperation, knowledge }: Flags): Partial<Threat> {
  return {
    ...(cooperation !== undefined && {
      cooperation: oneOf('--cooperation', cooperation, COOPERATIONS),
    }),
    ...(knowledge !== undefined && { knowledge: oneOf('--knowledge', knowledge, KNOWLEDGES) }),
  };
}

/** The scenario with the discs that `--radius` gives. */
export function withRadiusFlag(scenario: Scenario, { radius }: Flags): Scenario {
  if (radius === undefined) return scenario;
  return about('--radius', () => withControl(scenario, 'eveRadiusM', parseNumber(radius)));
}

/** The problem under the threat and the objective that the flags give. `scenario` is its map, unless it carries one. */
export function withGoalFlags(problem: Problem, flags: Flags, scenario?: Scenario): Problem {
  const map = problem.threat.map ?? scenario;
  const threatened = underThreat(problem, threatFlags(flags), map && withRadiusFlag(map, flags));
  if (flags.radius !== undefined && threatened.threat.knowledge !== 'area')
    throw new InputError('--radius needs --knowledge area.');
  const mapped = threatened.threat.map && resolveScenario(threatened.threat.map);
  if (mapped && firstDifference(mapped.eves, problem.eves, 1e-6, 'label') !== null)
    tell('The Eves’ paths differ from those of the map. The knowledge "area" goes by the map.\n');
  return withObjective(threatened, objectiveFlag(flags));
}

/** Reads a file, a link, or standard input for `-`. Unless it may be `large`, it stops at the size limit. */
export async function readInput<T>(
  path: string,
  read: (bytes: Uint8Array) => T,
  large = false,
): Promise<T> {
  if (isLink(path)) return about(nameOf(path), () => read(unlinked(Buffer.from(path))));
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of (path === '-'
      ? process.stdin
      : createReadStream(path)) as AsyncIterable<Buffer>) {
      if (!large) checkFileSize((size += chunk.length));
      chunks.push(chunk);
    }
  } catch (error) {
    throw fileError(path, error);
  }
  return about(path, () => read(large ? Buffer.concat(chunks) : unlinked(Buffer.concat(chunks))));
}

export function onlyFile(command: string, files: string[]): string {
  if (files.length === 1) return files[0];
  throw new InputError(`${command} takes one file, or - for standard input. See ma-lab --help.`);
}
