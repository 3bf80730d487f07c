import { type ReactElement, useState } from 'react';
import type { Estimate } from '../../math/statistics';
import { compact, fixed } from '../common/format';
import type { Graph } from './sweepCharts';

export function withInterval({ mean, halfWidth }: Estimate): string {
  return halfWidth === null ? fixed(mean, 2) : `${fixed(mean, 2)} ± ${fixed(halfWidth, 2)}`;
}

export function DataTable({ graph: { xLabel, yLabel, curves } }: { graph: Graph }): ReactElement {
  const [open, setOpen] = useState(false);
  const longest = curves.reduce<Graph['curves'][0]['points']>(
    (most, { points }) => (points.length > most.length ? points : most),
    [],
  );
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Data table: {yLabel}</summary>
      {open && (
        <div className="scroll data" tabIndex={0} role="group" aria-label={`Data: ${yLabel}`}>
          <table>
            <thead>
              <tr>
                <th scope="col">{xLabel}</th>
                {curves.map(({ name }, c) => (
                  <th key={c} scope="col">
                    {name}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {longest.map(({ x }, i) => (
                <tr key={i}>
                  <th scope="row">{compact(x)}</th>
                  {curves.map(({ points }, c) => {
                    const { estimate, failed } = points.at(i) ?? { failed: 0 };
                    return (
                      <td key={c}>
                        {estimate && withInterval(estimate)}{' '}
                        {failed > 0 && <span className="bad">{failed} failed</span>}
                      </td>
                    );
                  })}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </details>
  );
}
