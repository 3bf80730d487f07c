import type { ReactElement } from 'react';
import type { Selection } from '../../files/scene';
import { abs2 } from '../../math/complex';
import { sum } from '../../math/real';
import type { Problem } from '../../model/problem';
import type { Scenario } from '../../model/scenario';
import { compact, roundStep, ticks } from '../common/format';
import { ROLES } from '../common/roles';
import type { Size } from '../common/useSize';
import type { Projection } from './useCamera';

interface Props {
  scenario: Scenario;
  problem: Problem;
  selected: Selection | null;
  projection: Projection;
  size: Size;
}

/** The selected node's paths, each as wide as its share of the amplitude. */
function Paths({ scenario, problem, selected, projection }: Props): ReactElement | null {
  if (!selected || selected.kind === 'scatterers' || scenario.channelModel !== 'geometric')
    return null;
  const node = scenario[selected.kind].at(selected.index);
  if (!node) return null;
  const powers = problem[selected.kind][selected.index].paths.map((path) => abs2(path.gain));
  return (
    <g className="paths" stroke={ROLES[selected.kind].colour}>
      {powers.map((power, i) => (
        <polyline
          key={i}
          points={[{ x: 0, y: 0 }, ...(i > 0 ? [scenario.scatterers[i - 1]] : []), node]
            .map(projection.toScreen)
            .join(' ')}
          style={{
            strokeWidth: `calc(var(--stroke) * ${0.4 + 3 * Math.sqrt(power / sum(powers))}px)`,
          }}
        />
      ))}
    </g>
  );
}

export function Mast({ transform }: { transform?: string }): ReactElement {
  return (
    <g className="mast" transform={transform}>
      <circle r="12" />
      <path d="M-4 7 0-3 4 7M-2.6 4H2.6M-4.2-6.5a5 5 0 0 0 0 6M4.2-6.5a5 5 0 0 1 0 6" />
    </g>
  );
}

/** The cell with its range rings, the paths, the mast and the scale. */
export function Ground(props: Props): ReactElement {
  const { scenario, projection, size } = props;
  const { pixelsPerMetre } = projection;
  const [x, y] = projection.toScreen({ x: 0, y: 0 });
  const radius = scenario.parameters.cellRadiusM;
  const scaleM = roundStep((2.5 * size.rem) / pixelsPerMetre);
  return (
    <svg role="img" aria-label={`The base station, at the centre of a cell of radius ${radius} m`}>
      {ticks(0, radius, 4)
        .filter((ring) => ring > 0 && ring < radius)
        .map((ring) => (
          <circle key={ring} className="ring" cx={x} cy={y} r={ring * pixelsPerMetre} />
        ))}
      <circle className="cell" cx={x} cy={y} r={radius * pixelsPerMetre} />
      <Paths {...props} />
      <Mast transform={`translate(${x} ${y}) scale(${size.rem / 14})`} />
      {radius * pixelsPerMetre > 11 * size.rem && (
        <text x={x + 0.8 * size.rem} y={y + 2.1 * size.rem} textAnchor="end">
          Base station
        </text>
      )}
      <g transform={`translate(${0.75 * size.rem} ${size.height - 0.6 * size.rem})`}>
        <path className="scale" d={`M0-4V0H${scaleM * pixelsPerMetre}V-4`} />
        <text x="0" y={-0.5 * size.rem}>
          {compact(scaleM)} m
        </text>
      </g>
    </svg>
  );
}
