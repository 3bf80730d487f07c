import { exerciseNamed, EXERCISES } from '../../model/exercises';
import { FIXED_ARRAY } from '../../solvers/variants';
import { newScene } from '../lab';
import { notify } from '../notices';
import { showTab } from '../views/shell';
import { openScene } from './documents';

/** An exercise starts from the fixed array, so that opening it does not solve it. */
export function openExercise(name: string): void {
  const exercise = exerciseNamed(name);
  if (!exercise)
    return notify(
      'link',
      `There is no exercise “${name}”. Use one of: ${Object.keys(EXERCISES).join(', ')}.`,
    );
  const scene = newScene(exercise.scenario);
  openScene({ ...scene, method: { ...scene.method, ...FIXED_ARRAY } });
  showTab('lab');
  notify(
    'exercise',
    `${exercise.title}. ${exercise.task} Leave the map as it is. To hand it in, choose Share and then “Copy link”.`,
    'warning',
  );
}
