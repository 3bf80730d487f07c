/** Opening files, links and presets, and the documents that the page saves. */
import { create } from 'zustand';
import { decodeLink, encodeLink } from '../../files/documents/link';
import { readDocument, sweepFormatOf } from '../../files/documents/read';
import type { Result, Scene } from '../../files/documents/scene';
import { isMeasurementTable, isPathTable } from '../../files/paths/sniff';
import { checkFileSize, decodeText } from '../../files/text';
import { firstDifference } from '../../math/difference';
import { brokenConstraints } from '../../model/constraints';
import { InputError, messageOf } from '../../model/errors';
import { withObjectiveOf } from '../../model/objective';
import { checkFit } from '../../model/packing';
import { type PresetKey, PRESETS } from '../../model/presets';
import { differenceBetween } from '../../model/sameProblem';
import { withThreat } from '../../model/scenario';
import { carrierOf, problemOf, scenarioOf, type Source, withCarrier } from '../../model/sources';
import { FIXED_ARRAY } from '../../solvers/variants';
import { remember } from '../history';
import { Job } from '../jobs';
import { captureScene, keepable, newScene, setMethod, useLab } from '../lab';
import { dismiss, notify, withWarnings } from '../notices';
import { restore } from '../restore';
import { changeAddress, viewQuery } from '../views/address';
import { closeDeck } from '../views/deck';
import { replaceSequence } from '../views/sequence';
import { enlarge, showSheet, showTab, useShell } from '../views/shell';

/** Replaces the scene; undo brings the old one back. One without a solution is solved at once. */
export function openScene(scene: Scene): void {
  checkFit(problemOf(scene.source));
  remember(true);
  closeDeck();
  restore(scene);
}

export function freshScene(source: Source): Scene {
  const scene = newScene(source);
  return { ...scene, view: { ...scene.view, live: useLab.getState().view.live } };
}

export function openSource(source: Source): void {
  openScene(freshScene(source));
  showTab('lab');
}

export function openPreset(key: PresetKey): void {
  openSource(PRESETS[key].scenario);
}

/** Replaces the scene by the first screen's own. */
export function openFirstScreen(): void {
  openScene(newScene(PRESETS.first.scenario));
  enlarge(null);
  showTab('start');
}

/** Leaves the first screen on the same scene. Its switch is the Lab's choice of scheme. */
export function openFullLab(): void {
  if (useLab.getState().shown?.origin.movable === false) setMethod(FIXED_ARRAY);
  showTab('lab');
}

function openResult({ problem, solution, scenario: saved, origin }: Result): void {
  const map = problem.threat.map ?? saved;
  const scenario = map && withObjectiveOf(problem, withThreat(map, problem.threat));
  // Someone may have edited the channels by hand, and then the map no longer describes them.
  const mapped =
    scenario &&
    firstDifference(
      problemOf(scenario),
      withCarrier(problem, carrierOf(scenario)),
      1e-6,
      'label',
    ) === null;

  const scene = freshScene(mapped ? scenario : problem);
  // The scheme that made it goes on to answer edits.
  openScene({ ...scene, method: origin.method ?? scene.method, solution, origin });
  const broken = brokenConstraints(problem, solution).map(
    ({ constraint, message }) => `${constraint}: ${message}`,
  );
  if (broken.length > 0)
    notify('file', `This solution is not feasible. ${broken.slice(0, 3).join(' ')}`);
}

/** In Compare a result becomes a card. If it is for another problem, the comparison moves to that. */
async function receiveResult(name: string, result: Result): Promise<void> {
  if (useShell.getState().tab !== 'compare') {
    openResult(result);
    return showTab('lab');
  }
  const { addFileCard } = await import('../views/compare');
  const field = differenceBetween(useLab.getState().problem, result.problem);
  if (field !== null) {
    openResult(result);
    notify(
      'doubts',
      `${name} is for another problem (${field} differs), so that is now the scene. Undo brings yours back.`,
      'warning',
    );
  }
  addFileCard(name, result);
}

function aimAndReceive(name: string, result: Result): Promise<void> {
  return new Job().start('file', async ({ call }) => {
    const solution = await call((api) => api.aimAt(result.problem, result.solution));
    notify(
      'aimed',
      `${name} has positions only, so its beams and powers were solved with the antennas held.`,
      'info',
    );
    await receiveResult(name, { ...result, solution });
  });
}

/** The table of paths that the import form is about. */
export const useTable = create(() => ({ name: '', bytes: new Uint8Array() }));

export async function openFile(file: File): Promise<void> {
  try {
    checkFileSize(file.size);
    const bytes = new Uint8Array(await file.arrayBuffer());
    dismiss('file');
    dismiss('doubts');
    if (
      isPathTable(bytes) ||
      isMeasurementTable(bytes) ||
      (/\.[ct]sv$/i.test(file.name) && !new TextDecoder().decode(bytes).includes('"format"'))
    ) {
      useTable.setState({ name: file.name, bytes });
      return showSheet('import');
    }
    const text = decodeText(bytes);
    if (sweepFormatOf(text)) return await (await import('../views/sweeps')).openSweepFile(text);
    const document = withWarnings(file.name, (warn) => readDocument(text, warn));
    if (document.format === 'result')
      return await (document.positionsOnly ? aimAndReceive : receiveResult)(file.name, document);
    if (document.format === 'sequence') replaceSequence(document);
    else openScene(document.format === 'scene' ? document : freshScene(document));
    showTab(document.format === 'sequence' ? 'lessons' : 'lab');
  } catch (error) {
    notify('file', `${file.name} was not opened. ${messageOf(error)}`);
  }
}

/** The scene in the address bar, if there is one that can be read. */
export function linkedScene(keepAddress: boolean): Scene | null {
  try {
    const scene = withWarnings('The link', (warn) => decodeLink(location.hash, warn));
    // A reload should bring back later edits, not the link again.
    if (scene && !keepAddress) changeAddress((url) => (url.hash = ''));
    return scene;
  } catch (error) {
    notify('link', `The link could not be opened. ${messageOf(error)}`);
    return null;
  }
}

/** `address` is where the app is hosted. */
export function sceneLink(embed = false, address = location.href): string {
  const url = new URL(address);
  const query = viewQuery();
  if (embed) query.set('embed', '1');
  url.search = query.toString();
  url.hash = encodeLink(captureScene());
  return url.href;
}

export function currentResult(): Result {
  const lab = useLab.getState();
  const shown = keepable(lab);
  if (!shown)
    throw new InputError('There is no solution to save yet. Let the solver go on, or press Stop.');
  const scenario = scenarioOf(lab);
  return {
    format: 'result',
    version: 1,
    problem: problemOf(lab.source),
    solution: shown.solution,
    rates: shown.rates,
    run: shown.run,
    origin: shown.origin,
    ...(scenario && { scenario }),
  };
}
