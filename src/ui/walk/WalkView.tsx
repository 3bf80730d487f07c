/** Real time: the present scene's people walk, and its antennas have motors. */
import { type ReactElement, useEffect } from 'react';
import { carrierOf } from '../../model/sources';
import { inputsOf, useLab } from '../../state/lab';
import { useShell } from '../../state/views/shell';
import { clearWalk, startWalk } from '../../state/walking/player';
import { compact, inCentimetres } from '../common/format';
import { Offered } from '../common/offered';
import { useEqual } from '../common/useEqual';
import { MapPanel } from '../map/MapPanel';
import { Panel } from '../panel/Panel';
import { layerOf } from '../regions/layers';
import { largeSideOf, Stage } from '../stage/Stage';
import { Headings } from './Headings';
import { WalkControls } from './WalkControls';
import { WalkRegion } from './WalkRegion';
import { WalkPlot, WalkScore } from './WalkScore';
import './walk.css';

const NO_TOOLS = [] as const;
const SAVING = ['saving'] as const;

/** The walk starts afresh whenever its inputs have changed, once no drag is under way. */
function usePlayer(): void {
  const problem = useLab((lab) => (lab.gesture ? null : lab.problem));
  const carrierGhz = useLab((lab) => carrierOf(lab.source));
  const options = useLab(useEqual((lab) => inputsOf(lab).options));
  useEffect(
    () =>
      problem
        ? startWalk(
            (side) => layerOf(useLab.getState(), side),
            () => largeSideOf(problem, useShell.getState().large),
          )
        : undefined,
    [problem, carrierGhz, options],
  );
  useEffect(() => clearWalk, []);
}

export function WalkStage({ brief = false }: { brief?: boolean }): ReactElement {
  usePlayer();
  return (
    <Offered value={brief ? NO_TOOLS : SAVING}>
      <Stage
        map={
          <div className="walk-column">
            <MapPanel layer={(projection, rem) => <Headings projection={projection} rem={rem} />} />
            <WalkControls brief={brief} />
          </div>
        }
        region={(side, dress) => <WalkRegion side={side} dress={dress} />}
        score={<WalkScore />}
        curve={
          <Panel id="walk-curves" title="Curves" untitled plots>
            <WalkPlot />
          </Panel>
        }
        shifting="The pattern moves as people walk, and the antennas follow its peaks."
      />
    </Offered>
  );
}

export default function WalkView(): ReactElement {
  const carrierGhz = useLab((lab) => carrierOf(lab.source));
  const blind = useLab((lab) => lab.problem.threat.knowledge !== 'exact');
  return (
    <>
      <div className="view-heading">
        <h2>Can the antennas keep up?</h2>
        <p>{`At ${compact(carrierGhz)} GHz, a step of ${inCentimetres(0.5, carrierGhz)} cm can turn a peak into a deep fade. The motors must start and stop within that step. A higher carrier is harder: twice the frequency needs twice the acceleration.${blind ? ' The SSR already averages over where the Eves might be, so their steps change nothing.' : ''}`}</p>
      </div>
      <div className="view-body">
        <WalkStage />
      </div>
    </>
  );
}
