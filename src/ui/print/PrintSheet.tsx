/** Saves a panel as a figure for a paper, and offers its caption. */
import { Copy, Download } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { messageOf } from '../../model/errors';
import { Button } from '../common/Button';
import { Select } from '../common/choices';
import { download } from '../common/download';
import { Sheet } from '../common/Sheet';
import { printing } from '../panel/printable';
import { captionOf } from './caption';
import { type Columns, figureOf, WIDTHS } from './figure';
import { pdfOf, svgOf } from './files';

const CHOICES: [Columns, string][] = [
  ['one', `One column, ${WIDTHS.one} in`],
  ['two', `Two columns, ${WIDTHS.two} in`],
];
const WRITERS = { pdf: pdfOf, svg: svgOf };

export default function PrintSheet(): ReactElement {
  const [{ panel, name }] = useState(() => ({
    panel: printing.panel as HTMLElement,
    name: printing.name,
  }));
  const [caption] = useState(() => captionOf(panel));
  const [columns, setColumns] = useState<Columns>('one');
  const [said, say] = useState('');
  const attempt = (work: () => Promise<string>) => (): void => {
    say('Working…');
    work().then(say, (error: unknown) => say(messageOf(error)));
  };
  const save = (kind: keyof typeof WRITERS): (() => void) =>
    attempt(async () => {
      const file = `${name}-${columns}-column.${kind}`;
      download(file, await WRITERS[kind](await figureOf(panel, columns)));
      return `Saved as ${file}.`;
    });
  const copy = attempt(async () => {
    try {
      await navigator.clipboard.writeText(caption);
      return 'The caption is copied.';
    } catch {
      return 'This browser would not copy for you. Select the caption, and copy it.';
    }
  });
  return (
    <Sheet title="For a paper">
      <div className="link-sheet">
        <p>
          The figure has 8 pt text at this width, so place it at its own size. It has no title or
          notes.
        </p>
        <div className="row">
          <Select label="Width" value={columns} options={CHOICES} onChange={setColumns} />
          <Button look="primary" icon={Download} onClick={save('pdf')}>
            Save PDF
          </Button>
          <Button icon={Download} onClick={save('svg')}>
            Save SVG
          </Button>
        </div>
        <label>
          Caption
          <textarea
            className="prose"
            readOnly
            rows={6}
            value={caption}
            onFocus={({ target }) => target.select()}
          />
        </label>
        <div className="row">
          <Button icon={Copy} onClick={copy}>
            Copy the caption
          </Button>
          <p className="soft grow" role="status">
            {said}
          </p>
        </div>
      </div>
    </Sheet>
  );
}
