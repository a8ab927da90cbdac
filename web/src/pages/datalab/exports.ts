// The results as CSV. Every number reads back as the same double.

import type { FitResults } from './fits';

export type Rows = (string | number)[][];

const INTERCEPT = '(intercept)';

/** Weights in the data's units. The standardized ones are those that λ penalizes. */
export function coefficientRows({ fit, design, standardize }: FitResults): Rows | undefined {
  const { weights, intercept = NaN, x = [] } = fit?.trace.result ?? {};
  if (!fit || !weights) return undefined;
  const values = [...weights, intercept];
  const rows = [...design.names, INTERCEPT].map((name, j) => [
    name,
    values[j] ?? NaN,
    ...(standardize ? [x[j] ?? NaN] : []),
    fit.lambda,
  ]);
  return [['column', 'weight', ...(standardize ? ['standardized'] : []), 'lambda'], ...rows];
}

export function pathRows({ path, design }: FitResults): Rows | undefined {
  const solved = path?.trace.result?.path;
  if (!solved) return undefined;
  const { lambdas, weights, intercepts } = solved;
  return [
    ['lambda', ...design.names, INTERCEPT],
    ...lambdas.map((lambda, k) => [lambda, ...(weights[k] ?? []), intercepts[k] ?? NaN]),
  ];
}

export function curveRows({ validation }: FitResults): Rows | undefined {
  const curve = validation?.trace.result?.crossValidation;
  if (!curve) return undefined;
  const { lambdas, mean, standardError, errorRate } = curve;
  const columns = [lambdas, mean, standardError, ...(errorRate ? [errorRate] : [])];
  return [
    ['lambda', 'held-out loss', 'standard error', 'error rate'].slice(0, columns.length),
    ...lambdas.map((_, k) => columns.map((column) => column[k] ?? NaN)),
  ];
}
