// The events that several views and scripts read. Each mirrors a struct in the core.

import type { RunEvent } from '../api/types';

export interface Iterate extends RunEvent {
  x: number[];
  f: number;
  optimality: number;
  evaluations: number;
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
