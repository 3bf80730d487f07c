import { memo, type ReactElement, useEffect, useState } from 'react';
import { wattsToDbm } from '../../math/real';
import { powerSplit } from '../../model/constraints';
import type { Duplex, UserRate } from '../../model/problem';
import { rateOf } from '../../model/rates';
import { useBaseline } from '../../state/baseline';
import { isStale, setView, type Shown, useLab } from '../../state/lab';
import { fixed, signed } from '../common/format';
import { Panel } from '../common/Panel';
import { Glyph, ROLES } from '../common/roles';
import { Term } from '../common/Term';
import { useLate } from '../common/useLate';
import { INITIALS } from '../map/MapMarker';
import './rates.css';

function Headline({ shown }: { shown: Shown | null }): ReactElement {
  const baseline = useBaseline();
  const behind = baseline.problem !== shown?.problem;
  const late = useLate(behind, baseline);
  const ssr = shown?.rates.ssr;
  const fixedSsr = baseline.snapshot?.rates.ssr;
  const gain = ssr !== undefined && fixedSsr !== undefined ? ssr - fixedSsr : null;
  return (
    <div className="headline">
      <p role="status" aria-label="Sum secrecy rate" aria-live="off">
        <b>{ssr === undefined ? '…' : fixed(ssr, 2)}</b> bit/s/Hz
      </p>
      <p className="soft origin" title={shown?.origin.label}>
        {shown ? shown.origin.label : 'Solving'}
        {/joint search/i.test(shown?.origin.label ?? '') && ' · beyond the paper'}
        {shown?.feasible === false && <span className="bad"> · antennas too close</span>}
      </p>
      <dl>
        <div aria-busy={behind} data-late={late}>
          <dt>Over the fixed array</dt>
          {gain !== null && fixedSsr !== undefined ? (
            <dd
              className={gain > 0.05 ? 'good' : undefined}
              title={`With gradient beams, the fixed array reaches ${fixed(fixedSsr, 2)} bit/s/Hz`}
            >
              {signed(gain)}
              {fixedSsr > 2 && ` (${signed((100 * gain) / fixedSsr, 0)}%)`}
            </dd>
          ) : (
            <dd>{baseline.problem && !baseline.snapshot ? 'does not fit' : '…'}</dd>
          )}
        </div>
        <div>
          <dt>
            If the <Term of="Eve">Eves</Term> combine
          </dt>
          <dd>{shown ? fixed(shown.rates.ssrJointEves, 2) : '…'}</dd>
        </div>
      </dl>
    </div>
  );
}

interface RowProps {
  kind: 'uplink' | 'downlink';
  index: number;
  user: UserRate;
  duplex: Duplex;
  /** The rate at the full length of the bar. */
  scale: number;
}

const UserName = memo(function UserName({
  kind,
  index,
}: Pick<RowProps, 'kind' | 'index'>): ReactElement {
  const selected = useLab(
    ({ view }) => view.selected?.kind === kind && view.selected.index === index,
  );
  return (
    <button
      type="button"
      className="user"
      aria-pressed={selected}
      title="Show this user’s budget"
      onClick={() => setView({ selected: { kind, index }, detail: 'budget' })}
    >
      <Glyph of={kind} /> {INITIALS[kind]}
      {index + 1}
    </button>
  );
});

function UserRow({ kind, index, user, duplex, scale }: RowProps): ReactElement {
  const rate = rateOf(user.sinr, duplex);
  const share = (value: number): string => `${(100 * value) / scale}%`;
  return (
    <tr>
      <th scope="row">
        <UserName kind={kind} index={index} />
        <div className="bar" aria-hidden="true">
          <span style={{ width: share(user.secrecyRate), background: ROLES[kind].colour }} />
          <span
            className="hatched"
            style={{ width: share(rate - user.secrecyRate), backgroundColor: ROLES.eves.colour }}
          />
        </div>
      </th>
      <td>{fixed(rate, 2)}</td>
      <td>{fixed(rateOf(user.eveSinr, duplex), 2)}</td>
      <td>
        <b>{fixed(user.secrecyRate, 2)}</b>
      </td>
    </tr>
  );
}

