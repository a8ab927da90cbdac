// Linear models on columns in any units, with any origin.

import assert from 'node:assert/strict';
import test from 'node:test';
import { load } from '../../dist/descent.mjs';
import { seeded } from '../support/project.mjs';

const lab = await load();
const PATHS = {
  lasso: 'lasso-path',
  ridge: 'ridge-path',
  logistic: 'classifier-path',
  hinge: 'classifier-path',
};
const classifies = (model) => PATHS[model] === 'classifier-path';
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

const noise = (i) => Math.sin(1.7 * i * i + 1);
const Z = times(40, (i) => [Math.sin(2.1 * i), Math.cos(0.77 * i * i)]);
const signal = Z.map(([a, b], i) => a - b + 1.2 * noise(i));
const responses = (model) => (classifies(model) ? signal.map((v) => Number(v > 0)) : signal);
const withMoney = (unit) => Z.map(([a, b]) => [unit * Math.exp(2 * a), b]);

function solve(problem, method, stop) {
  const result = lab.solve({ problem, method, stop });
  assert.equal(result.status, 'converged', result.message);
  return result;
}
const fitAt = (problem, lambda) =>
  solve(problem, { name: PATHS[problem.model], lambdas: [lambda] }, { tolerance: 1e-10 });
const validate = (problem, options) => solve(problem, { name: 'cross-validation', ...options });

function assertNear(found, expected, tolerance) {
  expected.forEach((value, j) =>
    assert.ok(
      Math.abs(found[j] - value) <= tolerance * Math.abs(value),
      `${found} is not ${expected}`,
    ),
  );
}

// At λ = 0.01. From SciPy's SLSQP, with the first column in units of 1 and its penalty left out.
const MINIMA = { lasso: 0.666850596, ridge: 0.668341938, logistic: 0.416693607, hinge: 0.36971815 };

/** Whole numbers, so that shifting them is exact. */
function design(random, model) {
  const [rows, columns] = [
    [40, 2],
    [60, 6],
    [12, 20],
    [30, 25],
  ][Math.floor(4 * random())];
  const X = times(rows, () =>
    times(columns, (j) => Math.round(j % 4 === 3 ? random() : 20 * random())),
  );
  const y = X.map(([a, b]) => a - b + Math.round(20 * random()) - 10);
  return { X, y: classifies(model) ? y.map((v, i) => (i < 2 ? i : Number(v > 0))) : y };
}

