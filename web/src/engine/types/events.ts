// The events that several views and scripts read. Each mirrors a struct in the core.

import type { RunEvent } from './api';

export interface Iterate extends RunEvent {
  x: number[];
  f: number;
  optimality: number;
  evaluations: number;
  /** The work so far, in passes over a model's data. */
  passes: number;
  /** The lowest f so far, from a method that keeps its best point. */
  best?: number;
}

/** One update from a few cases. It has `f` if the data are small. */
export interface BatchUpdate extends RunEvent {
  rows: number[];
  gradient: number[];
  size: number;
  x: number[];
  passes: number;
}

export interface SubgradientStep {
  step: number[];
  x: number[];
  subgradient: number[];
  size: number;
}

export interface Direction extends RunEvent {
  x: number[];
  direction: number[];
  f: number;
  slope: number;
}

export interface Trial extends RunEvent {
  step: number;
  f: number;
  accepted: boolean;
  x: number[];
  slope?: number;
  /** Armijo's line at this step. */
  bound?: number;
  /** The steepest slope that the second Wolfe condition allows. */
  slopeBound?: number;
}

export interface Bracket extends RunEvent {
  low: number;
  high: number;
}

export interface Coordinate extends RunEvent {
  index: number;
  before: number;
  unpenalized: number;
  threshold: number;
  after: number;
  f: number;
}

export interface PathPoint extends RunEvent {
  lambda: number;
  nonzero: number;
  sweeps: number;
  gap: number;
}

/** The quadratic that a method believes in at x. Only a small problem's has its matrix. */
export interface Model extends RunEvent {
  x: number[];
  f: number;
  gradient: number[];
  hessian?: number[][];
}

/** A step and the change in the gradient along it, in an `update` or a `skip`. */
export interface Secant extends RunEvent {
  s: number[];
  y: number[];
  sy: number;
}

/** A step proposed within a radius: a trust region's `region`, or a `clip` of Newton's step. */
export interface Proposal extends RunEvent {
  x: number[];
  radius: number;
  proposal: number[];
  predicted: number;
  newtonPoint?: number[];
}

export interface Ratio extends RunEvent {
  predicted: number;
  actual: number;
  ratio: number;
  accepted: boolean;
  radius: number;
  nextRadius: number;
}

export interface SubspaceStep extends RunEvent {
  free: number[];
  minimizer: number[];
  x: number[];
}
