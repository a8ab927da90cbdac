// `textbook: true` runs the lecture's pseudocode, and a default differs from it only by the heuristics
// that its result names.

import assert from 'node:assert/strict';
import test from 'node:test';
import { createEngine } from '../../build/web/engine.mjs';
import { load } from '../../dist/descent.mjs';
import { eventsOf, seeded } from '../support/project.mjs';
import { dot, mean, minus, norm, plus, times } from '../support/textbook/algebra.mjs';
import { formsOnData, ridgeFoldLosses } from '../support/textbook/on-data.mjs';
import { smoothForms } from '../support/textbook/smooth.mjs';

const lab = await load();
const engine = await createEngine();
const { methods } = engine.ask('catalogue');
const SEEDS = [11, 222, 3333, 44444, 555555, 6666666];

/** A chain of two curved valleys. Its Hessian is indefinite at most starts. */
const valleys = {
  f: ([x, y, z]) => 2 * (y - x * x) ** 2 + 2 * (z - y * y) ** 2 + (1 - x) ** 2,
  gradient: ([x, y, z]) => [
    -8 * x * (y - x * x) - 2 * (1 - x),
    4 * (y - x * x) - 8 * y * (z - y * y),
    4 * (z - y * y),
  ],
  hessian: ([x, y, z]) => [
    [24 * x * x - 8 * y + 2, -8 * x, 0],
    [-8 * x, 4 + 24 * y * y - 8 * z, -8 * y],
    [0, -8 * y, 4],
  ],
};

const A = [
  [4, 1, 2],
  [1, 9, -3],
  [2, -3, 5],
];
const FUNCTIONS = {
  usual: valleys,
  bounded: { ...valleys, bounds: { lower: [-1.5, -1.5, -1.5], upper: [1.5, 1.5, 0.6] } },
  quadratic: { f: (x) => dot(x, times(A, x)) / 2, gradient: (x) => times(A, x), hessian: () => A },
};

function startFrom(seed) {
  const random = seeded(seed);
  random();
  return [3 * random() - 1.5, 3 * random() - 1.5, 2 * random() - 1.5];
}

/** Correlated columns of unequal scale and mean, so that any hidden standardizing would show. */
function modelFrom(seed, kind) {
  const random = seeded(seed);
  const X = Array.from({ length: 18 }, () => {
    const shared = random();
    return [1, 2, 0.5, 1.5].map((size, j) => size * (2 * shared + random() - 1.5) + j / 4);
  });
  const scores = X.map((row) => dot(row, [2, -1, 3, 0]) + 3 * random());
  const [model, withoutLambda] = kind.split(' ');
  const isClassifier = ['logistic', 'hinge'].includes(model);
  const y = isClassifier ? scores.map((score) => Math.sign(score - mean(scores))) : scores;
  return { model, X, y, lambda: withoutLambda ? undefined : 0.05 };
}

function assertClose(got, want, what, tolerance = 1e-7) {
  const error = norm(minus(got, want));
  assert.ok(error <= tolerance * Math.max(1, norm(want)), `${what}: ${got} is not ${want}`);
}

const ofKind = (events, wanted) => events.filter(({ kind }) => kind === wanted);

function assertSameIterates(events, pseudocode, what) {
  const iterates = ofKind(events, 'iterate').slice(1);
  assert.ok(iterates.length > 0, what);
  const expected = pseudocode[Symbol.iterator]();
  for (const { x, iteration } of iterates)
    assertClose(x, expected.next().value, `${what}, iteration ${iteration}`);
}

/** The core's steps in turn, once each is seen to start from 1 and to meet the conditions. */
function wolfeSteps({ f, gradient, bounds }, events) {
  let iteration = 0;
  return (x, d, c2) => {
    iteration++;
    const trials = ofKind(events, 'trial').filter((trial) => trial.iteration === iteration);
    assert.equal(trials[0].step, 1);
    const t = trials.find(({ accepted }) => accepted).step;
    const [next, slope] = [plus(x, d, t), dot(gradient(x), d)];
    assert.ok(f(next) <= f(x) + 1e-4 * t * slope + 1e-14);
    const meetsWall = (side) => side.some((wall, i) => d[i] && Math.abs(next[i] - wall) < 1e-9);
    if (!Object.values(bounds ?? {}).some(meetsWall))
      assert.ok(Math.abs(dot(gradient(next), d)) <= -c2 * slope * (1 + 1e-6));
    return t;
  };
}

for (const [method, pseudocode, kind = 'usual'] of smoothForms) {
  test(`${JSON.stringify(method)} follows its pseudocode`, () => {
    const problem = FUNCTIONS[kind];
    for (const seed of SEEDS) {
      const start = startFrom(seed);
      const stop = { maxIterations: 9, tolerance: 1e-5 };
      const events = eventsOf(lab, { problem, start, method: { ...method, textbook: true }, stop });
      const given = { ...method, wolfe: wolfeSteps(problem, events) };
      assertSameIterates(events, pseudocode(problem, start, given), `seed ${seed}`);
    }
  });
}

