// A problem whose function is the caller's own JavaScript.

import assert from 'node:assert/strict';
import test from 'node:test';
import { createEngine } from '../../build/web/engine.mjs';
import { load } from '../../dist/descent.mjs';
import { eventsOf } from '../support/project.mjs';

const lab = await load();

// It is lowest at (1, −2).
const formula = 'exp(x - 1) - x + 2(y + 2)^2';
const f = ([x, y]) => Math.exp(x - 1) - x + 2 * (y + 2) ** 2;
const gradient = ([x, y]) => [Math.exp(x - 1) - 1, 4 * (y + 2)];
const hessian = ([x]) => [
  [Math.exp(x - 1), 0],
  [0, 4],
];

const start = [0, 0];
const { methods } = (await createEngine()).ask('facts', { problem: { formula }, x: start });
const specOf = (problem, name = 'bfgs', stop = {}) => ({ problem, start, method: { name }, stop });
const isNear = (got, want, error) => got.every((a, i) => Math.abs(a - want[i]) <= error);

test('every smooth method minimizes a function, and reports each call to it', () => {
  assert.ok(methods.length >= 24);
  for (const given of [{ f }, { f, gradient }, { f, gradient, hessian }, { f, hessian }]) {
    for (const name of methods) {
      const calls = { f: 0, gradient: 0, hessian: 0 };
      const counted = Object.keys(given).map((key) => [key, (x) => (calls[key]++, given[key](x))]);
      const stop = { tolerance: 1e-5, maxIterations: 5000 };
      const { status, x, evaluations } = lab.solve(specOf(Object.fromEntries(counted), name, stop));
      const what = `${name} with ${Object.keys(given)}`;
      assert.equal(status, 'converged', what);
      assert.ok(isNear(x, [1, -2], 1e-4), what);
      assert.deepEqual(Object.values(evaluations), Object.values(calls), what);
    }
  }
});

test('a function gives the events that the same formula gives', () => {
  for (const name of methods) {
    const [own, typed] = [{ f, gradient, hessian }, { formula }].map((problem) =>
      eventsOf(lab, specOf(problem, name, { maxIterations: 1 })),
    );
    const outline = (events) => events.map(({ kind, iteration }) => [kind, iteration]);
    assert.deepEqual(outline(own), outline(typed), name);
    assert.ok(isNear(own.at(-1).x, typed.at(-1).x, 1e-9), name);
  }
});

test('evaluate estimates the derivatives that are left out', () => {
  const estimate = lab.evaluate({ f }, [2, 1]);
  assert.equal(estimate.f, f([2, 1]));
  assert.ok(isNear(estimate.gradient, gradient([2, 1]), 1e-7));
  assert.ok(isNear(estimate.hessian.flat(), hessian([2, 1]).flat(), 1e-4));
});

test('a function is never called outside its bounds', () => {
  const inside = (x) => (assert.ok(x[0] <= 0.5 && x[1] >= -1, `${x}`), f(x));
  const bounds = { lower: [null, -1], upper: [0.5, null] };
  assert.deepEqual(lab.solve(specOf({ f: inside, bounds }, 'l-bfgs-b')).x, [0.5, -1]);
});

test('a function may keep or change its argument, be a method, and solve another problem', () => {
  const spoiling = (x) => [f(x), x.fill(NaN)][0];
  assert.ok(isNear(lab.solve(specOf({ f: spoiling })).x, [1, -2], 1e-5));

  class Shifted {
    by = 3;
    f(x) {
      return f(x.map((a) => a - this.by));
    }
  }
  assert.ok(isNear(lab.solve(specOf(new Shifted())).x, [4, 1], 1e-5));

  const inner = (x) => ({
    problem: { f: ([y]) => f([x, y]) },
    start: [0],
    method: { name: 'bfgs' },
  });
  const outer = { ...specOf({ f: ([x]) => lab.solve(inner(x)).f }), start: [0] };
  assert.ok(isNear(lab.solve(outer).x, [1], 1e-4));
});

test('whatever the function throws comes back unchanged, and the lab goes on working', () => {
  for (const thrown of [new RangeError('mine'), 'text', undefined]) {
    for (const name of methods) {
      let calls = 0;
      const failing = (x) => {
        if (++calls === 7) throw thrown;
        return f(x);
      };
      assert.throws(
        () => lab.solve(specOf({ f: failing }, name)),
        (caught) => caught === thrown,
      );
      assert.equal(calls, 7, name);
    }
  }
  assert.equal(lab.solve(specOf({ f })).status, 'converged');
});

test('a run cannot be stepped or disposed from inside its own function', () => {
  for (const action of ['step', 'result', 'dispose']) {
    let calls = 0;
    const run = lab.start(specOf({ f: (x) => (++calls > 5 && run[action](), f(x)) }));
    assert.throws(() => {
      while (run.step());
    }, /from inside its own function/);
    run.dispose();
  }
});

test('a faulty function is refused by name', () => {
  for (const [problem, message] of [
    [f, /give the function as \{f\}/],
    [{ f: 'x^2' }, /problem\.f must be a function.*\{formula\}/],
    [{ gradient }, /problem\.f must be a function, but is missing/],
    [{ f, gradient: [1, 2] }, /problem\.gradient must be a function/],
    [{ f, grad: gradient }, /grad/],
    [{ f: () => {} }, /problem\.f must return a number, but returned undefined/],
    [{ f: async () => 1 }, /must not be async/],
    [{ f, gradient: () => [1] }, /problem\.gradient must return an array of length 2/],
    [{ f, gradient: () => [1, '2'] }, /entry 1 is text/],
    [{ f, gradient, hessian: () => [[1, 0], [0]] }, /problem\.hessian must return a 2 × 2.*row 1/],
  ]) {
    assert.throws(() => lab.solve(specOf(problem, 'newton')), message);
  }
  assert.throws(() => lab.solve({ problem: { f }, method: { name: 'bfgs' } }), /start/);
  assert.equal(lab.solve(specOf({ f: () => NaN })).status, 'undefined-at-start');
});
