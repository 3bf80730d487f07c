/** What a lecture hall sees: the map, one large heatmap, one number and one curve. */
import { ArrowLeftRight } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { objectiveOf } from '../../model/objective';
import { isInUse, type Problem, type Side, SIDE_NAMES, SIDES } from '../../model/problem';
import { useLab } from '../../state/lab';
import { swapRegions, useShell } from '../../state/views/shell';
import { Boundary } from '../common/Boundary';
import { SsrPlot } from '../convergence/ssrPlots';
import { MapPanel } from '../map/MapPanel';
import { Panel } from '../panel/Panel';
import { Figures } from '../rates/Figures';
import { Headline } from '../rates/Headline';
import { Judged } from '../rates/Judged';
import type { Dress } from '../regions/frame';
import { FAIR_CAVEAT, layerOf, NULLS_MEANING, REGION_TITLES } from '../regions/layers';
import { LayerChoice, RegionView } from '../regions/RegionPanel';
import './stage.css';

interface Props {
  map?: ReactNode;
  /** Laid over a corner of the map. */
  inset?: ReactNode;
  region?: (side: Side, dress: Dress) => ReactNode;
  score?: ReactNode;
  /** In the curve's place, and with more room. */
  detail?: ReactNode;
  curve?: ReactNode;
  /** Why the pattern changes. */
  shifting?: string;
}

/** The chosen side, unless only the other is in use. */
export function largeSideOf(problem: Problem, chosen: Side): Side {
  return [chosen, ...SIDES].find((side) => isInUse(problem, side)) ?? chosen;
}

export function Score(): ReactElement {
  const shown = useLab((lab) => lab.shown);
  return (
    <Figures>
      <Headline shown={shown} />
    </Figures>
  );
}

/** It keeps its room while there are no trails, so that the heatmap keeps its size. */
function TrailKey(): ReactElement {
  const drawn = useLab(({ shown }) => shown?.start !== undefined && shown.origin.movable);
  return (
    <span className="trail-key" data-drawn={drawn}>
      <svg viewBox="0 0 26 10" aria-hidden="true">
        <circle cx="5" cy="5" r="3.5" />
        <path d="M12 5H26" />
      </svg>
      Where each antenna started
    </span>
  );
}

interface MeaningProps {
  side: Side;
  shifting: string;
  trails: boolean;
}

function Meaning({ side, shifting, trails }: MeaningProps): ReactElement {
  const nulls = useLab((lab) => layerOf(lab, side) === 'nulls');
  const fair = useLab((lab) => objectiveOf(lab.problem) !== 'sum');
  return (
    <footer className="soft meaning">
      {nulls && (
        <span className="colours">{`${NULLS_MEANING[side]} ${fair ? FAIR_CAVEAT : shifting} `}</span>
      )}
      {trails && <TrailKey />}
    </footer>
  );
}

function sceneRegion(side: Side, dress: Dress): ReactNode {
  return <RegionView side={side} dress={dress} />;
}

const MAP = <MapPanel />;

/** Each part is the present scene's, unless it is given. */
export function Stage({
  map = MAP,
  inset,
  region = sceneRegion,
  score = <Score />,
  detail,
  curve = <SsrPlot />,
  shifting = 'The pattern shifts as antennas move.',
}: Props): ReactElement {
  const chosen = useShell((shell) => shell.large);
  const large = useLab((lab) => largeSideOf(lab.problem, chosen));
  const small = useLab((lab) => SIDES.find((side) => side !== large && isInUse(lab.problem, side)));
  return (
    <div className="theatre">
      <div
        className="scene-stage"
        data-detail={detail !== undefined}
        data-both={small !== undefined}
      >
        {map}
        {inset}
        <Panel
          picture
          key={large}
          id={`${large}-region`}
          title={`${REGION_TITLES[large]} antennas`}
          controls={<LayerChoice side={large} />}
        >
          {region(large, 'key')}
          {!detail && <Meaning side={large} shifting={shifting} trails={region === sceneRegion} />}
        </Panel>
        {small && (
          <button
            key={small}
            type="button"
            className={`panel small-region ${small}-region`}
            aria-label={`Show the ${SIDE_NAMES[small]} region large`}
            title="Swap the two regions (X)"
            onClick={swapRegions}
          >
            <span className="soft">
              {REGION_TITLES[small]} <ArrowLeftRight aria-hidden="true" />
            </span>
            {region(small, 'bare')}
          </button>
        )}
        <section className="panel score" aria-label="Score">
          <h3>
            <Judged />
          </h3>
          <Boundary>{score}</Boundary>
        </section>
        {detail ?? (
          <div className="panel one-plot">
            <Boundary>{curve}</Boundary>
          </div>
        )}
      </div>
    </div>
  );
}
