/** A problem's channels at a caller's positions. */
import { isRecord, validate } from '../files/validate';
import { type Packed, unpack } from '../math/complex';
import { channelsAt } from '../model/channels';
import { InputError } from '../model/errors';
import type { Problem } from '../model/problem';
import { POSITIONS } from './options';
import type { Channels, Complex } from './types';

/** The entries of a self-interference matrix, each of which takes about 70 bytes. */
const MOST_PAIRS = 4_000_000;
const KEYS = ['txPositions', 'rxPositions'];

function checkKeys(given: unknown): void {
  const keys = isRecord(given) ? Object.keys(given) : [];
  const others = keys.filter((key) => !KEYS.includes(key));
  const wrong = others.find((key) => others.length === keys.length || /^[tr]x.?pos/i.test(key));
  if (wrong === undefined) return;
  throw new InputError(
    keys.includes('solution')
      ? 'This is a result. For the channels at its antennas, pass its solution.'
      : `The positions have the key "${wrong.slice(0, 40)}". Use txPositions and rxPositions.`,
  );
}

function rows(packed: Packed[]): Complex[][] {
  return packed.map((row) => unpack(row));
}

export function channelsOf(problem: Problem, given: unknown): Channels {
  checkKeys(given);
  const layout = validate(POSITIONS, given);
  const [tx, rx] = [layout.txPositions.length, layout.rxPositions.length];
  if (tx * rx > MOST_PAIRS)
    throw new InputError(
      `The self-interference between ${tx} and ${rx} positions has over ${MOST_PAIRS / 1e6} million entries. Ask for txPositions and for rxPositions in two calls.`,
    );
  const found = channelsAt(problem, layout);
  return {
    uplink: rows(found.uplink),
    downlink: rows(found.downlink),
    eves: rows(found.eves),
    selfInterference: rows(found.selfInterference).map((row) => row.map(([re, im]) => [re, -im])),
  };
}
