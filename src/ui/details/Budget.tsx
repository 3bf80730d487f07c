import katex from 'katex';
import 'katex/dist/katex.min.css';
import { type ReactElement, useLayoutEffect, useRef } from 'react';
import { clamp, toDb, wattsToDbm } from '../../math/real';
import { type Budget as Terms, linkBudgets } from '../../model/budgets';
import type { Duplex, UserRate } from '../../model/problem';
import { rateOf } from '../../model/rates';
import { markerName } from '../../model/scenario';
import { setView, useLab } from '../../state/lab';
import { Select } from '../common/choices';
import { fixed } from '../common/format';
import { NEUTRAL, ROLES } from '../common/roles';
import { useThrottled } from '../common/useThrottled';

type UserKind = 'uplink' | 'downlink';

const SOURCES: { term: keyof Terms; name: string; only?: UserKind; colour?: string }[] = [
  { term: 'signalW', name: 'Signal' },
  { term: 'otherUsersW', name: 'Other users' },
  {
    term: 'artificialNoiseW',
    name: 'Artificial noise',
    only: 'downlink',
    colour: ROLES.noise.colour,
  },
  { term: 'coChannelW', name: 'Co-channel', only: 'downlink', colour: ROLES.uplink.colour },
  {
    term: 'selfInterferenceW',
    name: 'Self-interference',
    only: 'uplink',
    colour: ROLES.selfInterference.colour,
  },
  { term: 'thermalW', name: 'Thermal noise', colour: NEUTRAL },
];

function Equation({ tex }: { tex: string }): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => katex.render(`\\displaystyle ${tex}`, element.current as HTMLElement),
    [tex],
  );
  return <div ref={element} />;
}

function number(value: number): string {
  if (value < 0.005) return '0';
  if (value < 1e4) return String(Number(value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0)));
  const [mantissa, exponent] = value.toExponential(1).split('e');
  return `${mantissa}{\\cdot}10^{${Number(exponent)}}`;
}

/** Powers are in units of the thermal noise, in the order of the budget's rows. */
function equations(kind: UserKind, budget: Terms, user: UserRate, duplex: Duplex): string[] {
  const [signal, ...rest] = SOURCES.filter(({ only }) => (only ?? kind) === kind).map(({ term }) =>
    number(budget[term] / budget.thermalW || 0),
  );
  const symbols = kind === 'uplink' ? 'I+\\mathrm{SI}+\\sigma^2' : 'I+\\mathrm{AN}+C+\\sigma^2';
  const half = duplex === 'half' ? '\\tfrac12' : '';
  return [
    `\\gamma=\\frac{S}{${symbols}}=\\frac{${signal}}{${rest.join('{+}')}}=${number(user.sinr)}`,
    `R=${half}\\Big[\\log_2\\frac{1+\\gamma}{1+\\gamma_\\mathrm{Eves}}\\Big]^+=${half}\\Big[\\log_2\\frac{1+${number(user.sinr)}}{1+${number(user.eveSinr)}}\\Big]^+=${user.secrecyRate.toFixed(2)}`,
  ];
}

export default function Budget(): ReactElement {
  const { shown } = useThrottled(useLab, 120);
  const selected = useLab((lab) => lab.view.selected);
  const users = (['downlink', 'uplink'] as const).flatMap(
    (kind) => shown?.rates[kind].map((_, index) => ({ kind, index })) ?? [],
  );
  const chosen =
    users.find(({ kind, index }) => kind === selected?.kind && index === selected.index) ??
    users.at(0);
  if (!shown || !chosen) return <p className="panel-message">Add a user to see its budget.</p>;

  const { kind, index } = chosen;
  const budget = linkBudgets(shown.problem, shown.solution)[kind][index];
  const user = shown.rates[kind][index];
  const floor = wattsToDbm(budget.thermalW) - 20;
  const top = Math.max(floor + 50, ...SOURCES.map(({ term }) => wattsToDbm(budget[term])));
  const { duplex } = shown.solution;
  return (
    <div className="budget scroll" tabIndex={0} role="group" aria-label="Link budget">
      <div>
        <table>
          <thead>
            <tr>
              <th scope="col" colSpan={2}>
                <Select
                  label="User"
                  value={String(users.indexOf(chosen))}
                  options={users.map((one, i) => [String(i), markerName(one.kind, one.index)])}
                  onChange={(i) => setView({ selected: users[Number(i)] })}
                />
              </th>
              <th scope="col">dBm</th>
            </tr>
          </thead>
          <tbody>
            {SOURCES.map(({ term, name, colour }) => (
              <tr key={term}>
                <th scope="row">{name}</th>
                <td>
                  <div className="bar">
                    <span
                      className={term === 'signalW' ? undefined : 'hatched'}
                      style={{
                        width: `${100 * clamp((wattsToDbm(budget[term]) - floor) / (top - floor), 0, 1)}%`,
                        backgroundColor: colour ?? ROLES[kind].colour,
                      }}
                    />
                  </div>
                </td>
                <td>{budget[term] > 0 ? fixed(wattsToDbm(budget[term])) : 'none'}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div className="equations">
        {equations(kind, budget, user, duplex).map((tex, i) => (
          <Equation key={i} tex={tex} />
        ))}
        <p className="soft">
          Powers over thermal noise. {user.sinr > 0 && `SINR ${fixed(toDb(user.sinr))} dB; `}
          {fixed(rateOf(user.sinr, duplex), 2)} less the Eves’{' '}
          {fixed(rateOf(user.eveSinr, duplex), 2)} leaves{' '}
          <b>{fixed(user.secrecyRate, 2)} bit/s/Hz</b>.
        </p>
      </div>
    </div>
  );
}
