/** What was understood of a table, and the few things that it does not say. */
import { type ReactElement, useMemo, useState } from 'react';
import { doubtsAbout } from '../../files/documents/doubts';
import { coverageNotes } from '../../files/paths/fitted';
import type { Measurements } from '../../files/paths/measurements';
import {
  assumptionsOf,
  behindNotes,
  DEFAULT_STATION,
  problemFromTable,
  STATION,
  type Station,
  type StationKey,
} from '../../files/paths/problem';
import type { PathTable } from '../../files/paths/table';
import { abs2 } from '../../math/complex';
import { sum, toDb } from '../../math/real';
import { messageOf } from '../../model/errors';
import { NODE_KINDS } from '../../model/nodes';
import { PLANE_NAMES } from '../../model/rays';
import { openSource } from '../../state/keeping/documents';
import { Check, Select } from '../common/choices';
import { ColumnHeads } from '../common/ColumnHeads';
import { Form } from '../common/Form';
import { fixed } from '../common/format';
import { NumberField } from '../common/NumberField';
import { Glyph, ROLES } from '../common/roles';
import './import.css';

export function attempt<T>(work: () => T): T | Error {
  try {
    return work();
  } catch (error) {
    return error instanceof Error ? error : new Error(messageOf(error));
  }
}

export function Refusal({ name, error }: { name: string; error: Error }): ReactElement {
  return (
    <p className="bad" role="alert">
      {name} was not opened. {error.message}
    </p>
  );
}

export function Nodes({ table: { nodes, columns } }: { table: PathTable }): ReactElement {
  return (
    <div className="scroll understood" tabIndex={0} role="group" aria-label="What was read">
      <table>
        <caption className="soft">Read from {columns.join(', ')}</caption>
        <ColumnHeads names={['Node', 'Role', 'Paths', 'Gain, dB']} />
        <tbody>
          {NODE_KINDS.flatMap((kind) =>
            nodes[kind].map(({ name, rays }) => {
              const gain = sum(rays.map(({ amplitude }) => abs2(amplitude)));
              return (
                <tr key={`${kind} ${name}`}>
                  <th scope="row">
                    <Glyph of={kind} /> {name}
                  </th>
                  <td>{ROLES[kind].name}</td>
                  <td>{rays.length}</td>
                  <td>{gain > 0 ? fixed(toDb(gain)) : 'none'}</td>
                </tr>
              );
            }),
          )}
        </tbody>
      </table>
    </div>
  );
}

interface Props {
  table: PathTable;
  /** What its paths were found in, if anything. */
  measured?: Measurements;
  /** Whether a newer table is on its way. */
  waiting?: boolean;
}

export function Settings({ table, measured, waiting }: Props): ReactElement {
  const [station, setStation] = useState(DEFAULT_STATION);
  const change = (changes: Partial<Station>): void => setStation({ ...station, ...changes });
  const problem = useMemo(() => attempt(() => problemFromTable(table, station)), [table, station]);
  const failed = problem instanceof Error;
  const behind = behindNotes(table, station);
  const unused: StationKey[] = table.nodes.uplink.length > 0 ? [] : ['rxCount', 'uplinkPowerDbm'];
  return (
    <Form
      className="import"
      button={{ disabled: failed || waiting, children: 'Open and solve' }}
      onSubmit={() => !failed && !waiting && openSource(problem)}
    >
      <div className="import-settings">
        {!measured && (
          <label>
            Plane of the regions
            <Select
              label="Plane of the regions"
              value={station.plane}
              options={PLANE_NAMES}
              onChange={(plane) => change({ plane })}
            />
          </label>
        )}
        {(Object.keys(STATION) as StationKey[])
          .filter((key) => !unused.includes(key))
          .map((key) => (
            <label key={key}>
              {[STATION[key].label, STATION[key].unit].filter(Boolean).join(', ')}
              <NumberField
                rule={STATION[key]}
                value={station[key]}
                onCommit={(value) => change({ [key]: value })}
              />
            </label>
          ))}
      </div>
      {table.nodes.uplink.length > 0 && <p>{assumptionsOf(table)}</p>}
      {behind.length > 0 && (
        <Check
          checked={station.behind === 'drop'}
          onChange={(drop) => change({ behind: drop ? 'drop' : 'fold' })}
        >
          Leave out paths from behind the panel
        </Check>
      )}
      {[
        ...table.notes,
        ...behind,
        ...(measured ? coverageNotes(measured, station) : []),
        ...(failed ? [] : doubtsAbout(problem)),
      ].map((note) => (
        <p key={note} className="soft">
          {note}
        </p>
      ))}
      {failed && (
        <p className="bad" role="alert">
          {problem.message}
        </p>
      )}
    </Form>
  );
}
