import {
  Code,
  Download,
  FolderOpen,
  History,
  House,
  Link,
  Presentation,
  Share2,
  Video,
} from 'lucide-react';
import type { ReactElement } from 'react';
import { problemOf } from '../../files/read';
import { useEarlier } from '../../state/autosave';
import { formatJson } from '../../files/text';
import { type PresetKey, PRESETS } from '../../model/presets';
import {
  currentResult,
  openFirstScreen,
  openPreset,
  openScene,
  sceneLink,
} from '../../state/documents';
import { scenarioOf, useLab } from '../../state/lab';
import { notify, reportAs } from '../../state/notices';
import { setPresenting, showTab } from '../../state/shell';
import { Button } from '../common/Button';
import { chooseFile } from '../common/chooseFile';
import { Menu } from '../common/Menu';
import { download } from '../export/download';

const DOCUMENTS = [
  {
    kind: 'scenario',
    holds: 'The map and the parameters',
    build: () => scenarioOf(useLab.getState()),
  },
  {
    kind: 'problem',
    holds: 'The channels, spelled out',
    build: () => problemOf(useLab.getState().source),
  },
  { kind: 'result', holds: 'The problem, its solution and its rates', build: currentResult },
];

function save({ kind, build }: (typeof DOCUMENTS)[number]): void {
  try {
    download(`${kind}.json`, formatJson(build()), 'application/json');
  } catch (error) {
    reportAs('file')(error);
  }
}

export function SceneMenu(): ReactElement {
  const earlier = useEarlier((list) => list.steps);
  const mapped = useLab((lab) => scenarioOf(lab) !== null);
  return (
    <Menu icon={FolderOpen} label="Scene" worded>
      <Button look="quiet" icon={House} onClick={openFirstScreen}>
        Back to the first screen
      </Button>
      <p className="soft">Presets</p>
      {Object.entries(PRESETS).map(([key, { label, description }]) => (
        <Button
          key={key}
          look="quiet"
          title={description}
          onClick={() => openPreset(key as PresetKey)}
        >
          {label}
        </Button>
      ))}
      <p className="soft">Files</p>
      <Button look="quiet" icon={FolderOpen} onClick={chooseFile}>
        Open a file…
      </Button>
      {DOCUMENTS.map((one) => (
        <Button
          key={one.kind}
          look="quiet"
          icon={Download}
          disabled={one.kind === 'scenario' && !mapped}
          title={one.holds}
          onClick={() => save(one)}
        >
          Save {one.kind}
        </Button>
      ))}
      {earlier.length > 0 && <p className="soft">Earlier scenes</p>}
      {earlier.map(({ caption, scene }, i) => (
        <Button
          key={i}
          look="quiet"
          icon={History}
          onClick={() => {
            openScene(scene);
            showTab('lab');
          }}
        >
          {caption}
        </Button>
      ))}
    </Menu>
  );
}

async function copy(text: () => string, what: string): Promise<void> {
  const content = text();
  try {
    await navigator.clipboard.writeText(content);
    notify('link', `${what} copied. It holds the scene, the view and the solution.`, 'info');
  } catch {
    prompt(
      `This browser would not copy for you. Copy the ${what.toLowerCase()} from here:`,
      content,
    );
  }
}

function copyLink(): void {
  copy(sceneLink, 'Link').catch(reportAs('link'));
}

function copyEmbedCode(): void {
  const code = (): string =>
    `<iframe src="${sceneLink(true).replaceAll('&', '&amp;')}" title="Movable Antenna Lab" width="1100" height="620" allowfullscreen></iframe>`;
  copy(code, 'Embed code').catch(reportAs('link'));
}

function record(): void {
  import('../export/clip')
    .then(({ recordMigration }) => recordMigration())
    .catch(reportAs('export'));
}

export function ShareMenu(): ReactElement {
  return (
    <Menu icon={Share2} label="Share" worded>
      <Button look="quiet" icon={Link} onClick={copyLink}>
        Copy link
      </Button>
      <Button look="quiet" icon={Code} onClick={copyEmbedCode}>
        Copy embed code
      </Button>
      <Button look="quiet" icon={Video} onClick={record}>
        Record the migration as WebM
      </Button>
      <Button
        look="quiet"
        className="narrow-only"
        icon={Presentation}
        onClick={() => setPresenting(true)}
      >
        Present
      </Button>
      {!SINGLE_FILE && (
        <a className="button quiet" href="./ma-lab.html" download>
          <Download aria-hidden="true" />
          Download the app as one file
        </a>
      )}
    </Menu>
  );
}
