import {
  ChevronDown,
  Footprints,
  Pause,
  Play,
  Radar,
  SkipBack,
  Sparkles,
  Square,
  StepForward,
} from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { setLive } from '../../state/edits';
import { setView, useLab, usePhase } from '../../state/lab';
import { stopEverything } from '../../state/solving/live';
import { setSpeed, SPEEDS, type StepUnit, useRun } from '../../state/solving/recording';
import { pause, play, refine, rewind, step } from '../../state/solving/run';
import { showTab } from '../../state/views/shell';
import { setWalking } from '../../state/walking/player';
import { Button } from '../common/Button';
import { Check, Select } from '../common/choices';
import { Menu } from '../common/Menu';
import { MoreSchemes, SchemeMenu } from './SchemeMenu';
import { Scrubber } from './Scrubber';
import { Stages } from './Stages';
import './transport.css';

const UNITS: [StepUnit, string][] = [
  ['any', 'Iteration'],
  ['swarm', 'Swarm step'],
  ['sca', 'SCA step'],
  ['block', 'Block of a round'],
  ['round', 'Round'],
];
const SPEED_NAMES = SPEEDS.map((speed): [string, string] => [
  String(speed),
  speed === Infinity ? 'Max' : `${speed}×`,
]);

export function Transport(): ReactElement {
  const playing = usePhase('playing');
  const idle = usePhase('resting', 'finished');
  const gesture = useLab((lab) => lab.gesture);
  const speed = useRun((run) => run.speed);
  const live = useLab((lab) => lab.view.live);
  const cloud = useLab((lab) => lab.view.cloud);
  const [unit, setUnit] = useState<StepUnit>('any');
  return (
    <section className="transport" aria-label="Solver controls">
      <div className="row">
        <Button look="primary" className="go" icon={Play} onClick={play}>
          Run
        </Button>
        <SchemeMenu />
        <MoreSchemes />
      </div>
      <div className="joined">
        <Button icon={SkipBack} label="Rewind" onClick={rewind} />
        <Button icon={Pause} label="Pause" disabled={!playing} onClick={pause} />
        <Button icon={Square} label="Stop" disabled={idle || gesture} onClick={stopEverything} />
        <Button icon={StepForward} label="Step" onClick={() => step(unit)} />
        <Menu icon={ChevronDown} label="Advance by">
          {UNITS.map(([key, name]) => (
            <Button key={key} look="quiet" aria-pressed={key === unit} onClick={() => setUnit(key)}>
              {name}
            </Button>
          ))}
        </Menu>
      </div>
      <div className="timeline">
        <Stages />
        <Scrubber />
      </div>
      <div className="row">
        <Select
          className="tucked"
          label="Playback speed"
          value={String(speed)}
          options={SPEED_NAMES}
          onChange={(chosen) => setSpeed(Number(chosen))}
        />
        <Check
          checked={cloud}
          onChange={(on) => setView({ cloud: on })}
          title="Show every particle of the swarm while it searches"
        >
          Particles
        </Check>
        <Check
          checked={live}
          onChange={setLive}
          title="Solve again with the chosen scheme after every edit"
        >
          Live
        </Check>
        <Button
          icon={Sparkles}
          title="Improve this solution by joint search, which goes beyond the paper"
          onClick={refine}
        >
          Refine{' '}
        </Button>
        <Button
          icon={Footprints}
          label="Play in real time"
          title="Let the people in this scene walk, at the true wavelength and with real motors"
          onClick={() => {
            setWalking(true);
            showTab('walk');
          }}
        >
          Real time
        </Button>
        <Button
          icon={Radar}
          title="How does the base station know its channels? Let it measure them"
          onClick={() => showTab('scan')}
        >
          Scan
        </Button>
      </div>
    </section>
  );
}
