import { Dices, SlidersHorizontal, X } from 'lucide-react';
import { type ReactElement, useEffect, useRef } from 'react';
import { COMMON_CONTROLS, type ControlKey, CONTROLS } from '../../model/controls';
import { LIMITS } from '../../model/limits';
import type { ParameterGroup } from '../../model/parameters';
import { PLANE_NAMES } from '../../model/rays';
import { CHANNEL_MODELS, type ChannelModel } from '../../model/scenario';
import { scenarioOf, SOURCES } from '../../model/sources';
import type { BeamSolver, Effort } from '../../solvers/options';
import { editMethod, editScenario } from '../../state/edits';
import { useLab } from '../../state/lab';
import { closeSheet, showSheet, useShell } from '../../state/views/shell';
import { Button } from '../common/Button';
import { Select } from '../common/choices';
import { NumberField } from '../common/NumberField';
import { ControlRow } from './ControlRow';
import './parameters.css';

const GROUPS: ParameterGroup[] = ['Antennas', 'Nodes', 'Power', 'Channel', 'Swarm', 'Convergence'];
const MODELS = CHANNEL_MODELS.map((model) => [model, SOURCES[model].name] as const);
const BEAMS: [BeamSolver, string][] = [
  ['sca', 'SCA, as in the paper'],
  ['gradient', 'Gradient ascent'],
];
const EFFORTS: [Effort, string][] = [
  ['quick', 'Quick'],
  ['normal', 'Normal'],
  ['thorough', 'Thorough'],
];
const PHASES = [
  ['own', 'Each node has its own'],
  ['shared', 'Nearby nodes share them'],
] as const;
const SEED = { unit: '', min: 0, max: LIMITS.seed, step: 1, integer: true } as const;

export function drawNewChannels(): void {
  editScenario((scenario) => ({ ...scenario, seed: (scenario.seed + 1) % (LIMITS.seed + 1) }));
}

const NO_SCENARIO = <p className="soft">A problem file fixes its own powers and channels.</p>;

export function CommonParameters(): ReactElement {
  const editable = useLab((lab) => scenarioOf(lab) !== null);
  const open = useShell((shell) => shell.sheet === 'parameters');
  return (
    <section className="panel parameters tucked" aria-label="Common parameters" inert={open}>
      <header>
        <Button look="quiet" icon={SlidersHorizontal} onClick={() => showSheet('parameters')}>
          All parameters
        </Button>
        <span className="grow" />
        <Button look="quiet" icon={Dices} disabled={!editable} onClick={drawNewChannels}>
          New channel draw
        </Button>
      </header>
      <div className="controls">
        {editable
          ? COMMON_CONTROLS.map((name) => <ControlRow key={name} name={name} />)
          : NO_SCENARIO}
      </div>
    </section>
  );
}

function Choices(): ReactElement {
  const method = useLab((lab) => lab.method);
  const channelModel = useLab((lab) => scenarioOf(lab)?.channelModel);
  const plane = useLab((lab) => scenarioOf(lab)?.site?.plane);
  const seed = useLab((lab) => scenarioOf(lab)?.seed);
  const phases = useLab((lab) => scenarioOf(lab)?.phases);
  return (
    <div className="choices">
      {channelModel && (
        <>
          {plane ? (
            <>
              <span>Plane of the regions</span>
              <Select
                label="Plane of the regions"
                value={plane}
                options={PLANE_NAMES}
                onChange={(chosen) =>
                  editScenario(({ site, ...scenario }) => ({
                    ...scenario,
                    site: site && { ...site, plane: chosen },
                  }))
                }
              />
            </>
          ) : (
            <>
              <span>Channel model</span>
              <Select<ChannelModel>
                label="Channel model"
                value={channelModel}
                options={MODELS}
                onChange={(chosen) =>
                  editScenario((scenario) => ({ ...scenario, channelModel: chosen, phases: 'own' }))
                }
              />
            </>
          )}
          {channelModel === 'geometric' && (
            <>
              <span>Phases of the paths</span>
              <Select
                label="Phases of the paths"
                value={phases ?? 'shared'}
                options={PHASES}
                onChange={(chosen) =>
                  editScenario(({ phases: _, ...scenario }) =>
                    chosen === 'own' ? { ...scenario, phases: chosen } : scenario,
                  )
                }
              />
            </>
          )}
          <span>Channel seed</span>
          <NumberField
            rule={{ ...SEED, label: 'Channel seed' }}
            value={seed}
            onCommit={(chosen) => editScenario((scenario) => ({ ...scenario, seed: chosen }))}
          />
        </>
      )}
      <span>Beam solver</span>
      <Select
        label="Beam solver"
        value={method.beams}
        options={BEAMS}
        onChange={(beams) => editMethod({ beams })}
      />
      <span>Joint search effort</span>
      <Select
        label="Joint search effort"
        value={method.effort}
        options={EFFORTS}
        onChange={(effort) => editMethod({ effort })}
      />
      <span>Solver seed</span>
      <NumberField
        rule={{ ...SEED, label: 'Solver seed' }}
        value={method.seed}
        onCommit={(chosen) => editMethod({ seed: chosen })}
      />
    </div>
  );
}

/** Covers the map's column, so that the regions and the rates stay in view while a slider moves. */
export function AllParameters(): ReactElement {
  const editable = useLab((lab) => scenarioOf(lab) !== null);
  const ownVelocities = useLab((lab) => scenarioOf(lab)?.velocities !== undefined);
  const close = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    close.current?.focus();
    return () => document.querySelector<HTMLElement>('.parameters button')?.focus();
  }, []);
  const keys = Object.keys(CONTROLS) as ControlKey[];
  return (
    <section className="panel all-parameters" aria-label="All parameters">
      <header>
        <h2 className="grow">All parameters</h2>
        <Button ref={close} look="quiet" icon={X} label="Close" onClick={closeSheet} />
      </header>
      <div className="scroll controls">
        <Choices />
        {editable
          ? GROUPS.map((group) => (
              <div key={group} role="group" aria-label={group}>
                <h3>{group}</h3>
                {group === 'Swarm' && ownVelocities && (
                  <p className="soft">
                    This scenario’s file has its own “velocities”, which replace the three inertia
                    weights.
                  </p>
                )}
                {keys
                  .filter((key) => CONTROLS[key].group === group)
                  .map((key) => (
                    <ControlRow key={key} name={key} full />
                  ))}
              </div>
            ))
          : NO_SCENARIO}
      </div>
    </section>
  );
}
