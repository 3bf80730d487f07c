/** Sets the real app to a slide's scene. */
import { sceneOf } from '../../files/read';
import type { Origin } from '../../files/scene';
import { PAPER_STRATEGY } from '../../solvers/schemes';
import { useDeck } from '../../state/deck';
import { useFocus } from '../../state/focus';
import { useLab } from '../../state/lab';
import { originOf } from '../../state/labels';
import { restore } from '../../state/restore';
import { forgetRun, startRun, step as stepRun } from '../../state/run';
import { useShell } from '../../state/shell';
import { bestByHand } from './byHand';
import type { Slide } from './slides';
import { Tools } from './tools';
import type { Recipe, Step } from './types';

export function originOfRecipe(recipe: Recipe, antennas: number): Origin {
  const { fixed, errors, plannedFor } = recipe;
  if (plannedFor)
    return { label: 'Not planned for this threat', movable: true, kind: 'unoptimised' };
  const moved = errors ? 'Placed on a wrong estimate' : 'Joint search';
  const name = !fixed ? moved : antennas === 1 ? 'At the centre' : 'Fixed array';
  return originOf(name, { ...PAPER_STRATEGY, ...recipe }, !fixed || antennas === 1);
}

async function enterStep(step: Step, signal: AbortSignal): Promise<void> {
  const { scenario, buttons = [] } = step;
  const tools = new Tools(scenario, signal);
  forgetRun();
  if (!step.carryOn) bestByHand.delete(scenario);
  const carried = bestByHand.get(scenario);
  const { solution } = carried ?? (await tools.cook(step.solution));
  const scene = sceneOf(scenario);
  useFocus.setState({ user: null, eve: null, marked: null });
  restore({
    ...scene,
    source: scenario,
    solution,
    origin: carried?.origin ?? originOfRecipe(step.solution, tools.problem.tx.count),
    view: {
      ...scene.view,
      ...step.view,
      selected: step.view?.selected ? { ...step.view.selected } : null,
    },
    method: { ...scene.method, scheme: 'joint', ...step.method },
  });
  useDeck.setState({
    keys: [
      ...(buttons.includes('run') ? ['r', 's'] : []),
      ...(buttons.includes('step') ? ['.'] : []),
    ],
  });
  useShell.setState({ enlarged: null });
  useLab.setState({ kept: step.run && carried ? { ...carried, mark: 'You' } : null });
  if (step.run === 'play') startRun();
  else for (let i = 0; i < (step.run ?? 0); i++) stepRun('swarm');
}

export async function enterSlide(slide: Slide, signal: AbortSignal): Promise<void> {
  if ('step' in slide) return enterStep(slide.step, signal);
  const { scene, layout } = slide.saved;
  restore(scene);
  useDeck.setState({ keys: layout === 'first-screen' ? [] : null });
  useShell.setState({ enlarged: layout ?? null });
  if (!scene.solution) startRun();
}
