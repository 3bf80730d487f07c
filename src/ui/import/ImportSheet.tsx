/** Opens a table of paths, or of measurements. */
import { type ReactElement, useMemo, useState } from 'react';
import { type Answers, UnitQuestion } from '../../files/paths/columns';
import { isMeasurementTable } from '../../files/paths/sniff';
import { readPathTable } from '../../files/paths/table';
import { UNIT_NAMES } from '../../files/paths/unitNames';
import { useTable } from '../../state/keeping/documents';
import { Button } from '../common/Button';
import { Sheet } from '../common/Sheet';
import { Measured } from './Measured';
import { attempt, Nodes, Refusal, Settings } from './Settings';

function Table({ name, bytes }: { name: string; bytes: Uint8Array }): ReactElement {
  const [answers, setAnswers] = useState<Answers>({});
  const table = useMemo(() => attempt(() => readPathTable(bytes, answers)), [bytes, answers]);
  if (table instanceof UnitQuestion)
    return (
      <>
        <p>The column “{table.column}” has no unit. What is it in?</p>
        <div className="row">
          {table.units.map((unit) => (
            <Button key={unit} onClick={() => setAnswers({ ...answers, [table.column]: unit })}>
              {UNIT_NAMES[unit]}
            </Button>
          ))}
        </div>
        {table.column === 'gain' && (
          <p className="soft">If it is not, save it as gain_re and gain_im.</p>
        )}
      </>
    );
  if (table instanceof Error) return <Refusal name={name} error={table} />;
  return (
    <>
      <Nodes table={table} />
      <Settings table={table} />
    </>
  );
}

export default function ImportSheet(): ReactElement {
  const file = useTable();
  const Reader = isMeasurementTable(file.bytes) ? Measured : Table;
  return (
    <Sheet title={`Paths from ${file.name}`}>
      <div className="import">
        <Reader key={`${file.name} ${file.bytes.length}`} {...file} />
      </div>
    </Sheet>
  );
}
