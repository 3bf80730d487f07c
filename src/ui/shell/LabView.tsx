import { lazy, memo, type ReactElement, Suspense } from 'react';
import { useDeck } from '../../state/deck';
import { useShell } from '../../state/shell';
import { Boundary } from '../common/Boundary';
import { DetailsPanel } from '../details/DetailsPanel';
import { MapPanel } from '../map/MapPanel';
import { AllParameters, CommonParameters } from '../parameters/Parameters';
import { FloatingSsr, RatesPanel } from '../rates/RatesPanel';
import { RegionPanel } from '../regions/RegionPanel';
import { Transport } from '../transport/Transport';
import './lab.css';

const DeckStrip = lazy(() => import('../lessons/DeckStrip'));

export const LabView = memo(function LabView(): ReactElement {
  const inDeck = useDeck((state) => state.deck !== null);
  const hidden = useDeck((state) => (state.deck ? state.hidden.join(' ') : ''));
  const enlarged = useShell((shell) => shell.enlarged);
  const allParameters = useShell((shell) => shell.sheet === 'parameters');
  const shows = (panel: string): boolean => !hidden.includes(panel) || enlarged === panel;
  return (
    <>
      {inDeck && (
        <Boundary>
          <Suspense>
            <DeckStrip />
          </Suspense>
        </Boundary>
      )}
      <Boundary>
        <Transport />
      </Boundary>
      <div className="lab" data-enlarged={enlarged ?? undefined} data-hidden={hidden}>
        <div className="scene-column" data-covered={allParameters}>
          {shows('map') && <MapPanel />}
          <Boundary>
            {!inDeck && <CommonParameters />}
            {allParameters && <AllParameters />}
          </Boundary>
        </div>
        <div className="work-column">
          <div className="regions">
            {shows('tx-region') && <RegionPanel side="tx" />}
            {shows('rx-region') && <RegionPanel side="rx" />}
          </div>
          {shows('details') && <DetailsPanel />}
        </div>
        <RatesPanel />
      </div>
      <FloatingSsr />
    </>
  );
});
