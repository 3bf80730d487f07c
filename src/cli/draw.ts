/** `ma-lab draw`: something to start from. */
import { SWEEP_LIMITS } from '../experiments/sweep';
import { formatJson } from '../files/documents/write';
import { draw, preset } from '../library';
import { storedCopy } from '../library/plain';
import { InputError } from '../model/errors';
import { LIMITS } from '../model/limits';
import { type PresetKey, PRESETS } from '../model/presets';
import { oneOf, parseFlags, wholeFlag } from './arguments';
import { print } from './output';
import { readScenario } from './problem';

export async function drawCommand(args: string[]): Promise<void> {
  const { flags, files } = parseFlags(args, ['preset', 'scenario', 'seed', 'draw'], ['keep-nodes']);
  const { preset: flagged, scenario: path, ...drawing } = flags;
  const names = [...files, ...(flagged === undefined ? [] : [flagged])];
  if (names.length + Number(path !== undefined) > 1)
    throw new InputError('Give one scene: a preset, or --scenario FILE.');
  const scenario =
    path === undefined
      ? preset(oneOf('The preset', names[0] ?? 'table1', Object.keys(PRESETS) as PresetKey[]))
      : storedCopy(await readScenario(path));
  if (path === undefined && Object.keys(drawing).length === 0) return print(formatJson(scenario));
  const problem = draw(scenario, {
    seed: wholeFlag(flags, 'seed', 0, LIMITS.seed),
    draw: wholeFlag(flags, 'draw', 1, SWEEP_LIMITS.draws),
    keepNodes: flags['keep-nodes'] !== undefined,
    // The file's doubts were told when it was read.
    warn: () => {},
  });
  print(formatJson(problem));
}
