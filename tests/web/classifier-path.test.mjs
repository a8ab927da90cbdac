import assert from 'node:assert/strict';
import test from 'node:test';
import { load } from '../../dist/descent.mjs';
import { seeded } from '../support/project.mjs';

const lab = await load();
const LOSSES = {
  logistic: (m) => Math.log1p(Math.exp(-Math.abs(m))) + Math.max(0, -m),
  hinge: (m) => Math.max(0, 1 - m),
};
const dot = (a, b) => a.reduce((sum, value, j) => sum + value * b[j], 0);
const meanLoss = (model, X, y, w, b) =>
  X.reduce((sum, row, i) => sum + LOSSES[model]((2 * y[i] - 1) * (dot(row, w) + b)), 0) / X.length;

/** With ties, a constant column and a duplicate; separable if there is no noise. */
function design(random, rows, columns, noise) {
  const X = Array.from({ length: rows }, () => {
    const row = Array.from({ length: columns }, (_, j) =>
      j % 2 ? Math.floor(2 * random()) : 4 * random() - 2,
    );
    return [...row, 3, row[0]];
  });
  return { X, y: X.map((row, i) => (i < 2 ? i : Number(row[0] + noise * (random() - 0.5) > 0))) };
}

for (const model of Object.keys(LOSSES)) {
  test(`no step away from the ${model} path lowers the objective`, () => {
    const random = seeded(17);
    for (const shape of [
      [40, 3, 4],
      [40, 3, 0],
      [8, 20, 1],
      [3, 1, 0],
      [30, 210, 1],
    ]) {
      const { X, y } = design(random, ...shape);
      const { status, message, path } = lab.solve({
        problem: { model, X, y },
        method: { name: 'classifier-path', count: 6 },
        stop: { tolerance: 1e-10 },
      });
      assert.equal(status, 'converged', `${shape}: ${message}`);
      path.lambdas.forEach((lambda, k) => {
        const f = ([b, ...w]) => meanLoss(model, X, y, w, b) + lambda * dot(w, w);
        const x = [path.intercepts[k], ...path.weights[k]];
        for (let trial = 0; trial < 30; trial++) {
          const moved = x.map((value) => value + 10 ** -(trial % 5) * (random() - 0.5));
          assert.ok(f(moved) >= f(x) - 1e-9, `${shape} at λ = ${lambda}`);
        }
      });
    }
  });

  test(`cross-validation scores the ${model} model on rows that it has not seen`, () => {
    const { X, y } = design(seeded(3), 60, 4, 5);
    const solve = (X, y, method) =>
      lab.solve({
        problem: { model, X, y, standardize: true },
        method: { ...method, lambdas: [0.03] },
        stop: { tolerance: 1e-12 },
      });
    const curve = solve(X, y, { name: 'cross-validation', folds: 3 }).crossValidation;
    let wrong = 0;
    curve.foldLosses.forEach(([loss], fold) => {
      const part = (all, isHeld) => all.filter((_, i) => (curve.foldOfRow[i] === fold) === isHeld);
      const { weights, intercept } = solve(part(X, false), part(y, false), {
        name: 'classifier-path',
      });
      const [rows, labels] = [part(X, true), part(y, true)];
      assert.ok(Math.abs(loss - meanLoss(model, rows, labels, weights, intercept)) < 1e-6);
      wrong += rows.filter(
        (row, i) => Number(dot(row, weights) + intercept > 0) !== labels[i],
      ).length;
    });
    assert.ok(Math.abs(curve.errorRate[0] - wrong / 60) < 1e-12);
  });
}

test("a classifier's path refuses λ = 0", () => {
  const problem = { model: 'hinge', X: [[1], [2]], y: [0, 1] };
  const method = { name: 'classifier-path', lambdas: [1, 0] };
  assert.throws(() => lab.solve({ problem, method }), /must all be above 0/);
});
