// Claims in the lectures' prose that are not quoted from a figure, and so could drift from it.

import assert from 'node:assert/strict';
import test from 'node:test';
import { changed, figures, runsOf, traceOf } from '../support/figures.mjs';

const specsOf = (name, changes = {}) =>
  runsOf(changed(figures.get(name), changes)).map(({ spec }) => spec);
const tracesOf = (name, changes) => specsOf(name, changes).map((spec) => traceOf(spec));
const ofKind = ({ events }, kind) => events.filter((event) => event.kind === kind);
const openingOf = (name) => tracesOf(name)[0].events[figures.get(name).at];
const distance = (a, b) => Math.hypot(...a.map((value, i) => value - b[i]));

/** Each run's iterations, or infinity if it does not converge. */
const iterationsOf = (name, changes) =>
  tracesOf(name, changes).map(({ status, iterations }) =>
    status === 'converged' ? iterations : Infinity,
  );

test('2: the units of f move the end of the gradient rule alone', () => {
  const runs = [1000, 1, 0.001, 0.000001].map((multiplier) =>
    tracesOf('gradient-descent#units', { problem: { formula: `${multiplier} (x^2 + 10y^2) / 2` } }),
  );
  assert.equal(new Set(runs.map(([, relative]) => relative.iterations)).size, 1);
  assert.ok(distance(runs[0][0].x, [0, 0]) < 1e-5);
  assert.equal(runs[3][0].iterations, 0);
});

test('4: only the adaptive restart finishes', () => {
  assert.deepEqual(iterationsOf('conditioning#restarts').map(Number.isFinite), [
    true,
    false,
    false,
  ]);
});

test('5: Levenberg-Marquardt steers μ by the printed rule', () => {
  const trials = ofKind(tracesOf('newton#fit')[0], 'trial');
  assert.ok(trials.some(({ accepted }) => !accepted));
  trials.slice(0, -1).forEach(({ ratio, accepted, damping }, i) => {
    assert.equal(accepted, ratio > 0.1);
    assert.equal(trials[i + 1].damping, damping * (ratio < 0.25 ? 4 : ratio > 0.75 ? 0.5 : 1));
  });
  const damped = ofKind(tracesOf('newton#fit', { 'method.damping': 100 })[0], 'trial');
  assert.ok(damped.every(({ accepted }) => accepted));
});

test('5: the shift begins as printed, and its step is huge', () => {
  const [, shifted] = tracesOf('newton#saddle', { 'runs.1.method.repair': 'shift' });
  const [{ original, shift }] = ofKind(shifted, 'repair');
  assert.equal(shift, 0.001 - original[0][0]);
  assert.ok(ofKind(shifted, 'direction')[0].direction[0] > 100);
});

test('6: the numerator jams a run, and restarts free it', () => {
  const blue = (beta, restartEvery = 0) =>
    iterationsOf('conjugate-gradients#nonlinear', {
      'runs.1.method.beta': beta,
      'runs.1.method.restartEvery': restartEvery,
    })[1];
  const free = Math.max(blue('polak-ribiere'), blue('hestenes-stiefel'));
  for (const beta of ['fletcher-reeves', 'dai-yuan']) {
    assert.ok(blue(beta) > 3 * free);
    assert.ok(blue(beta, 3) < blue(beta) / 2);
  }
});

test('6: truncated Newton keeps the direction in hand, and saves products', () => {
  const [trace] = tracesOf('conjugate-gradients#truncated');
  const { kind, x: reached } = openingOf('conjugate-gradients#truncated');
  const [{ x, direction }] = ofKind(trace, 'direction');
  assert.equal(kind, 'negative-curvature');
  assert.ok(
    distance(
      x.map((value, i) => value + direction[i]),
      reached,
    ) < 1e-12,
  );
  const secondSteps = ofKind(trace, 'inner-cg').filter(({ inner }) => inner === 2);
  assert.equal(secondSteps.length, trace.iterations - 1);

  const [truncated, full] = tracesOf('conjugate-gradients#forcing');
  assert.ok(4 * truncated.evaluations.hessian < full.evaluations.hessian);
});

