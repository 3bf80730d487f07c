/** The last run's frames and their playback. The solver races ahead; the cursor follows at the eye's pace. */
import { create } from 'zustand';
import { pairAntennas } from '../../model/pairing';
import { valueOf } from '../../model/rates';
import type { SolveEvent } from '../../solvers/events';
import { labelOf, type Origin } from '../../solvers/origin';
import type { SolveRequest } from '../../solvers/request';
import { SCHEMES } from '../../solvers/schemes';
import { Job } from '../jobs';
import { enter, isIn, type Moment, type Shown, useLab } from '../lab';
import { announce } from '../notices';
import { BLOCKS, durationOf, type Tempo } from './pace';

export const SPEEDS = [0.25, 0.5, 1, 2, 4, Infinity];

/** Where a step of each size may end. The frame after it is undefined while the solver has not sent it. */
const STEP_ENDS = {
  any: () => true,
  swarm: ({ stage }) => BLOCKS[stage] === 1,
  sca: ({ stage }) => BLOCKS[stage] === 2,
  block: ({ stage }, after) => after !== undefined && after.stage !== stage,
  round: ({ stage }) => stage === 'round',
} satisfies Record<string, (frame: SolveEvent, after?: SolveEvent) => boolean>;
export type StepUnit = keyof typeof STEP_ENDS;

export interface Recording {
  request: SolveRequest;
  tempo: Tempo;
  /** Grows in place while the solver works. */
  frames: SolveEvent[];
  /** How many of the frames playback has reached. */
  seen: number;
  /** Set once the solver has run to its end. */
  run?: Shown['run'];
  /** The last frame, once playback has reached it or the run has been stopped there. */
  end?: Shown;
}

interface Playback {
  recording: Recording | null;
  /** The frame on screen; −1 before the first. */
  cursor: number;
  /** Steps asked for whose frames the solver has not sent yet. */
  owed: StepUnit[];
  speed: number;
  /** For the next run in rounds. */
  tempo: Tempo;
}

export const useRun = create<Playback>(() => ({
  recording: null,
  cursor: -1,
  owed: [],
  tempo: 'rounds',
  speed: matchMedia('(prefers-reduced-motion: reduce)').matches ? Infinity : 1,
}));

export function setSpeed(speed: number): void {
  useRun.setState({ speed });
}

export function setTempo(tempo: Tempo): void {
  useRun.setState({ tempo });
}

/** All work that changes the solution on screen is done here, so each piece ends the one before. */
export const solver = new Job();

export function isUnderWay(): boolean {
  return isIn('playing', 'paused');
}

/** Ends whatever is at work. A run that has no end is dropped. */
export function rest(): void {
  solver.cancel();
  const { recording } = useRun.getState();
  const kept = recording?.end ? recording : null;
  useRun.setState({ recording: kept, cursor: (kept?.frames.length ?? 0) - 1, owed: [] });
  enter('resting');
}

/** The recording, if its run is under way or made the solution on screen. No other may be drawn. */
export function recordingOf({ shown, phase }: Pick<Moment, 'shown' | 'phase'>): Recording | null {
  const { recording } = useRun.getState();
  return phase === 'playing' || phase === 'paused' || shown?.request === recording?.request
    ? recording
    : null;
}

export function useRecording(): Recording | null {
  const recording = useRun((playback) => playback.recording);
  return useLab((lab) => recording && recordingOf(lab));
}

/** A run's recording, before its first frame. */
export function newRecording(request: SolveRequest): Recording {
  const staged = SCHEMES[request.options.scheme].refined === true && !request.from;
  return { request, tempo: staged ? 'stages' : useRun.getState().tempo, frames: [], seen: 0 };
}

export function shownOf(
  { request, frames }: Recording,
  frame: SolveEvent,
  unfinished?: Origin['unfinished'],
): Shown {
  const { solution, rates, gainsDb, feasible } = frame;
  const { problem, origin } = request;
  // Antennas are alike, so each trail leads from the start that makes the total travel least.
  const start = pairAntennas(solution, frames[0].solution);
  return {
    solution,
    rates,
    gainsDb,
    feasible,
    problem,
    origin: { ...origin, unfinished },
    start,
    request,
  };
}

function isWhole({ run, end }: Recording): boolean {
  return run !== undefined || end !== undefined;
}

/** The run must be under way. */
export function showFrame(recording: Recording, cursor: number): void {
  const { frames, request, run } = recording;
  const { shown } = useLab.getState();
  const frame = frames[cursor];
  recording.seen = Math.max(recording.seen, cursor + 1);
  useRun.setState({ cursor });
  if (isWhole(recording) && cursor === frames.length - 1) {
    const end = (recording.end ??= { ...shownOf(recording, frame), run });
    useLab.setState({ shown: end, phase: end.run ? 'finished' : 'resting' });
    if (end.run)
      announce(
        `${labelOf(end.origin)} finished at ${valueOf(end.rates).toFixed(2)} bits per second per hertz.`,
      );
  } else if (
    shown?.request !== request ||
    shown === recording.end ||
    shown.solution !== frame.solution
  )
    useLab.setState({ shown: { ...shownOf(recording, frame, 'part way'), end: recording.end } });
}

/** Takes the steps that are owed, as far as the frames allow. */
export function paySteps(): void {
  for (;;) {
    const { recording, cursor, owed } = useRun.getState();
    if (!recording || owed.length === 0) return;
    const next = recording.frames.findIndex(
      (frame, i, all) => i > Math.max(0, cursor) && STEP_ENDS[owed[0]](frame, all.at(i + 1)),
    );
    if (next < 0 && !isWhole(recording)) return;
    useRun.setState({ owed: owed.slice(1) });
    showFrame(recording, next < 0 ? recording.frames.length - 1 : next);
  }
}

let animation = 0;

/** Plays from the cursor on, until the phase changes. */
export function animate(): void {
  enter('playing');
  cancelAnimationFrame(animation);
  let credit = 0;
  let last = performance.now();
  const tick = (): void => {
    const { recording, cursor, speed } = useRun.getState();
    if (!isIn('playing') || !recording) return;
    const { frames } = recording;
    const now = performance.now();
    credit += Math.max(1e-3, Math.min(200, now - last)) * speed;
    last = now;
    let next = cursor;
    while (next + 1 < frames.length && credit >= durationOf(frames[next + 1], recording.tempo))
      credit -= durationOf(frames[++next], recording.tempo);
    const caughtUp = next === frames.length - 1;
    if (caughtUp) credit = 0;
    if (next !== cursor || (caughtUp && isWhole(recording))) showFrame(recording, next);
    animation = requestAnimationFrame(tick);
  };
  animation = requestAnimationFrame(tick);
}
