import type { Script } from '../script';
import { coordinateDescent } from './coordinate-descent';
import { gradientDescent } from './gradient-descent';
import { lassoPath } from './lasso-path';

/** A script for every method in the core's catalogue. */
export const methodScripts: Record<string, Script> = {
  'gradient-descent': gradientDescent,
  'coordinate-descent': coordinateDescent,
  'lasso-path': lassoPath,
};
