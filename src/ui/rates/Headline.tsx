import type { ReactElement, ReactNode } from 'react';
import { namesOf } from '../../model/objective';
import { isSameLayout } from '../../model/pairing';
import { isInUse, SIDES } from '../../model/problem';
import { valueIn, valueOf } from '../../model/rates';
import { isPapers, isSameThreat, threatLabel } from '../../model/threat';
import type { SolveEvent } from '../../solvers/events';
import {
  creditOf,
  ignoresObjective,
  isBeyondThePaper,
  labelOf,
  methodLabel,
} from '../../solvers/origin';
import { isPartWay, type Shown } from '../../state/lab';
import { measures, useBaseline } from '../../state/solving/baseline';
import { breachesOf, whyIncomparable } from '../../state/solving/fairness';
import { useRun } from '../../state/solving/recording';
import { useWorth } from '../../state/solving/worth';
import { fixed, signed } from '../common/format';
import { useLate } from '../common/useLate';
import { LeftOut } from './Judged';
import './rates.css';

/** Both figures are always of one problem, so during a drag the gain is a moment behind the SSR. */
function Gain({ shown }: { shown: Shown | null }): ReactElement {
  const baseline = useBaseline();
  const behind = !measures(baseline, shown);
  const late = useLate(behind, baseline);
  const { snapshot, against: compared } = baseline;
  let text = baseline.problem ? 'does not fit' : '…';
  let gain = 0;
  const decimals = compared ? namesOf(compared.problem).decimals : 1;
  const digit = 10 ** -decimals;
  let note =
    snapshot &&
    `With the same duplex, use of artificial noise and defence, the fixed array reaches ${fixed(valueOf(snapshot.rates), 2)} bit/s/Hz`;
  const itself = snapshot && compared && isSameLayout(compared.solution, snapshot.solution);
  if (snapshot && compared) {
    const fixedSsr = valueOf(snapshot.rates);
    const unfair = whyIncomparable(compared);
    if (itself) text = '';
    else if (unfair) [text, note] = ['n/a', unfair];
    // A run judges layouts with rough beams, which it is not fair to set against finished ones.
    else if (compared.origin.unfinished === 'part way' && valueOf(compared.rates) < fixedSsr)
      text = 'not yet';
    else {
      gain = valueOf(compared.rates) - fixedSsr;
      text = `${signed(gain, decimals)}${fixedSsr > 20 * digit ? ` (${signed((100 * gain) / fixedSsr, 0)}%)` : ''}`;
    }
  }
  const { plan, problem } = baseline;
  const unplanned =
    plan &&
    problem &&
    (!isSameThreat(plan.plannedFor, problem.threat)
      ? 'threat'
      : ignoresObjective(plan.plannedFor, problem) && 'objective');
  return (
    <div aria-busy={behind} data-late={late}>
      <dt>{itself ? 'This is the fixed array' : 'Over the fixed array'}</dt>
      <dd className={gain > digit / 2 ? 'good' : undefined} title={note ?? undefined}>
        {text}
      </dd>
      {unplanned && <dd className="soft aside">{`Neither plans for this ${unplanned}`}</dd>}
    </div>
  );
}

/** It keeps its lines while it is being worked out, so that nothing below it jumps. */
function Worth({ shown }: { shown: Shown | null }): ReactElement {
  const worth = useWorth((state) => (state.worth?.shown === shown ? state.worth : null));
  if (!worth || worth.more < 1 || valueOf(worth.shown.rates) < 0.05 || whyIncomparable(worth.shown))
    return <p className="worth" />;
  const { problem } = worth.shown;
  const sides = SIDES.filter((side) => isInUse(problem, side));
  const counts = [...new Set(sides.map((side) => problem[side].count))];
  const countsWith = (more: number): string => counts.map((count) => count + more).join(' + ');
  return (
    <p
      className="worth"
      title={`A fixed grid of that many antennas, whether it spans the region or is compact, does no better.${worth.atLeast ? ' No larger one was tried.' : ' With one more it does.'}`}
    >
      {`${countsWith(0)} movable ${countsWith(0) === '1' ? 'antenna matches' : 'antennas match'} `}
      <b>
        {countsWith(worth.more)}
        {worth.atLeast && ' or more'}
      </b>
      {` fixed ones${sides.length > 1 && counts.length === 1 ? ', per array' : ''}`}
    </p>
  );
}

function progressOf(frame: SolveEvent): string {
  if (frame.stage === 'start') return 'at the start';
  if (frame.stage === 'round') return `end of round ${frame.round}`;
  if ('iterations' in frame) return `iteration ${frame.iteration} of ${frame.iterations}`;
  return `${frame.stage === 'sca' ? 'SCA' : 'gradient'} iteration ${frame.iteration}`;
}

/** The scheme in words, how far its run has come, and what in it is not the paper's. */
function MadeBy({ shown }: { shown: Shown | null }): ReactElement {
  const partWay = isPartWay(shown);
  const progress = useRun(({ recording, cursor }) => {
    const frame = partWay && cursor >= 0 ? recording?.frames.at(cursor) : undefined;
    return frame && progressOf(frame);
  });
  const credit = shown && creditOf(shown.origin);
  return (
    <p className="soft made-by" data-long={partWay && Boolean(credit)}>
      <span className="origin">
        {shown
          ? labelOf(shown.origin, { nameOf: (method) => methodLabel(method, true), progress })
          : 'Solving'}
        {shown && isBeyondThePaper(shown.origin) && ' · beyond the paper'}
      </span>
      {partWay && !shown?.feasible ? (
        <span className="bad"> · antennas too close</span>
      ) : (
        credit && <span>{` · ${credit}`}</span>
      )}
    </p>
  );
}

/** The objective's value, what made it, and its gain. `children` are further rows of the list. */
export function Headline({
  shown,
  children,
}: {
  shown: Shown | null;
  children?: ReactNode;
}): ReactElement {
  const ssr = valueIn(shown);
  const threat = shown?.rates.threat;
  const breaches = breachesOf(shown);
  const sampled = threat !== undefined && threat.samples > 1 && !shown?.rates.objective;
  return (
    <div className="headline">
      <p
        role="status"
        aria-label={shown?.rates.objective ? namesOf(shown.problem).name : 'Sum secrecy rate'}
        aria-live="off"
      >
        <b>{ssr === undefined ? '…' : fixed(ssr, ssr < 100 ? 2 : 0)}</b> bit/s/Hz
      </p>
      {threat && !isPapers(threat) && (
        <p className="against">
          {sampled ? `Mean, ± ${fixed(threat.ci95, 2)}, against` : 'Against'} {threatLabel(threat)}
        </p>
      )}
      {shown && <LeftOut problem={shown.problem} rates={shown.rates} />}
      <MadeBy shown={shown} />
      {breaches.length > 0 && (
        <p className="against bad">Not feasible: breaks {breaches.join(', ')}</p>
      )}
      <dl>
        {sampled && (
          <div title={`The SSR is this or less in 5% of ${threat.samples} samples of the Eves`}>
            <dt>5th percentile</dt>
            <dd>{fixed(threat.percentile5, 2)}</dd>
          </div>
        )}
        <Gain shown={shown} />
      </dl>
      <Worth shown={shown} />
      {children && <dl>{children}</dl>}
    </div>
  );
}