const Users = memo(function Users({ shown: { rates, solution } }: { shown: Shown }): ReactElement {
  const { duplex } = solution;
  const scale = Math.max(
    4,
    ...[...rates.uplink, ...rates.downlink].map((user) => rateOf(user.sinr, duplex)),
  );
  return (
    <table className="users">
      <thead>
        <tr>
          <th scope="col">User</th>
          <th scope="col">Rate</th>
          <th scope="col">Eves</th>
          <th scope="col">Secret</th>
        </tr>
      </thead>
      <tbody>
        {(['uplink', 'downlink'] as const).map((kind) =>
          rates[kind].map((user, index) => (
            <UserRow
              key={`${kind}${index}`}
              kind={kind}
              index={index}
              user={user}
              duplex={duplex}
              scale={scale}
            />
          )),
        )}
      </tbody>
    </table>
  );
});

const Powers = memo(function Powers({
  shown: { problem, solution },
}: {
  shown: Shown;
}): ReactElement {
  const { beamsW, noiseW } = powerSplit(solution);
  const percent = (watts: number): number => (100 * watts) / problem.bsMaxPowerW;
  return (
    <div className="powers">
      <h3>Base station power</h3>
      <div className="bar" aria-hidden="true">
        <span style={{ width: `${percent(beamsW)}%`, background: ROLES.downlink.colour }} />
        <span
          className="hatched"
          style={{ width: `${percent(noiseW)}%`, backgroundColor: ROLES.noise.colour }}
        />
      </div>
      <p className="split">
        <span>
          <Glyph of="downlink" /> Beams {fixed(percent(beamsW), 0)}%
        </span>
        <span>
          <Glyph of="noise" /> <Term of="AN">Noise</Term> {fixed(percent(noiseW), 0)}%
        </span>
      </p>
      {problem.uplink.length > 0 && <h3>Uplink power, dBm</h3>}
      <ul>
        {solution.uplinkPowersW.map((powerW, u) => (
          <li key={u}>
            <Glyph of="uplink" /> U{u + 1}{' '}
            <b>{powerW > 1e-5 * problem.uplink[u].maxPowerW ? fixed(wattsToDbm(powerW)) : 'off'}</b>
          </li>
        ))}
      </ul>
    </div>
  );
});

function Rates(): ReactElement {
  const shown = useLab((lab) => lab.shown);
  const stale = useLab(isStale);
  const late = useLate(stale, shown);
  return (
    <div className="rates-body" aria-busy={stale} data-late={late}>
      <Headline shown={shown} />
      {shown && (
        <div className="scroll">
          <Users shown={shown} />
          <Powers shown={shown} />
        </div>
      )}
    </div>
  );
}

export function RatesPanel(): ReactElement {
  return (
    <Panel
      id="rates"
      title="Rates"
      untitled
      controls={
        <b className="title">
          <Term of="SSR">Sum of secrecy rates</Term>
        </b>
      }
    >
      <Rates />
    </Panel>
  );
}

/** On a narrow screen the rates scroll out of sight, so the SSR also floats in a corner. */
export function FloatingSsr(): ReactElement | null {
  const [needed, setNeeded] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver(([{ isIntersecting }]) => setNeeded(!isIntersecting));
    for (const status of document.querySelectorAll('.headline [role=status]'))
      observer.observe(status);
    return () => observer.disconnect();
  }, []);
  const ssr = useLab((lab) => lab.shown?.rates.ssr);
  const late = useLate(useLab(isStale), ssr);
  if (!needed) return null;
  return (
    <p className="floating-ssr" aria-hidden="true" data-late={late}>
      SSR <b>{ssr === undefined ? '…' : fixed(ssr, 2)}</b>
    </p>
  );
}
