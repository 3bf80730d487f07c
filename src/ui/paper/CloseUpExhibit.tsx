/** The ground around a user at the true wavelength, over which the student drags an Eve. */
import { type ReactElement, useMemo } from 'react';
import { clamp } from '../../math/real';
import { distance } from '../../model/constraints';
import type { Point } from '../../model/problem';
import { valueIn } from '../../model/rates';
import { type Scenario, updateMarker } from '../../model/scenario';
import { scenarioOf } from '../../model/sources';
import { type CloseUp, REACH_CM } from '../../pictures/closeUp';
import { editScenario } from '../../state/edits';
import type { Work } from '../../state/jobs';
import { useLab } from '../../state/lab';
import { fixed, inCentimetres } from '../common/format';
import { gradientOf, Heatmap, VIRIDIS } from '../common/Heatmap';
import { Glyph } from '../common/roles';
import { useEqual } from '../common/useEqual';
import { useGrip } from '../common/useGrip';
import { useSize } from '../common/useSize';
import { useWorked } from '../common/useWorked';
import { Graph } from './Graph';

/** Where the Eve stands, in centimetres from the user. */
function offsetIn({ downlink: [user], eves: [eve] }: Scenario): Point {
  return [100 * (eve.x - user.x), 100 * (eve.y - user.y)];
}

function moveEve(to: Point): void {
  const share = Math.min(1, REACH_CM / Math.hypot(...to));
  const [east, north] = to.map((cm) => Math.trunc(10 * share * cm + Math.sign(cm) * 1e-6) / 1000);
  editScenario((scenario) => {
    const [{ x, y }] = scenario.downlink;
    return updateMarker(scenario, 'eves', 0, { x: x + east, y: y + north });
  });
}

interface Props {
  scenario: Scenario;
  picture: CloseUp;
  top: number;
}

function Ground({ scenario, picture, top }: Props): ReactElement {
  const [stage, { width, height, rem }] = useSize<HTMLDivElement>();
  const side = Math.max(0, Math.min(width, height) - 0.6 * rem);
  const pixelsPerUnit = side / (2 * REACH_CM);
  const at = offsetIn(scenario);
  const grip = useGrip({ at, pixelsPerUnit, keyStep: 0.5, onMove: moveEve });
  const place = (offset: Point): { translate: string } => {
    const [east, north] = offset.map((cm) => pixelsPerUnit * clamp(cm, -REACH_CM, REACH_CM));
    return { translate: `${width / 2 + east}px ${height / 2 - north}px` };
  };
  return (
    <div className="graph close-up">
      <p className="exhibit-key">
        <span>Secrecy rate with the Eve at each spot</span>
        <span>
          0 <i style={{ background: gradientOf(VIRIDIS, 'to right') }} /> {`${top} bit/s/Hz`}
        </span>
      </p>
      <div ref={stage} className="stage">
        <Heatmap
          className="ground-heatmap"
          field={picture.field}
          low={0}
          high={top}
          palette={VIRIDIS}
          style={{ width: side, height: side, left: (width - side) / 2, top: (height - side) / 2 }}
        />
        <span className="grip user-mark wanted" style={place([0, 0])}>
          <Glyph of="downlink" />
          <span>User</span>
        </span>
        <button
          type="button"
          className="grip user-mark"
          aria-label="Eve 1"
          aria-description={`${fixed(Math.hypot(...at))} cm from the user. Arrow keys move her.`}
          style={place(at)}
          {...grip}
        >
          <Glyph of="eves" />
          <span>Eve</span>
        </button>
      </div>
      <p className="soft">
        {`The ground around the user, ${2 * REACH_CM} cm across. One wavelength is ${inCentimetres(1, scenario.parameters.carrierGhz)} cm.`}
      </p>
    </div>
  );
}

function ByDistance({ scenario, picture, top }: Props): ReactElement {
  const ssr = useLab((lab) => valueIn(lab.shown) ?? 0);
  const solved = useLab((lab) => scenarioOf(lab.shown?.answers ?? lab)) ?? scenario;
  const now: Point = [Math.min(REACH_CM, distance([0, 0], offsetIn(solved))), ssr];
  return (
    <Graph
      label="The secrecy rate versus the Eve’s distance from the user"
      x={['The Eve’s distance from the user, cm', 0, REACH_CM]}
      y={['Secrecy rate, bit/s/Hz', 0, top]}
      keys={[['truth', 'Mean over all directions']]}
      curves={({ pathOf }) => <path className="line truth" d={pathOf(picture.byDistance)} />}
      marks={({ toScreen, rem }) => (
        <g className="own" transform={`translate(${toScreen(now).join()})`}>
          <circle className="dot" r={0.4 * rem} />
          <text
            className="note"
            dx={now[0] > 7 ? '-0.7em' : '0.7em'}
            dy="-0.6em"
            textAnchor={now[0] > 7 ? 'end' : 'start'}
          >
            This Eve
          </text>
        </g>
      )}
    />
  );
}

export function CloseUpExhibit(): ReactElement | null {
  const scenario = useLab(scenarioOf);
  const usable = scenario !== null && scenario.eves.length > 0 && scenario.downlink.length > 0;
  // The picture is the same wherever the Eve stands.
  const ground = useLab(
    useEqual((lab) => {
      const now = scenarioOf(lab);
      const antennas = lab.shown?.solution.txPositions;
      return now && antennas && { map: updateMarker(now, 'eves', 0, { x: 0, y: 0 }), antennas };
    }),
  );
  const { value: picture } = useWorked(
    useMemo<Work<CloseUp> | null>(
      () => (usable && ground ? (api) => api.closeUpOf(ground.map, ground.antennas) : null),
      [usable, ground],
    ),
  );
  if (!usable || !picture) return null;
  const props = { scenario, picture, top: Math.max(1, Math.ceil(picture.field.max)) };
  return (
    <div className="beside even">
      <Ground {...props} />
      <ByDistance {...props} />
    </div>
  );
}
