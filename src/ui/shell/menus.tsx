import {
  Code,
  Download,
  FolderOpen,
  Globe,
  History,
  House,
  Link,
  Presentation,
  RadioTower,
  Share2,
  Video,
} from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { formatJson } from '../../files/documents/write';
import { type PresetKey, PRESETS } from '../../model/presets';
import { problemOf, scenarioOf } from '../../model/sources';
import { useEarlier } from '../../state/keeping/autosave';
import {
  currentResult,
  openFirstScreen,
  openPreset,
  openScene,
} from '../../state/keeping/documents';
import { openExampleSite } from '../../state/keeping/opening';
import { useLab } from '../../state/lab';
import { reportAs } from '../../state/notices';
import { useSite } from '../../state/site';
import { setPresenting, showSheet, showTab, useShell } from '../../state/views/shell';
import type { Subject } from '../clip/clip';
import { canEncode, type ClipFormat } from '../clip/formats';
import { Button } from '../common/Button';
import { chooseFile, chooseFolder } from '../common/chooseFile';
import { download } from '../common/download';
import { Menu } from '../common/Menu';
import { share } from './sharing';

const DOCUMENTS = [
  {
    kind: 'scenario',
    holds: 'The map and the parameters',
    build: () => scenarioOf(useLab.getState()),
  },
  {
    kind: 'problem',
    holds: 'Every path of every channel',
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

async function savePaths(): Promise<void> {
  const scenario = scenarioOf(useLab.getState());
  if (scenario?.site)
    return download(
      'paths.csv',
      (await import('../../files/sites/write')).sitePathsCsv(scenario),
      'text/csv',
    );
  const { DEFAULT_STATION, pathsCsv } = await import('../../files/paths/problem');
  download(
    'paths.csv',
    pathsCsv(problemOf(useLab.getState().source), DEFAULT_STATION.plane),
    'text/csv',
  );
}

export function SceneMenu(): ReactElement {
  const earlier = useEarlier((list) => list.steps);
  const mapped = useLab((lab) => scenarioOf(lab) !== null);
  const site = useLab((lab) => scenarioOf(lab)?.site?.id);
  const traced = useSite((state) => site !== undefined && state.traced?.id === site);
  return (
    <Menu icon={FolderOpen} label="Scene" worded>
      <Button look="quiet" icon={House} onClick={openFirstScreen}>
        Back to the first screen
      </Button>
      <Button look="quiet" icon={RadioTower} onClick={() => showSheet('machine')}>
        Show the base station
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
      <Button
        look="quiet"
        title="A traced site. Hide the Eve behind a building."
        onClick={openExampleSite}
      >
        A few city blocks
      </Button>
      <p className="soft">Files</p>
      <Button look="quiet" icon={FolderOpen} onClick={chooseFile}>
        Open a file…{' '}
      </Button>
      <Button look="quiet" icon={FolderOpen} onClick={chooseFolder}>
        Open a DeepMIMO folder…
      </Button>
      {traced && (
        <Button look="quiet" icon={RadioTower} onClick={() => showSheet('trace')}>
          Set the trace’s power and carrier…
        </Button>
      )}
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
      <Button
        look="quiet"
        icon={Download}
        title="A table with one row for each path"
        onClick={() => void savePaths().catch(reportAs('file'))}
      >
        Save paths
      </Button>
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

function recordAs(subject: Subject, format: ClipFormat): void {
  import('../clip/clip')
    .then(({ recordClip }) => recordClip(subject, format))
    .catch(reportAs('export'));
}

/** A download link would go round the service worker, and so fail offline. */
async function downloadApp(): Promise<void> {
  const response = await fetch('./ma-lab.html').catch(() => null);
  if (!response?.ok)
    throw new Error(
      'The one-file app could not be fetched. You are offline, or this site does not have ma-lab.html.',
    );
  download('ma-lab.html', await response.blob());
}

function RecordButtons(): ReactElement[] {
  const [formats, setFormats] = useState<ClipFormat[]>(['WebM']);
  useEffect(() => void canEncode('MP4').then((can) => can && setFormats(['WebM', 'MP4'])), []);
  const subject = useShell((shell) => (shell.tab === 'walk' ? 'walk' : 'migration'));
  return formats.map((format) => (
    <Button key={format} look="quiet" icon={Video} onClick={() => recordAs(subject, format)}>
      {`Record the ${subject} as ${format}`}
    </Button>
  ));
}

export function ShareMenu(): ReactElement {
  return (
    <Menu icon={Share2} label="Share" worded>
      <Button look="quiet" icon={Link} onClick={() => share('link')}>
        Copy link
      </Button>
      <Button look="quiet" icon={Code} onClick={() => share('embed')}>
        Copy embed code
      </Button>
      <Button look="quiet" icon={Globe} onClick={() => showSheet('link')}>
        Link to another address, or a file…
      </Button>
      <RecordButtons />
      <Button
        look="quiet"
        className="narrow-only"
        icon={Presentation}
        onClick={() => setPresenting(true)}
      >
        Present
      </Button>
      {!SINGLE_FILE && (
        <Button
          look="quiet"
          icon={Download}
          onClick={() => void downloadApp().catch(reportAs('export'))}
        >
          Download the app as one file
        </Button>
      )}
    </Menu>
  );
}
