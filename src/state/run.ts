/** A solver run and its playback. The solver races ahead; the cursor follows at the eye's pace. */
import { create } from 'zustand';
import type { Method, Origin } from '../files/scene';
import { pairAntennas } from '../model/pairing';
import type { Problem, Run } from '../model/problem';
import { better } from '../solvers/context';
import { type SolveEvent, timed } from '../solvers/events';
import { PAPER_STRATEGY, strategyOf } from '../solvers/schemes';
import { lanes } from '../workers/pool';
import type { SolveRequest } from '../workers/session';
import { streamSolve } from '../workers/streamSolve';
import { cancelFollowing, followEdit } from './follow';
import { remember } from './history';
import { isStale, optionsOf, type Shown, useLab } from './lab';
import { originOf, originOfMethod } from './labels';
import { announce, dismiss, reportAs } from './notices';
import { durationOf } from './pace';

export const SPEEDS = [0.25, 0.5, 1, 2, 4, Infinity];
export type StepUnit = 'any' | 'swarm' | 'sca' | 'round';

/** Past this many numbers, further particle clouds are not kept. */
const CLOUD_BUDGET = 16e6;

export interface Recording {
  problem: Problem;
  /** The method that was chosen when it started. */
  method: Method;
  origin: Origin;
  /** Grows in place while the solver works. */
  frames: SolveEvent[];
  /** The result, once playback has reached it. */
  end?: Shown;
}

interface RunState {
  recording: Recording | null;
  /** The frame on screen; −1 before the first. */
  cursor: number;
  status: 'idle' | 'playing' | 'paused' | 'finished';
  solving: boolean;
  /** Set once the solver has run to its end. */
  run: Run | null;
  speed: number;
}

export const useRun = create<RunState>(() => ({
  recording: null,
  cursor: -1,
  status: 'idle',
  solving: false,
  run: null,
  speed: matchMedia('(prefers-reduced-motion: reduce)').matches ? Infinity : 1,
}));

let controller = new AbortController();
/** Steps asked for whose frames the solver has not sent yet. */
let owedSteps: StepUnit[] = [];
let animation = 0;

function shownOf({ problem, origin, frames }: Recording, frame: SolveEvent): Shown {
  const { solution, rates, gainsDb, feasible } = frame;
  // Antennas are alike, so each trail leads from the start that makes the total travel least.
  return {
    solution,
    rates,
    gainsDb,
    feasible,
    problem,
    origin,
    start: pairAntennas(solution, frames[0].solution),
  };
}

function show(cursor: number): void {
  const { recording, solving, status } = useRun.getState();
  if (!recording) return;
  const frame = recording.frames[cursor];
  const ended = !solving && cursor === recording.frames.length - 1;
  const { shown } = useLab.getState();
  if (ended) useLab.setState({ shown: (recording.end ??= shownOf(recording, frame)) });
  else if (!shown?.playback || shown.solution !== frame.solution) {
    useLab.setState({ shown: { ...shownOf(recording, frame), playback: { end: recording.end } } });
  }
  useRun.setState({ cursor, status: ended ? 'finished' : status });
  if (ended && status !== 'finished')
    announce(
      `${recording.origin.label} finished at ${frame.rates.ssr.toFixed(2)} bits per second per hertz.`,
    );
}

/** A solution that no solver can make again becomes an undo step before a run replaces it. */
function spareHandiwork(): void {
  const kind = useLab.getState().shown?.origin.kind;
  if (kind === 'hand' || kind === 'file') remember();
}

function animate(): void {
  cancelAnimationFrame(animation);
  let credit = 0;
  let last = performance.now();
  const tick = (): void => {
    const { recording, cursor, status, speed, solving } = useRun.getState();
    if (status !== 'playing' || !recording) return;
    const { frames } = recording;
    const now = performance.now();
    credit += Math.max(1e-3, Math.min(200, now - last)) * speed;
    last = now;
    let next = cursor;
    while (next + 1 < frames.length && credit >= durationOf(frames[next + 1]))
      credit -= durationOf(frames[++next]);
    const caughtUp = next === frames.length - 1;
    if (caughtUp) credit = 0;
    if (next !== cursor || (caughtUp && !solving)) show(next);
    animation = requestAnimationFrame(tick);
  };
  animation = requestAnimationFrame(tick);
}

function paySteps(): void {
  const { recording, solving } = useRun.getState();
  while (recording && owedSteps.length > 0) {
    const { cursor } = useRun.getState();
    const wanted = {
      any: null,
      swarm: ['swarm', 'search'],
      sca: ['sca', 'gradient'],
      round: ['round'],
    }[owedSteps[0]];
    const next = recording.frames.findIndex(
      (frame, i) => i > Math.max(0, cursor) && (wanted?.includes(frame.stage) ?? true),
    );
    if (next < 0 && solving) return;
    owedSteps.shift();
    show(next < 0 ? recording.frames.length - 1 : next);
  }
}

