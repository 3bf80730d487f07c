import { memo, type ReactElement, useEffect, useState } from 'react';
import { wattsToDbm } from '../../math/real';
import { powerSplit } from '../../model/constraints';
import { objectiveOf } from '../../model/objective';
import type { Duplex, UserRate } from '../../model/problem';
import { rateOf, ssrOf, usersOf, valueIn } from '../../model/rates';
import { isPapers } from '../../model/threat';
import { setObjective } from '../../state/edits';
import { isStale, setView, type Shown, useLab } from '../../state/lab';
import { silenceNote, silencesShown } from '../../state/solving/silence';
import { ColumnHeads } from '../common/ColumnHeads';
import { fixed } from '../common/format';
import { useOffered } from '../common/offered';
import { Glyph, ROLES } from '../common/roles';
import { Term } from '../common/Term';
import { useLate } from '../common/useLate';
import { INITIALS } from '../map/MapMarker';
import { Panel } from '../panel/Panel';
import { Figures } from './Figures';
import { ObjectiveChoice, ThreatChoice } from './GoalChoice';
import { Headline } from './Headline';
import { Judged, useNames } from './Judged';
import './rates.css';

interface RowProps {
  kind: 'uplink' | 'downlink';
  index: number;
  user: UserRate;
  duplex: Duplex;
  /** The rate at the full length of the bar. */
  scale: number;
  /** Why it has no secrecy, if it has none. */
  note?: string;
  /** Whether the note offers the fair objective. */
  remedy: boolean;
}

const UserName = memo(function UserName({
  kind,
  index,
}: Pick<RowProps, 'kind' | 'index'>): ReactElement {
  const selected = useLab(
    ({ view }) => view.selected?.kind === kind && view.selected.index === index,
  );
  const weight = useLab(({ problem }) => problem[kind].at(index)?.weight ?? 1);
  const detailed = useOffered('details');
  return (
    <button
      type="button"
      className="user"
      aria-pressed={selected}
      title="Show this user’s budget"
      onClick={() => setView({ selected: { kind, index }, ...(detailed && { detail: 'budget' }) })}
    >
      <Glyph of={kind} /> {INITIALS[kind]}
      {index + 1}
      {weight !== 1 && <small title="Its weight">{` ×${weight}`}</small>}
    </button>
  );
});

function UserRow({ kind, index, user, duplex, scale, note, remedy }: RowProps): ReactElement {
  const rate = rateOf(user.sinr, duplex);
  const share = (value: number): string => `${(100 * value) / scale}%`;
  return (
    <tr>
      <th scope="row">
        <UserName kind={kind} index={index} />
        {note ? (
          <p className="note bad">
            {note}
            {remedy && (
              <button type="button" className="link" onClick={() => setObjective('proportional')}>
                Serve everyone: fair shares
              </button>
            )}
          </p>
        ) : (
          <div className="bar" aria-hidden="true">
            <span style={{ width: share(user.secrecyRate), background: ROLES[kind].colour }} />
            <span
              className="hatched"
              style={{ width: share(rate - user.secrecyRate), backgroundColor: ROLES.eves.colour }}
            />
          </div>
        )}
      </th>
      <td>{fixed(rate, 2)}</td>
      <td>{fixed(rateOf(user.eveSinr, duplex), 2)}</td>
      <td>
        <b>{fixed(user.secrecyRate, 2)}</b>
      </td>
    </tr>
  );
}

const Users = memo(function Users({ shown }: { shown: Shown }): ReactElement {
  const { rates, solution } = shown;
  const { duplex } = solution;
  const summed = objectiveOf(shown.problem) === 'sum';
  const offered = useOffered('objective') && summed;
  const remedied = silencesShown(shown).find(
    ({ cause }) => offered && ['crowded', 'threat', 'twin'].includes(cause),
  );
  const scale = Math.max(
    summed ? 4 : 2,
    ...[...rates.uplink, ...rates.downlink].map((user) => rateOf(user.sinr, duplex)),
  );
  return (
    <table className="users">
      <ColumnHeads names={['User', 'Rate', 'Eves', 'Secret']} />
      <tbody>
        {(['uplink', 'downlink'] as const).map((kind) =>
          usersOf(rates, kind, duplex).map((user, index) => (
            <UserRow
              key={`${kind}${index}`}
              kind={kind}
              index={index}
              user={user}
              duplex={duplex}
              scale={scale}
              note={silenceNote(shown, kind, index)}
              remedy={remedied?.kind === kind && remedied.index === index}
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
          <Glyph of="noise" /> <Term of="AN">Artificial noise</Term> {fixed(percent(noiseW), 0)}%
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
  const choosing = useOffered('threat');
  const fair = useOffered('objective');
  return (
    <Figures>
      <Headline shown={shown}>
        {shown?.rates.objective ? (
          <div>
            <dt>
              <Term of="SSR">Sum of secrecy rates</Term>
            </dt>
            <dd>{fixed(ssrOf(shown.rates), 2)}</dd>
          </div>
        ) : shown && !isPapers(shown.rates.threat) ? (
          <div>
            <dt>Against the paper’s Eves</dt>
            <dd>{fixed(shown.rates.ssr, 2)}</dd>
          </div>
        ) : (
          shown?.problem.eves.length !== 0 && (
            <div>
              <dt>
                If the <Term of="Eve">Eves</Term> combine
              </dt>
              <dd>{shown ? fixed(shown.rates.ssrJointEves, 2) : '…'}</dd>
            </div>
          )
        )}
      </Headline>
      {choosing && <ThreatChoice />}
      {fair && <ObjectiveChoice />}
      {shown && (
        <div className="scroll">
          <Users shown={shown} />
          <Powers shown={shown} />
        </div>
      )}
    </Figures>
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
          <Judged />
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
  const ssr = useLab((lab) => valueIn(needed ? lab.shown : null));
  const late = useLate(
    useLab((lab) => needed && isStale(lab)),
    ssr,
  );
  const { brief } = useNames();
  if (!needed) return null;
  return (
    <p className="floating-ssr" aria-hidden="true" data-late={late}>
      {brief} <b>{ssr === undefined ? '…' : fixed(ssr, 2)}</b>
    </p>
  );
}
