/** What a heatmap or the map shows, kept beside its element so that it can be drawn again for print. */
import { type RefObject, useLayoutEffect } from 'react';
import type { Point, Region } from '../../model/problem';
import type { Scenario } from '../../model/scenario';
import type { MapWindow } from '../../pictures/mapField';
import type { RegionMap } from '../../pictures/regions';

export interface PrintableRegion {
  region: Pick<Region, 'width' | 'height'>;
  map: RegionMap;
  unit: string;
  antennas: Point[];
  /** Spots to mark with a dot, and what they are. */
  dots?: { at: Point[]; are: string };
  /** For the caption, where the panel's title does not say it. */
  title?: string;
}

export interface PrintableMap {
  scenario: Scenario;
  /** The ground that the element spans. */
  window: MapWindow;
}

export type Printable = PrintableRegion | PrintableMap;

export const printables = new WeakMap<Element, Printable>();

export function usePrintable(
  element: RefObject<Element | null>,
  printable: Printable | null,
): void {
  useLayoutEffect(() => {
    if (element.current && printable) printables.set(element.current, printable);
    else if (element.current) printables.delete(element.current);
  });
}

/** The panel that the dialog "For a paper" is about. */
export const printing: { panel?: HTMLElement; name: string } = { name: '' };
