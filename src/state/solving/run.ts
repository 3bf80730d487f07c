/** Starting, stopping and moving through a solver run. */
import { valueOf } from '../../model/rates';
import { better } from '../../solvers/context';
import { timed } from '../../solvers/events';
import { refinementOf, requestOf, type SolveRequest } from '../../solvers/request';
import { remember } from '../history';
import { enter, inputsOf, isCurrent, isIn, useLab } from '../lab';
import { announce, dismiss, reportAs } from '../notices';
import { recomputeRates } from './follow';
import {
  animate,
  isUnderWay,
  newRecording,
  paySteps,
  type Recording,
  recordingOf,
  rest,
  showFrame,
  shownOf,
  solver,
  type StepUnit,
  useRun,
} from './recording';
import { streamSolve } from './streamSolve';
import { clearTrail } from './trail';

/** Past this many numbers, further particle clouds are not kept. */
const CLOUD_BUDGET = 16e6;

/** A solution that no solver can make again becomes an undo step before a solver replaces it. */
export function spareHandiwork(): void {
  const origin = useLab.getState().shown?.origin;
  if (origin?.step === 'hand' || origin?.file) remember();
}

export function launch(request: SolveRequest, phase: 'playing' | 'paused' = 'playing'): void {
  spareHandiwork();
  clearTrail();
  dismiss('run');
  const recording = newRecording(request);
  const { frames } = recording;
  const started = performance.now();
  let cloudSize = 0;
  useRun.setState({ recording, cursor: -1, owed: [] });
  if (phase === 'playing') animate();
  else enter(phase);
  void solver.start('run', async (task) => {
    try {
      const { run } = await streamSolve(task, request, { spread: true }, (events) => {
        for (const event of events) {
          if (event.stage === 'swarm' && (cloudSize += event.cloud?.length ?? 0) > CLOUD_BUDGET)
            delete event.cloud;
          frames.push(event);
        }
        if (useRun.getState().cursor < 0 && frames.length > 0) showFrame(recording, 0);
        paySteps();
      });
      recording.run = timed(run, performance.now() - started);
      // A paused timeline now has its whole length.
      useRun.setState({ recording });
      paySteps();
    } catch (error) {
      if (task.signal.aborted) return;
      reportAs('run')(error);
      stopRun();
    }
  });
}

/** Solves the scene from the start by the chosen method. The same inputs give the same run. */
export function startRun(phase?: 'playing' | 'paused'): void {
  launch(requestOf(inputsOf(useLab.getState())), phase);
}

/** Runs the joint search from the solution on screen. */
export function refine(): void {
  stopRun();
  const lab = useLab.getState();
  if (lab.shown) launch(refinementOf(inputsOf(lab), lab.shown));
}

/** The recording on screen, if it is current. Only then may its frames take the place of the solution. */
export function playable(): Recording | null {
  const lab = useLab.getState();
  const recording = recordingOf(lab);
  return isCurrent(recording?.request, lab) ? recording : null;
}

/** Whether playing on would end on a whole run of the present inputs. */
function canGoOn(): boolean {
  const recording = playable();
  return recording !== null && recording.end?.origin.unfinished !== 'stopped';
}

/** Resumes a paused run, or starts a new one. */
export function play(): void {
  if (!isIn('paused') || !canGoOn()) return startRun();
  useRun.setState({ owed: [] });
  animate();
}

export function pause(): void {
  if (isIn('playing')) enter('paused');
}

export function step(unit: StepUnit): void {
  if (isUnderWay() && canGoOn()) pause();
  else startRun('paused');
  useRun.setState(({ owed }) => ({ owed: [...owed, unit] }));
  paySteps();
}

/** Ends a run on the best feasible frame that playback has reached. Does nothing unless a run is under way. */
export function stopRun(): void {
  const { recording } = useRun.getState();
  if (!isUnderWay() || !recording) return;
  const { frames, seen } = recording;
  const feasible = frames.slice(0, seen).filter((frame) => frame.feasible);
  if (!recording.end && feasible.length > 0) {
    const best = feasible.reduce(better);
    frames.splice(frames.indexOf(best) + 1);
    recording.end = shownOf(recording, best, 'stopped');
  }
  const { end } = recording;
  if (!end) return recomputeRates();
  rest();
  useLab.setState({ shown: end });
  announce(`Stopped at ${valueOf(end.rates).toFixed(2)} bits per second per hertz.`);
}

export function seek(cursor: number): void {
  const recording = playable();
  if (!recording || recording.frames.length < 2) return;
  if (!isUnderWay()) rest();
  clearTrail();
  useRun.setState({ owed: [] });
  enter('paused');
  showFrame(recording, Math.min(cursor, recording.frames.length - 1));
}

/** Back to the start of the run, with the same channels and seed. */
export function rewind(): void {
  if (canGoOn()) seek(0);
  else startRun('paused');
}
