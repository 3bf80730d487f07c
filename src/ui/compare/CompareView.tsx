import { Download, FolderOpen, Play, Square } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { brokenConstraints, type Violation } from '../../model/constraints';
import { namesOf } from '../../model/objective';
import { valueIn } from '../../model/rates';
import { threatLabel } from '../../model/threat';
import { ignoresObjective, labelOf } from '../../solvers/origin';
import {
  isFixedArray,
  SCHEMES,
  SCORING_NOTES,
  searchesJointly,
  usesScoring,
} from '../../solvers/schemes';
import { variantKey, VARIANTS } from '../../solvers/variants';
import { useLab } from '../../state/lab';
import {
  chooseSchemes,
  type FileCard,
  isCardCurrent,
  loadCard,
  refreshComparison,
  type SchemeCard,
  startComparison,
  stopComparison,
  useCompare,
} from '../../state/views/compare';
import { Button } from '../common/Button';
import { chooseFile } from '../common/chooseFile';
import { download } from '../common/download';
import { decimalMark, fixed } from '../common/format';
import { Panel } from '../panel/Panel';
import { Card, type Contender } from './Card';
import { comparisonCsv } from './comparisonCsv';
import { VariantChecks } from './VariantChecks';

function stateOf({ latest, solved, error }: SchemeCard, running: boolean): string {
  if (solved) return `${fixed(solved.run?.seconds ?? 0, 2)} s`;
  if (error) return '';
  if (!running) return 'stopped';
  if (!latest) return 'waiting';
  return latest.stage === 'search' || latest.stage === 'joint'
    ? `${latest.iteration}/${latest.iterations}`
    : `round ${latest.round}`;
}

function ofScheme(card: SchemeCard, running: boolean): Contender {
  const { variant, request, latest, solved, error } = card;
  const beyond = searchesJointly(variant.scheme) ? 'beyond the paper' : undefined;
  return {
    key: variantKey(variant),
    name: labelOf(request.origin),
    description:
      variant.scoring === 'frozen' && usesScoring(variant.scheme)
        ? SCORING_NOTES.frozen
        : SCHEMES[variant.scheme].description,
    state: stateOf(card, running),
    remark:
      solved?.run?.defended === false
        ? 'cannot plan for this threat'
        : ignoresObjective(request.origin.plannedFor, request.problem)
          ? 'cannot plan for this objective'
          : beyond,
    seconds: solved?.run?.seconds,
    found: error ? undefined : (solved ?? latest),
    faults: error ? [error] : [],
    load: solved && (() => loadCard(solved, variant)),
  };
}

/** The first breach of each constraint, and how many more there are. */
function faultsOf(broken: Violation[]): string[] {
  return [...new Set(broken.map(({ constraint }) => constraint))].map((constraint) => {
    const [first, ...more] = broken.filter((one) => one.constraint === constraint);
    return `Breaks ${constraint}. ${first.message}${more.length > 0 ? ` And ${more.length} more.` : ''}`;
  });
}

function ofFile(card: FileCard): Contender {
  const { name, aimed } = card;
  const broken = brokenConstraints(card.problem, card.solution);
  return {
    key: `file ${name}`,
    name,
    description: 'A result from a file, with its rates computed afresh.',
    state: 'file',
    remark: [broken.length > 0 && 'not feasible', aimed && 'with our beams']
      .filter(Boolean)
      .join(', '),
    found: card,
    faults: faultsOf(broken),
    load: () => loadCard(card),
  };
}

export default function CompareView(): ReactElement {
  const { chosen, cards, files, running } = useCompare();
  const current = useLab((lab) => cards.every((card) => isCardCurrent(card, lab)));
  const problem = useLab((lab) => cards.at(0)?.request.problem ?? lab.problem);
  const beams = cards.find(({ variant }) => !isFixedArray(variant.scheme))?.request.options.beams;
  useEffect(refreshComparison, []);
  const contenders = [
    ...files.filter((card) => card.problem === problem).map(ofFile),
    ...cards.map((card) => ofScheme(card, running)),
  ];
  // A solution that breaks a constraint can reach any figure, so it neither leads nor sets the scale.
  const reached = ({ found, faults }: Contender): number =>
    faults.length > 0 ? -1 : (valueIn(found) ?? 0);
  const most = Math.max(0.1, ...contenders.map(reached));
  if (!running) contenders.sort((a, b) => reached(b) - reached(a));
  return (
    <div className="page compare">
      <div className="row setup">
        {running ? (
          <Button icon={Square} onClick={stopComparison}>
            Stop
          </Button>
        ) : (
          <Button
            look="primary"
            icon={Play}
            disabled={chosen.length === 0}
            onClick={() => void startComparison()}
          >
            Compare again
          </Button>
        )}
        <details>
          <summary>
            Choose schemes: {chosen.length} of {VARIANTS.length}
          </summary>
          <VariantChecks variants={VARIANTS} chosen={chosen} onChange={chooseSchemes} />
        </details>
      </div>
      <Panel
        id="comparison"
        title="Schemes on this scene"
        controls={
          <>
            {' '}
            <Button look="quiet" className="tucked" icon={FolderOpen} onClick={chooseFile}>
              Add a result file…
            </Button>
            <Button
              look="quiet"
              className="tucked"
              icon={Download}
              disabled={running || !current || contenders.length === 0}
              onClick={() =>
                download(
                  'comparison.csv',
                  comparisonCsv(contenders, problem, decimalMark()),
                  'text/csv',
                )
              }
            >
              Save as CSV
            </Button>
          </>
        }
      >
        <p className="soft hint">
          {current
            ? `${namesOf(problem).brief} in bit/s/Hz against ${threatLabel(problem.threat)}, and the transmit and receive layouts. The paper’s schemes find their beams by ${beams === 'gradient' ? 'gradient ascent' : 'successive convex approximation (SCA)'}. ${SCORING_NOTES.adaptive} Click a card to load it.`
            : 'These cards are out of date: the scene, its pins or the solver’s settings have changed. Compare again.'}
        </p>
        <div className="cards" data-late={!current}>
          {contenders.map((one) => (
            <Card
              key={one.key}
              contender={current ? one : { ...one, load: undefined }}
              problem={problem}
              most={most}
            />
          ))}
        </div>
        {cards.some(({ variant }) => variantKey(variant) === 'mvpso:frozen') && (
          <p className="hint why-frozen">
            <b>MVPSO as published</b> is often barely above the fixed array because it judges every
            new layout with the old layout’s beams: nearly any move spoils their nulls, so a better
            layout looks worse and is rejected.
          </p>
        )}
      </Panel>
    </div>
  );
}
