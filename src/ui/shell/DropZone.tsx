import { type ReactElement, useState } from 'react';
import { openFiles } from '../../state/keeping/opening';
import { reportAs } from '../../state/notices';
import { usePageEvent } from '../common/usePageEvent';

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [new File([file], entry.fullPath.slice(1))];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  // A folder is listed in batches, the last of which is empty.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return files;
    files.push(...(await Promise.all(batch.map(filesIn))).flat());
  }
}

/** The transfer can be read only until its event ends, so this takes all from it before it waits. */
async function filesOf({ items, files }: DataTransfer): Promise<File[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  return entries.some((entry) => entry.isDirectory)
    ? (await Promise.all(entries.map(filesIn))).flat()
    : [...files];
}

function useFileDrag(
  type: 'dragover' | 'dragleave' | 'drop',
  handle: (event: DragEvent) => void,
): void {
  usePageEvent(type, (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    handle(event);
  });
}

/** Opens a file or a folder dropped anywhere on the page. */
export function DropZone(): ReactElement | null {
  const [over, setOver] = useState(false);
  useFileDrag('dragover', () => setOver(true));
  useFileDrag('dragleave', (event) => setOver(event.relatedTarget !== null));
  useFileDrag('drop', ({ dataTransfer }) => {
    setOver(false);
    if (dataTransfer) filesOf(dataTransfer).then(openFiles).catch(reportAs('file'));
  });
  return over ? (
    <div className="drop-zone">
      Drop a scenario, problem, result, sequence, sweep, a ray tracer’s paths, or measurements
    </div>
  ) : null;
}
