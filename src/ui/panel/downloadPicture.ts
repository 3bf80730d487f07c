import { reportAs } from '../../state/notices';
import { showSheet } from '../../state/views/shell';
import { printing } from './printable';

export type PictureKind = 'savePng' | 'saveSvg';

export function saveForPaper(panel: HTMLElement, name: string): void {
  Object.assign(printing, { panel, name });
  showSheet('print');
}

/** Loads the picture code on first use, which keeps it out of the first view. */
export function downloadPicture(kind: PictureKind, panel: HTMLElement, name: string): void {
  import('./pictures').then((pictures) => pictures[kind](panel, name)).catch(reportAs('export'));
}
