/** What a lecturer needs without leaving presenter mode: the other views, the key sliders, and another Eve. */
import { Menu as MenuIcon, Plus, RadioTower, SlidersHorizontal, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { COMMON_CONTROLS } from '../../model/controls';
import { scenarioOf } from '../../model/sources';
import { openFirstScreen } from '../../state/keeping/documents';
import { useLab } from '../../state/lab';
import { closeDeck, openDeck, useDeck } from '../../state/views/deck';
import {
  closeSheet,
  showScene,
  showSheet,
  showTab,
  type Tab,
  useShell,
} from '../../state/views/shell';
import { Button } from '../common/Button';
import { Menu } from '../common/Menu';
import { addToMap } from '../map/markerActions';
import { ControlRow } from '../parameters/ControlRow';

export function PresenterMenu({ views }: { views: [Tab, string][] }): ReactElement {
  const mapped = useLab((lab) => scenarioOf(lab) !== null);
  const inDeck = useDeck((state) => state.deck !== null);
  const sliders = useShell((shell) => shell.sheet === 'sliders');
  const toScene = (act: () => void) => (): void => {
    if (!['start', 'walk', 'scan'].includes(useShell.getState().tab)) showTab('lab');
    act();
  };
  return (
    <>
      <Menu icon={MenuIcon} label="Presenter menu">
        <Button look="quiet" onClick={() => openDeck('plan')}>
          Ten-minute plan
        </Button>
        <Button look="quiet" onClick={openFirstScreen}>
          First screen
        </Button>
        <Button look="quiet" onClick={() => showScene(false)}>
          {inDeck ? 'Back to the step' : 'Stage'}
        </Button>
        <Button
          look="quiet"
          onClick={() => {
            closeDeck();
            showScene(true);
          }}
        >
          Full Lab
        </Button>
        {views
          .filter(([tab]) => tab !== 'lab')
          .map(([tab, name]) => (
            <Button key={tab} look="quiet" onClick={() => showTab(tab)}>
              {name}
            </Button>
          ))}
        <p className="soft">This scene</p>
        <Button look="quiet" icon={RadioTower} onClick={() => showSheet('machine')}>
          Show the base station
        </Button>
        <Button
          look="quiet"
          icon={SlidersHorizontal}
          disabled={!mapped}
          onClick={toScene(() => showSheet('sliders'))}
        >
          Sliders
        </Button>
        <Button
          look="quiet"
          icon={Plus}
          disabled={!mapped}
          onClick={toScene(() => addToMap('eves'))}
        >
          Add an Eve
        </Button>
      </Menu>
      {sliders && (
        <section className="panel sliders" aria-label="Sliders">
          <header>
            <h2 className="grow">Sliders</h2>
            <Button look="quiet" icon={X} label="Close" onClick={closeSheet} />
          </header>
          <div className="controls">
            {COMMON_CONTROLS.map((name) => (
              <ControlRow key={name} name={name} />
            ))}
          </div>
        </section>
      )}
    </>
  );
}
