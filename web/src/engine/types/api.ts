// The public types. This file imports nothing: the build ships it in dist/descent.d.mts.

export type Numbers = readonly number[] | Float64Array;

/** An array of rows, or one array in column-major order. */
export type DataMatrix = readonly Numbers[] | { rows: number; columns: number; values: Numbers };

/** One entry for each variable of `x`. Null, an infinity or a missing side means no bound. */
export interface Bounds {
  lower?: readonly (number | null)[] | Float64Array | null;
  upper?: readonly (number | null)[] | Float64Array | null;
}

export interface BuiltinProblem {
  builtin:
    'quadratic' | 'diagonal-quadratic' | 'log-sum-exp' | 'valley' | 'rosenbrock' | (string & {});
  /** The curvature of `quadratic` along x₂. */
  gamma?: number;
  /** How far `quadratic` is turned anticlockwise, in degrees. */
  angle?: number;
  /** The eigenvalues of `diagonal-quadratic` run from 1 to this. */
  condition?: number;
  /** How many groups they form; without it they are evenly spaced. */
  clusters?: number;
  /** How wide each group is, from 0 (one value) to 1 (no gaps). */
  spread?: number;
  /** In place of those three. */
  eigenvalues?: Numbers;
}

export interface FormulaProblem {
  /** In x, y, z or x1 … xn; docs/formulas.md has the syntax. */
  formula: string;
}

/** Least squares: f is the residual sum of squares, and x holds the parameters in order. */
export interface CurveProblem {
  model: 'curve';
  formula: string;
  parameters: readonly string[];
  /** Each predictor's values, by name. */
  data: Readonly<Record<string, Numbers>>;
  y: Numbers;
}

export interface LinearModelProblem {
  model: 'ridge' | 'lasso' | 'logistic' | 'hinge' | (string & {});
  X: DataMatrix;
  /** For `logistic` and `hinge`, the labels 0 and 1, or −1 and 1. */
  y: Numbers;
  /** Only a path may leave it out. */
  lambda?: number;
  intercept?: boolean;
  standardize?: boolean;
  reduction?: 'mean' | 'sum';
}

/** A function of your own. Differences stand in for a derivative that is left out. */
export interface FunctionProblem {
  /** NaN outside its domain. */
  f(x: number[]): number;
  gradient?(x: number[]): Numbers;
  /** An array of rows. */
  hessian?(x: number[]): readonly Numbers[];
}

export type Problem = (
  FunctionProblem | BuiltinProblem | FormulaProblem | CurveProblem | LinearModelProblem
) & {
  bounds?: Bounds | null;
};

/** A step rule, with the options that docs/reference.md lists for it. */
export interface StepRule {
  name: string;
  [option: string]: unknown;
}

/** A method, with the options that docs/reference.md lists for it. */
export interface Method {
  name: string;
  /** Runs the algorithm as its lecture prints it, without the default form's heuristics. */
  textbook?: boolean;
  step?: StepRule;
  /** The cases in each update of a stochastic method, or of momentum, Adam and their kin. */
  batch?: number;
  [option: string]: unknown;
}

export interface StopRules {
  tolerance?: number;
  maxIterations?: number;
  minStep?: number;
  minImprovement?: number;
}

export interface Derivatives {
  gradient?: 'exact' | 'forward' | 'central' | 'complex-step';
  hessian?: 'exact' | 'forward' | 'central';
  /** The step h for an estimated gradient, or for the Hessian if the gradient is exact. */
  step?: number;
}

export interface Spec {
  problem: Problem;
  /** Models start at zero without one. */
  start?: Numbers;
  method: Method;
  stop?: StopRules;
  derivatives?: Derivatives;
  seed?: number;
}

export type Status =
  | 'converged'
  | 'iteration-limit'
  | 'stalled'
  | 'diverged'
  | 'undefined-at-start'
  | 'no-minimizer'
  | 'running';

/** Solutions as λ falls, with one row of weights for each. */
export interface Path {
  lambdas: number[];
  weights: number[][];
  intercepts: number[];
}

/** Each array of numbers has one for each λ, and covers the folds that are done. */
export interface ValidationCurve {
  lambdas: number[];
  /** The held-out loss of one row, without the penalty, averaged over the folds. */
  mean: number[];
  standardError: number[];
  /** For a classifier, the share of held-out rows that it gets wrong. */
  errorRate?: number[];
  bestLambda: number;
  /** The largest λ whose mean is within one standard error of the best one's. */
  oneStandardErrorLambda: number;
}

export interface CrossValidation extends ValidationCurve {
  /** A row for each fold, of its loss at each λ. */
  foldLosses: number[][];
  /** The fold, from 0, that holds out each row of the data. */
  foldOfRow: number[];
}

/** For each column, the share of the resamples so far in which its weight was not zero. */
export interface SelectionFrequencies {
  resamples: number;
  frequencies: number[];
}

export interface Result {
  status: Status;
  message: string;
  x: number[];
  f: number;
  iterations: number;
  evaluations: { value: number; gradient: number; hessian: number };
  /** The names of the heuristics that the method ran with. Its textbook form has none. */
  heuristics: string[];
  point?: 'minimum' | 'saddle' | 'maximum' | 'unknown';
  weights?: number[];
  intercept?: number;
  path?: Path;
  crossValidation?: CrossValidation;
  selection?: SelectionFrequencies;
}

/** Any event. `iterate` has `x` and `f`; `trial` has `step`, `f` and `accepted`. */
export interface RunEvent {
  kind: string;
  iteration: number;
  x?: number[];
  f?: number;
  step?: number;
  accepted?: boolean;
  [field: string]: unknown;
}

export interface Evaluation {
  f: number;
  gradient: number[];
  hessian: number[][];
}

export interface Run {
  /** The next event, or null at the end. */
  step(): RunEvent | null;
  /** Where the run stands; its status is `running` until the end. */
  result(): Result;
  /** Frees the run's memory. A run that reaches its end does so by itself. */
  dispose(): void;
}

/** Each method throws an `Error` that names the field if it is given a bad spec. */
export interface Lab {
  solve(spec: Spec): Result;
  start(spec: Spec): Run;
  evaluate(problem: Problem, x: Numbers): Evaluation;
}
