import { ANTENNA_LESSONS } from './antennaLessons';
import { SOLVER_LESSONS } from './solverLessons';
import { SYSTEM_LESSONS } from './systemLessons';
import type { Lesson } from './types';

export const LESSONS: Lesson[] = [...ANTENNA_LESSONS, ...SYSTEM_LESSONS, ...SOLVER_LESSONS];
