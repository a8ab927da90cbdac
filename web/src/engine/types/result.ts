// Generated from the core by `./lab format`. Do not edit.

/** Where a run ended, or stands. docs/api.md describes the fields. */
export interface Result {
  status:
    | 'running'
    | 'converged'
    | 'iteration-limit'
    | 'stalled'
    | 'diverged'
    | 'undefined-at-start'
    | 'no-minimizer';
  message: string;
  point?: 'unknown' | 'minimum' | 'saddle' | 'maximum';
  x: number[];
  f: number;
  iterations: number;
  evaluations: { value: number; gradient: number; hessian: number };
  heuristics: string[];
  weights?: number[];
  intercept?: number;
  path?: { lambdas: number[]; weights: number[][]; intercepts: number[] };
  standardErrors?: number[];
  crossValidation?: {
    lambdas: number[];
    mean: number[];
    standardError: number[];
    errorRate?: number[];
    bestLambda: number;
    oneStandardErrorLambda: number;
    foldLosses: number[][];
    foldOfRow: number[];
  };
  selection?: { resamples: number; frequencies: number[] };
}
