import type { ReactElement } from 'react';
import { type Layout, positionsOf, type Problem, type Side, SIDES } from '../../model/problem';
import { ssrOf, totalSecrecy, usersOf, valueOf } from '../../model/rates';
import type { Snapshot } from '../../solvers/events';
import { fixed } from '../common/format';
import { Glyph, ROLES } from '../common/roles';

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
  // An antenna outside its region stays in the picture.
  const reach = (layout ? positionsOf(layout, side).flat() : []).map((at) => 2 * Math.abs(at));
  const scale = 88 / Math.max(width, height, 0.5, ...reach);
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

/** A scheme's result, or a file's. */
export interface Contender {
  key: string;
  name: string;
  description: string;
  state: string;
  /** How long it took, once it has finished. */
  seconds?: number;
  /** Beside the SSR. */
  remark?: string;
  found?: Snapshot;
  /** Why it has no result, or which constraints that breaks. */
  faults: string[];
  load?: () => void;
}

interface Props {
  contender: Contender;
  problem: Problem;
  /** The objective's value at the full length of the bar. */
  most: number;
}

export function Card({ contender, problem, most }: Props): ReactElement {
  const { name, description, state, remark, found, faults, load } = contender;
  const [up, down] = (['uplink', 'downlink'] as const).map(
    (kind) => found && totalSecrecy(usersOf(found.rates, kind, found.solution.duplex)),
  );
  // The bar's length is the objective's value, divided between the directions as the SSR is.
  const scale = found ? valueOf(found.rates) / (ssrOf(found.rates) || 1) : 0;
  const share = (ssr = 0): string => `${(100 * scale * ssr) / most}%`;
  return (
    <button type="button" className="card" disabled={!load} title="Click to load it" onClick={load}>
      <span className="row">
        <b className="grow">{name}</b>
        <span className="soft">{state}</span>
      </span>
      <span className="soft meaning">{description}</span>
      {(found ?? faults.length === 0) && (
        <>
          <span className="ssr">
            {found ? fixed(valueOf(found.rates), 2) : '…'}
            <span className="soft">{remark}</span>
          </span>
          <span className="bar">
            <span
              className="hatched"
              style={{ width: share(up), backgroundColor: ROLES.uplink.colour }}
            />
            <span style={{ width: share(down), background: ROLES.downlink.colour }} />
          </span>
          <span className="soft">
            <Glyph of="uplink" /> Up {up !== undefined && fixed(up)} &nbsp; <Glyph of="downlink" />{' '}
            Down {down !== undefined && fixed(down)}
          </span>
          <span className="thumbnails">
            {SIDES.map((side) => (
              <Thumbnail key={side} problem={problem} layout={found?.solution} side={side} />
            ))}
          </span>
        </>
      )}
      {faults.map((fault) => (
        <span key={fault} className="bad">
          {fault}
        </span>
      ))}
    </button>
  );
}
