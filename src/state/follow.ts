/** Live mode: after an edit the solution catches up, and once the edits rest a wider search runs. */
import { create } from 'zustand';
import type { Origin } from '../files/scene';
import { firstDifference } from '../math/difference';
import { pairAntennas } from '../model/pairing';
import { type Point, positionsOf, SIDES, withPositions } from '../model/problem';
import { snapshotOf } from '../solvers/context';
import { NO_PINS } from '../solvers/options';
import { PAPER_STRATEGY, type Strategy, strategyOf } from '../solvers/schemes';
import type { Freedom } from '../workers/endpoint';
import { latestOnly } from '../workers/latest';
import { lanes } from '../workers/pool';
import { streamSolve } from '../workers/streamSolve';
import { type Antenna, isStale, type Lab, optionsOf, useLab } from './lab';
import { originOf } from './labels';
import { announce, reportAs } from './notices';

/** The share of the wider search that is done, or null when none is running. */
export const useWiderSearch = create<{ progress: number | null }>(() => ({ progress: null }));

const REST_MS = 120;
const WORTH_MOVING = 0.01;

const following = latestOnly(reportAs('live'));
let search = new AbortController();
let searchWanted = false;

export function stopWiderSearch(): void {
  search.abort();
  if (useWiderSearch.getState().progress !== null) useWiderSearch.setState({ progress: null });
}

export function cancelFollowing(): void {
  searchWanted = false;
  following.cancel();
  stopWiderSearch();
}

async function searchWider(signal: AbortSignal): Promise<void> {
  const lab = useLab.getState();
  const { problem, shown } = lab;
  if (signal.aborted || !shown) return;
  const strategy = strategyOf(problem, shown.solution);
  const effort = problem.tx.count + problem.rx.count > 24 ? 'quick' : 'normal';
  const request = {
    problem,
    options: optionsOf(lab, { scheme: 'joint', effort }),
    pooled: { strategy, from: shown.solution },
    brief: true,
  };
  const found = await streamSolve(lanes.run, request, signal, ([event]) => {
    if (event?.stage === 'search')
      useWiderSearch.setState({ progress: event.iteration / event.iterations });
  });
  if (signal.aborted) return;
  stopWiderSearch();
  if (found.rates.ssr > shown.rates.ssr + WORTH_MOVING) {
    // With no uplink user the receive antennas affect nothing, so they have no reason to move.
    const idle = problem.uplink.length === 0 && { rxPositions: shown.solution.rxPositions };
    const snapshot = snapshotOf(
      problem,
      pairAntennas(shown.solution, { ...found.solution, ...idle }),
    );
    useLab.setState({
      shown: {
        ...snapshot,
        problem,
        origin: originOf('Live joint search', strategy),
        start: shown.solution,
      },
    });
  }
  announce(
    `Live search finished at ${useLab.getState().shown?.rates.ssr.toFixed(2)} bits per second per hertz.`,
  );
}

/** Starts the wider search if an edit has earned one and the scene is at rest. */
export function searchWhenResting(): void {
  const lab = useLab.getState();
  if (!searchWanted || !lab.view.live || lab.gesture || isStale(lab)) return;
  searchWanted = false;
  const { signal } = (search = new AbortController());
  useWiderSearch.setState({ progress: 0 });
  setTimeout(() => {
    searchWider(signal).catch((error: unknown) => {
      if (!signal.aborted) stopWiderSearch();
      reportAs('live')(error);
    });
  }, REST_MS);
}

/** Gives up optimising for the last edit, and only recomputes its rates. */
export function stopFollowing(): void {
  cancelFollowing();
  if (isStale(useLab.getState())) followEdit(undefined, false);
}

function planFor(
  { shown, pins }: Lab,
  live: boolean,
  strategy: Strategy,
  hand?: Antenna,
): { freedom: Freedom; origin: Origin } {
  if (hand && !(live && pins[hand.side][hand.index]))
    return { freedom: 'beams', origin: { ...originOf('Placed by hand', strategy), kind: 'hand' } };
  const movable = Boolean(hand) || (shown?.origin.movable ?? true);
  if (!live)
    return {
      freedom: 'none',
      origin: { ...originOf('Not re-optimised', strategy, movable), kind: 'unoptimised' },
    };
  return movable
    ? { freedom: 'all', origin: originOf('Live joint search', strategy) }
    : { freedom: 'beams', origin: originOf('Fixed array', strategy, false) };
}

/** Brings the solution up to date with the scene, and with an antenna moved by `hand` if there is one. */
export function followEdit(hand?: Antenna & { to: Point }, optimise = true): void {
  stopWiderSearch();
  searchWanted = false;
  following.request(async (signal) => {
    const lab = useLab.getState();
    const { problem, shown, pins } = lab;
    const strategy = shown ? strategyOf(shown.problem, shown.solution) : PAPER_STRATEGY;
    const { freedom, origin } = planFor(lab, lab.view.live && optimise, strategy, hand);
    const setting = { problem, strategy, pins: origin.movable ? pins : NO_PINS };
    let previous = shown?.solution;
    if (hand && previous)
      previous = withPositions(
        previous,
        hand.side,
        positionsOf(previous, hand.side).with(hand.index, hand.to),
      );
    const resized = SIDES.some(
      (side) => firstDifference(problem[side], shown?.problem[side]) !== null,
    );
    const snapshot = await lanes.live.call(
      (api) =>
        previous
          ? api.follow(setting, previous, freedom, resized && !origin.movable)
          : api.search(setting),
      signal,
    );
    useLab.setState({
      shown: {
        ...snapshot,
        problem,
        origin: previous ? origin : originOf('Joint search', strategy),
      },
    });
    searchWanted = freedom === 'all' && useLab.getState().pins === pins;
    searchWhenResting();
  });
}
