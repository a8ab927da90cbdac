// Generated from the core by `./lab format`. Do not edit.

import type { Bounds, DataMatrix, Numbers } from './data';

/** Every problem of this version's catalogue, with its own options alone. */
export type KnownProblem =
  | {
      builtin: 'quadratic';
      /** Curvature γ, above 0. Default 10. */
      gamma?: number;
      /** Rotation in degrees, of any size. Default 0. */
      angle?: number;
      bounds?: Bounds | null;
    }
  | {
      builtin: 'diagonal-quadratic';
      /** Condition number κ, at least 1. Default 100. */
      condition?: number;
      /** Clusters of eigenvalues, at least 2. */
      clusters?: number;
      /** Width of each cluster, at least 0 and at most 1. Default 0. */
      spread?: number;
      /** Eigenvalues, given one by one. */
      eigenvalues?: Numbers;
      bounds?: Bounds | null;
    }
  | { builtin: 'log-sum-exp'; bounds?: Bounds | null }
  | { builtin: 'valley'; bounds?: Bounds | null }
  | { builtin: 'rosenbrock'; bounds?: Bounds | null }
  | { formula: string; bounds?: Bounds | null }
  | {
      model: 'curve';
      /** Formula. */
      formula: string;
      /** Parameters. */
      parameters: readonly string[];
      /** Predictors. */
      data: Readonly<Record<string, Numbers>>;
      /** Responses. */
      y: Numbers;
      /** Standard deviations of the responses. */
      sigma?: Numbers;
      /** What messages call the rows. */
      rowNumbers?: Numbers;
      bounds?: Bounds | null;
    }
  | {
      model: 'ridge';
      /** Predictors, a row for each case. */
      X: DataMatrix;
      /** Responses. */
      y: Numbers;
      /** Penalty λ, at least 0. */
      lambda?: number;
      /** Fit an intercept. Default true. */
      intercept?: boolean;
      /** Standardize the columns. Default false. */
      standardize?: boolean;
      /** Combine the losses by. Default mean. */
      reduction?: 'mean' | 'sum';
      bounds?: Bounds | null;
    }
  | {
      model: 'logistic';
      /** Predictors, a row for each case. */
      X: DataMatrix;
      /** Responses. */
      y: Numbers;
      /** Penalty λ, at least 0. */
      lambda?: number;
      /** Fit an intercept. Default true. */
      intercept?: boolean;
      /** Standardize the columns. Default false. */
      standardize?: boolean;
      /** Combine the losses by. Default mean. */
      reduction?: 'mean' | 'sum';
      bounds?: Bounds | null;
    }
  | {
      model: 'hinge';
      /** Predictors, a row for each case. */
      X: DataMatrix;
      /** Responses. */
      y: Numbers;
      /** Penalty λ, at least 0. */
      lambda?: number;
      /** Fit an intercept. Default true. */
      intercept?: boolean;
      /** Standardize the columns. Default false. */
      standardize?: boolean;
      /** Combine the losses by. Default mean. */
      reduction?: 'mean' | 'sum';
      bounds?: Bounds | null;
    }
  | {
      model: 'lasso';
      /** Predictors, a row for each case. */
      X: DataMatrix;
      /** Responses. */
      y: Numbers;
      /** Penalty λ, at least 0. */
      lambda?: number;
      /** Fit an intercept. Default true. */
      intercept?: boolean;
      /** Standardize the columns. Default false. */
      standardize?: boolean;
      /** Combine the losses by. Default mean. */
      reduction?: 'mean' | 'sum';
      bounds?: Bounds | null;
    };

