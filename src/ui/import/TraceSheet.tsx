/** The transmit power and the carrier of a Wireless InSite trace, which its file does not hold. */
import { RefreshCw } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { STORED_PARAMETERS } from '../../model/parameters';
import { carrierOf } from '../../model/sources';
import { editScenario } from '../../state/edits';
import { openSite } from '../../state/keeping/opening';
import { useLab } from '../../state/lab';
import { useSite } from '../../state/site';
import { closeSheet } from '../../state/views/shell';
import { Form } from '../common/Form';
import { NumberField } from '../common/NumberField';
import { Sheet } from '../common/Sheet';
import './import.css';

const POWER = { label: 'Transmit power of the trace', unit: 'dBm', min: -200, max: 200, step: 1 };

export default function TraceSheet(): ReactElement | null {
  const traced = useSite((state) => state.traced);
  const [transmitDbm, setPower] = useState(traced?.choices.transmitDbm ?? 0);
  const [carrierGhz, setCarrier] = useState(() => carrierOf(useLab.getState().source));
  if (!traced) return null;
  const apply = (): void => {
    closeSheet();
    if (transmitDbm !== traced.choices.transmitDbm)
      void openSite(traced.files, { ...traced.choices, transmitDbm, carrierGhz });
    else
      editScenario((scenario) => ({
        ...scenario,
        parameters: { ...scenario.parameters, carrierGhz },
      }));
  };
  return (
    <Sheet title="How the site was traced">
      <Form className="import" button={{ icon: RefreshCw, children: 'Apply' }} onSubmit={apply}>
        <p>
          Wireless InSite’s file holds received powers, but neither the power that was sent nor the
          carrier. Another power reads the file again, and places the users afresh.
        </p>
        <label className="row">
          <span className="grow">Transmit power, dBm</span>
          <NumberField rule={POWER} value={transmitDbm} onCommit={setPower} />
        </label>
        <label className="row">
          <span className="grow">Carrier, GHz</span>
          <NumberField
            rule={STORED_PARAMETERS.carrierGhz}
            value={carrierGhz}
            onCommit={setCarrier}
          />
        </label>
      </Form>
    </Sheet>
  );
}
