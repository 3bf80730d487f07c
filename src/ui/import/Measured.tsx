/** Someone's own measurements: the paths that are found in them, and how well those fit. */
import { type ReactElement, useMemo, useState } from 'react';
import { fittedTable, MEASUREMENT_NOISE } from '../../files/paths/fitted';
import { type Measurements, readMeasurements } from '../../files/paths/measurements';
import { fromDb, median } from '../../math/real';
import type { Call } from '../../state/jobs';
import { Check } from '../common/choices';
import { ColumnHeads } from '../common/ColumnHeads';
import { fixed } from '../common/format';
import { NumberField } from '../common/NumberField';
import { Glyph } from '../common/roles';
import { useJob } from '../common/useWorked';
import { attempt, Refusal, Settings } from './Settings';

function Fitted({ measured }: { measured: Measurements }): ReactElement {
  const [noiseDb, setNoiseDb] = useState<number>();
  const { value: fits, stale } = useJob(
    useMemo(() => {
      const noise = noiseDb === undefined ? undefined : fromDb(noiseDb);
      return (call: Call) =>
        Promise.all(measured.nodes.map((node) => call((api) => api.fitOf(node, noise))));
    }, [measured, noiseDb]),
    'scan',
  );
  const table = useMemo(() => fits && fittedTable(measured, fits), [measured, fits]);
  if (!fits || !table) return <p aria-busy="true">Finding the paths…</p>;
  const judgedDb = Math.round(median(fits.map(({ residualDb }) => residualDb)));
  return (
    <>
      <div
        className="scroll understood"
        tabIndex={0}
        role="group"
        aria-label="What was found"
        aria-busy={stale}
      >
        <table>
          <caption className="soft">Found from {measured.columns.join(', ')}</caption>
          <ColumnHeads names={['Node', 'Measurements', 'Paths', 'Gain, dB', 'Unexplained, dB']} />
          <tbody>
            {measured.nodes.map(({ kind, name }, i) => (
              <tr key={`${kind} ${name}`} className={fits[i].doubt && 'bad'}>
                <th scope="row">
                  <Glyph of={kind} /> {name}
                </th>
                <td>{fits[i].measurements}</td>
                <td>{fits[i].paths.length}</td>
                <td>{fixed(fits[i].signalDb)}</td>
                <td>{fixed(fits[i].residualDb)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div className="row">
        <Check
          checked={noiseDb !== undefined}
          onChange={(known) => setNoiseDb(known ? judgedDb : undefined)}
        >
          I know the noise of a measurement
        </Check>
        {noiseDb !== undefined && (
          <label>
            <NumberField rule={MEASUREMENT_NOISE} value={noiseDb} onCommit={setNoiseDb} /> dB
          </label>
        )}
      </div>
      <Settings table={table} measured={measured} waiting={stale} />
    </>
  );
}

export function Measured({ name, bytes }: { name: string; bytes: Uint8Array }): ReactElement {
  const measured = useMemo(() => attempt(() => readMeasurements(bytes)), [bytes]);
  return measured instanceof Error ? (
    <Refusal name={name} error={measured} />
  ) : (
    <Fitted measured={measured} />
  );
}