for (const model of Object.keys(PATHS)) {
  test(`${model} on a column of money has the minimum that SciPy finds`, () => {
    for (const unit of [1e5, 1e8, 1e12]) {
      const problem = { model, X: withMoney(unit), y: responses(model) };
      assertNear([fitAt(problem, 0.01).f], [MINIMA[model]], 1e-6);
      validate(problem, { count: 16 });
    }
  });

  test(`every ${model} path converges with each column and y in units of its own`, () => {
    const random = seeded(41);
    const unit = () => 10 ** Math.round(24 * random() - 12);
    for (let repeat = 0; repeat < 30; repeat++) {
      const { X, y } = design(random, model);
      const [units, yUnit] = [X[0].map(unit), classifies(model) ? 1 : unit()];
      const problem = {
        model,
        X: X.map((row) => row.map((value, j) => value * units[j])),
        y: y.map((value) => value * yUnit),
        standardize: repeat % 3 === 0,
        intercept: repeat % 5 !== 0,
      };
      solve(problem, { name: PATHS[model], count: 12 });
      validate(problem, { count: 12, folds: 3 });
      if (model !== 'lasso') continue;
      solve(problem, { name: 'lars' });
      solve(problem, { name: 'lasso-path', route: 'warm-start', count: 12 });
      solve({ ...problem, lambda: 0.1 * yUnit }, { name: 'resampled-selection', resamples: 3 });
    }
  });

  test(`${model} gives the same fit and held-out loss in other units and from other origins`, () => {
    const random = seeded(43);
    const unit = () => 2 ** Math.round(80 * random() - 40);
    const origin = () => [0, 1.7e9, 1.7e12][Math.floor(3 * random())];
    for (let repeat = 0; repeat < 20; repeat++) {
      const plain = { model, ...design(random, model), standardize: repeat % 2 === 0 };
      const common = plain.standardize ? 1 : unit();
      const units = plain.X[0].map(() => (plain.standardize ? unit() : common));
      const origins = units.map(origin);
      const [yUnit, yOrigin] = classifies(model) ? [1, 0] : [unit(), origin()];
      const moved = {
        ...plain,
        X: plain.X.map((row) => row.map((value, j) => (value + origins[j]) * units[j])),
        y: plain.y.map((value) => (value + yOrigin) * yUnit),
      };
      const lambda = 0.1 * common * (model === 'lasso' ? yUnit : common);
      const [before, after] = [fitAt(plain, 0.1), fitAt(moved, lambda)];
      assertNear([after.f / yUnit ** 2], [before.f], 1e-6);
      before.weights.forEach((weight, j) =>
        assert.ok(Math.abs((after.weights[j] * units[j]) / yUnit - weight) < 1e-3, `weight ${j}`),
      );
      const [loss] = validate(moved, { lambdas: [lambda] }).crossValidation.mean;
      assertNear(
        [loss / yUnit ** 2],
        validate(plain, { lambdas: [0.1] }).crossValidation.mean,
        0.02,
      );
    }
  });

  test(`${model} gives no weight to a column that is constant up to rounding`, () => {
    for (const [standardize, total] of [
      [true, 1],
      [true, -3e-9],
      [false, 1e17 / 3],
    ]) {
      const problem = { model, X: Z.map(([a]) => [a]), y: responses(model), standardize };
      const X = Z.map(([a], i) => [
        a,
        total * (i % 3 ? 1 : 0.7 + 0.2 + 0.1) * (i % 7 ? 1 : 1 + 2 ** -51),
      ]);
      const [alone, beside] = [fitAt(problem, 0.01), fitAt({ ...problem, X }, 0.01)];
      assertNear(
        [...beside.weights, beside.intercept],
        [alone.weights[0], 0, alone.intercept],
        1e-6,
      );
    }
  });

  test(`${model} does not take timestamps for a constant`, () => {
    for (const [origin, tick] of [
      [1.7e9, 2 ** -16],
      [1.7e15, 1],
      [1.7e18, 2 ** 14],
    ]) {
      const problem = { model, y: responses(model), standardize: true };
      const ticks = Z.map(([a]) => Math.round(2 * a));
      const [weight] = fitAt({ ...problem, X: ticks.map((t) => [t]) }, 0.01).weights;
      const { weights } = fitAt({ ...problem, X: ticks.map((t) => [origin + t * tick]) }, 0.01);
      assertNear(weights, [weight / tick], 1e-4);
    }
  });

  test(`a ${model} run that misses its tolerance opens by saying so`, () => {
    const problem = { model, X: withMoney(1), y: responses(model) };
    for (const name of [PATHS[model], 'cross-validation']) {
      const { status, message } = lab.solve({
        problem,
        method: { name, count: 8 },
        stop: { tolerance: 1e-300 },
      });
      assert.equal(status, 'stalled');
      assert.match(message, /^Stalled in \d+ of \d+ fits: .* at λ = /);
    }
  });
}

test('hinge loss finds the widest margin between classes that large columns separate', () => {
  const X = [
    [0, 0],
    [-3, 1],
    [1, -4],
    [2, 2],
    [7, 3],
    [1, 6],
  ].map((row) => row.map((v) => 1e9 * v));
  const { weights, intercept } = fitAt({ model: 'hinge', X, y: [0, 0, 0, 1, 1, 1] }, 0.01);
  assertNear([...weights, intercept], [0.5e-9, 0.5e-9, -1], 1e-3);
});
