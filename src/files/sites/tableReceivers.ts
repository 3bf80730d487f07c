/** Gathers a table's rows by receiver, in whatever order they come. */
import { InputError } from '../../model/errors';
import type { NodeKind } from '../../model/nodes';
import type { Point } from '../../model/problem';
import type { Site } from '../../model/site';
import { isMissing, kindIn, nameIn, nameKey } from '../paths/cells';
import { withoutCopies } from '../paths/copies';
import type { PathRow } from '../paths/reader';
import { SITE_LIMITS, SiteBuilder, type TracedRay } from './builder';
import type { SiteReading } from './entries';

interface TableReceiver {
  name: string;
  number?: number;
  x: number;
  y: number;
  kind?: NodeKind;
  /** Its latest ray, which leads to the one before, and so on to −1. */
  latest: number;
}

/** A stored ray: k, the amplitude, the arrival, the shift, and 1 for a row of zeros. NaN where it has none. */
const STRIDE = 9;
const BLOCK = 1 << 14;
/** In metres: how far rounding may set two rows of one node apart. */
const SAME_PLACE = 1e-3;
/** In metres. Past it, a position is not from the base station. */
const FARTHEST = 1e6;

/** NumPy and pandas write the receiver 7 as 7.0 or 7.000e+00. */
function numberIn(name: string): number | undefined {
  const value = /^\d+([.,]0*|\.\d+e\+\d+)?$/i.test(name) ? Number(name.replace(',', '.')) : NaN;
  return Number.isSafeInteger(value) ? value : undefined;
}

const called = ({ name }: TableReceiver): string => `The node "${name.slice(0, 40)}"`;

export class TableReceivers {
  private readonly receivers = new Map<string | number, TableReceiver>();
  private readonly blocks: { numbers: Float32Array; earlier: Int32Array }[] = [];
  private count = 0;
  private recent?: { cell: string; receiver: TableReceiver };

  add({ node, role, ray, zeros, position, arrival }: PathRow): void {
    if (this.recent?.cell !== node) this.recent = { cell: node, receiver: this.named(node) };
    const { receiver } = this.recent;
    const silent = !ray || (ray.amplitude[0] === 0 && ray.amplitude[1] === 0);
    // Padding may have filled the position too.
    const padded = (silent || zeros) && position?.[0] === 0 && position[1] === 0;
    if (position && !padded) place(receiver, position);
    if (role !== '' && !isMissing(role)) {
      const kind = kindIn(role);
      if ((receiver.kind ??= kind) !== kind)
        throw new InputError(`${called(receiver)} has two roles. In a site, give it one.`);
    }
    if (silent) return;
    if (Number.isNaN(receiver.x) && !zeros)
      throw new InputError(`${called(receiver)} has a path but no position. Fill in x_m and y_m.`);
    if (this.count === SITE_LIMITS.rays)
      throw new InputError(
        `A site may have ${SITE_LIMITS.rays / 1e6} million paths. Export a part of it.`,
      );
    const slot = this.count % BLOCK;
    if (slot === 0)
      this.blocks.push({
        numbers: new Float32Array(STRIDE * BLOCK),
        earlier: new Int32Array(BLOCK),
      });
    const { numbers, earlier } = this.blocks[this.blocks.length - 1];
    const at = STRIDE * slot;
    for (let i = 0; i < 3; i++) numbers[at + i] = ray.k[i];
    for (let i = 0; i < 2; i++) {
      numbers[at + 3 + i] = ray.amplitude[i];
      numbers[at + 5 + i] = arrival ? arrival[i] : NaN;
    }
    numbers[at + 7] = ray.dopplerHz ?? NaN;
    numbers[at + 8] = Number(zeros);
    earlier[slot] = receiver.latest;
    receiver.latest = this.count++;
  }

