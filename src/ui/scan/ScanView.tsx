/** How the base station knows its channels: it measures at a few stops, and finds the paths. */
import { RotateCcw } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { markerName } from '../../model/scenario';
import { scenarioOf } from '../../model/sources';
import { SCAN_SETTINGS, sendersOf, sideOf } from '../../solvers/scan/pilots';
import { type Lab, useLab } from '../../state/lab';
import {
  playScan,
  scanInputsOf,
  scanningOf,
  setScanning,
  updateScans,
} from '../../state/views/scan';
import { Button } from '../common/Button';
import { Select } from '../common/choices';
import { Offered } from '../common/offered';
import { useEqual } from '../common/useEqual';
import { Directions } from './Directions';
import { GainMaps, type Node } from './GainMaps';
import { Duration, ScanPlot, ScanScore } from './ScanScore';
import { useMoment } from './useMoment';
import './scan.css';

const SAVING = ['saving'] as const;
const CALM = matchMedia('(prefers-reduced-motion: reduce)');

/** The downlink users come first, since the transmit region is the one that people know. */
function nodesOf({ problem, source }: Lab): Node[] {
  return sendersOf(problem)
    .toSorted((a, b) => Number(a === 'uplink') - Number(b === 'uplink'))
    .flatMap((kind) =>
      source[kind].map(({ label }, index) => ({
        kind,
        index,
        name: label || markerName(kind, index),
      })),
    );
}

function Sliders(): ReactElement {
  const { stops, pilotSymbols } = useLab(scanningOf);
  const [least, most] = SCAN_SETTINGS.pilotSymbols.slider.map(Math.log10);
  const symbols = pilotSymbols.toLocaleString('en');
  return (
    <>
      <label>
        Stops
        <input
          type="range"
          aria-label="Stops slider"
          min={SCAN_SETTINGS.stops.slider[0]}
          max={SCAN_SETTINGS.stops.slider[1]}
          value={stops}
          onChange={({ target }) => setScanning({ stops: target.valueAsNumber })}
        />
        <b>{stops}</b>
      </label>
      <label>
        Pilot symbols
        <input
          type="range"
          aria-label="Pilot symbols slider"
          aria-valuetext={symbols}
          min={least}
          max={most}
          value={Math.log10(pilotSymbols)}
          onChange={({ target }) => setScanning({ pilotSymbols: 10 ** target.valueAsNumber })}
        />
        <b className="symbols">{symbols}</b>
      </label>
    </>
  );
}

export function ScanStage(): ReactElement {
  const problem = useLab((lab) => lab.problem);
  const asked = useLab(useEqual((lab) => [scanningOf(lab), scanInputsOf(lab).options]));
  useEffect(updateScans, [problem, asked]);
  useEffect(() => playScan(!CALM.matches), []);
  const moment = useMoment();
  const nodes = useLab(useEqual(nodesOf));
  const [chosen, setChosen] = useState(0);
  const node = nodes.at(chosen) ?? nodes.at(0);
  if (!node)
    return (
      <p className="panel-message">Nobody in this scene sends pilots. Add a user in the Lab.</p>
    );
  const { kind, index } = node;
  return (
    <Offered value={SAVING}>
      <div className="scan">
        <section className="scan-controls" aria-label="Scan controls">
          <Button icon={RotateCcw} onClick={() => playScan()}>
            Scan again
          </Button>
          <Sliders />
          <Select
            label="Whose gain is shown"
            value={String(nodes.indexOf(node))}
            options={nodes.map(({ name }, i) => [String(i), name])}
            onChange={(i) => setChosen(Number(i))}
          />
        </section>
        <GainMaps node={node} moment={moment} />
        <ScanScore moment={moment} />
        <Directions
          paths={problem[kind][index].paths}
          found={moment.now?.report.estimate[kind][index].paths ?? []}
          region={problem[sideOf(kind)]}
        />
        <ScanPlot moment={moment} />
        <Duration moment={moment} />
      </div>
    </Offered>
  );
}

export default function ScanView(): ReactElement {
  const blind = useLab((lab) => lab.problem.threat.knowledge !== 'exact');
  const listed = useLab((lab) => !scenarioOf(lab));
  return (
    <>
      <div className="view-heading">
        <h2>How does the base station know?</h2>
        <p>
          {`Its antennas visit a few layouts, or stops, and at each they hear known symbols, or pilots, from every user. From those it finds the paths, and so the gain at spots where no antenna has stood. ${blind ? 'The Eves send no pilots.' : 'These Eves send pilots too, as idle users would.'}${listed ? ' This scan is simulated, with the file’s paths as the truth.' : ''}`}
        </p>
      </div>
      <div className="view-body">
        <ScanStage />
      </div>
    </>
  );
}
