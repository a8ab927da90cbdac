import type { Script } from '../common/script';
import { backtracking } from './backtracking';
import { doubling, moreThuente } from './bracketing';
import { exact } from './exact';
import { boldDriver, decay, fixed } from './schedules';

/** A script for every step rule in the core's catalogue. */
export const stepScripts: Record<string, Script> = {
  fixed,
  decay,
  'bold-driver': boldDriver,
  backtracking,
  doubling,
  exact,
  'more-thuente': moreThuente,
};
