// The data, and checks of an answer's accuracy that share no code with any contestant.

import { mkdirSync, writeFileSync } from 'node:fs';
import { inProject, seeded } from '../../support/project.mjs';

export const TOLERANCE = 1e-6;

const sum = (values) => values.reduce((total, value) => total + value, 0);
export const largest = (values) =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

function dot(a, b) {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

function centre(values) {
  const mean = sum(values) / values.length;
  return values.map((value) => value - mean);
}

function predict(columns, weights, intercept) {
  const values = new Float64Array(columns[0].length).fill(intercept);
  columns.forEach((column, j) => {
    if (weights[j] !== 0)
      for (let i = 0; i < values.length; i++) values[i] += weights[j] * column[i];
  });
  return values;
}

/** Standardized Gaussian columns with correlation 0.5, and the signal of weights (−1)ʲ exp(−j/10). */
function design(n, p) {
  const uniform = seeded(20100101);
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const shared = new Float64Array(n).map(normal);
  const columns = Array.from({ length: p }, () => {
    const column = centre(shared.map((value) => value + normal()));
    const spread = Math.sqrt(dot(column, column) / n);
    return column.map((value) => value / spread);
  });
  const weights = columns.map((_, j) => (-1) ** j * Math.exp(-j / 10));
  return { columns, signal: predict(columns, weights, 0), uniform, normal };
}

/** Writes raw doubles for the contestants to read, X column by column. */
function share(columns, vectors) {
  const folder = inProject('build/bench');
  mkdirSync(folder, { recursive: true });
  const bytes = (values) => Buffer.from(Float64Array.from(values).buffer);
  writeFileSync(`${folder}/X`, Buffer.concat(columns.map(bytes)));
  for (const [name, values] of Object.entries(vectors))
    writeFileSync(`${folder}/${name}`, bytes(values));
  return { folder, rows: columns[0].length, columns: columns.length };
}

/** 100 values of λ on a response with a signal-to-noise ratio of 3. The error is the worst gap. */
export function lassoContest(n, p) {
  const { columns, signal, normal } = design(n, p);
  const noise = Math.sqrt(dot(signal, signal) / n) / 3;
  const y = centre(signal.map((value) => value + noise * normal()));
  const strongestPull = (r) => (2 / n) * largest(columns.map((column) => dot(column, r)));
  const top = strongestPull(y);
  const lambdas = Array.from({ length: 100 }, (_, k) => top * (n > p ? 1e-3 : 1e-2) ** (k / 99));

  function gap(lambda, weights, intercept) {
    const r = predict(columns, weights, intercept).map((fitted, i) => y[i] - fitted);
    const primal = dot(r, r) / n + lambda * sum(weights.map(Math.abs));
    const u = centre(r);
    const shrink = Math.min(1, lambda / strongestPull(u));
    const dual = (2 * shrink * dot(u, y) - shrink ** 2 * dot(u, u)) / n;
    return (primal - dual) / (dot(y, y) / n);
  }

  const data = share(columns, { y, lambdas });
  const spec = { problem: { model: 'lasso' }, method: { name: 'lasso-path', lambdas } };
  const error = ({ path: { weights, intercepts } }) =>
    weights.length < lambdas.length
      ? Infinity
      : largest(lambdas.map((lambda, k) => gap(lambda, weights[k], intercepts?.[k] ?? 0)));
  return { job: { spec, data }, error: remembering(error), tolerance: TOLERANCE };
}

/** Labels drawn from the model, and scikit-learn's default penalty. The error is the gradient. */
export function logisticContest(n, p) {
  const { columns, signal, uniform } = design(n, p);
  const sigmoid = (z) => 1 / (1 + Math.exp(-z));
  const y = signal.map((z) => Number(uniform() < sigmoid(z)));
  const lambda = 1 / (2 * n);

  function error({ weights, intercept }) {
    const misses = predict(columns, weights, intercept).map((z, i) => (sigmoid(z) - y[i]) / n);
    const slopes = columns.map((column, j) => dot(column, misses) + 2 * lambda * weights[j]);
    return largest([...slopes, sum(misses)]);
  }

  const spec = { problem: { model: 'logistic', lambda }, method: { name: 'l-bfgs' } };
  return { job: { spec, data: share(columns, { y }) }, error, tolerance: TOLERANCE };
}

/** Checking a path takes longer than finding it, and a contestant repeats its answer exactly. */
function remembering(error) {
  const known = new Map();
  return (answer) => {
    const key = JSON.stringify(answer.path);
    if (!known.has(key)) known.set(key, error(answer));
    return known.get(key);
  };
}
