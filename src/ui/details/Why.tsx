/** The gain over the fixed array, in parts that add up to it, and how alike the channels are in each. */
import type { ReactElement } from 'react';
import { isSameLayout } from '../../model/pairing';
import { ssrOf, usersOf } from '../../model/rates';
import { likenessesOf, partsOf } from '../../pictures/gain';
import type { Snapshot } from '../../solvers/events';
import { useBaseline } from '../../state/solving/baseline';
import { whyIncomparable } from '../../state/solving/fairness';
import { fixed, signed } from '../common/format';
import { NEUTRAL, ROLES } from '../common/roles';

const PAIRS = { eves: 'Users and Eves', downlink: 'Downlink users', uplink: 'Uplink users' };
/** In bit/s/Hz: what one decimal shows as 0. */
const NOTHING = 0.05;

function verdictOf(carried: number, hidden: number): string {
  const gain = carried + hidden;
  if (Math.abs(carried) < NOTHING && Math.abs(hidden) < NOTHING)
    return 'It does as well as the fixed array, and no better.';
  if (gain < 0) return 'It does worse than the fixed array.';
  const eves =
    Math.abs(hidden) < NOTHING
      ? 'as much as before'
      : `${fixed(Math.abs(hidden))} ${hidden > 0 ? 'less' : 'more'}`;
  // The bars have two decimals.
  if (hidden < NOTHING / 10)
    return `All of the gain is in the users’ own rates. The Eves overhear ${eves}.`;
  if (carried < NOTHING / 10) return `All of the gain is in what the Eves overhear: ${eves}.`;
  return `${fixed((100 * carried) / gain, 0)}% of the gain is in the users’ own rates, and the Eves overhear ${eves}.`;
}

function Bar({
  from,
  to,
  most,
  colour,
}: {
  from: number;
  to: number;
  most: number;
  colour: string;
}): ReactElement {
  const share = (value: number): string => `${(100 * value) / most}%`;
  return (
    <div className="bar" aria-hidden="true">
      <span
        className={to < from ? 'hatched' : undefined}
        style={{
          marginLeft: share(Math.min(from, to)),
          width: share(Math.abs(to - from)),
          minWidth: 2,
          backgroundColor: colour,
        }}
      />
    </div>
  );
}

export default function Why(): ReactElement {
  const { snapshot, against: shown } = useBaseline();
  if (!shown || !snapshot)
    return (
      <p className="panel-message">
        {shown ? 'The fixed array does not fit in this region.' : 'Waiting for a solution.'}
      </p>
    );
  const nothingToSplit = isSameLayout(shown.solution, snapshot.solution)
    ? 'This is the fixed array.'
    : shown.rates.objective
      ? 'Only a gain in the plain sum splits into parts. Choose “Most in total”, with equal weights, to see them.'
      : whyIncomparable(shown);
  if (nothingToSplit) return <p className="panel-message">{nothingToSplit}</p>;

  const parts = ({ rates, solution }: Snapshot): ReturnType<typeof partsOf> =>
    partsOf(
      (['uplink', 'downlink'] as const).flatMap((kind) => usersOf(rates, kind, solution.duplex)),
      solution.duplex,
    );
  const [before, after] = [snapshot, shown].map(parts);
  const [carried, hidden] = [after.carried - before.carried, before.overheard - after.overheard];
  const [from, to] = [ssrOf(snapshot.rates), ssrOf(shown.rates)];
  const steps = [
    { name: 'Fixed array', from: 0, to: from, colour: NEUTRAL, text: fixed(from, 2) },
    {
      name: 'Users’ rates',
      from,
      to: from + carried,
      colour: ROLES.downlink.colour,
      text: signed(carried, 2),
    },
    {
      name: hidden < 0 ? 'More overheard' : 'Less overheard',
      from: from + carried,
      to,
      colour: ROLES.eves.colour,
      text: signed(hidden, 2),
    },
    { name: 'This layout', from: 0, to, colour: 'var(--ink)', text: fixed(to, 2) },
  ];
  const most = Math.max(0.1, ...steps.map((step) => step.to));
  const likenesses = [snapshot, shown].map(({ solution }) => likenessesOf(shown.problem, solution));
  const pairs = (Object.keys(PAIRS) as (keyof typeof PAIRS)[]).filter(
    (pair) => likenesses[0][pair] !== null,
  );
  return (
    <div className="why scroll" role="group" aria-label="Why it is better" tabIndex={0}>
      <p className="verdict">{verdictOf(carried, hidden)}</p>
      <table className="alternatives">
        <caption>SSR, bit/s/Hz</caption>
        <tbody>
          {steps.map(({ name, text, ...bar }, i) => (
            <tr key={i}>
              <th scope="row">{name}</th>
              <td>
                <Bar {...bar} most={most} />
              </td>
              <td>
                <b>{text}</b>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {pairs.length > 0 && (
        <table className="alternatives likeness">
          <caption>How alike the channels are: fixed → now</caption>
          <tbody>
            {pairs.map((pair) => {
              const [was, is] = likenesses.map((one) => one[pair] ?? 0);
              return (
                <tr key={pair}>
                  <th scope="row">{PAIRS[pair]}</th>
                  <td>
                    <Bar from={0} to={was} most={1} colour={NEUTRAL} />
                    <Bar from={0} to={is} most={1} colour="var(--ink)" />
                  </td>
                  <td>
                    {fixed(100 * was, 0)}% → <b>{fixed(100 * is, 0)}%</b>
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
      )}
    </div>
  );
}
