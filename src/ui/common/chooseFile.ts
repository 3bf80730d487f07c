import { openFile } from '../../state/documents';

export function chooseFile(): void {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    accept: '.json,.jsonl,application/json',
  });
  input.addEventListener('change', () => void (input.files?.[0] && openFile(input.files[0])));
  input.click();
}
