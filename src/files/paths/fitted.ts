/** Measurements and the paths found in them, as a table of paths and in words. */
import { range } from '../../math/real';
import { counted } from '../../model/counted';
import type { NodeKind } from '../../model/nodes';
import type { NodeFit } from '../../solvers/scan/fit';
import type { MeasuredNode, Measurements } from './measurements';
import type { Station } from './problem';
import { nodeCalled, type PathTable, type TableNode } from './table';

export const MEASUREMENT_NOISE = {
  label: 'Noise of a measurement',
  unit: 'dB',
  min: -300,
  max: 60,
  step: 1,
};

const DOUBTS: Record<NonNullable<NodeFit['doubt']>, string> = {
  few: 'too few measurements to trust, since wrong paths can fit them as well as the true ones. Measure at 16 spots or more, and at 8 for each path that you expect.',
  ambiguous:
    'spots from which two directions look alike, so the channel between them is a guess. Use irregular spots, or a grid of λ/2 or finer.',
  unexplained:
    'over a quarter of the power unexplained, so the paths are not to be trusted. Measure at more spots, or with less noise.',
  noisier:
    'much more left unexplained than the stated noise. Is that level right, and did everything stand still?',
};

/** A measurement is Σ a·e^(+j2π k·r), and the paths were fitted as Σ gain·e^(−j2π(u, v)·r). */
export function fittedTable({ nodes, columns, notes }: Measurements, fits: NodeFit[]): PathTable {
  const of = (kind: NodeKind): TableNode[] =>
    nodes.flatMap((node, i) =>
      node.kind === kind
        ? {
            name: node.name,
            rays: fits[i].paths.map(({ u, v, gain }) => ({ k: [-u, -v], amplitude: gain })),
          }
        : [],
    );
  const doubts = Object.entries(DOUBTS).flatMap(([doubt, words]) => {
    const names = nodes.filter((_, i) => fits[i].doubt === doubt).map(({ name }) => name);
    return names.length > 0
      ? `${names.join(', ')} ${names.length > 1 ? 'have' : 'has'} ${words}`
      : [];
  });
  return {
    nodes: { uplink: of('uplink'), downlink: of('downlink'), eves: of('eves') },
    columns,
    rolesInherited: false,
    notes: [...notes, ...doubts],
  };
}

export function fitInWords({ kind, name }: MeasuredNode, fit: NodeFit): string {
  const [signal, residual] = [fit.signalDb, fit.residualDb].map((db) => db.toFixed(1));
  return `${nodeCalled(kind, name)}: ${counted(fit.paths.length, 'path')} from ${counted(fit.measurements, 'measurement')} of ${signal} dB, which leave ${residual} dB unexplained.`;
}

/** In wavelengths: how far beyond the measurements a region may reach before that is worth a word. */
const OVERHANG = 0.75;

/** Says so if the regions reach well beyond the spots of some node's measurements. */
export function coverageNotes({ nodes }: Measurements, { width, height }: Station): string[] {
  const reaches = ({ spots }: MeasuredNode): boolean =>
    range(2).every((axis) =>
      [-1, 1].every((sign) =>
        spots.some((spot) => sign * spot[axis] >= [width, height][axis] / 2 - OVERHANG),
      ),
    );
  const short = nodes.filter((node) => !reaches(node)).map(({ name }) => name);
  return short.length === 0
    ? []
    : [
        `The region of ${width}λ × ${height}λ reaches well beyond the spots of ${short.length === nodes.length ? 'the measurements' : short.join(', ')}, and there the channel is a guess. Positions are in wavelengths from the region's centre; make the region no larger than what was measured.`,
      ];
}
