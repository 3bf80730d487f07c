/** The SSR, and only the controls that a step needs. */
import { Play, Plus, StepForward } from 'lucide-react';
import type { ReactElement } from 'react';
import { setDial, useAskedDial } from '../../lessons/enterSlide';
import type { Dial, Step } from '../../lessons/types';
import { isStale, useLab } from '../../state/lab';
import { play, step as stepRun } from '../../state/solving/run';
import { Button } from '../common/Button';
import { addToMap } from '../map/markerActions';
import { ControlRow } from '../parameters/ControlRow';
import { Headline } from '../rates/Headline';
import { useNames } from '../rates/Judged';
import { SchemeMenu } from '../transport/SchemeMenu';
import { Stages } from '../transport/Stages';

function DialRow({ step, dial }: { step: Step; dial: Dial }): ReactElement {
  const { asked } = useAskedDial();
  const value = useLab((lab) => asked ?? lab.dial ?? dial.start);
  const [min, max] = dial.range;
  return (
    <label className="control">
      {dial.label}
      <input
        type="range"
        aria-label={`${dial.label} slider`}
        min={min}
        max={max}
        step={dial.step}
        value={value}
        onChange={({ target }) => void setDial(step, dial, target.valueAsNumber)}
      />
      <span>{`${value}${dial.unit}`}</span>
      <span className="soft solving" aria-busy={asked !== null}>
        Solving…
      </span>
    </label>
  );
}

interface Props {
  step: Step;
  /** Whether a panel already gives the SSR. */
  scored: boolean;
}

export function StepControls({ step, scored }: Props): ReactElement {
  const shown = useLab((lab) => lab.shown);
  const stale = useLab(isStale);
  const { brief } = useNames();
  const { asked } = useAskedDial();
  const { buttons = [], schemes, slider, dial } = step;
  return (
    <section className="step-controls" aria-label="Controls for this step">
      {!scored && !step.unscored && (
        <div className="rates-body" aria-busy={stale} data-late={asked !== null}>
          <b>{brief}</b>
          <Headline shown={shown} />
        </div>
      )}
      {buttons.includes('run') && <Stages />}
      {schemes && <SchemeMenu among={schemes} />}
      {buttons.includes('step') && (
        <Button icon={StepForward} onClick={() => stepRun(step.byBlock ? 'block' : 'any')}>
          Step
        </Button>
      )}
      {buttons.includes('run') && (
        <Button look="primary" className="go" icon={Play} onClick={play}>
          Run
        </Button>
      )}
      {buttons.includes('add-eve') && (
        <Button icon={Plus} onClick={() => addToMap('eves')}>
          Add an Eve
        </Button>
      )}
      {slider && <ControlRow name={slider.key} range={slider.range} />}
      {dial && <DialRow step={step} dial={dial} />}
    </section>
  );
}
