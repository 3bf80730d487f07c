/** A walk's curves, and the share that the motors keep of what instant motors gain over stopped ones. */
import { create } from 'zustand';
import { firstDifference } from '../../math/difference';
import { valueOf } from '../../model/rates';
import type { Pace } from '../../solvers/walk';
import { Job } from '../jobs';
import type { Moment } from '../lab';
import { conditionsOf, type PlayedFrame } from './moments';

export interface WalkSample {
  timeS: number;
  motors: number;
  fixed: number | null;
  instant: number | null;
  stopped: number | null;
}

interface Tally {
  /** The pace that it measures, and the frames that its motors have made. */
  pace?: Pace;
  frames: number;
  moments: number;
  /** Summed over those moments, each over antennas that stopped where these motors found them. */
  motorsGain: number;
  instantGain: number;
}

const NO_TALLY: Tally = { frames: 0, moments: 0, motorsGain: 0, instantGain: 0 };

export const useWalkRecord = create<{ samples: WalkSample[]; tally: Tally }>(() => ({
  samples: [],
  tally: NO_TALLY,
}));

export const FRAMES_SHOWN = 120;
const INSTANT_EVERY = 6;
/** Frames that do not count, because the pattern has hardly left the stopped antennas yet. */
const SETTLING = 10;
const LEAST_MOMENTS = 3;

/** Null while too little is known of this pace, and NaN where instant motors gain nothing. */
export function keptShare(
  { pace, moments, motorsGain, instantGain }: Tally,
  wanted: Pace,
): number | null {
  if (moments < LEAST_MOMENTS || firstDifference(pace, wanted) !== null) return null;
  return instantGain > 0.05 * moments ? motorsGain / instantGain : NaN;
}

const rivals = new Job();
let sinceInstant = Infinity;

export function restartTally(pace?: Pace): void {
  rivals.cancel();
  useWalkRecord.setState({ tally: { ...NO_TALLY, pace } });
}

export function clearRecord(): void {
  restartTally();
  sinceInstant = Infinity;
  useWalkRecord.setState({ samples: [] });
}

/** Adds a frame. Its rivals come from a worker of their own, which skips frames when it falls behind. */
export function record(frame: PlayedFrame, scene: Moment): void {
  const { timeS, rates, problem, solution, madeBy } = frame;
  const ssr = valueOf(rates);
  const { samples, tally } = useWalkRecord.getState();
  const measured = madeBy !== undefined && madeBy.pace === tally.pace;
  const sample: WalkSample = { timeS, motors: ssr, fixed: null, instant: null, stopped: null };
  useWalkRecord.setState({
    samples: [...samples.slice(-FRAMES_SHOWN), sample],
    tally: { ...tally, frames: tally.frames + Number(measured) },
  });
  sinceInstant++;
  void rivals.start('walk baseline', async ({ call }) => {
    const motors =
      sinceInstant >= INSTANT_EVERY ? { solution, stoppedAt: madeBy?.from ?? solution } : undefined;
    if (motors) sinceInstant = 0;
    const { fixed, instant, stopped } = await call((api) =>
      api.walkRivals({ ...conditionsOf(scene), problem }, scene.method.seed, motors),
    );
    useWalkRecord.setState((now) => ({
      samples: now.samples.map((one) =>
        one === sample ? { ...one, fixed, instant, stopped } : one,
      ),
      tally:
        stopped === null || instant === null || !measured || tally.frames < SETTLING
          ? now.tally
          : {
              ...now.tally,
              moments: now.tally.moments + 1,
              motorsGain: now.tally.motorsGain + ssr - stopped,
              instantGain: now.tally.instantGain + instant - stopped,
            },
    }));
  });
}
