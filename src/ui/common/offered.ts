import { createContext, use } from 'react';

/** The tools inside the panels, which a simpler layout can do without. */
export type Tool =
  | 'panel-menus'
  | 'overlays'
  | 'camera'
  | 'inspector'
  | 'adding'
  | 'layers'
  | 'resizing'
  | 'placing'
  | 'pinning'
  | 'threat'
  | 'details';

/** The tools that a layout offers; null for all of them. */
export const Offered = createContext<readonly Tool[] | null>(null);

export function useOffered(tool: Tool): boolean {
  return use(Offered)?.includes(tool) ?? true;
}
