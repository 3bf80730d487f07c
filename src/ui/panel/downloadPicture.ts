import { reportAs } from '../../state/notices';

export type PictureKind = 'savePng' | 'saveSvg';

/** Loads the picture code on first use, which keeps it out of the first view. */
export function downloadPicture(kind: PictureKind, panel: HTMLElement, name: string): void {
  import('./pictures').then((pictures) => pictures[kind](panel, name)).catch(reportAs('export'));
}