test('7: the secant method converges from either end of its plot', () => {
  for (const x of [-0.5, 2.3, 2.6])
    assert.ok(iterationsOf('quasi-newton#secant', { start: [x] })[0] < 10);
});

test('7: SR1 needs both of its two steps, and backtracking skips four updates', () => {
  const [, sr1] = tracesOf('quasi-newton#updates', { 'runs.1.method.symmetric': true });
  assert.deepEqual([ofKind(sr1, 'update').length >= 2, sr1.iterations], [true, 3]);
  const skipped = (changes) =>
    ofKind(tracesOf('quasi-newton#skip', changes)[0], 'skip').map(({ iteration }) => iteration);
  assert.deepEqual(skipped(), [1, 2, 3, 4]);
  assert.deepEqual(skipped({ 'method.step': { name: 'more-thuente' } }), []);
});

test('7: the predicted first trial changes 11 of 33 searches, and saves evaluations', () => {
  const summaryOf = (textbook) => {
    const [{ events, evaluations }] = tracesOf('quasi-newton#race', {
      'method.textbook': textbook,
    });
    const firsts = events.filter((_, i) => events[i - 1]?.kind === 'direction');
    return [firsts.length, firsts.filter(({ step }) => step !== 1).length, evaluations.value];
  };
  assert.deepEqual(summaryOf(false), [33, 11, 44]);
  assert.deepEqual(summaryOf(true), [33, 0, 50]);
});

test('7: the figures of L-BFGS open where their captions say', () => {
  const { kind, pair, iteration } = openingOf('quasi-newton#loops');
  assert.deepEqual([kind, pair, iteration], ['second-loop', 1, 4]);
  const { minimizer, x } = openingOf('quasi-newton#box');
  assert.ok(distance(minimizer, x) > 0.2);
  assert.equal(ofKind(tracesOf('quasi-newton#box')[0], 'breakpoint')[0].iteration, 1);
});

test('8: forward differences end about 670h from the minimum', () => {
  const [{ x }] = tracesOf('numerical-derivatives#solver');
  assert.ok(Math.abs(distance(x, [1, 1]) / 1e-5 - 670) < 10);
});

test('9: by work L-BFGS wins, but in raw units it needs thousands of iterations', () => {
  const passes = tracesOf('logistic-regression#cost').map(({ events }) => events.at(-1).passes);
  assert.equal(Math.min(...passes), passes[2]);

  const inRawUnits = (textbook) => {
    const [, , spec] = specsOf('logistic-regression#cost', {
      'problem.standardize': false,
      'stop.maxIterations': 10_000,
      'runs.2.method.textbook': textbook,
    });
    const { status, iterations } = traceOf(spec);
    assert.equal(status, 'converged');
    return iterations;
  };
  assert.ok(inRawUnits(true) > 2000);
  const helped = inRawUnits(false);
  assert.ok(helped > 200 && helped < 1000);
});

test('11: the run that errors are measured from is accurate to well below the axis', () => {
  const [, , reference] = specsOf('subgradients#passes');
  const minimum = traceOf({ ...reference, method: { name: 'subgradient' } }).f;
  assert.ok(Math.abs(traceOf(reference).f - minimum) < 1e-5);
});

test('14: scaled Barzilai-Borwein steps beat ISTA, which 20,000 iterations do not finish', () => {
  const name = 'majorize-minimize-and-admm#scaled';
  const [scaled, ista] = iterationsOf(name, { 'stop.maxIterations': 20_000 });
  assert.ok(scaled < 200 && ista === Infinity);
  const [longer, standardized] = iterationsOf(name, { 'problem.standardize': true });
  assert.ok(5 * longer < standardized && standardized < Infinity);
});

test('14: ADMM wins at a small penalty, and comes last at 10', () => {
  for (const data of [{ set: 'boston', omit: ['black'] }, { set: 'diabetes' }]) {
    const race = (lambda) =>
      iterationsOf('majorize-minimize-and-admm#race', { data, 'problem.lambda': lambda });
    const [[small, ...slower], [large, ...faster]] = [race(0.1), race(10)];
    assert.ok(small < Math.min(...slower) && large > Math.max(...faster), data.set);
  }
});
