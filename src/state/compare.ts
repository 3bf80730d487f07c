/** Several schemes on the present scene. */
import { create } from 'zustand';
import type { Method } from '../files/scene';
import { messageOf } from '../model/errors';
import type { Problem } from '../model/problem';
import type { Outcome, SolveEvent } from '../solvers/events';
import { defends, SCHEME_KEYS, usesScoring } from '../solvers/schemes';
import { pools } from '../workers/pool';
import { streamSolve } from '../workers/streamSolve';
import { optionsOf, useLab } from './lab';
import { announce } from './notices';

export type Variant = Pick<Method, 'scheme' | 'scoring'>;

export const VARIANTS: Variant[] = [
  ...SCHEME_KEYS.map((scheme): Variant => ({ scheme, scoring: 'adaptive' })),
  ...SCHEME_KEYS.filter(usesScoring).map((scheme): Variant => ({ scheme, scoring: 'frozen' })),
];

export function variantKey({ scheme, scoring }: Variant): string {
  return `${scheme}:${usesScoring(scheme) ? scoring : 'adaptive'}`;
}

export interface Entry {
  /** With `beams` of its own, it is the fixed array as it defends itself. */
  variant: Variant & Partial<Pick<Method, 'beams'>>;
  latest?: SolveEvent;
  outcome?: Outcome & { seconds: number };
  error?: string;
}

interface Comparison {
  chosen: string[];
  problem: Problem | null;
  beams: Method['beams'];
  entries: Entry[];
  running: boolean;
}

export const useCompare = create<Comparison>(() => ({
  chosen: VARIANTS.filter(
    ({ scheme, scoring }) => scoring === 'adaptive' || scheme === 'mvpso',
  ).map(variantKey),
  problem: null,
  beams: 'sca',
  entries: [],
  running: false,
}));

let controller = new AbortController();

export function stopComparison(): void {
  controller.abort();
  useCompare.setState({ running: false });
}

export async function startComparison(): Promise<void> {
  stopComparison();
  const { signal } = (controller = new AbortController());
  const lab = useLab.getState();
  const { problem } = lab;
  const variants = VARIANTS.filter((variant) =>
    useCompare.getState().chosen.includes(variantKey(variant)),
  ).flatMap((variant): Entry['variant'][] =>
    // The joint search plans for a threat, and needs a yardstick that does too.
    problem.threat && variant.scheme === 'fpa' && !defends({ ...lab.method, ...variant })
      ? [variant, { ...variant, beams: 'gradient' }]
      : [variant],
  );
  useCompare.setState({
    problem,
    beams: lab.method.beams,
    entries: variants.map((variant) => ({ variant })),
    running: true,
  });
  const unsubscribe = useLab.subscribe(
    (now) => now.problem !== problem && !signal.aborted && stopComparison(),
  );
  await Promise.all(
    variants.map(async (variant, i) => {
      const update = (change: Partial<Entry>): void => {
        if (!signal.aborted)
          useCompare.setState(({ entries }) => ({
            entries: entries.with(i, { ...entries[i], ...change }),
          }));
      };
      let drawn = 0;
      const request = { problem, options: optionsOf(lab, variant), brief: true };
      try {
        const outcome = await pools.compare.lease((lane) =>
          streamSolve(lane, request, signal, ([latest]) => {
            if (!latest?.feasible || performance.now() - drawn < 150) return;
            drawn = performance.now();
            update({ latest });
          }),
        );
        update({ outcome });
      } catch (error) {
        update({ error: messageOf(error) });
      }
    }),
  );
  unsubscribe();
  if (signal.aborted) return;
  useCompare.setState({ running: false });
  announce('The comparison has finished.');
}
