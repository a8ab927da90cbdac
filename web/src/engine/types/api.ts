// The public types. The build ships them in dist/descent.d.mts, with the files that they import.

import type { Bounds, DataMatrix, Numbers } from './data';
import type { EventKind, EventOf } from './events';
import type { Derivatives, KnownMethod, KnownProblem, StopRules } from './options';
import type { Result } from './result';

export type { Bounds, DataMatrix, Derivatives, Numbers, Result, StopRules };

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
  /** In x, y, z, in x1 … xn or in the vector x; docs/formulas.md has the syntax. */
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
  /** The standard deviation of each y, by which its residual is divided. */
  sigma?: Numbers;
  /** What messages call the rows; by default 1, 2, 3 and so on. */
  rowNumbers?: Numbers;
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

/** A step rule, with the options that docs/reference.md lists for it. `KnownStepRule` checks them. */
export interface StepRule {
  name: string;
  [option: string]: unknown;
}

/** A method, with the options that docs/reference.md lists for it. `KnownMethod` checks them. */
export interface Method {
  name: string;
  /** Runs the algorithm as its lecture prints it, without the default form's heuristics. */
  textbook?: boolean;
  step?: StepRule;
  /** The cases in each update of a stochastic method, or of momentum, Adam and their kin. */
  batch?: number;
  [option: string]: unknown;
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

/** A spec whose names are all checked: `satisfies KnownSpec` catches a misspelt option. */
export interface KnownSpec extends Spec {
  problem: KnownProblem | (FunctionProblem & { bounds?: Bounds | null });
  method: KnownMethod;
}

export type Status = Result['status'];

/** Solutions as λ falls, with one row of weights for each. */
export type Path = NonNullable<Result['path']>;

/** `foldLosses` has a row for each fold, and `foldOfRow` the fold, from 0, that holds out each row. */
export type CrossValidation = NonNullable<Result['crossValidation']>;

/**
 * The held-out loss of one row at each λ, without the penalty, over the folds that are done.
 * `oneStandardErrorLambda` is the largest λ whose mean is within one standard error of the best.
 */
export type ValidationCurve = Omit<CrossValidation, 'foldLosses' | 'foldOfRow'>;

/** For each column, the share of the resamples so far in which its weight was not zero. */
export type SelectionFrequencies = NonNullable<Result['selection']>;

/** What can be read from any event without testing its kind. */
export interface RunEvent {
  kind: string;
  iteration: number;
  x?: number[];
  f?: number;
  /** A number, but an array in `scaled-step`, `norm` and `subgradient`. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- callers may read it as a number
  step?: any;
  accepted?: boolean;
  [field: string]: unknown;
}

/** An event's own fields, and any other as `RunEvent` has it. */
type OpenEvent<Event> = Event extends unknown
  ? Event & Omit<Pick<RunEvent, 'x' | 'f' | 'step' | 'accepted'>, keyof Event> & AnyFields<unknown>
  : never;

/** Lets `kind` be compared with any string. It adds nothing to the type of a known kind's field. */
type OtherEvent = Required<Pick<RunEvent, 'kind' | 'iteration' | 'x' | 'f' | 'accepted'>> &
  AnyFields<never>;

type AnyFields<Value> = { [field: string]: Value };

/** A `RunEvent` whose fields get their exact types once its `kind` is tested. */
export type SolverEvent<Kind extends EventKind = EventKind> = OpenEvent<EventOf<Kind>> | OtherEvent;

export interface Evaluation {
  f: number;
  gradient: number[];
  hessian: number[][];
}

export interface Run {
  /** The next event, or null at the end. */
  step(): SolverEvent | null;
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
