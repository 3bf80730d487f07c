import { memo, type ReactElement, type ReactNode, useId, useState } from 'react';
import { createPortal } from 'react-dom';
import { Popup } from './Popup';

const GLOSSARY = {
  Eve: 'An eavesdropper. The Eves cancel the other users’ signals, and add up their SINRs.',
  SSR: 'Sum of secrecy rates: for each user, its own rate minus the rate that the Eves overhear, or 0 if that is negative, summed over all users.',
  Objective:
    'What the base station maximises. “Most in total” is the sum of the users’ secrecy rates. “Fair shares” is their geometric mean, in which doubling any user’s rate counts the same. “The weakest first” is the smallest of them. A user’s weight makes it count for more.',
  AN: 'Artificial noise: a beam of pure noise, aimed to jam the Eves and avoid the users.',
  SI: 'Self-interference: the base station’s own transmission leaking into its receive antennas.',
  SINR: 'Signal-to-interference-plus-noise ratio: the power of the wanted signal divided by that of all interference and noise.',
  MVPSO:
    'Multi-velocity particle swarm optimisation: the paper’s search for antenna positions. “As published”, it scores each layout with the current beams frozen. “Adaptive” is our change: each layout gets its own beams.',
  PSO: 'Particle swarm optimisation: many trial layouts, each pulled toward its own best and the swarm’s best.',
  Fading:
    'On the map, this length replaces the wavelength. With the true one, a drag of one pixel would change every channel completely. Unless each node has phases of its own (see All parameters), it also makes a nearby Eve far too dangerous. The Real time view uses the true wavelength.',
  Nulls:
    'Gain after nulls: the users’ gain if the nearest antenna stood there, relative to the present positions, with nulls on every Eve and every other user. It depends on where the other antennas stand, so it changes as they move. Under a fair objective the weaker users count for more, and an antenna may leave a peak to help a user of the other array.',
  SCA: 'Successive convex approximation: finds beams and powers by solving a series of convex problems.',
};

export type TermKey = keyof typeof GLOSSARY;

/** A term that explains itself on hover, focus or tap. */
export const Term = memo(function Term({
  of,
  children,
}: {
  of: TermKey;
  children?: ReactNode;
}): ReactElement {
  const id = useId();
  const [anchor, setAnchor] = useState<Element | null>(null);
  const show = (event: { currentTarget: Element }): void => setAnchor(event.currentTarget);
  const hide = (): void => setAnchor(null);
  return (
    <span
      className="term"
      tabIndex={0}
      aria-describedby={anchor ? id : undefined}
      onPointerEnter={show}
      onPointerLeave={(event) => event.pointerType === 'mouse' && hide()}
      onFocus={show}
      onBlur={hide}
      onKeyDown={(event) => event.key === 'Escape' && hide()}
    >
      {children ?? of}
      {anchor &&
        createPortal(
          <Popup anchor={anchor} id={id} role="tooltip" className="tip">
            {GLOSSARY[of]}
          </Popup>,
          document.body,
        )}
    </span>
  );
});

const TERMS = new RegExp(`\\b(${Object.keys(GLOSSARY).join('|')})(s?)\\b`, 'g');

/** Text in which the first use of each term explains itself. */
export function withTerms(text: string, seen = new Set<string>()): ReactNode[] {
  const parts: ReactNode[] = [];
  let from = 0;
  for (const { 0: word, 1: key, index } of text.matchAll(TERMS)) {
    if (seen.has(key)) continue;
    seen.add(key);
    parts.push(
      text.slice(from, index),
      <Term key={key} of={key as TermKey}>
        {word}
      </Term>,
    );
    from = index + word.length;
  }
  return [...parts, text.slice(from)];
}
