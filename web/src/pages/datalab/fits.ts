import type { Client } from '../../engine/client';
import type { Method, Spec } from '../../engine/types/api';
import type { TableDesign } from '../../tables/design';
import type { Choices } from './choices';
import { MODELS, type ModelName } from './models';
import { Task, type TaskRequest, type Run } from './task';

const GRID = 60;
/** A path's weights must fit into a trace. */
const MOST_PATH_WEIGHTS = 2e6;
const RACE_ITERATIONS = 100;
/** Beyond this many cells, solvers race only on request, and a drag waits for the hand to rest. */
const LARGE = 200_000;

/** What is being fitted. */
export interface FitInput {
  key: string;
  design: TableDesign;
  model: ModelName;
  standardize: boolean;
}

/** The finished runs of one subject. */
export interface FitResults extends FitInput {
  path?: Run;
  validation?: Run;
  fit?: Run & { lambda: number };
  race: Run[];
}

/** Orders the path, then cross-validation, then the fit at the chosen λ, then the solvers' race. */
export class Fits {
  readonly path: Task;
  readonly validation: Task;
  readonly fit: Task;
  readonly race: Task;
  /** The λ in force, once it is known. */
  lambda?: number;
  /** The large subject whose race has been asked for. */
  raceAskedFor?: string;

  constructor(
    private readonly client: Client,
    onChange: () => void,
    onProgress: () => void,
  ) {
    const task = (activity: string): Task => new Task(activity, client, onChange, onProgress);
    this.path = task('Tracing the path');
    this.validation = task('Cross-validating');
    this.fit = task('Fitting');
    this.race = task('Racing the solvers');
  }

  get tasks(): Task[] {
    return [this.fit, this.path, this.validation, this.race];
  }

  mayRace({ key, design }: FitInput): boolean {
    return design.X.values.length <= LARGE || this.raceAskedFor === key;
  }

  /** Starts whatever has become possible, and drops whatever is no longer wanted. */
  advance(input: FitInput | undefined, choices: Choices): void {
    if (!input) {
      this.lambda = undefined;
      return this.tasks.forEach((task) => task.order(undefined));
    }
    const { design, model, standardize } = input;
    const { X, y } = design;
    const { path, solvers, classifies } = MODELS[model];
    const specOf = (method: Method, stop: Spec['stop'], lambda?: number): Spec => ({
      problem: { model, X, y, standardize, lambda },
      method,
      stop,
    });
    const orderOf = (length: number, ...specs: Spec[]): TaskRequest => ({
      input: input.key,
      runs: specs.map((spec) => ({ label: this.labelOf(spec.method.name), spec })),
      length,
      delay: X.values.length > LARGE ? 300 : 0,
    });

    const count = Math.min(GRID, Math.floor(MOST_PATH_WEIGHTS / X.columns));
    // Cross-validation may extend the grid, and the path must reach the λ that it chooses.
    const tried =
      this.validation.runsOf(input.key)[0]?.trace.result?.crossValidation?.lambdas ?? [];
    const isExtended = tried.length > count && tried.length * X.columns <= MOST_PATH_WEIGHTS;
    const grid = isExtended ? { lambdas: [...tried] } : { count };
    this.path.order(orderOf(count, specOf({ name: path, ...grid }, { tolerance: 1e-9 })));
    const folds = Math.min(choices.folds, X.rows);
    const validation = specOf({ name: 'cross-validation', count, folds, stratify: classifies }, {});
    this.validation.order(this.path.runsOf(input.key)[0] && orderOf(1, validation));

    const rule = choices.lambda;
    const lambda =
      typeof rule === 'number' ? rule : this.validation.result?.crossValidation?.[rule];
    this.lambda = lambda;
    if (lambda === undefined) return [this.fit, this.race].forEach((task) => task.order(undefined));
    // A classifier's path needs a penalty. Without one, a plain solver does what it can.
    const fit =
      classifies && lambda === 0
        ? specOf({ name: solvers[0] as string }, { tolerance: 1e-9 }, 0)
        : specOf({ name: path, lambdas: [lambda] }, { tolerance: 1e-12 });
    this.fit.order(orderOf(1, fit));

    const racers = choices.solvers.map((name) => {
      const batch = /^(sgd|stochastic)/.test(name) ? Math.ceil(X.rows / 20) : undefined;
      return specOf({ name, batch }, { tolerance: 1e-8, maxIterations: RACE_ITERATIONS }, lambda);
    });
    const races = this.fit.result && this.mayRace(input) && racers.length > 0;
    this.race.order(races ? orderOf(RACE_ITERATIONS, ...racers) : undefined);
  }

  fitResults(input: FitInput): FitResults {
    const [fit] = this.fit.runsOf(input.key);
    return {
      ...input,
      path: this.path.runsOf(input.key)[0],
      validation: this.validation.runsOf(input.key)[0],
      fit: fit && { ...fit, lambda: (fit.spec.method.lambdas as number[] | undefined)?.[0] ?? 0 },
      race: this.race.runsOf(input.key),
    };
  }

  labelOf(method: string): string {
    return this.client.catalogue.methods.find(({ name }) => name === method)?.label ?? method;
  }
}
