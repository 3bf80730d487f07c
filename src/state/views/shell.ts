/** What the page shows around the scene, and the URL parameters that set it. */
import { create } from 'zustand';
import type { PanelId } from '../../files/documents/scene';
import { PANELS } from '../../files/documents/schemas';
import type { Side } from '../../model/problem';

const TABS = ['start', 'lab', 'walk', 'scan', 'compare', 'experiments', 'lessons'] as const;
export type Tab = (typeof TABS)[number];
export type Theme = 'light' | 'dark';

/** The tools inside the panels, which a simpler layout can do without. */
export type Tool =
  | 'panel-menus'
  | 'saving'
  | 'objective'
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

interface Shell {
  tab: Tab;
  theme: Theme;
  presenting: boolean;
  embedded: boolean;
  /** The id of the panel that fills its view. It outlasts a look at another view. */
  enlarged: string | null;
  sheet:
    | 'shortcuts'
    | 'parameters'
    | 'sliders'
    | 'link'
    | 'embed'
    | 'import'
    | 'site'
    | 'trace'
    | 'print'
    | 'machine'
    | 'magnified'
    | null;
  /** The region that the stage shows large. */
  large: Side;
  /** Whether presenter mode shows the whole Lab in place of the stage. */
  wholeLab: boolean;
  /** A key of `FIGURES`, or 'own'. */
  figure: string;
}

const THEME_KEY = 'ma-lab:theme';

export const query = new URLSearchParams(location.search);

function isOn(name: string): boolean {
  return query.has(name) && !['0', 'false'].includes(query.get(name) ?? '');
}

function startingTheme(): Theme {
  let chosen = query.get('theme');
  try {
    chosen ??= localStorage.getItem(THEME_KEY);
  } catch {
    // Blocked storage is reported once, by the scene's store.
  }
  if (chosen === 'light' || chosen === 'dark') return chosen;
  return matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
}

export const useShell = create<Shell>(() => ({
  tab: TABS.find((tab) => tab === query.get('view')) ?? 'lab',
  theme: startingTheme(),
  presenting: isOn('present'),
  embedded: isOn('embed'),
  enlarged: null,
  sheet: null,
  large: 'tx',
  wholeLab: false,
  figure: query.get('figure') ?? 'region-size',
}));

export function showTab(tab: Tab): void {
  useShell.setState({ tab, sheet: null });
}

export function showSheet(sheet: Shell['sheet']): void {
  useShell.setState({ sheet });
}

export function closeSheet(): void {
  showSheet(null);
}

export function showFigure(figure: string): void {
  useShell.setState({ figure });
}

/** Shows the scene in presenter mode, in the whole Lab or on the stage. */
export function showScene(wholeLab: boolean): void {
  useShell.setState({ wholeLab });
  showTab('lab');
}

export function enlarge(enlarged: string | null): void {
  useShell.setState({ enlarged });
}

/** The Lab's panel that fills the view, if one does. */
export function enlargedPanel({ enlarged }: Shell = useShell.getState()): PanelId | undefined {
  return PANELS.find((panel) => panel === enlarged);
}

export function toggleTheme(): void {
  const theme = useShell.getState().theme === 'dark' ? 'light' : 'dark';
  useShell.setState({ theme });
  try {
    localStorage.setItem(THEME_KEY, theme);
  } catch {
    // The theme still holds until the page closes.
  }
}

export function setPresenting(presenting: boolean): void {
  useShell.setState({ presenting, sheet: null, wholeLab: false });
  // A browser may refuse full screen; presenter mode then just fills the window.
  if (presenting) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) void document.exitFullscreen();
}

export function swapRegions(): void {
  useShell.setState(({ large }) => ({ large: large === 'tx' ? 'rx' : 'tx' }));
}