/** The batches of each pass, which must hold every row once. */
function epochsOf(events, rows) {
  const epochs = [];
  for (const batch of ofKind(events, 'batch'))
    (epochs[batch.iteration - 1] ??= []).push(batch.rows);
  for (const batches of epochs) assert.deepEqual(batches.flat().sort(), [...rows.keys()].sort());
  return epochs;
}

for (const [method, pseudocode, kind] of formsOnData) {
  test(`${JSON.stringify(method)} follows its pseudocode on ${kind}`, () => {
    for (const seed of SEEDS) {
      const problem = modelFrom(seed, kind);
      const stop = { maxIterations: 12, tolerance: 1e-17 };
      const events = eventsOf(lab, { problem, method: { ...method, textbook: true }, stop, seed });
      const given = {
        epochs: epochsOf(events, problem.y),
        sweeps: ofKind(events, 'path-point').map(({ sweeps }) => sweeps),
      };
      assertSameIterates(events, pseudocode(problem, given), `seed ${seed}`);
    }
  });
}

test('cross-validation scores each fold by a fit to the others', () => {
  const problem = modelFrom(SEEDS[0], 'ridge without lambda');
  const method = { name: 'cross-validation', textbook: true, lambdas: [1, 0.1, 0.01], folds: 3 };
  const { foldOfRow, foldLosses } = lab.solve({ problem, method }).crossValidation;
  const expected = ridgeFoldLosses(problem, foldOfRow, method.lambdas);
  assertClose(foldLosses.flat(), expected.flat(), 'the losses');
});

test('resampled selection counts the resamples that use each column', () => {
  const problem = { ...modelFrom(SEEDS[0], 'lasso'), lambda: 0.3 };
  const spec = { problem, method: { name: 'resampled-selection', textbook: true, resamples: 20 } };
  const fits = eventsOf(lab, spec, 'resample').map(({ weights }) => weights);
  const shares = fits[0].map((_, j) => fits.filter((weights) => weights[j] !== 0).length / 20);
  assert.ok(shares.some((share) => 0 < share && share < 1));
  assertClose(lab.solve(spec).selection.frequencies, shares, 'the frequencies');
});

test('every method of the catalogue is held to its pseudocode', () => {
  const held = [...smoothForms, ...formsOnData].map(([{ name }]) => name);
  const expected = new Set([...held, 'cross-validation', 'resampled-selection']);
  assert.deepEqual(new Set(methods.map(({ name }) => name)), expected);
});

test('a default that names no heuristic takes the same steps as the textbook form', () => {
  const formula = '2(y - x^2)^2 + 2(z - y^2)^2 + (1 - x)^2';
  const curve = { model: 'curve', formula: 'a exp(b t)', parameters: ['a', 'b'] };
  const instances = [
    { problem: { formula }, start: [-1.2, 1.4, 3] },
    { problem: { formula, bounds: FUNCTIONS.bounded.bounds }, start: [-1.2, 1.4, 0] },
    { problem: { builtin: 'quadratic', gamma: 10, angle: 20 }, start: [10, 1] },
    { problem: { ...curve, data: { t: [0, 1, 2, 3] }, y: [2, 1.2, 0.7, 0.5] }, start: [1, 0] },
    ...['ridge', 'lasso', 'logistic', 'hinge'].flatMap((model) =>
      [false, true].map((standardize) => ({ problem: { ...modelFrom(11, model), standardize } })),
    ),
  ];
  const choices = { size: 0.02, rho: 2, radius: 2, step: { name: 'fixed' }, route: 'warm-start' };
  const inUse = new Set();
  let compared = 0;
  for (const instance of instances) {
    const fitting = engine.ask('facts', { problem: instance.problem, x: instance.start }).methods;
    for (const { name, options } of methods.filter(({ name }) => fitting.includes(name))) {
      const own = options.filter((option) => option.name in choices);
      for (const given of [{}, ...own.map(({ name }) => ({ [name]: choices[name] }))]) {
        const form = (textbook) => ({
          ...instance,
          method: { name, ...given, textbook },
          stop: { maxIterations: 8 },
        });
        assert.deepEqual(lab.solve(form(true)).heuristics, []);
        const { heuristics } = lab.solve(form(false));
        heuristics.forEach((heuristic) => inUse.add(heuristic));
        if (heuristics.length > 0) continue;
        const what = JSON.stringify([form(false).method, instance.problem]).slice(0, 200);
        assert.deepEqual(eventsOf(lab, form(false)), eventsOf(lab, form(true)), what);
        compared++;
      }
    }
  }
  assert.ok(compared > 100 && inUse.size > 20, `${compared} runs, ${inUse.size} heuristics`);
});
