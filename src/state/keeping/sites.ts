/** Opening a ray tracer's files or the example, and finding a scene's site again. It loads on demand. */
import { proxy, type Remote } from 'comlink';
import { create } from 'zustand';
import { UNIT_NAMES } from '../../files/paths/unitNames';
import type { SiteChoices } from '../../files/sites/entries';
import { clamp, mean } from '../../math/real';
import { counted } from '../../model/counted';
import { messageOf } from '../../model/errors';
import { NODE_KINDS, type NodeKind } from '../../model/nodes';
import { STORED_PARAMETERS, type StoredParameters } from '../../model/parameters';
import { planeNotice, scenarioOnSite } from '../../model/placing';
import type { Point } from '../../model/problem';
import { CITY_ID } from '../../model/site';
import { carrierOf, scenarioOf } from '../../model/sources';
import { receiverNear } from '../../model/survey';
import type { MappedSite, SiteEndpoint } from '../../workers/site.worker';
import { Thread } from '../../workers/thread';
import { useLab } from '../lab';
import { dismiss, notify } from '../notices';
import { siteReading, useSite } from '../site';
import { showSheet, showTab, useShell } from '../views/shell';
import { freshScene, openScene } from './documents';
import { loadSite, markInUse, storeSite } from './siteStorage';
import SiteWorker from '../../workers/site.worker?worker';

/** What must be asked before some files can be opened. */
export interface SiteQuestion {
  files: File[];
  text: string;
  answers: { label: string; choices: SiteChoices }[];
}

export const useSiteQuestion = create<{ question: SiteQuestion | null }>(() => ({
  question: null,
}));

/** The last two, so that undo finds a site again even if it could not be stored. */
let recent: MappedSite[] = [];

function setSite(site: MappedSite): void {
  recent = [site, ...recent.filter(({ id }) => id !== site.id)].slice(0, 2);
  useSite.setState({ site, absent: null });
  markInUse(site.id);
}

/** Sites are read by a worker with a script of its own, whose end gives back all the memory that reading took. */
function onSiteWorker<T>(
  work: (api: Remote<SiteEndpoint>) => Promise<T>,
  signal: AbortSignal,
): Promise<T> {
  const thread = new Thread<SiteEndpoint>(SiteWorker);
  return thread.call(work, signal).finally(() => thread.endWorker());
}

async function find(id: string, signal: AbortSignal): Promise<MappedSite | null> {
  signal.throwIfAborted();
  const known = recent.find((site) => site.id === id);
  if (known) return known;
  if (id === CITY_ID) return onSiteWorker((api) => api.city(), signal);
  const packed = !useShell.getState().embedded && (await loadSite(id));
  return packed ? onSiteWorker((api) => api.stored(packed, id), signal) : null;
}

/** Brings a scene's site back, or marks it as absent. */
export async function findSite(id: string, signal: AbortSignal): Promise<void> {
  let site: MappedSite | null = null;
  try {
    site = await find(id, signal);
  } finally {
    if (site) setSite(site);
    else if (!signal.aborted) useSite.setState({ absent: id });
  }
}

/** The map opens on the whole site, and the cell's radius is what that spans. */
function openOn(
  site: MappedSite,
  roles?: Record<NodeKind, number[]>,
  changes: Partial<StoredParameters> = {},
): void {
  const { west, east, south, north } = site.field.window;
  const [xs, ys] = [
    [west, east, 0],
    [south, north, 0],
  ].map((all) => [Math.min(...all), Math.max(...all)]);
  const { min, max } = STORED_PARAMETERS.cellRadiusM;
  const cellRadiusM = clamp(
    Math.ceil((site.site.buildings ? 0.5 : 0.58) * Math.max(xs[1] - xs[0], ys[1] - ys[0])),
    min,
    max,
  );
  const scene = freshScene(scenarioOnSite(site, roles, { cellRadiusM, ...changes }));
  setSite(site);
  openScene({ ...scene, view: { ...scene.view, camera: { x: mean(xs), y: mean(ys), zoom: 1 } } });
  if (useShell.getState().tab !== 'walk') showTab('lab');
}

