import type { Script } from '../script';
import { conjugateGradient, newtonCg, nonlinearCg } from './conjugate';
import { coordinateDescent } from './coordinate-descent';
import { gradientDescent } from './gradient-descent';
import { lassoPath } from './lasso-path';
import { steepestDescent } from './steepest-descent';
import { adagrad, adam, momentum, nesterov, rmsprop } from './update-rules';

/** A script for every method in the core's catalogue. */
export const methodScripts: Record<string, Script> = {
  'gradient-descent': gradientDescent,
  'steepest-descent': steepestDescent,
  momentum,
  nesterov,
  adagrad,
  rmsprop,
  adam,
  'conjugate-gradient': conjugateGradient,
  'nonlinear-cg': nonlinearCg,
  'newton-cg': newtonCg,
  'coordinate-descent': coordinateDescent,
  'lasso-path': lassoPath,
};
