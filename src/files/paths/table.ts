/** Reads a table of paths into nodes and their rays. */
import { abs2 } from '../../math/complex';
import { sum } from '../../math/real';
import { InputError } from '../../model/errors';
import { LIMITS } from '../../model/limits';
import { NODE_KINDS, type NodeKind } from '../../model/nodes';
import type { Ray } from '../../model/rays';
import { checkFileSize } from '../text';
import { kindIn, nameIn, nameKey } from './cells';
import type { Answers } from './columns';
import { copiesNote, withoutCopies } from './copies';
import type { Named } from './namedRows';
import { TableReader, type TableSummary } from './reader';

export const ROLE_NAMES: Record<NodeKind, string> = {
  uplink: 'uplink',
  downlink: 'downlink',
  eves: 'eve',
};

export interface TableNode {
  name: string;
  rays: Ray[];
}

export interface PathTable extends Omit<TableSummary, 'zerosArePaths'> {
  /** In the order of their first rows. */
  nodes: Record<NodeKind, TableNode[]>;
}

export function power(rays: Ray[]): number {
  return sum(rays.map(({ amplitude }) => abs2(amplitude)));
}

export function nodeCalled(kind: NodeKind, name: string): string {
  return `The ${ROLE_NAMES[kind]} node "${name.slice(0, 40)}"`;
}

/** A table's nodes, by role and name, in the order of their first rows. */
export class NodesByName<T> {
  private readonly known: Record<NodeKind, Map<string, T>> = {
    uplink: new Map(),
    downlink: new Map(),
    eves: new Map(),
  };

  constructor(private readonly create: (name: string) => T) {}

  of(row: Named): T {
    const [kind, name] = [kindIn(row.role), nameIn(row.node)];
    const key = nameKey(name);
    const node = this.known[kind].get(key) ?? this.create(name);
    if (this.known[kind].set(key, node).size > LIMITS.nodes)
      throw new InputError(
        `That makes more than ${LIMITS.nodes} nodes with the role ${ROLE_NAMES[kind]}, which is the limit.`,
      );
    return node;
  }

  all(kind: NodeKind): T[] {
    return [...this.known[kind].values()];
  }
}

/** Keeps the node's strongest rays, in their order, and says what that lost. */
function trim(node: TableNode, kind: NodeKind): string[] {
  const { name, rays } = node;
  const who = nodeCalled(kind, name);
  if (rays.length === 0) return [`${who} has no path.`];
  if (rays.length <= LIMITS.paths) return [];
  const ranked = rays.toSorted((a, b) => abs2(b.amplitude) - abs2(a.amplitude));
  const kept = new Set(ranked.slice(0, LIMITS.paths));
  node.rays = rays.filter((ray) => kept.has(ray));
  const lost = (100 * power(ranked.slice(LIMITS.paths))) / power(rays) || 0;
  return [
    `${who} has ${rays.length} paths. The strongest ${LIMITS.paths} are kept, and ${Number(lost.toPrecision(3))}% of its power is dropped.`,
  ];
}

/** Throws only InputErrors, among them a `UnitQuestion` for a column that `answers` does not cover. */
export function readPathTable(input: Uint8Array | string, answers: Answers = {}): PathTable {
  checkFileSize(input.length);
  const named = new NodesByName((name): TableNode => ({ name, rays: [] }));
  let station: string | undefined;
  let copies = 0;
  const zeroRays = new Set<Ray>();
  const reader = new TableReader('roles', answers, (row) => {
    const { ray, zeros } = row;
    if ((station ??= row.station) !== row.station)
      throw new InputError(
        `It is of the transmitter "${row.station.slice(0, 40)}", and earlier rows of "${station.slice(0, 40)}". Keep the rows of one base station.`,
      );
    const node = named.of(row);
    if (ray) node.rays.push(ray);
    if (ray && zeros) zeroRays.add(ray);
  });
  const { zerosArePaths, notes, ...summary } = reader.finish(input);
  const of = (kind: NodeKind): TableNode[] =>
    named.all(kind).map(({ name, rays }) => {
      const listed = rays.filter((ray) => zerosArePaths || !zeroRays.has(ray));
      const kept = withoutCopies(listed);
      copies += listed.length - kept.length;
      return { name, rays: kept };
    });
  const nodes = { uplink: of('uplink'), downlink: of('downlink'), eves: of('eves') };
  if (NODE_KINDS.every((kind) => nodes[kind].length === 0))
    throw new InputError('The table has a header, but no paths.');
  const trimmed = NODE_KINDS.flatMap((kind) => nodes[kind].flatMap((node) => trim(node, kind)));
  return { ...summary, nodes, notes: [...notes, ...copiesNote(copies), ...trimmed] };
}
