/** How the antennas came to stand where they are on screen, for a clip. */
import { pairAntennas } from '../../model/pairing';
import { valueOf } from '../../model/rates';
import { after, planAgainst } from '../../solvers/origin';
import { requestOf } from '../../solvers/request';
import type { Task } from '../jobs';
import { inputsOf, isPartWay, type Lab, type Shown } from '../lab';
import { durationOf } from './pace';
import { newRecording, type Recording, recordingOf, shownOf } from './recording';
import { streamSolve } from './streamSolve';

export interface Shot {
  /** When it appears, at normal speed. */
  atMs: number;
  shown: Shown;
}

const FIXED_ARRAY_MS = 2000;

function shotsOf(recording: Recording): Shot[] {
  let atMs = 0;
  return recording.frames.map((frame) => ({
    atMs: (atMs += durationOf(frame, recording.tempo)),
    shown: shownOf(recording, frame),
  }));
}

/** The run that made the solution on screen, or is making it. If no run did, the antennas set out from the fixed array. */
export async function migrationTo(lab: Lab, task: Task): Promise<Shot[]> {
  const recorded = recordingOf(lab);
  if (recorded?.end || recorded?.run) return shotsOf(recorded);
  const { shown } = lab;
  if (
    !shown ||
    recorded ||
    shown.request ||
    (shown.origin.step === 'solved' && shown.origin.method)
  ) {
    const request =
      recorded?.request ?? shown?.request ?? requestOf(inputsOf(lab, shown?.origin.method));
    const again = newRecording(request);
    const { rates } = await streamSolve(task, request, { spread: true }, (events) =>
      again.frames.push(...events),
    );
    // A stored solution does not name all of its settings, so the run may have been another.
    if (
      !shown ||
      recorded ||
      isPartWay(shown) ||
      Math.abs(valueOf(rates) - valueOf(shown.rates)) < 0.001
    )
      return shotsOf(again);
  }
  const { problem, solution, origin } = shown;
  const plan = planAgainst(origin, problem);
  const { fixed } = await task.call((api) => api.rivals({ ...plan, problem, pins: lab.pins }));
  if (!fixed) return [{ atMs: 0, shown }];
  const start = pairAntennas(solution, fixed.solution);
  return [
    {
      atMs: 0,
      shown: { ...fixed, solution: start, problem, origin: after(origin, 'fixed', plan) },
    },
    { atMs: FIXED_ARRAY_MS, shown: { ...shown, start } },
  ];
}