/** Ends a run where it stands and draws no more of it. Its plots stay. */
export function abandonRun(): void {
  controller.abort();
  owedSteps = [];
  const { status, recording, cursor } = useRun.getState();
  if (status === 'idle') return;
  if (recording?.end)
    return useRun.setState({ status: 'idle', cursor: recording.frames.length - 1 });
  recording?.frames.splice(cursor + 1);
  useRun.setState({ status: 'idle', solving: false, run: null });
}

export function forgetRun(): void {
  abandonRun();
  useRun.setState({ recording: null, cursor: -1, run: null });
}

function launch(request: SolveRequest, origin: Origin, status: 'playing' | 'paused'): void {
  spareHandiwork();
  forgetRun();
  cancelFollowing();
  dismiss('run');
  const { signal } = (controller = new AbortController());
  const frames: SolveEvent[] = [];
  const started = performance.now();
  let cloudSize = 0;
  useRun.setState({
    recording: { problem: request.problem, method: useLab.getState().method, origin, frames },
    status,
    solving: true,
  });
  animate();
  streamSolve(lanes.run, request, signal, (events) => {
    for (const event of events) {
      if (event.stage === 'swarm' && (cloudSize += event.cloud?.length ?? 0) > CLOUD_BUDGET)
        delete event.cloud;
      frames.push(event);
    }
    if (useRun.getState().cursor < 0 && frames.length > 0) show(0);
    paySteps();
  }).then(
    ({ run }) => {
      if (signal.aborted) return;
      useRun.setState({
        solving: false,
        run: timed(run, performance.now() - started),
      });
      paySteps();
    },
    (error: unknown) => {
      if (signal.aborted) return;
      reportAs('run')(error);
      stopRun();
    },
  );
}

/** Solves the scene from the start by the chosen method. The same seed gives the same run. */
export function startRun(status: 'playing' | 'paused' = 'playing'): void {
  const lab = useLab.getState();
  const request = {
    problem: lab.problem,
    options: optionsOf(lab, { cloud: true }),
    pooled: { strategy: PAPER_STRATEGY },
  };
  launch(request, originOfMethod(lab.method), status);
}

/** Runs the joint search from the solution on screen. */
export function refine(): void {
  if (isUnderWay()) stopRun();
  const lab = useLab.getState();
  if (!lab.shown) return;
  const strategy = strategyOf(lab.shown.problem, lab.shown.solution);
  const options = optionsOf(lab, { scheme: 'joint' });
  launch(
    { problem: lab.problem, options, pooled: { strategy, from: lab.shown.solution } },
    originOf('Refined by joint search', strategy),
    'playing',
  );
}

export function isUnderWay({ status }: RunState = useRun.getState()): boolean {
  return status === 'playing' || status === 'paused';
}

/** Whether the recorded run is by the method that is now chosen. */
function isOfChosenMethod(): boolean {
  return useRun.getState().recording?.method === useLab.getState().method;
}

/** Resumes a paused run, or starts a new one. */
export function play(): void {
  if (useRun.getState().status !== 'paused' || !isOfChosenMethod()) return startRun();
  owedSteps = [];
  useRun.setState({ status: 'playing' });
  animate();
}

export function pause(): void {
  if (useRun.getState().status === 'playing') useRun.setState({ status: 'paused' });
}

export function step(unit: StepUnit): void {
  if (isUnderWay() && isOfChosenMethod()) pause();
  else startRun('paused');
  owedSteps.push(unit);
  paySteps();
}

function bestShown(recording: Recording): Shown | undefined {
  const feasible = recording.frames.filter((frame) => frame.feasible);
  if (feasible.length === 0) return undefined;

  return {
    ...shownOf(recording, feasible.reduce(better)),
    origin: { ...recording.origin, label: `${recording.origin.label}, stopped` },
  };
}

/** Keeps the best feasible solution shown so far. */
export function stopRun(): void {
  const { recording } = useRun.getState();
  if (!isUnderWay() || !recording) return;
  abandonRun();
  const shown = recording.end ?? bestShown(recording);
  if (shown) {
    useLab.setState({ shown });
    announce(`Stopped at ${shown.rates.ssr.toFixed(2)} bits per second per hertz.`);
  } else if (isStale(useLab.getState())) {
    // The run gave no frame, and it had taken over from Live mode.
    followEdit();
  }
}

/** Whether the recorded run is of the scene as it now is. */
export function canSeek(): boolean {
  const { recording } = useRun.getState();
  const lab = useLab.getState();
  return recording?.problem === lab.problem && recording.frames.length > 1 && !isStale(lab);
}

export function seek(cursor: number): void {
  const { recording } = useRun.getState();
  if (!recording || !canSeek()) return;
  spareHandiwork();
  cancelFollowing();
  owedSteps = [];
  useRun.setState({ status: 'paused' });
  show(Math.min(cursor, recording.frames.length - 1));
}

/** Back to the start of the run, with the same channels and seed. */
export function rewind(): void {
  if (canSeek() && isOfChosenMethod() && (isUnderWay() || useRun.getState().run)) seek(0);
  else startRun('paused');
}
