/** A lesson's step: its words, its few controls, and the Lab's panels that it is about. */
import { Check } from 'lucide-react';
import { lazy, type ReactElement, Suspense, useState } from 'react';
import type { PanelId } from '../../files/documents/scene';
import { wordsOf } from '../../lessons/facts';
import type { Step } from '../../lessons/types';
import { useLab } from '../../state/lab';
import { enlargedPanel, useShell } from '../../state/views/shell';
import { Boundary } from '../common/Boundary';
import { Offered } from '../common/offered';
import { DetailsPanel } from '../details/DetailsPanel';
import { MapPanel } from '../map/MapPanel';
import { FloatingSsr, RatesPanel } from '../rates/RatesPanel';
import { RegionPanel } from '../regions/RegionPanel';
import { ScanStage } from '../scan/ScanView';
import { Score, Stage } from '../stage/Stage';
import { WalkStage } from '../walk/WalkView';
import { Sentences } from './Sentences';
import { StepControls } from './StepControls';
import { type Place, Strip } from './Strip';
import { useFacts, useTried } from './useFacts';

const PANELS: Record<PanelId, ReactElement> = {
  map: <MapPanel key="map" />,
  'tx-region': <RegionPanel key="tx" side="tx" />,
  'rx-region': <RegionPanel key="rx" side="rx" />,
  details: <DetailsPanel key="details" />,
  rates: <RatesPanel key="rates" />,
};

const ExhibitView = lazy(() => import('../paper/ExhibitView'));

const WALK = <WalkStage brief />;

function Panels({
  step: { panels, lead = panels[0], tools = [], exhibit, buttons },
  controls,
}: {
  step: Step;
  controls: (scored: boolean) => ReactElement;
}): ReactElement {
  const enlarged = useShell(enlargedPanel);
  if (exhibit === 'scan')
    return (
      <div className="step-panels">
        <ScanStage />
      </div>
    );
  if (exhibit)
    return (
      <Offered value={tools}>
        {buttons && controls(false)}
        <div className="step-panels" data-exhibit={exhibit}>
          <section className="panel exhibit" aria-label="Picture">
            <Boundary>
              <Suspense>
                <ExhibitView of={exhibit} />
              </Suspense>
            </Boundary>
          </section>
        </div>
      </Offered>
    );
  const shown = enlarged ? [enlarged] : panels;
  const staged = shown.includes('map') && shown.includes('tx-region');
  return (
    <Offered value={tools}>
      {shown.length > 0 && !staged && controls(shown.includes('rates'))}
      <div className="step-panels" data-lead={lead} data-count={shown.length}>
        {shown.length === 0 ? (
          WALK
        ) : staged ? (
          <Stage
            score={
              <>
                <Score />
                {controls(true)}
              </>
            }
            detail={PANELS.details}
          />
        ) : (
          shown.map((panel) => PANELS[panel])
        )}
      </div>
    </Offered>
  );
}

export function LessonStep({
  step,
  entered,
  ...place
}: Place & { step: Step; entered: boolean }): ReactElement {
  const [revealed, setRevealed] = useState(false);
  const telling = useFacts(step, entered);
  const reveal = revealed ? undefined : (): void => setRevealed(true);
  const tried = useTried(step, telling);
  const phase = useLab((lab) => (lab.phase === 'waiting' ? 'following' : lab.phase));

  return (
    <>
      <Strip {...place} beforeNext={reveal}>
        <div className="deck-body" data-phase={phase} data-foreign={telling.foreign}>
          <p className="telling" data-ready={telling.ready}>
            {telling.foreign ? (
              'This step was written for another scene. Start it again to bring that back.'
            ) : (
              <Sentences sentences={step.text} telling={telling} />
            )}
          </p>
          <p className="try" data-done={tried}>
            <i role="status">{tried ? 'Done' : 'Try'}</i> <span>{step.tryThis}</span>
            {tried && <Check aria-hidden="true" />}
          </p>
          <p className="think room" aria-hidden="true">
            <i>Think</i> {step.question}{' '}
            {step.answer
              .map((sentence) => wordsOf(sentence, null))
              .join(' ')
              .replaceAll(/\{.*?\}/g, '00.0')}
          </p>
          <p className="think">
            <i>Think</i> {step.question}{' '}
            {reveal ? (
              <button type="button" className="link" onClick={reveal}>
                Show the answer
              </button>
            ) : (
              <span className="answer">
                <Sentences sentences={step.answer} telling={telling} />
              </span>
            )}
          </p>
        </div>
      </Strip>
      {entered ? (
        <>
          <Panels step={step} controls={(scored) => <StepControls step={step} scored={scored} />} />
          {step.exhibit !== 'scan' && <FloatingSsr />}
        </>
      ) : (
        <p className="panel-message">Solving this step’s scene…</p>
      )}
    </>
  );
}