  /** Receivers keep the order of their first rows. Unless every name is a number, they are numbered from 1. */
  finish(
    name: string,
    zerosArePaths: boolean,
  ): Pick<SiteReading, 'site' | 'roles'> & { trimmed: number; copies: number } {
    // Words with no place, path or role are a remark, such as a footer.
    const all = [...this.receivers.values()].filter(
      ({ number, x, kind }) => number !== undefined || !Number.isNaN(x) || kind,
    );
    this.receivers.clear();
    const numbered = all.every(({ number }) => number !== undefined);
    const builder = new SiteBuilder();
    const roles: Record<NodeKind, number[]> = { uplink: [], downlink: [], eves: [] };
    let copies = 0;
    all.forEach((receiver, i) => {
      const { number, x, y, kind } = receiver;
      const listed = Number.isNaN(x) ? [] : this.raysOf(receiver, zerosArePaths);
      const rays = withoutCopies(listed);
      copies += listed.length - rays.length;
      builder.add(numbered ? (number ?? 0) : i + 1, [x, y], rays);
      if (kind) roles[kind].push(i);
    });
    this.blocks.length = 0;
    const site: Site = builder.finish({
      name,
      ...(!numbered && { names: all.map((one) => one.name) }),
    });
    if (site.rays.length === 0) throw new InputError('The table has a header, but no paths.');
    return {
      site,
      copies,
      trimmed: builder.trimmed,
      ...(all.some(({ kind }) => kind) && { roles }),
    };
  }

  private named(cell: string): TableReceiver {
    const number = numberIn(cell);
    const key = number ?? nameKey(nameIn(cell));
    const known = this.receivers.get(key);
    if (known) return known;
    if (this.receivers.size === SITE_LIMITS.receivers)
      throw new InputError(
        `A site may have ${SITE_LIMITS.receivers / 1e6} million receivers. Export a part of it.`,
      );
    // A copy, since a slice of the file's text would keep all of that alive.
    const name = number === undefined ? nameIn(cell).split('').join('') : String(number);
    const receiver = { name, number, x: NaN, y: NaN, latest: -1 };
    this.receivers.set(number ?? nameKey(name), receiver);
    return receiver;
  }

  private raysOf({ latest }: TableReceiver, zerosArePaths: boolean): TracedRay[] {
    const rays: TracedRay[] = [];
    for (let ray = latest; ray >= 0;) {
      const { numbers: n, earlier } = this.blocks[Math.floor(ray / BLOCK)];
      const at = STRIDE * (ray % BLOCK);
      ray = earlier[ray % BLOCK];
      if (n[at + 8] === 1 && !zerosArePaths) continue;
      rays.push({
        k: [n[at], n[at + 1], n[at + 2]],
        amplitude: [n[at + 3], n[at + 4]],
        arrival: Number.isNaN(n[at + 5]) ? undefined : [n[at + 5], n[at + 6]],
        dopplerHz: Number.isNaN(n[at + 7]) ? undefined : n[at + 7],
      });
    }
    return rays.toReversed();
  }
}

/** A row may leave the position empty if an earlier one gave it. */
function place(receiver: TableReceiver, [x, y]: Point): void {
  if (Number.isNaN(x) && Number.isNaN(y)) return;
  if (Number.isNaN(x + y)) throw new InputError(`${Number.isNaN(x) ? 'x_m' : 'y_m'} is missing.`);
  if (Math.abs(x) > FARTHEST || Math.abs(y) > FARTHEST)
    throw new InputError(
      `(${x}, ${y}) is over ${FARTHEST / 1e3} km away. Measure x_m and y_m from the base station's foot.`,
    );
  if (Number.isNaN(receiver.x)) [receiver.x, receiver.y] = [x, y];
  else if (Math.abs(x - receiver.x) > SAME_PLACE || Math.abs(y - receiver.y) > SAME_PLACE)
    throw new InputError(
      `${called(receiver)} is at (${x}, ${y}), but an earlier row put it at (${receiver.x}, ${receiver.y}). Give each place a node of its own.`,
    );
}
