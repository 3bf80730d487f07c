import type { ReactElement } from 'react';
import { openDeck } from '../../state/deck';
import { LESSONS } from './lessons';
import { SequenceEditor } from './SequenceEditor';
import './lessons.css';

export default function LessonsView(): ReactElement {
  return (
    <div className="page">
      <div className="lessons">
        <h2>How can moving an antenna a few centimetres defeat an eavesdropper?</h2>
        <p className="soft">
          Seven short lessons. Each drives the real lab, and computes its numbers as you go.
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
        <SequenceEditor />
      </div>
    </div>
  );
}
