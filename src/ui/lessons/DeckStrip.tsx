/** The caption of a lesson or a sequence, above the lab that it drives. */
import { ChevronLeft, ChevronRight, Undo2, X } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { closeDeck, type Deck, openDeck, undoDeck, useDeck } from '../../state/deck';
import { notify, reportAs } from '../../state/notices';
import { startRun } from '../../state/run';
import { showTab } from '../../state/shell';
import { Button } from '../common/Button';
import { fixed } from '../common/format';
import { withTerms } from '../common/Term';
import { enterStep } from './enterStep';
import { LESSONS } from './lessons';
import type { Facts, Lesson } from './types';
import './lessons.css';

function withFacts(text: string, facts: Facts | null): ReactNode[] {
  const seen = new Set<string>();
  return text.split(/\{(\w+(?::\d)?)\}/).map((part, i) => {
    if (i % 2 === 0) return <span key={i}>{withTerms(part, seen)}</span>;
    const [name, decimals = '1'] = part.split(':');
    return (
      <b key={i} data-fact={name}>
        {facts ? fixed(facts[name], Number(decimals)) : '…'}
      </b>
    );
  });
}

interface FrameProps {
  title: string;
  deck: Deck;
  steps: number;
  /** What a clicker's forward key does, if not go to the next step. */
  beforeNext?: () => void;
  children: ReactNode;
}

function Frame({
  title,
  deck: { of, step },
  steps,
  beforeNext,
  children,
}: FrameProps): ReactElement {
  const nextLesson = typeof of === 'number' && of + 1 < LESSONS.length ? of + 1 : null;
  const last = step === steps - 1;
  const forward = (): void => {
    if (!last) openDeck(of, step + 1);
    else if (nextLesson !== null) openDeck(nextLesson);
  };
  const back = (): void => {
    if (step > 0) openDeck(of, step - 1);
    else if (typeof of === 'number' && of > 0) openDeck(of - 1, LESSONS[of - 1].steps.length - 1);
  };
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (event.key !== 'PageDown' && event.key !== 'PageUp') return;
    event.preventDefault();
    (event.key === 'PageUp' ? back : (beforeNext ?? forward))();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
  const finish = (): void => {
    closeDeck();
    showTab('lessons');
  };
  return (
    <section className="deck panel" aria-label="Lesson">
      <header>
        <h2>{title}</h2>
        <span className="soft grow">
          {step + 1} of {steps}
        </span>
        <Button
          icon={ChevronLeft}
          label="Back"
          disabled={step === 0 && (of === 0 || of === 'sequence')}
          onClick={back}
        />
        <Button look="primary" onClick={last && nextLesson === null ? finish : forward}>
          {!last ? 'Next' : nextLesson === null ? 'Finish' : 'Next lesson'}
          <ChevronRight aria-hidden="true" />
        </Button>
        <Button
          look="quiet"
          className="tucked"
          icon={Undo2}
          label="Back to my scene"
          onClick={undoDeck}
        />
        <Button look="quiet" icon={X} label="Close the lesson" onClick={closeDeck} />
      </header>
      <div className="deck-body" aria-live="polite">
        {children}
      </div>
    </section>
  );
}

/** Facts outlive the strip, so that a look at another view does not restart the step. */
const entered = new WeakMap<Deck, Facts>();

function LessonStep({
  deck,
  lesson,
  number,
}: {
  deck: Deck;
  lesson: Lesson;
  number: number;
}): ReactElement {
  const step = lesson.steps[deck.step];
  const [, setComputed] = useState<Facts | null>(null);
  const [revealed, setRevealed] = useState<Deck | null>(null);
  useEffect(() => {
    if (entered.has(deck)) return undefined;
    const controller = new AbortController();
    enterStep(lesson, step, controller.signal).then((facts) => {
      entered.set(deck, facts);
      setComputed(facts);
    }, reportAs('lesson'));
    return () => controller.abort();
  }, [deck, lesson, step]);
  const facts = entered.get(deck) ?? null;
  const reveal = revealed === deck ? undefined : (): void => setRevealed(deck);
  return (
    <Frame
      title={`${number}. ${lesson.title}`}
      deck={deck}
      steps={lesson.steps.length}
      beforeNext={reveal}
    >
      <p className="telling" data-ready={facts !== null}>
        {withFacts(step.text, facts)}
      </p>
      <p>
        <i>Try</i> {step.tryThis}
      </p>
      <p>
        <i>Think</i> {step.question}{' '}
        {reveal ? (
          <button type="button" className="link" onClick={reveal}>
            Show the answer
          </button>
        ) : (
          <span className="answer">{withFacts(step.answer, facts)}</span>
        )}
      </p>
    </Frame>
  );
}

function NoSuchLesson(): null {
  useEffect(() => {
    notify('link', `There is no such lesson. They are numbered 1 to ${LESSONS.length}.`);
    closeDeck();
    startRun();
  }, []);
  return null;
}

export default function DeckStrip(): ReactElement | null {
  const { deck, sequence } = useDeck();
  if (!deck) return null;
  if (deck.of === 'sequence') {
    return (
      <Frame title={sequence.title} deck={deck} steps={sequence.steps.length}>
        <p className="telling caption">{sequence.steps[deck.step]?.caption}</p>
      </Frame>
    );
  }
  const lesson = LESSONS[deck.of] as Lesson | undefined;
  return lesson ? (
    <LessonStep deck={deck} lesson={lesson} number={deck.of + 1} />
  ) : (
    <NoSuchLesson />
  );
}
