import { seriesLabel } from '../experiments/sweep';
import type { Method, Origin } from '../files/scene';
import { isOnFixedGrid, type Strategy } from '../solvers/schemes';

export function methodLabel(method: Pick<Method, 'scheme' | 'scoring'>): string {
  return method.scheme === 'joint'
    ? 'Joint search'
    : method.scheme === 'fpa'
      ? 'Fixed array'
      : seriesLabel(method);
}

export function originOfMethod(method: Pick<Method, 'scheme' | 'scoring'>): Origin {
  return {
    label: methodLabel(method),
    movable: !isOnFixedGrid(method.scheme),
  };
}

/** Names a solution, and whatever it does without. */
export function originOf(
  name: string,
  { artificialNoise, duplex }: Strategy,
  movable = true,
): Origin {
  const label = [
    name,
    !artificialNoise && 'no artificial noise',
    duplex === 'half' && 'half duplex',
  ]
    .filter(Boolean)
    .join(', ');
  return { label, movable };
}

/** A stored scene keeps only its solution's name, which need not be the chosen scheme's. */
export function isByJointSearch({ label }: Origin): boolean {
  return /joint search|then refined/i.test(label);
}
