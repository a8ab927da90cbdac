// The events of the methods that follow gradients and conjugate directions. Each mirrors a struct in the core.

import type { Method, RunEvent } from './api';

export type Norm = 'jacobi' | 'quadratic' | 'l1';

/** The norm of `steepest-descent`, where a matrix selects the quadratic one. */
export function normOf(method: Method): Norm {
  return method.matrix ? 'quadratic' : ((method.norm as Norm | undefined) ?? 'jacobi');
}

/** The matrix by which a method measures lengths in the plane, to draw its ellipse from. */
export function metricOf(method: Method | undefined, hessian: number[][]): number[][] {
  if (method?.matrix) return method.matrix as number[][];
  const isJacobi =
    method?.name === 'steepest-descent'
      ? normOf(method) === 'jacobi'
      : method?.preconditioner === 'jacobi';
  return hessian.map((row, i) =>
    row.map((entry, j) => (i !== j ? 0 : isJacobi ? Math.abs(entry) || 1 : 1)),
  );
}

export interface NormChosen {
  norm: Norm;
  x: number[];
  gradient: number[];
  /** To the lowest point of the linear model in the unit ball. */
  step: number[];
}

export interface Velocity extends RunEvent {
  x: number[];
  carried: number[];
  push: number[];
  size: number;
  momentum: number;
  lookAhead?: number[];
}

export interface ScaledStep {
  gradient: number[];
  mean?: number[];
  scaling: number[];
  size: number;
  step: number[];
}

export interface Restart extends RunEvent {
  reason: string;
}

export interface ConjugateStep extends RunEvent {
  x: number[];
  residual: number[];
  direction: number[];
  alpha: number;
  beta: number;
}

export interface InnerStep extends RunEvent {
  inner: number;
  point: number[];
  residualNorm: number;
  target: number;
}

export interface NegativeCurvature extends RunEvent {
  x: number[];
  direction: number[];
  curvature: number;
}
