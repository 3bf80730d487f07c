import { memo, type ReactElement } from 'react';
import { USER_KINDS } from '../../model/nodes';
import { hasObjective, objectiveOf, OBJECTIVES, WEIGHT } from '../../model/objective';
import { OBJECTIVE_KEYS, type ObjectiveKey } from '../../model/objectiveKeys';
import { kindOf, scenarioOf } from '../../model/sources';
import { isPapers, type Threat } from '../../model/threat';
import { defends } from '../../solvers/schemes';
import { setObjective, setThreat, setWeight } from '../../state/edits';
import { useLab } from '../../state/lab';
import { Select } from '../common/choices';
import { NumberField } from '../common/NumberField';
import { useOffered } from '../common/offered';
import { INITIALS } from '../map/MapMarker';

const COOPERATION: [Threat['cooperation'], string][] = [
  ['sum', 'Eves add their SINRs'],
  ['combine', 'Eves combine signals'],
];
const KNOWLEDGE: [Threat['knowledge'], string][] = [
  ['exact', 'Their channels known'],
  ['paths', 'Their phases unknown'],
  ['area', 'Each within a disc'],
];

const CHOICES = OBJECTIVE_KEYS.map((key): [ObjectiveKey, string] => [key, OBJECTIVES[key].choice]);

/** The weight of the user who is selected, if one is. */
function Weight(): ReactElement | null {
  const selected = useLab((lab) => lab.view.selected);
  const kind = USER_KINDS.find((one) => one === selected?.kind);
  const user = useLab(({ source }) => kind && selected && source[kind].at(selected.index));
  if (!kind || !selected || !user) return null;
  const { index } = selected;
  return (
    <label className="row weight" title="How much this user counts in the objective">
      <span className="grow">{`Weight of ${INITIALS[kind]}${index + 1}`}</span>
      <NumberField
        rule={WEIGHT}
        value={user.weight ?? 1}
        onCommit={(weight) => setWeight(kind, index, weight)}
      />
    </label>
  );
}

export const ObjectiveChoice = memo(function ObjectiveChoice(): ReactElement {
  const objective = useLab((lab) => objectiveOf(lab.problem));
  const weighing = useOffered('inspector');
  const ignored = useLab((lab) => hasObjective(lab.problem) && !defends(lab.method));
  return (
    <div className="goal-choice tucked">
      <Select
        label="What the base station maximises"
        value={objective}
        options={CHOICES}
        onChange={setObjective}
      />
      {weighing && <Weight />}
      {ignored && <p className="bad">SCA maximises the plain sum, and is only scored by this.</p>}
    </div>
  );
});

/** The threat, and whatever keeps the chosen method or channel model from doing it justice. */
export const ThreatChoice = memo(function ThreatChoice(): ReactElement {
  const cooperation = useLab((lab) => lab.problem.threat.cooperation);
  const knowledge = useLab((lab) => lab.problem.threat.knowledge);
  const map = useLab((lab) => {
    const scenario = scenarioOf(lab) ?? lab.problem.threat.map;
    return scenario && kindOf(scenario);
  });
  const defended = useLab((lab) => defends(lab.method));

  return (
    <div className="goal-choice tucked" role="group" aria-label="Threat">
      <Select
        label="What the Eves do"
        value={cooperation}
        options={COOPERATION}
        onChange={(chosen) => setThreat({ cooperation: chosen })}
      />
      <Select
        label="What the base station knows of the Eves"
        value={knowledge}
        options={KNOWLEDGE.filter(([key]) => key !== 'area' || map)}
        onChange={(chosen) => setThreat({ knowledge: chosen })}
      />
      {!isPapers({ cooperation, knowledge }) && !defended && (
        <p className="bad">SCA cannot plan for this, and is only scored against it.</p>
      )}
      {knowledge === 'area' && map?.disc && <p className="soft">{map.disc}</p>}
    </div>
  );
});
