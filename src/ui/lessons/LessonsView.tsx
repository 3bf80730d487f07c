import { Pencil, Presentation } from 'lucide-react';
import type { ReactElement } from 'react';
import { LESSONS } from '../../lessons/lessons';
import { TEN_MINUTE_PLAN } from '../../lessons/slides';
import { EXERCISES } from '../../model/exercises';
import { openExercise } from '../../state/keeping/exercises';
import { openDeck } from '../../state/views/deck';
import { replaceSequence } from '../../state/views/sequence';
import { setPresenting } from '../../state/views/shell';
import { Button } from '../common/Button';
import { SequenceEditor } from './SequenceEditor';
import './lessons.css';

function presentPlan(): void {
  setPresenting(true);
  openDeck('plan');
}

export default function LessonsView(): ReactElement {
  return (
    <div className="page">
      <div className="lessons">
        <h2>Why does moving an antenna a few centimetres keep more secret?</h2>
        <p className="soft">
          These short lessons run in the real Lab, so their numbers change with what you do.
        </p>
        <ol className="lesson-list">
          {LESSONS.map(({ title, summary, steps }, i) => (
            <li key={title}>
              <button type="button" onClick={() => openDeck(i)}>
                <span className="lesson-number" aria-hidden="true">
                  {i + 1}
                </span>
                <b>{title}</b>
                <span>{summary}</span>
                <span className="soft">{steps.length} steps</span>
              </button>
            </li>
          ))}
        </ol>
        <section className="panel plan" aria-label="Ten-minute plan">
          <div>
            <h2>{TEN_MINUTE_PLAN.title}</h2>
            <p className="soft">
              A lecture for a clicker and a mouse: the base station, the first screen, lessons 1 and
              2, a drag, and a walk.
            </p>
          </div>
          <Button look="primary" icon={Presentation} onClick={presentPlan}>
            Present the plan
          </Button>
          <Button icon={Pencil} onClick={() => replaceSequence(TEN_MINUTE_PLAN)}>
            Make it your own sequence
          </Button>
        </section>
        <section className="panel plan" aria-label="Exercises">
          <div>
            <h2>Exercises</h2>
            <p className="soft">Each opens in the Lab, and is handed in as a link.</p>
          </div>
          {Object.entries(EXERCISES).map(([name, { title, task }]) => (
            <Button key={name} title={task} onClick={() => openExercise(name)}>
              {title}
            </Button>
          ))}
        </section>
        <SequenceEditor />
      </div>
    </div>
  );
}
