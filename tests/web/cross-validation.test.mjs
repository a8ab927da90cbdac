// The grid and the folds of cross-validation.

import assert from 'node:assert/strict';
import test from 'node:test';
import { load } from '../../dist/descent.mjs';
import { seeded } from '../support/project.mjs';

const lab = await load();
const specOf = (problem, options) => ({
  problem,
  method: { name: 'cross-validation', ...options },
});
const validate = (problem, options) => lab.solve(specOf(problem, options));

/** y = 3·money/unit + 2·rooms, and noise. */
function houses(model, unit, noise, seed = 5) {
  const random = seeded(seed);
  const X = Array.from({ length: 40 }, (_, i) => [unit * (1 + 4 * random()), 1 + (i % 5)]);
  return {
    model,
    X,
    y: X.map(([money, rooms]) => (3 * money) / unit + 2 * rooms + noise * (random() - 0.5)),
  };
}

test('the default grid is extended until the lasso finds a column in small units', () => {
  for (const unit of [1e4, 1e8, 1e12]) {
    for (let seed = 1; seed <= 10; seed++) {
      const { weights, heuristics } = validate(houses('lasso', unit, 1, seed));
      assert.ok(
        Math.abs(weights[0] * unit - 3) < 0.2 && Math.abs(weights[1] - 2) < 0.2,
        `${weights}`,
      );
      assert.deepEqual(heuristics, ['grid-extension']);
    }
  }
});

for (const model of ['lasso', 'ridge']) {
  test(`an extended ${model} grid scores as the same grid does when it is given`, () => {
    const problem = houses(model, 1, 1e-4);
    const { crossValidation: curve, path, iterations, message } = validate(problem, { count: 20 });
    assert.ok(curve.lambdas.length > 20);
    assert.deepEqual(path.lambdas, curve.lambdas);
    assert.equal(iterations, 5);
    assert.doesNotMatch(message, /may do better/);
    const given = validate(problem, { lambdas: curve.lambdas }).crossValidation.foldLosses.flat();
    curve.foldLosses.flat().forEach((loss, k) => assert.ok(Math.abs(loss / given[k] - 1) < 1e-6));
  });
}

test("a grid whose end is the user's is kept, and the message says that the best λ is its last", () => {
  const problem = houses('lasso', 1, 1e-4);
  for (const [lambda, options] of [
    [undefined, { lambdas: [2, 1, 0.5] }],
    [undefined, { count: 3, depth: 0.1 }],
    [undefined, { count: 3, textbook: true }],
    [0.5, { count: 3 }],
  ]) {
    const { crossValidation, message, heuristics } = validate({ ...problem, lambda }, options);
    assert.equal(crossValidation.lambdas.length, 3);
    assert.match(message, /last of the grid, so a smaller one may do better/);
    assert.deepEqual(heuristics, []);
  }
});

test('a default grid that holds the best λ is left alone', () => {
  const { crossValidation, message } = validate(houses('ridge', 1, 40));
  assert.equal(crossValidation.lambdas.length, 100);
  assert.doesNotMatch(message, /last/);
});

const rare = (rows, positives) => ({
  model: 'logistic',
  X: Array.from({ length: rows }, (_, i) => [Math.sin(i)]),
  y: Array.from({ length: rows }, (_, i) => (i < positives ? 1 : -1)),
});

test('stratified folds share out each class, and the rows, as evenly as can be', () => {
  for (let seed = 1; seed <= 20; seed++) {
    const [problem, folds] = [rare(30 + seed, 3 + (seed % 7)), 2 + (seed % 5)];
    const spec = specOf(problem, { folds, stratify: true, lambdas: [1] });
    const { foldOfRow } = lab.solve({ ...spec, seed }).crossValidation;
    for (const labels of [[1], [-1], [1, -1]]) {
      const counts = Array(folds).fill(0);
      foldOfRow.forEach((fold, i) => (counts[fold] += Number(labels.includes(problem.y[i]))));
      assert.ok(Math.max(...counts) - Math.min(...counts) <= 1, `${counts}`);
    }
  }
});

test('without the option a seed gives the folds that it was released with', () => {
  const { foldOfRow } = validate(rare(12, 3), { folds: 3, lambdas: [1] }).crossValidation;
  assert.deepEqual([...foldOfRow], [0, 1, 2, 2, 0, 2, 1, 2, 1, 0, 0, 1]);
});

test('a regression cannot be stratified', () =>
  assert.throws(
    () => validate(houses('ridge', 1, 1), { stratify: true }),
    /stratify needs classes/,
  ));
