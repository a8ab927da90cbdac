// What the user has chosen to fit, and how one choice bears on the others.

import { defaultResponse, isUsual } from '../../tables/design';
import type { Variable } from '../../tables/variables';
import { MODELS, type ModelName } from './models';

export interface Choices {
  response: string;
  /** May hold the response, which is a predictor again once another is chosen. */
  ticked: ReadonlySet<string>;
  positive?: string;
  model: ModelName;
  standardize: boolean;
  /** A value, or the rule by which cross-validation gives one. */
  lambda: number | 'bestLambda' | 'oneStandardErrorLambda';
  folds: number;
  solvers: string[];
}

/** A λ means nothing to another model. */
export function forModel(model: ModelName): Pick<Choices, 'model' | 'lambda' | 'solvers'> {
  return { model, lambda: 'bestLambda', solvers: MODELS[model].solvers.slice(0, 3) };
}

/** Keeps the model if it is of the kind that the response calls for. */
export function forResponse(
  response: Variable | undefined,
  model: ModelName,
): Omit<Choices, 'ticked' | 'standardize' | 'folds'> {
  const isClass = Boolean(response?.levels) || response?.classes.length === 2;
  const suited = MODELS[model].classifies === isClass ? model : isClass ? 'logistic' : 'lasso';
  return { response: response?.name ?? '', positive: undefined, ...forModel(suited) };
}

export function firstChoices(variables: Variable[], model: ModelName = 'lasso'): Choices {
  return {
    ...forResponse(defaultResponse(variables), model),
    ticked: new Set(variables.filter(isUsual).map(({ name }) => name)),
    standardize: true,
    folds: 5,
  };
}

/** Whether choices made for one table make sense for another, as when a file is read again. */
export function areAlike(these: Variable[], those: Variable[]): boolean {
  const outline = ({ name, levels, classes, refusal, doubt }: Variable): string =>
    JSON.stringify([name, levels, classes.length === 2 && classes, refusal, doubt]);
  return (
    these.length === those.length &&
    these.every((each, j) => outline(each) === outline(those[j] as Variable))
  );
}
