import type { ReactElement } from 'react';
import type { SolveEvent } from '../../solvers/events';
import { useWiderSearch } from '../../state/follow';
import { isStale, useLab } from '../../state/lab';
import { isUnderWay, useRun } from '../../state/run';

const STATUS: Partial<Record<string, string>> = {
  converged: 'converged',
  'round-limit': 'round limit',
};

function describe(event: SolveEvent): string {
  switch (event.stage) {
    case 'start':
      return 'At the start';
    case 'swarm':
      return `Positions: swarm ${event.iteration}/${event.iterations}`;
    case 'search':
      return `Positions: search ${event.iteration}/${event.iterations}`;
    case 'sca':
      return `Beams: SCA ${event.iteration}`;
    case 'gradient':
      return 'Beams: gradient ascent';
    case 'round':
      return 'Receiver: closed form';
  }
}

const SUB_PROBLEM: Record<SolveEvent['stage'], number> = {
  start: 0,
  swarm: 1,
  search: 1,
  sca: 2,
  gradient: 2,
  round: 3,
};

/** Names the stage at work, with a pip for each of the three sub-problems. */
export function Stages(): ReactElement {
  const state = useRun();
  const wider = useWiderSearch((search) => search.progress);
  const behind = useLab((lab) => isStale(lab) || (lab.gesture && lab.shown?.start === undefined));
  const { recording, cursor, status, run } = state;
  const event = isUnderWay(state) ? recording?.frames[cursor] : undefined;
  let text = isUnderWay(state) ? 'Starting…' : 'Ready';
  if (event) text = event.round > 0 ? `Round ${event.round} · ${describe(event)}` : describe(event);
  else if (behind && !isUnderWay(state)) text = 'Following your edit…';
  else if (wider !== null) text = `Searching wider · ${Math.round(100 * wider)}%`;
  else if (status === 'finished' && run) {
    const rounds = run.trace.length - 1;
    text = STATUS[run.status]
      ? `Done: ${rounds} round${rounds > 1 ? 's' : ''}, ${STATUS[run.status]}`
      : 'Done: search budget spent';
  }
  return (
    <p className="stages">
      <span aria-hidden="true">
        {[1, 2, 3].map((part) => (
          <i key={part} data-on={event ? SUB_PROBLEM[event.stage] === part : wider !== null} />
        ))}
      </span>
      {text}
    </p>
  );
}
