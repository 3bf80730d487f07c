/** The undo and redo stacks. A step is a whole scene with its solution; `restore.ts` travels them. */
import { create } from 'zustand';
import { type Moment, useLab } from './lab';

export interface Entry {
  moment: Moment;
  /** Whether the step replaced the view and the method as well as the scene. */
  whole: boolean;
}

const DEPTH = 200;

export const useHistory = create<{ past: Entry[]; future: Entry[] }>(() => ({
  past: [],
  future: [],
}));

export function remember(whole = false, moment: Moment = useLab.getState()): void {
  useHistory.setState(({ past }) => ({
    past: [...past, { moment, whole }].slice(-DEPTH),
    future: [],
  }));
}
