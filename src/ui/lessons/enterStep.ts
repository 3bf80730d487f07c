import { sceneOf } from '../../files/read';
import { PAPER_STRATEGY } from '../../solvers/schemes';
import { useDeck } from '../../state/deck';
import { restore } from '../../state/restore';
import { isStale, useLab } from '../../state/lab';
import { originOf } from '../../state/labels';
import { startRun, step as stepRun } from '../../state/run';
import { useShell } from '../../state/shell';
import { Tools } from './tools';
import type { Facts, Lesson, Step } from './types';

/** Sets the real app to a step's scene, and computes the numbers that its text cites. */
export async function enterStep(lesson: Lesson, step: Step, signal: AbortSignal): Promise<Facts> {
  const lab = useLab.getState();
  const tools = new Tools(step.scenario, signal);
  const carried =
    step.carryOn &&
    lab.source === step.scenario &&
    !isStale(lab) &&
    lab.shown?.origin.kind === 'hand'
      ? lab.shown
      : null;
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
    method: { ...scene.method, ...step.method },
  });
  useDeck.setState({ hidden: step.hidden ?? lesson.hidden });
  useShell.setState({ enlarged: null });
  useLab.setState({ kept: step.run && carried ? carried : null });
  if (step.run === 'play') startRun();
  else for (let i = 0; i < (step.run ?? 0); i++) stepRun('swarm');
  return step.facts(tools, shown);
}