/** Every method of this version, with its own options alone. */
export type KnownMethod =
  | {
      name: 'gradient-descent';
      /** Step rule. Default backtracking. */
      step?: KnownStepRule;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'steepest-descent';
      /** Norm. Default jacobi. */
      norm?: 'jacobi' | 'quadratic' | 'l1';
      /** Matrix P of the quadratic norm. */
      matrix?: DataMatrix;
      /** Step rule. Default backtracking. */
      step?: KnownStepRule;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'momentum';
      /** Step size α, above 0. In the textbook form, 0.001. */
      size?: number;
      /** Momentum β, at least 0 and at most 1. Default 0.9. */
      momentum?: number;
      /** Batch size B, at least 1. */
      batch?: number;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'nesterov';
      /** Step size α, above 0. In the textbook form, 0.001. */
      size?: number;
      /** Momentum β, at least 0 and at most 1. */
      momentum?: number;
      /** Batch size B, at least 1. */
      batch?: number;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'adagrad';
      /** Step size α, above 0. In the textbook form, 0.01. */
      size?: number;
      /** Batch size B, at least 1. */
      batch?: number;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'rmsprop';
      /** Step size α, above 0. In the textbook form, 0.001. */
      size?: number;
      /** Memory ρ, above 0 and below 1. Default 0.9. */
      memory?: number;
      /** Batch size B, at least 1. */
      batch?: number;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'adam';
      /** Step size α, above 0. In the textbook form, 0.001. */
      size?: number;
      /** Momentum β_1, at least 0 and at most 0.9999. Default 0.9. */
      momentum?: number;
      /** Memory β_2, above 0 and below 1. Default 0.999. */
      memory?: number;
      /** Batch size B, at least 1. */
      batch?: number;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'newton';
      /** Step rule. */
      step?: KnownStepRule;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'modified-newton';
      /** Repair the Hessian by. Default flip. */
      repair?: 'flip' | 'shift';
      /** Damping τ, at least 0. Default 0. */
      damping?: number;
      /** Step rule. Default backtracking. */
      step?: KnownStepRule;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'diagonal-newton';
      /** Step rule. Default backtracking. */
      step?: KnownStepRule;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'hybrid-newton';
      /** Gradient steps, at least 0. Default 6. */
      gradientSteps?: number;
      /** Safeguard Newton's steps. Default true. In the textbook form, false. */
      safeguard?: boolean;
      /** Step rule. Default backtracking. */
      step?: KnownStepRule;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'clipped-newton';
      /** Radius D, above 0. Default 1. */
      radius?: number;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'trust-region';
      /** First radius Δ_0, above 0. In the textbook form, 1. */
      radius?: number;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'levenberg-marquardt';
      /** First damping μ_0, above 0. In the textbook form, 0.01. */
      damping?: number;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'conjugate-gradient';
      /** Preconditioner. Default none. */
      preconditioner?: 'none' | 'jacobi';
      /** A preconditioner M of your own. */
      matrix?: DataMatrix;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'nonlinear-cg';
      /** Formula for β. Default polak-ribiere. */
      beta?: 'polak-ribiere' | 'fletcher-reeves' | 'hestenes-stiefel' | 'dai-yuan';
      /** Steps between restarts (0 for none), at least 0. */
      restartEvery?: number;
      /** Step rule. Default more-thuente. */
      step?: KnownStepRule;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'newton-cg';
      /** Preconditioner. Default none. */
      preconditioner?: 'none' | 'jacobi';
      /** A preconditioner M of your own. */
      matrix?: DataMatrix;
      /** Largest relative residual η, above 0 and below 1. Default 0.5. */
      forcing?: number;
      /** Most inner steps, at least 1. */
      innerSteps?: number;
      /** Step rule. Default backtracking. */
      step?: KnownStepRule;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'broyden';
      /** Symmetric update (SR1). Default false. */
      symmetric?: boolean;
      /** Step rule. Default more-thuente. */
      step?: KnownStepRule;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'bfgs';
      /** Step rule. Default more-thuente. */
      step?: KnownStepRule;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'l-bfgs';
      /** Pairs kept m, at least 1 and at most 1000. Default 10. */
      memory?: number;
      /** Step rule. Default more-thuente. */
      step?: KnownStepRule;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'l-bfgs-b';
      /** Pairs kept m, at least 1 and at most 100. Default 10. */
      memory?: number;
      /** Step rule. Default more-thuente. */
      step?: KnownStepRule;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'closed-form';
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'sgd';
      /** Batch size B, at least 1. Default 1. */
      batch?: number;
      /** Step rule. In the textbook form, fixed. */
      step?: KnownStepRule;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'subgradient';
      /** Step rule. In the textbook form, decay. */
      step?: KnownStepRule;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'stochastic-subgradient';
      /** Batch size B, at least 1. Default 1. */
      batch?: number;
      /** Step rule. In the textbook form, decay. */
      step?: KnownStepRule;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'coordinate-descent';
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'majorize-minimize';
      /** Curvature L, at least 1e-300 and at most 1e300. */
      curvature?: number;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'ista';
      /** Step size t, above 0. */
      size?: number;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'fista';
      /** Step size t, above 0. */
      size?: number;
      /** Restart. Default true. In the textbook form, false. */
      restart?: boolean;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'admm';
      /** Coupling ρ, above 0. In the textbook form, 1. */
      rho?: number;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'lars';
      /** A weight that reaches zero leaves. Default true. */
      lasso?: boolean;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'lasso-path';
      /** Values of λ, in place of the default grid. */
      lambdas?: Numbers;
      /** Grid points, at least 2 and at most 100000. Default 100. */
      count?: number;
      /** Last λ as a share of the first, above 0 and below 1. */
      depth?: number;
      /** Route. Default fastest. In the textbook form, warm-start. */
      route?: 'fastest' | 'warm-start' | 'cold-start';
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'ridge-path';
      /** Values of λ, in place of the default grid. */
      lambdas?: Numbers;
      /** Grid points, at least 2 and at most 100000. Default 100. */
      count?: number;
      /** Last λ as a share of the first, above 0 and below 1. */
      depth?: number;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'classifier-path';
      /** Values of λ, in place of the default grid. */
      lambdas?: Numbers;
      /** Grid points, at least 2 and at most 100000. Default 100. */
      count?: number;
      /** Last λ as a share of the first, above 0 and below 1. */
      depth?: number;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'cross-validation';
      /** Values of λ, in place of the default grid. */
      lambdas?: Numbers;
      /** Grid points, at least 2 and at most 100000. Default 100. */
      count?: number;
      /** Last λ as a share of the first, above 0 and below 1. */
      depth?: number;
      /** Folds, at least 2. Default 5. */
      folds?: number;
      /** Give each fold its share of each class. Default false. */
      stratify?: boolean;
      /** Textbook form. Default false. */
      textbook?: boolean;
    }
  | {
      name: 'resampled-selection';
      /** Resamples, at least 1 and at most 1000. Default 100. */
      resamples?: number;
      /** Textbook form. Default false. */
      textbook?: boolean;
    };

