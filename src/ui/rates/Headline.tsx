import type { ReactElement, ReactNode } from 'react';
import { type Layout, positionsOf, SIDES } from '../../model/problem';
import { ssrIn, ssrOf } from '../../model/rates';
import { threatLabel } from '../../model/threat';
import { measures, useBaseline } from '../../state/baseline';
import type { Shown } from '../../state/lab';
import { fixed, signed } from '../common/format';
import { useLate } from '../common/useLate';
import './rates.css';

function isSameLayout(a: Layout, b: Layout): boolean {
  return SIDES.every((side) =>
    positionsOf(a, side).every(([x, y]) =>
      positionsOf(b, side).some(([u, v]) => Math.hypot(x - u, y - v) < 1e-6),
    ),
  );
}

/** Both figures are always of one problem, so during a drag the gain is a moment behind the SSR. */
function Gain({ shown }: { shown: Shown | null }): ReactElement {
  const baseline = useBaseline();
  const behind = !measures(baseline, shown);
  const late = useLate(behind, baseline);
  const { snapshot, against: compared } = baseline;
  let text = baseline.problem ? 'does not fit' : '…';
  let gain = 0;
  if (snapshot && compared) {
    const fixedSsr = ssrOf(snapshot.rates);
    if (isSameLayout(compared.solution, snapshot.solution)) text = '0 (this is it)';
    // A run judges layouts with rough beams, which it is not fair to set against finished ones.
    else if (compared.playback && ssrOf(compared.rates) < fixedSsr) text = 'not yet';
    else {
      gain = ssrOf(compared.rates) - fixedSsr;
      text = `${signed(gain)}${fixedSsr > 2 ? ` (${signed((100 * gain) / fixedSsr, 0)}%)` : ''}`;
    }
  }
  return (
    <div aria-busy={behind} data-late={late}>
      <dt>Over the fixed array</dt>
      <dd
        className={gain > 0.05 ? 'good' : undefined}
        title={
          snapshot
            ? `With the same duplex, use of artificial noise and threat, the fixed array reaches ${fixed(ssrOf(snapshot.rates), 2)} bit/s/Hz`
            : undefined
        }
      >
        {text}
      </dd>
    </div>
  );
}

/** The SSR, what made it, and its gain. `children` are further rows of the list. */
export function Headline({
  shown,
  children,
}: {
  shown: Shown | null;
  children?: ReactNode;
}): ReactElement {
  const ssr = ssrIn(shown);
  const threat = shown?.rates.threat;
  const sampled = threat !== undefined && threat.samples > 1;
  return (
    <div className="headline">
      <p role="status" aria-label="Sum secrecy rate" aria-live="off">
        <b>{ssr === undefined ? '…' : fixed(ssr, 2)}</b> bit/s/Hz
      </p>
      {threat && (
        <p className="against">
          {sampled ? `Mean, ± ${fixed(threat.ci95, 2)}, against` : 'Against'} {threatLabel(threat)}
        </p>
      )}
      <p className="soft origin" title={shown?.origin.label}>
        {shown ? shown.origin.label : 'Solving'}
        {/joint search/i.test(shown?.origin.label ?? '') && ' · beyond the paper'}
        {shown?.feasible === false && <span className="bad"> · antennas too close</span>}
      </p>
      <dl>
        {sampled && (
          <div title={`One in twenty of ${threat.samples} samples of the Eves leaves this or less`}>
            <dt>5th percentile</dt>
            <dd>{fixed(threat.percentile5, 2)}</dd>
          </div>
        )}
        <Gain shown={shown} />
        {children}
      </dl>
    </div>
  );
}
