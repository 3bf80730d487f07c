/** Times the solvers and a drag in this tree and in another checkout, alternately, so that drift spares their ratio. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import type { Page } from '@playwright/test';
import type { referenceProblems } from '../fixtures/referenceData';
import { mean, range } from '../src/math/real';
import { PRESETS } from '../src/model/presets';
import { finish } from '../src/solvers/events';
import type { SolveOptions, solveOptions } from '../src/solvers/options';
import type { solve } from '../src/solvers/solve';
import {
  type Drag,
  type Pointer,
  press,
  STEADY,
  timeDrag,
  visit,
  WAITING,
  withBrowser,
} from './browser';
import { chosenParts, digits, printTable, quantile } from './measure';

const PROBLEMS = 8;

interface Timed {
  /** Of processor time, which other work on the machine disturbs less than it does the clock. */
  seconds: number;
  result: unknown;
}

/** Solves a reference problem with one checkout's own solver, defaults and reading of it. */
async function timerIn(
  folder: string,
): Promise<(problem: number, options: Partial<SolveOptions>) => Timed> {
  const load = <T>(path: string): Promise<T> => import(pathToFileURL(resolve(folder, path)).href);
  const own = {
    ...(await load<{ referenceProblems: typeof referenceProblems }>('fixtures/referenceData.ts')),
    ...(await load<{ solveOptions: typeof solveOptions }>('src/solvers/options.ts')),
    ...(await load<{ solve: typeof solve }>('src/solvers/solve.ts')),
  };
  return (problem, options) => {
    const started = process.cpuUsage();
    const { solution, rates, run } = finish(
      own.solve(own.referenceProblems[problem][1], own.solveOptions(options)),
    );
    const { user, system } = process.cpuUsage(started);
    return {
      seconds: (user + system) / 1e6,
      result: [solution, rates.uplink, rates.downlink, run.trace],
    };
  };
}

/** `passes` is how often each problem is solved, so that a short solve is timed over as long as the others. */
type Method = [name: string, options: Partial<SolveOptions>, passes: number];

const SWARMS: Method[] = [
  ['MVPSO as published', { scoring: 'frozen' }, 1],
  ['MVPSO, adaptive', { scoring: 'adaptive' }, 1],
];
const JOINT: Method[] = [
  ['Joint search, quick', { scheme: 'joint', effort: 'quick' }, 12],
  ['Joint search, normal', { scheme: 'joint' }, 2],
];

async function solvers(checkouts: string[], methods: Method[]): Promise<void> {
  const timers = await Promise.all(checkouts.map(timerIn));
  const rows = methods.map(([name, options, passes]) => {
    const both = (trial: number): Timed[] =>
      timers.map((timer) => timer(trial % PROBLEMS, options));
    // Warms the engine up.
    range(passes).forEach(both);
    const trials = range(passes * PROBLEMS).map(both);
    const [there, here] = [0, 1].map((i) => mean(trials.map((trial) => trial[i].seconds)));
    const same = trials.filter(([a, b]) => isDeepStrictEqual(a.result, b.result)).length;
    const ratio = `${(there / here).toFixed(2)}×`;
    return [name, `${digits(there)} s`, `${digits(here)} s`, ratio, `${same} of ${trials.length}`];
  });
  printTable(
    'Solvers beside another checkout',
    ['Method', 'There', 'Here', 'Speed-up', 'Identical results'],
    rows,
  );
}

const TRIALS = 4;
const LAB_SCENES = [PRESETS.first, PRESETS.opening, PRESETS.table1];

async function dragEverywhere(page: Page, pointer: Pointer): Promise<Drag[]> {
  const timed = [await timeDrag(page, pointer)];
  await press(page, 'Open the full Lab');
  for (const scene of LAB_SCENES) {
    await press(page, 'Scene');
    // The other checkout may give a preset another label.
    await page.getByTitle(scene.description).click();
    await page.getByText(/^Done/).waitFor();
    timed.push(await timeDrag(page, pointer));
  }
  return timed;
}

async function drags(checkouts: string[], pointer: Pointer): Promise<void> {
  const visits = checkouts.map((): Drag[][] => []);
  await withBrowser(async (browser) => {
    for (let trial = 0; trial < TRIALS; trial++)
      for (const i of trial % 2 ? [1, 0] : [0, 1])
        visits[i].push(await visit(browser, checkouts[i], (page) => dragEverywhere(page, pointer)));
  });
  const rows = ['First screen', ...LAB_SCENES.map((scene) => `Lab: ${scene.label}`)].map(
    (name, s) => {
      const sides = visits.map((trials) => trials.map((trial) => trial[s]));
      const within = (share: number): number[] =>
        sides.map((side) =>
          quantile(
            side.flatMap((drag) => drag.latencies),
            share,
          ),
        );
      const redraws = (picture: 'heatmaps' | 'overlay'): number[] =>
        sides.map((side) => mean(side.map((drag) => drag[picture])));
      const [there, here] = within(0.5);
      const pairs = [[there, here], within(0.95), redraws('heatmaps'), redraws('overlay')];
      return [
        name,
        (here / there).toFixed(2),
        ...pairs.map((pair) => pair.map(digits).join(' → ')),
      ];
    },
  );
  printTable(
    `A ${pointer.waits ? 'waiting' : 'steady'} pointer’s drag beside another checkout: there → here`,
    [
      'View',
      'Ratio of medians',
      'Median, ms',
      '95% within, ms',
      'Heatmaps a second',
      'Overlays a second',
    ],
    rows,
  );
}

const PARTS: Record<string, (checkouts: string[]) => Promise<void>> = {
  swarms: (checkouts) => solvers(checkouts, SWARMS),
  joint: (checkouts) => solvers(checkouts, JOINT),
  drags: (checkouts) => drags(checkouts, WAITING),
  steady: (checkouts) => drags(checkouts, STEADY),
};

export async function benchBeside([folder, ...asked]: string[]): Promise<void> {
  if (!folder) throw new Error('Name the folder of another checkout.');
  if (!existsSync(resolve(folder, 'dist/index.html')))
    throw new Error(`"${folder}" is not a built checkout. Run "npm ci" in it.`);
  for (const part of chosenParts(PARTS, asked))
    await part([folder, fileURLToPath(new URL('..', import.meta.url))]);
}