/** Every step rule of this version, with its own options alone. */
export type KnownStepRule =
  | {
      name: 'fixed';
      /** Step size t, above 0. Default 0.01. */
      size?: number;
    }
  | {
      name: 'decay';
      /** First step t_1, above 0. Default 1. */
      size?: number;
      /** Power q, at least 0. Default 1. */
      power?: number;
    }
  | {
      name: 'bold-driver';
      /** First step t_1, above 0. Default 1. */
      size?: number;
      /** Growth after a gain, at least 1 and at most 100. Default 1.01. */
      grow?: number;
      /** Cut after a loss, above 0 and below 1. Default 0.5. */
      shrink?: number;
    }
  | {
      name: 'backtracking';
      /** First trial t_0, above 0. Default 1. */
      initial?: number;
      /** Armijo constant c_1, above 0 and below 1. Default 0.1. */
      c1?: number;
      /** Shrink factor β, above 0 and below 1. Default 0.5. */
      shrink?: number;
    }
  | {
      name: 'doubling';
      /** First trial t_0, above 0. */
      initial?: number;
      /** Share of the slope left, above 0 and below 1. Default 0.01. */
      tolerance?: number;
    }
  | {
      name: 'more-thuente';
      /** First trial t_0, above 0. */
      initial?: number;
      /** Armijo constant c_1, above 0 and below 1. Default 0.0001. */
      c1?: number;
      /** Curvature constant c_2, above 0 and below 1. Default 0.9. */
      c2?: number;
    }
  | { name: 'exact' };

export interface StopRules {
  /** Tolerance, at least 0. */
  tolerance?: number;
  /** Iteration limit, at least 0. Default 1000. */
  maxIterations?: number;
  /** Smallest step, at least 0. Default 0. */
  minStep?: number;
  /** Smallest improvement, at least 0. Default 0. */
  minImprovement?: number;
}

export interface Derivatives {
  /** Gradient. Default exact. */
  gradient?: 'exact' | 'forward' | 'central' | 'complex-step';
  /** Hessian. Default exact. */
  hessian?: 'exact' | 'forward' | 'central';
  /** Difference step h, above 0. */
  step?: number;
}

/** What a result's `heuristics` can hold. */
export type HeuristicName =
  | 'active-set'
  | 'adaptive-restart'
  | 'adaptive-step-size'
  | 'barzilai-borwein'
  | 'damping-limit'
  | 'decreasing-curvature'
  | 'epoch-size-control'
  | 'failed-search-restart'
  | 'first-trial-from-last-decrease'
  | 'gauss-newton-fallback'
  | 'geodesic-acceleration'
  | 'grid-extension'
  | 'implicit-centring'
  | 'initial-scaling'
  | 'jacobi-scaling'
  | 'negative-curvature-cap'
  | 'negative-curvature-step'
  | 'newton-safeguard'
  | 'nielsen-damping'
  | 'nonmonotone-search'
  | 'parameter-scale-floor'
  | 'periodic-restart'
  | 'predicted-first-trial'
  | 'proximal-backtracking'
  | 'relative-forcing'
  | 'residual-balancing'
  | 'scaled-first-damping'
  | 'scaled-first-radius'
  | 'scaled-first-shift'
  | 'scaled-restart'
  | 'shortest-subgradient'
  | 'standardization'
  | 'target-level'
  | 'tighter-search'
  | 'unit-first-step';
