import { Play, Square } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { type Layout, positionsOf, type Problem, type Side, SIDES } from '../../model/problem';
import { ssrIn, ssrOf, totalSecrecy, usersOf } from '../../model/rates';
import { threatLabel } from '../../model/threat';
import { SCHEMES, searchesJointly } from '../../solvers/schemes';
import {
  type Entry,
  startComparison,
  stopComparison,
  useCompare,
  variantKey,
} from '../../state/compare';
import { showSolution } from '../../state/edits';
import { setMethod, useLab } from '../../state/lab';
import { methodLabel, originOfMethod } from '../../state/labels';
import { showTab } from '../../state/shell';
import { Button } from '../common/Button';
import { fixed } from '../common/format';
import { Panel } from '../common/Panel';
import { Glyph, ROLES } from '../common/roles';
import { VariantChecks } from './VariantChecks';

function Thumbnail({
  problem,
  layout,
  side,
}: {
  problem: Problem;
  layout: Layout | undefined;
  side: Side;
}): ReactElement {
  const { width, height } = problem[side];
  const scale = 88 / Math.max(width, height, 0.5);
  return (
    <svg viewBox="-50 -50 100 100" aria-hidden="true">
      <rect
        className="area"
        x={(-width * scale) / 2 - 1}
        y={(-height * scale) / 2 - 1}
        width={width * scale + 2}
        height={height * scale + 2}
        rx="2"
      />
      {layout &&
        positionsOf(layout, side).map(([x, y], i) => (
          <rect
            key={i}
            x={x * scale - 4}
            y={-y * scale - 4}
            width="8"
            height="8"
            rx={side === 'tx' ? 4 : 1}
          />
        ))}
    </svg>
  );
}

interface CardProps {
  entry: Entry;
  problem: Problem;
  /** The SSR at the full length of the bar. */
  most: number;
  running: boolean;
  current: boolean;
}

function Card({
  entry: { variant, latest, outcome, error },
  problem,
  most,
  running,
  current,
}: CardProps): ReactElement {
  const found = outcome ?? latest;
  const parts =
    found &&
    ({
      uplink: totalSecrecy(usersOf(found.rates, 'uplink', found.solution.duplex)),
      downlink: totalSecrecy(usersOf(found.rates, 'downlink', found.solution.duplex)),
    } as const);
  const load = (): void => {
    if (!outcome) return;
    setMethod(variant);
    showSolution(outcome.solution, originOfMethod(variant), variant.scheme);
    showTab('lab');
  };
  const progress =
    latest?.stage === 'search' || latest?.stage === 'joint'
      ? `${latest.iteration}/${latest.iterations}`
      : `round ${latest?.round}`;
  const state = outcome
    ? `${fixed(outcome.seconds, 2)} s`
    : error
      ? ''
      : !running
        ? 'stopped'
        : latest
          ? progress
          : 'waiting';
  return (
    <button
      type="button"
      className="card"
      disabled={!outcome || !current}
      title={`${SCHEMES[variant.scheme].description} Click to load it.`}
      onClick={load}
    >
      <span className="row">
        <b className="grow">{methodLabel(variant)}</b>
        <span className="soft">{state}</span>
      </span>
      {error ? (
        <span className="bad">{error}</span>
      ) : (
        <>
          <span className="ssr">
            {found ? fixed(ssrOf(found.rates), 2) : '…'}{' '}
            {searchesJointly(variant.scheme) && <span className="soft">beyond the paper</span>}
            {outcome?.run.defended === false && (
              <span className="soft">cannot plan for this threat</span>
            )}
          </span>
          <span className="bar">
            <span
              className="hatched"
              style={{
                width: `${(100 * (parts?.uplink ?? 0)) / most}%`,
                backgroundColor: ROLES.uplink.colour,
              }}
            />
            <span
              style={{
                width: `${(100 * (parts?.downlink ?? 0)) / most}%`,
                background: ROLES.downlink.colour,
              }}
            />
          </span>
          <span className="soft">
            <Glyph of="uplink" /> Up {parts && fixed(parts.uplink)} &nbsp; <Glyph of="downlink" />{' '}
            Down {parts && fixed(parts.downlink)}
          </span>
          <span className="thumbnails">
            {SIDES.map((side) => (
              <Thumbnail key={side} problem={problem} layout={found?.solution} side={side} />
            ))}
          </span>
        </>
      )}
    </button>
  );
}

export default function CompareView(): ReactElement {
  const { chosen, problem, beams, entries, running } = useCompare();
  const current = useLab((lab) => lab.problem === problem);
  useEffect(() => {
    if (useCompare.getState().problem !== useLab.getState().problem) void startComparison();
  }, []);
  const reached = ({ outcome, latest }: Entry): number => ssrIn(outcome ?? latest) ?? 0;
  const most = Math.max(0.1, ...entries.map(reached));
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
        <VariantChecks chosen={chosen} onChange={(keys) => useCompare.setState({ chosen: keys })} />
      </div>
      <Panel id="comparison" title="Schemes on this scene">
        <p className="soft hint">
          {current
            ? `SSR in bit/s/Hz${problem?.threat ? ` against ${threatLabel(problem.threat)},` : ''} with ${beams === 'sca' ? 'SCA' : 'gradient'} beams, and the transmit and receive layouts. Click one to load it.`
            : 'The scene has changed since. Compare again.'}
        </p>
        <div className="cards" data-late={!current}>
          {problem &&
            (running ? entries : entries.toSorted((a, b) => reached(b) - reached(a))).map(
              (entry) => (
                <Card
                  key={variantKey(entry.variant)}
                  entry={entry}
                  problem={problem}
                  most={most}
                  running={running}
                  current={current}
                />
              ),
            )}
        </div>
        {entries.some(({ variant }) => variantKey(variant) === 'mvpso:frozen') && (
          <p className="hint why-frozen">
            <b>MVPSO as published</b> is often barely above the fixed array because it judges every
            new layout with the old layout’s beams: nearly any move spoils their nulls, so a better
            layout looks worse and is passed over.
          </p>
        )}
      </Panel>
    </div>
  );
}
