/** How many fixed antennas the solution on screen is as good as, worked out once it rests. */
import { create } from 'zustand';
import { valueOf } from '../../model/rates';
import { planAgainst } from '../../solvers/origin';
import { Job, sleep, type Task } from '../jobs';
import { isStale, type Lab, type Shown } from '../lab';

export interface Worth {
  shown: Shown;
  /** The most antennas that can be added to each side of a fixed array before it does better. */
  more: number;
  /** Whether no larger array was tried, because it would not fit or would be past `MOST_MORE`. */
  atLeast: boolean;
}

export const useWorth = create<{ worth: Worth | null }>(() => ({ worth: null }));

/** A fixed array that is ahead by less than this share is no better. */
const TIE = 0.005;
const MOST_MORE = 12;
const REST_MS = 250;

/** The solution on screen, if it is at rest and can be set against fixed arrays. */
function comparable(lab: Lab): Shown | null {
  const { shown, phase, gesture } = lab;
  if (!shown || gesture || isStale(lab) || !['resting', 'finished'].includes(phase)) return null;
  const { movable, step, unfinished } = shown.origin;
  return movable && step !== 'unoptimised' && unfinished !== 'part way' ? shown : null;
}

async function measure(shown: Shown, { call }: Task): Promise<void> {
  await sleep(REST_MS);
  const { problem, origin, rates } = shown;
  const plan = planAgainst(origin, problem);
  for (let more = 0; ; more++) {
    const ssr =
      more > MOST_MORE ? null : await call((api) => api.largerArraySsr(problem, plan, more));
    if (ssr === null || ssr > (1 + TIE) * valueOf(rates))
      return useWorth.setState({ worth: { shown, more: more - 1, atLeast: ssr === null } });
  }
}

const measuring = new Job();

export function updateWorth(lab: Lab, before: Lab): void {
  const shown = comparable(lab);
  if (shown === comparable(before)) return;
  measuring.cancel();
  if (shown && useWorth.getState().worth?.shown !== shown)
    void measuring.start('worth', (task) => measure(shown, task));
}
