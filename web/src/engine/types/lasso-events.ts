// The events of the lasso's solvers, of paths and of resampling. Each mirrors a struct in the core.

import type { RunEvent, ValidationCurve } from './api';

export interface ActiveSetChange extends RunEvent {
  index: number;
  enters: boolean;
  lambda: number;
}

export interface Knot extends RunEvent {
  lambda: number;
  nonzero: number;
  correlations: number[];
}

export interface LookAhead extends RunEvent {
  from: number[];
  point: number[];
  momentum: number;
}

export interface GradientStep extends RunEvent {
  from: number[];
  loss: number;
  gradient: number[];
  size: number;
  point: number[];
}

export interface SoftThreshold extends RunEvent {
  point: number[];
  after: number[];
  nonzero: number;
  curvature: number;
  accepted: boolean;
}

export interface WUpdate extends RunEvent {
  anchor: number[];
  w: number[];
}

export interface ZUpdate extends RunEvent {
  point: number[];
  z: number[];
  nonzero: number;
}

export interface UUpdate extends RunEvent {
  u: number[];
  primalResidual: number;
  dualResidual: number;
  rho: number;
}

export interface Progress extends RunEvent {
  done: number;
  total: number;
}

export interface Fold extends RunEvent, ValidationCurve {
  fold: number;
  folds: number;
  heldOut: number;
  loss: number[];
}

export interface Resample extends RunEvent {
  distinctRows: number;
  weights: number[];
  frequencies: number[];
}
