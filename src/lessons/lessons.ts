import { ANTENNA_LESSONS } from './antennaLessons';
import { ARRAY_LESSON } from './arrayLesson';
import { FAIR_LESSON } from './fairLesson';
import { PAPER_LESSON } from './paperLesson';
import { SCAN_LESSON } from './scanLesson';
import { SYSTEM_LESSONS } from './systemLessons';
import { THREAT_LESSONS } from './threatLessons';
import type { Lesson } from './types';
import { WALK_LESSON } from './walkLesson';

export const LESSONS: Lesson[] = [
  ...ANTENNA_LESSONS,
  ARRAY_LESSON,
  ...SYSTEM_LESSONS,
  PAPER_LESSON,
  ...THREAT_LESSONS,
  WALK_LESSON,
  SCAN_LESSON,
  FAIR_LESSON,
];