/**
 * Three antennas cannot serve two users and null two Eves too, so it matters how well each Eve
 * hears. The links between nodes are not traced, and fade as steeply as streets make them.
 */
export async function openCity(signal: AbortSignal): Promise<void> {
  const site = (await find(CITY_ID, signal)) as MappedSite;
  const at = (...spots: Point[]): number[] => spots.map(([x, y]) => receiverNear(site, { x, y }));
  openOn(
    site,
    { uplink: at([-26, 14]), downlink: at([38, 26], [-14, -38]), eves: at([22, 14], [-42, 26]) },
    { txCount: 3, pathLossExponent: 4 },
  );
}

function ask(question: SiteQuestion): void {
  useSiteQuestion.setState({ question });
  showSheet('site');
}

export async function openSiteFiles(
  files: File[],
  choices: SiteChoices,
  signal: AbortSignal,
): Promise<void> {
  signal.throwIfAborted();
  signal.addEventListener('abort', () => dismiss('reading'));
  const name =
    files.length === 1
      ? files[0].name
      : files[0].name.includes('/')
        ? files[0].name.split('/')[0]
        : 'The folder';
  let told = -1;
  const progress = (share: number): void => {
    const percent = 5 * Math.floor(20 * share);
    if (percent > told && !signal.aborted)
      notify(
        'reading',
        `Reading ${name}: ${(told = percent)}%. You can go on working.`,
        'warning',
        () => siteReading.cancel(),
      );
  };
  try {
    progress(0);
    const read = await onSiteWorker(
      async (api) => api.read(files, choices, proxy(progress)),
      signal,
    );
    if ('column' in read) {
      const answers = read.units.map((unit) => ({
        label: UNIT_NAMES[unit],
        choices: { ...choices, answers: { ...choices.answers, [read.column]: unit } },
      }));
      return ask({
        files,
        text: `The column “${read.column}” has no unit. What is it in?`,
        answers,
      });
    }
    if ('choice' in read)
      return ask({
        files,
        text: 'It has several transmitters or sets of receivers. Which is the site?',
        answers: read.choice.map(({ key, label }) => ({
          label,
          choices: { ...choices, set: key },
        })),
      });
    const { mapped, packed, roles, notes, tool, transmitDbm } = read;
    const { carrierGhz } = choices;

    // The site of the scene on screen joins it, and replaces nothing.
    const opened = scenarioOf(useLab.getState())?.site?.id !== mapped.id;
    if (!opened) setSite(mapped);
    else
      openOn(
        mapped,
        roles && NODE_KINDS.some((kind) => roles[kind].length > 0) ? roles : undefined,
        carrierGhz === undefined ? {} : { carrierGhz },
      );
    useSite.setState({
      traced:
        transmitDbm === undefined
          ? null
          : { id: mapped.id, files, choices: { ...choices, transmitDbm } },
    });
    notify(
      'doubts',
      [
        `${name}: ${counted(mapped.site.numbers.length, 'receiver')}, read as ${tool}.`,
        ...(opened ? [planeNotice(mapped.site, roles)] : []),
        ...notes,
        ...(transmitDbm === undefined
          ? []
          : [
              `It is taken as traced with ${transmitDbm} dBm at ${carrierOf(useLab.getState().source)} GHz. The Scene menu can change both.`,
            ]),
      ].join(' '),
      notes.length > 0 ? 'warning' : 'info',
    );
    if (!useShell.getState().embedded)
      storeSite(mapped.id, packed).catch(() =>
        notify(
          'site',
          'This browser’s storage is blocked or full, so after a reload the site’s file must be opened again. The scene, and all that was stored before, are kept.',
          'warning',
        ),
      );
  } catch (error) {
    // Another of the sets may do, so the list comes back.
    const { question } = useSiteQuestion.getState();
    if (question?.files === files && choices.set !== undefined && !signal.aborted)
      return ask({ ...question, text: `That set was not opened. ${messageOf(error)}` });
    throw new Error(`${name} was not opened. ${messageOf(error)}`, { cause: error });
  }
}
