// Generated from the core by `./lab format`. Do not edit.

/** Every event of this version. A field is optional if only some methods or rules give it. */
export type KnownEvent =
  | { kind: 'active-set'; iteration: number; enters: boolean; index: number; lambda: number }
  | {
      kind: 'batch';
      iteration: number;
      f?: number;
      gradient: number[];
      passes: number;
      rows: number[];
      size: number;
      x: number[];
    }
  | { kind: 'beta'; iteration: number; beta: number }
  | { kind: 'bracket'; iteration: number; high: number; low: number }
  | { kind: 'breakpoint'; iteration: number; step: number; variable: number; x: number[] }
  | { kind: 'cauchy-point'; iteration: number; step: number; x: number[] }
  | {
      kind: 'clip';
      iteration: number;
      fraction: number;
      newtonPoint: number[];
      predicted: number;
      proposal: number[];
      radius: number;
      x: number[];
    }
  | {
      kind: 'conjugate';
      iteration: number;
      alpha: number;
      beta: number;
      direction: number[];
      residual: number[];
      x: number[];
    }
  | {
      kind: 'coordinate';
      iteration: number;
      after: number;
      before: number;
      f: number;
      index: number;
      threshold?: number;
      unpenalized?: number;
      x?: number[];
    }
  | {
      kind: 'direction';
      iteration: number;
      direction: number[];
      f: number;
      slope: number;
      x: number[];
    }
  | { kind: 'first-loop'; iteration: number; alpha: number; direction: number[]; pair: number }
  | {
      kind: 'fold';
      iteration: number;
      bestLambda: number;
      errorRate?: number[];
      fold: number;
      folds: number;
      heldOut: number;
      lambdas: number[];
      loss: number[];
      mean: number[];
      oneStandardErrorLambda: number;
      standardError: number[];
    }
  | {
      kind: 'gradient-step';
      iteration: number;
      from: number[];
      gradient: number[];
      loss: number;
      point: number[];
      size: number;
    }
  | {
      kind: 'inner-cg';
      iteration: number;
      alpha: number;
      beta: number;
      direction: number[];
      inner: number;
      point: number[];
      residualNorm: number;
      target: number;
    }
  | { kind: 'intercept'; iteration: number; after: number; before: number }
  | {
      kind: 'iterate';
      iteration: number;
      best?: number;
      evaluations: number;
      f: number;
      optimality: number;
      passes: number;
      x: number[];
    }
  | {
      kind: 'knot';
      iteration: number;
      correlations: number[];
      gap: number;
      lambda: number;
      nonzero: number;
    }
  | { kind: 'look-ahead'; iteration: number; from: number[]; momentum: number; point: number[] }
  | {
      kind: 'model';
      iteration: number;
      diagonal?: number[];
      f: number;
      gradient: number[];
      hessian?: number[][];
      x: number[];
    }
  | {
      kind: 'negative-curvature';
      iteration: number;
      curvature: number;
      direction: number[];
      x: number[];
    }
  | {
      kind: 'norm';
      iteration: number;
      gradient: number[];
      norm: 'jacobi' | 'quadratic' | 'l1';
      step: number[];
      x: number[];
    }
  | {
      kind: 'path-point';
      iteration: number;
      gap: number;
      lambda: number;
      nonzero: number;
      sweeps: number;
    }
  | { kind: 'progress'; iteration: number; done: number; total: number }
  | {
      kind: 'proximal-step';
      iteration: number;
      accepted: boolean;
      after: number[];
      curvature: number;
      point: number[];
    }
  | {
      kind: 'ratio';
      iteration: number;
      accepted: boolean;
      actual: number;
      nextRadius: number;
      predicted: number;
      radius: number;
      ratio: number;
    }
  | {
      kind: 'region';
      iteration: number;
      hardCase: boolean;
      predicted: number;
      proposal: number[];
      radius: number;
      shift: number;
      x: number[];
    }
  | { kind: 'repair'; iteration: number; original: number[][]; shift: number }
  | {
      kind: 'resample';
      iteration: number;
      distinctRows: number;
      frequencies: number[];
      weights: number[];
    }
  | {
      kind: 'restart';
      iteration: number;
      reason:
        | 'scheduled'
        | 'negative-beta'
        | 'uphill'
        | 'overshot'
        | 'search-failed'
        | 'rounding'
        | 'undefined'
        | 'the momentum points uphill'
        | 'gauss-newton';
    }
  | { kind: 'rho-update'; iteration: number; after: number; before: number }
  | {
      kind: 'scaled-step';
      iteration: number;
      gradient: number[];
      mean?: number[];
      scaling: number[];
      size: number;
      step: number[];
      x: number[];
    }
  | { kind: 'scaling'; iteration: number; direction: number[]; gamma: number }
  | { kind: 'second-loop'; iteration: number; beta: number; direction: number[]; pair: number }
  | { kind: 'skip'; iteration: number; s: number[]; sy: number; y: number[] }
  | {
      kind: 'soft-threshold';
      iteration: number;
      accepted: boolean;
      after: number[];
      curvature: number;
      nonzero: number;
      point: number[];
    }
  | {
      kind: 'subgradient';
      iteration: number;
      size: number;
      step: number[];
      subgradient: number[];
      x: number[];
    }
  | { kind: 'subspace-step'; iteration: number; free: number[]; minimizer: number[]; x: number[] }
  | { kind: 'switch'; iteration: number; method: string }
  | { kind: 'system'; iteration: number; shift: number; size: number }
  | {
      kind: 'trial';
      iteration: number;
      accepted: boolean;
      bound?: number;
      damping?: number;
      f: number;
      predicted?: number;
      ratio?: number;
      slope?: number;
      slopeBound?: number;
      step: number;
      x: number[];
    }
  | {
      kind: 'u-update';
      iteration: number;
      dualResidual: number;
      primalResidual: number;
      rho: number;
      u: number[];
    }
  | { kind: 'underdamped'; iteration: number; damping: number }
  | { kind: 'update'; iteration: number; s: number[]; sy: number; y: number[] }
  | {
      kind: 'velocity';
      iteration: number;
      carried: number[];
      lookAhead?: number[];
      momentum: number;
      push: number[];
      size: number;
      x: number[];
    }
  | { kind: 'w-update'; iteration: number; anchor: number[]; w: number[] }
  | { kind: 'z-update'; iteration: number; nonzero: number; point: number[]; z: number[] };

export type EventKind = KnownEvent['kind'];

export type EventOf<Kind extends EventKind> = Extract<KnownEvent, { kind: Kind }>;
