import { reportAs } from '../../state/notices';

export function download(name: string, content: Blob | string, type = 'text/plain'): void {
  const href = URL.createObjectURL(
    typeof content === 'string' ? new Blob([content], { type }) : content,
  );
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export type PictureKind = 'savePng' | 'saveSvg';

/** Loads the picture code on first use, which keeps it out of the first view. */
export function downloadPicture(kind: PictureKind, panel: HTMLElement, name: string): void {
  import('./pictures').then((pictures) => pictures[kind](panel, name)).catch(reportAs('export'));
}
