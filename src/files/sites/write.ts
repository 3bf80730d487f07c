/** The nodes of a scene on a site, as a table that opens as a site again. */
import { NODE_KINDS } from '../../model/nodes';
import { anglesOf } from '../../model/rays';
import type { Scenario } from '../../model/scenario';
import { type Row, toCsv } from '../csv';
import { ROLE_NAMES } from '../paths/table';

const degrees = (angle: number): number => (180 * angle) / Math.PI;

/** Angles and positions are the site's own. An arrival is kept only as its part along the ground, so it is written as from above. */
export function sitePathsCsv(scenario: Scenario): string {
  return toCsv(
    NODE_KINDS.flatMap((kind) =>
      scenario[kind].flatMap(({ x, y, receiver }, i): Row[] => {
        const node = {
          node: `${kind[0].toUpperCase()}${i + 1}`,
          role: ROLE_NAMES[kind],
          x_m: x,
          y_m: y,
        };
        const rows = (receiver?.rays ?? []).map(({ k, amplitude, arrival, dopplerHz }): Row => {
          const [azimuth, zenith] = anglesOf(k).map(degrees);
          return {
            ...node,
            azimuth_deg: azimuth,
            zenith_deg: zenith,
            gain_re: amplitude[0],
            gain_im: amplitude[1],
            ...(arrival && {
              arrival_azimuth_deg: degrees(Math.atan2(arrival[1], arrival[0])),
              arrival_zenith_deg: degrees(Math.asin(Math.min(1, Math.hypot(...arrival)))),
            }),
            ...(dopplerHz !== undefined && { doppler_hz: dopplerHz }),
          };
        });
        return rows.length > 0 ? rows : [node];
      }),
    ),
  );
}
