import { sceneOf } from '../../files/read';
import { PAPER_STRATEGY } from '../../solvers/schemes';
import { useDeck } from '../../state/deck';
import { restore } from '../../state/restore';
import { isStale, type Shown, useLab } from '../../state/lab';
import { originOf } from '../../state/labels';
import { startRun, step as stepRun } from '../../state/run';
import { useShell } from '../../state/shell';
import { Tools } from './tools';
import type { Facts, Lesson, Step } from './types';

/** The best that the visitor has placed by hand in a scene. */
const bestByHand = new WeakMap<object, Shown>();

useLab.subscribe((lab) => {
  const { source, shown } = lab;
  if (shown?.origin.kind !== 'hand' || isStale(lab)) return;
  if (shown.rates.ssr > (bestByHand.get(source)?.rates.ssr ?? -1)) bestByHand.set(source, shown);
});

/** Sets the real app to a step's scene, and computes the numbers that its text cites. */
export async function enterStep(lesson: Lesson, step: Step, signal: AbortSignal): Promise<Facts> {
  const tools = new Tools(step.scenario, signal);
  if (!step.carryOn) bestByHand.delete(step.scenario);
  const carried = bestByHand.get(step.scenario);
  const shown = carried ?? (await tools.cook(step.solution));
  const { fixed, paper, errors } = step.solution;
  const oneAntenna = tools.problem.tx.count === 1;
  const name = fixed
    ? oneAntenna
      ? 'At the centre'
      : 'Fixed array'
    : errors
      ? 'Placed on a wrong estimate'
      : paper
        ? 'MVPSO'
        : 'Joint search';
  const origin =
    carried?.origin ??
    originOf(name, { ...PAPER_STRATEGY, ...step.solution }, !fixed || oneAntenna);
  const scene = sceneOf(step.scenario);
  restore({
    ...scene,
    source: step.scenario,
    solution: shown.solution,
    origin,
    view: { ...scene.view, ...step.view },
    method: { ...scene.method, scheme: 'joint', ...step.method },
  });
  useDeck.setState({ hidden: step.hidden ?? lesson.hidden });
  useShell.setState({ enlarged: null });
  useLab.setState({ kept: step.run && carried ? { ...carried, mark: 'You' } : null });
  if (step.run === 'play') startRun();
  else for (let i = 0; i < (step.run ?? 0); i++) stepRun('swarm');
  return step.facts(tools, shown);
}
