import type { Script } from '../common/script';
import { closedForm } from './closed-form';
import { conjugateGradient, newtonCg, nonlinearCg } from './conjugate';
import { coordinateDescent } from './coordinate-descent';
import { gradientDescent } from './gradient-descent';
import { hybridNewton } from './hybrid-newton';
import { lars } from './lars';
import { classifierPath, lassoPath, ridgePath } from './lasso-path';
import { levenbergMarquardt } from './levenberg-marquardt';
import { majorizeMinimize } from './majorize-minimize';
import { clippedNewton, diagonalNewton, modifiedNewton, newton } from './newton';
import { admm, fista, ista } from './proximal';
import { bfgs, broyden, lBfgs, lBfgsB } from './quasi-newton';
import { crossValidation, resampledSelection } from './resampling';
import { steepestDescent } from './steepest-descent';
import { sgd, stochasticSubgradient, subgradient } from './stochastic';
import { trustRegion } from './trust-region';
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
  newton,
  'modified-newton': modifiedNewton,
  'diagonal-newton': diagonalNewton,
  'hybrid-newton': hybridNewton,
  'clipped-newton': clippedNewton,
  'trust-region': trustRegion,
  'levenberg-marquardt': levenbergMarquardt,
  'conjugate-gradient': conjugateGradient,
  'nonlinear-cg': nonlinearCg,
  'newton-cg': newtonCg,
  broyden,
  bfgs,
  'l-bfgs': lBfgs,
  'l-bfgs-b': lBfgsB,
  'closed-form': closedForm,
  sgd,
  subgradient,
  'stochastic-subgradient': stochasticSubgradient,
  'coordinate-descent': coordinateDescent,
  'majorize-minimize': majorizeMinimize,
  ista,
  fista,
  admm,
  lars,
  'lasso-path': lassoPath,
  'ridge-path': ridgePath,
  'classifier-path': classifierPath,
  'cross-validation': crossValidation,
  'resampled-selection': resampledSelection,
};
