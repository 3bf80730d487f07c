import { type ReactElement, useMemo } from 'react';
import type { NodeKind } from '../../model/nodes';
import { hasShapeOf } from '../../model/problem';
import type { Scenario } from '../../model/scenario';
import { isPapers } from '../../model/threat';
import type { MapField, MapQuantity } from '../../pictures/mapField';
import type { Work } from '../../state/jobs';
import { type Lab, useLab } from '../../state/lab';
import { fixed } from '../common/format';
import { gradientOf, Heatmap, paletteOf } from '../common/Heatmap';
import { ROLES } from '../common/roles';
import { useWorked } from '../common/useWorked';
import type { Projection } from './useCamera';

const PALETTES = {
  beam: paletteOf((share) => [ROLES.downlink.colour, 0.85 * share ** 2]),
  noise: paletteOf((share) => [ROLES.noise.colour, 0.9 * share ** 2]),
  secrecy: paletteOf((share) => [ROLES.eves.colour, 0.85 * (1 - share) ** 1.5]),
};

/** Powers span this many dB, from the receivers' thermal noise upward. */
const SPAN_DB = 36;

interface Props {
  scenario: Scenario;
  kind: MapQuantity['kind'];
  projection: Projection;
}

export function Overlay({ scenario, kind, projection }: Props): ReactElement | null {
  const chosen =
    (of: NodeKind) =>
    ({ view: { selected } }: Lab): number =>
      selected?.kind === of && selected.index < scenario[of].length ? selected.index : 0;
  const [user, eve] = [useLab(chosen('downlink')), useLab(chosen('eves'))];
  const shown = useLab((lab) => lab.shown);
  const usable = useLab((lab) => lab.shown !== null && hasShapeOf(lab.problem, lab.shown.solution));
  const cells = useLab((lab) => (lab.gesture ? 64 : 128));
  const { window } = projection;
  const solution = shown?.solution;
  const work = useMemo<Work<MapField> | null>(
    () =>
      solution && usable
        ? (api) => api.mapField(scenario, solution, { kind, user, eve }, window, cells)
        : null,
    [scenario, solution, usable, kind, user, eve, window, cells],
  );
  const { value: field, late } = useWorked(work);
  if (field?.kind !== kind || !shown) return null;

  const low = kind === 'secrecy' ? 0 : scenario.parameters.eveNoiseDbm;
  const high = kind === 'secrecy' ? Math.max(0.1, shown.rates.ssr) : low + SPAN_DB;
  const heard = scenario.eves.length > 0 ? `, as E${eve + 1} would hear it` : '';
  const name = {
    beam: `Beam for D${user + 1}${heard}, dBm`,
    noise: `Artificial noise${heard}, dBm`,
    secrecy: `SSR left${isPapers(scenario.threat) ? '' : ' against the paper’s Eves'}, bit/s/Hz`,
  }[kind];
  return (
    <>
      <Heatmap
        className="overlay"
        data-late={late}
        field={field}
        low={low}
        high={high}
        palette={PALETTES[kind]}
        style={projection.boxOf(field.window)}
      />
      <div className="overlay-key soft">
        {name}
        <div>
          {field.min < low && '≤'}
          {fixed(low, 0)}
          <span style={{ background: gradientOf(PALETTES[kind], 'to right') }} />
          {field.max > high + 0.01 && '≥'}
          {fixed(high, 0)}
        </div>
      </div>
    </>
  );
}
