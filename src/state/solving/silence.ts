import { type Silence, silencesOf } from '../../pictures/silence';
import type { Shown } from '../lab';

const CAUSES: Record<Silence['cause'], string> = {
  shared: 'an Eve is on the same spot, to the centimetre',
  overheard: 'an Eve would hear it all',
  weak: 'too faint at these antennas',
  crowded: 'the others gain more without it',
  threat: 'not worth serving under this threat',
  twin: 'another user on this spot has the beam',
  unweighted: 'its weight is 0',
  unserved: 'no beam was found that keeps it secret',
};

export function reasonOf({ off, cause }: Silence): string {
  return off || cause === 'shared' ? CAUSES[cause] : 'an Eve hears it all';
}

const known = new WeakMap<Shown, Silence[]>();

/** The users to label. A run's rough beams decide nothing, so they get none. */
export function silencesShown(shown: Shown | null): Silence[] {
  if (!shown || shown.origin.unfinished === 'part way') return [];
  const { problem, solution, rates, origin } = shown;
  const silences = known.get(shown) ?? silencesOf(problem, solution, rates, origin.plannedFor);
  known.set(shown, silences);
  return silences;
}

/** A user's state and its reason, or the state alone if `brief`. */
export function silenceNote(
  shown: Shown | null,
  kind: string,
  index: number,
  brief = false,
): string | undefined {
  const silence = silencesShown(shown).find((one) => one.kind === kind && one.index === index);
  if (brief) return silence && (silence.off ? 'off' : 'no secrecy');
  return silence && `${silence.off ? 'Off' : 'No secrecy'}: ${reasonOf(silence)}`;
}
