import { Bookmark, X } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { sum } from '../../math/real';
import { namesOf } from '../../model/objective';
import type { Rates } from '../../model/problem';
import { ssrOf, valueIn, valueOf } from '../../model/rates';
import { isPapers } from '../../model/threat';
import type { Snapshot } from '../../solvers/events';
import { after, labelOf, type Origin, planAgainst } from '../../solvers/origin';
import type { Strategy } from '../../solvers/schemes';
import type { WhatIfs } from '../../solvers/whatIf';
import { showSolution } from '../../state/edits';
import type { Work } from '../../state/jobs';
import { isStale, keepAsA, type Shown, useLab } from '../../state/lab';
import { measures, useBaseline } from '../../state/solving/baseline';
import { whyIncomparable } from '../../state/solving/fairness';
import { Button } from '../common/Button';
import { fixed, signed } from '../common/format';
import { NEUTRAL } from '../common/roles';
import { useWorked } from '../common/useWorked';

const RESCORED = 'with the same beams';

interface Alternative {
  name: string;
  ssr?: number;
  remark?: string;
  busy?: boolean;
  show?: () => void;
}

function Alternatives({ shown }: { shown: Shown }): ReactElement {
  const { problem, solution, rates, origin } = shown;
  const baseline = useBaseline();
  const editing = useLab(isStale);
  const work = useMemo<Work<WhatIfs>>(
    () => (api) => api.whatIfs(problem, solution, planAgainst(origin, problem)),
    [problem, solution, origin],
  );
  const { value, stale, late } = useWorked(work);
  const plan = planAgainst(origin, problem);
  const show = (
    snapshot: Snapshot | null | undefined,
    step: Origin['step'],
    without: Partial<Strategy> = {},
  ): (() => void) | undefined =>
    snapshot
      ? () =>
          showSolution({
            solution: snapshot.solution,
            origin: after(origin, step, {
              ...plan,
              strategy: { ...plan.strategy, ...without },
              movable: step === 'same-layout' && origin.movable,
            }),
          })
      : undefined;
  const defended = isPapers(plan.plannedFor) ? '' : ', defended';
  const { brief, decimals } = namesOf(problem);
  const otherEves = isPapers(problem.threat)
    ? { name: 'Eves combine', ssr: rates.ssrJointEves, remark: RESCORED }
    : { name: 'The paper’s Eves', ssr: rates.ssr, remark: RESCORED };
  const rows: Alternative[] = [
    { name: 'As shown', ssr: valueOf(rates) },
    {
      name: `Fixed array${defended}`,
      ssr: valueIn(baseline.snapshot),
      show: show(baseline.snapshot, 'fixed'),
      busy: !measures(baseline, shown),
    },
    {
      name: `Compact array${defended}`,
      ssr: valueIn(value?.compact),
      show: show(value?.compact, 'compact'),
      busy: stale,
    },
    {
      name: 'No artificial noise',
      ssr: valueIn(value?.noNoise),
      show: show(value?.noNoise, 'same-layout', { artificialNoise: false }),
      busy: stale,
    },
    {
      name: 'Half duplex',
      ssr: valueIn(value?.halfDuplex),
      show: show(value?.halfDuplex, 'same-layout', { duplex: 'half' }),
      busy: stale,
    },
    ...(rates.objective ? [] : [otherEves]),
  ];
  const most = Math.max(0.1, ...rows.map(({ ssr }) => ssr ?? 0));
  return (
    <table className="alternatives">
      <caption className="unseen">{`The ${brief} with one thing changed`}</caption>
      <tbody>
        {rows.map(({ name, ssr, show: onShow, busy, remark }, i) => (
          <tr key={name} aria-busy={busy} data-late={busy && late}>
            <th scope="row">
              {onShow ? (
                <button
                  type="button"
                  className="link"
                  title="Show this solution. Undo comes back."
                  disabled={busy || editing}
                  onClick={onShow}
                >
                  {name}
                </button>
              ) : (
                name
              )}
              {remark && <small className="soft">{remark}</small>}
            </th>
            <td>
              <div className="bar">
                <span
                  style={{
                    width: `${(100 * (ssr ?? 0)) / most}%`,
                    background: i === 0 ? 'var(--ink)' : NEUTRAL,
                  }}
                />
              </div>
            </td>
            <td>
              <b>{ssr === undefined ? '–' : fixed(ssr, decimals)}</b>
            </td>
            <td className="soft">
              {i > 0 && ssr !== undefined && signed(ssr - valueOf(rates), decimals)}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

const FIGURES: [string, (rates: Rates) => number][] = [
  ['SSR', ssrOf],
  ['Uplink', (rates) => sum(rates.threat.uplink)],
  ['Downlink', (rates) => sum(rates.threat.downlink)],
  ['Eves combine', (rates) => rates.ssrJointEves],
];

function KeptComparison({ shown }: { shown: Shown }): ReactElement {
  const kept = useLab((lab) => lab.kept);
  return (
    <div className="kept-comparison">
      {kept ? (
        <table>
          <thead>
            <tr>
              <td />
              <th scope="col" title={labelOf(kept.origin)}>
                A
              </th>
              <th scope="col" title={labelOf(shown.origin)}>
                B, now
              </th>
              <th scope="col">B − A</th>
            </tr>
          </thead>
          <tbody>
            {FIGURES.map(([name, of]) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td>{fixed(of(kept.rates))}</td>
                <td>{fixed(of(shown.rates))}</td>
                <td>
                  <b>{signed(of(shown.rates) - of(kept.rates))}</b>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      ) : (
        <p className="soft">
          Pin this solution as A, then change anything. B is whatever is on screen, and A’s antennas
          stay marked in the regions.
        </p>
      )}
      <div className="row tools">
        <Button icon={Bookmark} onClick={() => keepAsA(shown)}>
          Pin as A
        </Button>
        {kept && (
          <Button look="quiet" icon={X} onClick={() => keepAsA(null)}>
            Clear A
          </Button>
        )}
      </div>
    </div>
  );
}

export default function WhatIf(): ReactElement {
  const shown = useLab((lab) => lab.shown);
  if (!shown) return <p className="panel-message">Waiting for a solution.</p>;
  const unfair = whyIncomparable(shown);
  return (
    <div className="what-if scroll">
      {unfair ? <p className="soft alternatives">{unfair}</p> : <Alternatives shown={shown} />}
      <KeptComparison shown={shown} />
    </div>
  );
}
