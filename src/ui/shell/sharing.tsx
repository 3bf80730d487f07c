/** Links and embed codes: copied at once where that is all there is to do, and else shown in the page. */
import { Copy, Download } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { formatJson } from '../../files/documents/write';
import { messageOf } from '../../model/errors';
import { CITY_ID } from '../../model/site';
import { scenarioOf } from '../../model/sources';
import { sceneLink } from '../../state/keeping/documents';
import { storageSlot } from '../../state/keeping/storage';
import { captureScene, useLab } from '../../state/lab';
import { notify, reportAs } from '../../state/notices';
import { closeSheet, showSheet } from '../../state/views/shell';
import { Button } from '../common/Button';
import { download } from '../common/download';
import { Sheet } from '../common/Sheet';

type Kind = 'link' | 'embed';

const NAMES: Record<Kind, string> = { link: 'Link', embed: 'Embed code' };
const LONGEST_SAFE = 2000;
const HOSTED = location.protocol.startsWith('http');

const addressSlot = storageSlot('localStorage', 'ma-lab:address', 'hosted address', (text) =>
  String(JSON.parse(text)),
);

function textOf(kind: Kind, address: string): string {
  const link = sceneLink(kind === 'embed', address);
  return kind === 'link'
    ? link
    : `<iframe src="${link.replaceAll('&', '&amp;')}" title="Movable Antenna Lab" width="1100" height="620" allowfullscreen></iframe>`;
}

function isOnOwnSite(): boolean {
  return (scenarioOf(useLab.getState())?.site?.id ?? CITY_ID) !== CITY_ID;
}

function cautionsAbout(kind: Kind, text: string): string[] {
  return [
    kind === 'link' &&
      text.length > LONGEST_SAFE &&
      `It has ${text.length.toLocaleString('en')} characters, and some mail and course systems cut a link off after 2,000. A file is safer.`,
    /^(<iframe src=")?https?:\/\/(127\.|localhost[:/]|\[::1\])/.test(text) &&
      'It works only on this computer.',
    isOnOwnSite() &&
      'The site’s map stays in this browser. Others will see the users, the Eves and their paths, and need the site’s file to move them.',
  ].filter((caution) => caution !== false);
}

function saveScene(): void {
  download('scene.json', formatJson(captureScene()), 'application/json');
}

async function copyText(kind: Kind, text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    return false;
  }
  const said = [
    `${NAMES[kind]} copied. It holds the scene, the view and the solution.`,
    ...cautionsAbout(kind, text),
  ];
  notify(
    'link',
    said.join(' '),
    (text.length > LONGEST_SAFE && kind === 'link') || isOnOwnSite() ? 'warning' : 'info',
  );
  return true;
}

async function copyOrShow(kind: Kind): Promise<void> {
  if (!HOSTED || !(await copyText(kind, textOf(kind, location.href)))) showSheet(kind);
}

export function share(kind: Kind): void {
  copyOrShow(kind).catch(reportAs('link'));
}

function textFor(kind: Kind, typed: string): { text?: string; fault?: string } {
  const address = /^[a-z]+:\/\//i.test(typed) ? typed : `https://${typed}`;
  if (typed === '') return {};
  if (!/^https?:\/\/[^\s/]+(\/|$)/i.test(address))
    return { fault: 'That is not a web address. It should start with https://.' };
  try {
    return { text: textOf(kind, address) };
  } catch (error) {
    return { fault: error instanceof TypeError ? 'That is not a web address.' : messageOf(error) };
  }
}

export function ShareSheet({ kind }: { kind: Kind }): ReactElement {
  const [address, setAddress] = useState(
    () => addressSlot.load() ?? (HOSTED ? location.origin + location.pathname : ''),
  );
  const [refused, setRefused] = useState(false);
  const { text, fault } = textFor(kind, address.trim());
  const copy = async (): Promise<void> => {
    if (await copyText(kind, text ?? '')) closeSheet();
    else setRefused(true);
  };
  return (
    <Sheet title={`Share: ${NAMES[kind].toLowerCase()}`}>
      <div className="link-sheet">
        {!HOSTED && (
          <p>
            This copy of the app is not on the web, so a link to it would work for nobody else. Name
            an address where it is hosted, or hand out the scene as a file.
          </p>
        )}
        <label>
          Hosted address
          <input
            type="text"
            inputMode="url"
            placeholder="https://example.org/lab/"
            value={address}
            onChange={({ target }) => {
              setAddress(target.value);
              addressSlot.save(target.value);
            }}
          />
        </label>
        {text && (
          <textarea
            aria-label={NAMES[kind]}
            readOnly
            rows={6}
            value={text}
            onFocus={({ target }) => target.select()}
          />
        )}
        {[
          fault,
          ...cautionsAbout(kind, text ?? ''),
          refused && 'This browser would not copy for you. Select the text above, and copy it.',
        ].map(
          (caution) =>
            caution && (
              <p key={caution} className="bad" role="alert">
                {caution}
              </p>
            ),
        )}
        <div className="row">
          <Button look="primary" icon={Copy} disabled={!text} onClick={() => void copy()}>
            Copy
          </Button>
          <Button icon={Download} onClick={saveScene}>
            Save the scene as a file
          </Button>
        </div>
      </div>
    </Sheet>
  );
}
