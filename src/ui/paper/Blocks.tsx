/** The three blocks of alternating optimisation, each lit while the run on screen is in it. */
import type { ReactElement } from 'react';
import { range } from '../../math/real';
import { valueOf } from '../../model/rates';
import { usePhase } from '../../state/lab';
import { BLOCKS } from '../../state/solving/pace';
import { useRecording, useRun } from '../../state/solving/recording';
import { fixed } from '../common/format';
import type { MachinePart } from '../machine/parts';
import Machine from '../machine/Machine';

// prettier-ignore
const CARDS: { by: string; changes: string; holds: string; parts: MachinePart[] }[] = [
  { by: 'MVPSO, as published', changes: 'the positions t, r', holds: 'w, v, p and b', parts: ['txPositions', 'rxPositions'] },
  { by: 'SCA', changes: 'the beams w, noise v and powers p', holds: 't, r and b', parts: ['beams', 'noise', 'uplink'] },
  { by: 'A formula', changes: 'the receive beams b', holds: 't, r, w, v and p', parts: ['receiver'] },
];

export function Blocks(): ReactElement {
  const recording = useRecording();
  const cursor = useRun((playback) => playback.cursor);
  const frames = recording?.frames.slice(0, cursor + 1) ?? [];
  const now = usePhase('playing', 'paused') ? frames.at(-1) : undefined;
  const lit = BLOCKS[now?.stage ?? 'start'] - 1;
  const rounds = range(recording?.request.options.rounds ?? 0).map((i) => i + 1);
  const after = (round: number, block: number): string => {
    const last = frames.findLast(
      (frame) => frame.round === round && BLOCKS[frame.stage] === block + 1,
    );
    return last ? fixed(valueOf(last.rates), 2) : '';
  };
  return (
    <div className="beside">
      <Machine lit={CARDS[lit]?.parts} />
      <div className="notes">
        <table className="blocks">
          <caption className="soft">
            {`The SSR after each block, in bit/s/Hz.${frames[0] ? ` Rough first beams give ${fixed(valueOf(frames[0].rates), 2)}.` : ''}`}
          </caption>
          <thead>
            <tr>
              <td className="soft">Round</td>
              {rounds.map((round) => (
                <th key={round} scope="col">
                  {round}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {CARDS.map(({ by, changes, holds }, block) => (
              <tr key={by} aria-current={block === lit}>
                <th scope="row">
                  <b>{`Block ${block + 1}: ${by}`}</b>
                  <span>{`Changes ${changes}`}</span>
                  <span className="soft">{`Holds ${holds}`}</span>
                </th>
                {rounds.map((round) => (
                  <td key={round} data-now={block === lit && round === now?.round}>
                    {after(round, block)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        <p className="soft">
          After block 3 it returns to block 1, until a round gains almost nothing or the rounds run
          out. Block 3 helps only the uplink, so it gains nothing in a round in which SCA has
          switched the uplink off.
        </p>
      </div>
    </div>
  );
}
