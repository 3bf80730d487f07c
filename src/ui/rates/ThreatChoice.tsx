import { memo, type ReactElement } from 'react';
import { kindOf, scenarioOf } from '../../model/sources';
import { isPapers, type Threat } from '../../model/threat';
import { defends } from '../../solvers/schemes';
import { setThreat } from '../../state/edits';
import { useLab } from '../../state/lab';
import { Select } from '../common/choices';

const COOPERATION: [Threat['cooperation'], string][] = [
  ['sum', 'Eves add their SINRs'],
  ['combine', 'Eves combine signals'],
];
const KNOWLEDGE: [Threat['knowledge'], string][] = [
  ['exact', 'Their channels known'],
  ['paths', 'Their phases unknown'],
  ['area', 'Each within a disc'],
];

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
    <div className="threat-choice tucked" role="group" aria-label="Threat">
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
