// With the default stop rules, a change of units or of origin leaves the answer as it was, or else
// the status says that the run has failed.

import assert from 'node:assert/strict';
import test from 'node:test';
import { load } from '../../dist/descent.mjs';
import { seeded } from '../support/project.mjs';

const lab = await load();

const SAFEGUARDED = [
  'modified-newton',
  'trust-region',
  'levenberg-marquardt',
  'newton-cg',
  'nonlinear-cg',
  'broyden',
  'bfgs',
  'l-bfgs',
  'l-bfgs-b',
];

const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));
const noise = (i) => Math.sin(1.7 * i * i + 1);
const solve = (problem, start, name, stop) => lab.solve({ problem, start, method: { name }, stop });
const curve = (formula, parameters, t, y) => ({
  model: 'curve',
  formula,
  parameters,
  data: { t },
  y,
});
const relativeError = (x, want) => Math.max(...want.map((w, i) => Math.abs(x[i] / w - 1)));

function drawsFrom(seed) {
  const random = seeded(seed);
  random();
  return {
    unit: () => 10 ** Math.round(24 * random() - 12),
    shift: () => 10 ** Math.round(12 * random()),
  };
}

/** Checks that no run claims a wrong answer, and gives the share that claim the right one. */
function shareSolved(trials) {
  for (const { result, isRight, about } of trials) {
    const isHonest = ['stalled', 'iteration-limit'].includes(result.status);
    assert.ok(
      isHonest || (result.status === 'converged' && isRight),
      `${about}: ${result.message}`,
    );
  }
  return trials.filter(({ result }) => result.status === 'converged').length / trials.length;
}

const FUNCTIONS = [
  ['100*(V - U^2)^2 + (1 - U)^2', [-1.2, 1], [1, 1]],
  ['(U - 1)^2 + 3*(V + 2)^2 + U*V', [0, 0], [24 / 11, -26 / 11]],
  ['exp(U + 3*V - 0.1) + exp(U - 3*V - 0.1) + exp(-U - 0.1)', [-1, 1], [-Math.LN2 / 2, 0]],
  ['sqrt(1 + U^2) + sqrt(1 + (V - U)^2)', [3, -2], [0, 0]],
  ['U - log(U) + (V - 2)^4 + (V - 2)^2', [5, 0], [1, 2]],
];

/** Minimizes height·(f + lift) in variables x = unit·(u + shift). */
function functionTrial([text, start, minimizer], name, change) {
  const { height = 1, lift = 0, units = [1, 1], shift = 0 } = change;
  const [u, v] = ['x', 'y'].map((x, i) => `((${x} - ${shift * units[i]})/${units[i]})`);
  const formula = `${height}*(${lift} + ${text.replaceAll('U', u).replaceAll('V', v)})`;
  const from = start.map((value, i) => (value + shift) * units[i]);
  const result = solve({ formula }, from, name);
  const isRight = minimizer.every(
    (want, i) => Math.abs(result.x[i] / units[i] - shift - want) <= 1e-4 + 4e-15 * shift,
  );
  return { result, isRight, about: formula };
}

for (const name of SAFEGUARDED) {
  test(`${name}: a function in other units`, () => {
    const { unit, shift } = drawsFrom(11);
    const solvedUnder = (change) =>
      shareSolved(FUNCTIONS.flatMap((each) => times(6, () => functionTrial(each, name, change()))));
    const twice = (value) => [value, value];
    const solved = [
      () => ({ height: unit() }),
      () => ({ height: unit(), lift: shift() }),
      () => ({ height: unit(), units: twice(unit()) }),
      () => ({ shift: shift(), units: twice(unit()) }),
      () => ({ height: unit(), units: [unit(), unit()] }),
    ].map(solvedUnder);
    assert.equal(solved[0], 1, 'the units of f alone stop no method');
    assert.ok(Math.min(...solved) >= 0.5, `it solves only ${solved}`);
  });
}

const T = times(20, (i) => i / 2);

// Exact data, so that the parameters that made them are the answer. `convert` gives them for data
// y·(y₀ + shift) at times t·(t₀ + delay).
const CURVES = [
  {
    model: ['a*exp(-k*t) + c', ['a', 'k', 'c']],
    at: (t) => 5 * Math.exp(-0.7 * t) + 1,
    points: [
      [1, 1, 0.5],
      [5, 0.7, 1],
    ],
    convert: ([a, k, c], { y, t, shift }) => [a * y, k / t, (c + shift) * y],
    moves: 'shift',
  },
  {
    model: ['a*exp(-((t - m)/s)^2)', ['a', 'm', 's']],
    at: (t) => 4 * Math.exp(-(((t - 5) / 2) ** 2)),
    points: [
      [3, 4.5, 1.7],
      [4, 5, 2],
    ],
    convert: ([a, m, s], { y, t, delay }) => [a * y, (m + delay) * t, s * t],
    moves: 'delay',
  },
  {
    model: ['a + b*t', ['a', 'b']],
    at: (t) => 2 + 0.3 * t,
    points: [
      [0, 0],
      [2, 0.3],
    ],
    convert: ([a, b], { y, t, delay }) => [(a - b * delay) * y, (b * y) / t],
    moves: 'delay',
  },
];

function curveTrial({ model, at, points, convert }, name, change) {
  const { y, t, shift, delay } = change;
  const data = T.map((time) => t * (time + delay));
  const responses = T.map((time) => y * (at(time) + shift));
  const [start, want] = points.map((point) => convert(point, change));
  const result = solve(curve(...model, data, responses), start, name);
  const isRight =
    relativeError(result.x.map(Math.abs), want.map(Math.abs)) <= 1e-4 + 2e-15 * (shift + delay);
  return { result, isRight, about: `${model[0]} with ${JSON.stringify(change)}` };
}

for (const name of SAFEGUARDED) {
  test(`${name}: a curve in other units`, () => {
    const { unit, shift } = drawsFrom(12);
    const solvedWith = (moved) =>
      shareSolved(
        CURVES.flatMap((each) =>
          times(8, () =>
            curveTrial(each, name, {
              y: unit(),
              t: unit(),
              shift: 0,
              delay: 0,
              ...(moved && { [each.moves]: shift() }),
            }),
          ),
        ),
      );
    const [scaled, shifted] = [false, true].map(solvedWith);
    assert.ok(shifted > 0);
    assert.ok(name === 'levenberg-marquardt' ? scaled === 1 : scaled > 0, `it solves ${scaled}`);
  });
}

for (const name of [...SAFEGUARDED, 'newton', 'conjugate-gradient', 'closed-form']) {
  test(`${name}: a linear model in other units`, () => {
    const { unit, shift } = drawsFrom(13);
    const Z = times(40, (i) => [Math.sin(2.1 * i), Math.cos(0.77 * i * i)]);
    const trials = times(24, (k) => {
      const [y, ...columns] = times(3, unit);
      const [lift, delay] = [1, 2].map((turn) => (k % 3 === turn ? shift() : 0));
      const problem = {
        model: 'ridge',
        lambda: 0,
        X: Z.map(([a, b]) => [(a + delay) * columns[0], b * columns[1]]),
        y: Z.map(([a, b]) => (2 * a - b + 5 + lift) * y),
      };
      const result = solve(problem, undefined, name);
      const error = relativeError(result.x, [(2 * y) / columns[0], -y / columns[1]]);
      return { result, isRight: error <= 1e-4 + 2e-15 * (lift + delay), about: `trial ${k}` };
    });
    assert.ok(shareSolved(trials) >= 0.5);
  });
}

test('a function of one’s own, with only a gradient, in other units', () => {
  for (const n of [2, 30]) {
    for (const unit of [1e-9, 1, 1e9]) {
      const error = (x, i) => x[i] / unit - (i + 1);
      const problem = {
        f: (x) => times(n, (i) => Math.cosh(error(x, i))).reduce((a, b) => a + b),
        gradient: (x) => times(n, (i) => Math.sinh(error(x, i)) / unit),
      };
      const want = times(n, (i) => (i + 1) * unit);
      const start = want.map((value, i) => value + noise(i) * unit);
      const result = solve(problem, start, 'l-bfgs');
      assert.equal(result.status, 'converged', result.message);
      assert.ok(relativeError(result.x, want) < 1e-6);
    }
  }
});

test('a line on timestamps has the slope of the closed form', () => {
  const t = times(20, (i) => 1.7e9 + 60 * i);
  const y = t.map((_, i) => 20 + 0.6 * i + 0.01 * noise(i));
  const slope = y.reduce((sum, value, i) => sum + value * (i - 9.5), 0) / 665 / 60;
  for (const name of ['levenberg-marquardt', 'bfgs', 'l-bfgs']) {
    const { status, x, message } = solve(curve('a + b*t', ['a', 'b'], t, y), [0, 0], name);
    assert.equal(status, 'converged', `${name}: ${message}`);
    assert.ok(Math.abs(x[1] / slope - 1) < 1e-6);
  }
});

// Meyer's thermistor data, with the far start and the certified values of NIST's MGH10.
test('Levenberg-Marquardt follows a long curved valley within the default limit', () => {
  const y = [
    34780, 28610, 23650, 19630, 16370, 13720, 11540, 9744, 8261, 7030, 6005, 5147, 4427, 3820, 3307,
    2872,
  ];
  const problem = curve(
    'a*exp(b/(t + c))',
    ['a', 'b', 'c'],
    y.map((_, i) => 50 + 5 * i),
    y,
  );
  const { status, x } = solve(problem, [2, 400000, 25000], 'levenberg-marquardt');
  assert.equal(status, 'converged');
  assert.ok(relativeError(x, [5.609636471e-3, 6.1813463463e3, 3.4522363462e2]) < 1e-6);
});

test('a run that starts at an answer converges', () => {
  for (const formula of FUNCTIONS.slice(0, 3).map(([text]) =>
    text.replaceAll('U', 'x').replaceAll('V', 'y'),
  )) {
    for (const name of SAFEGUARDED) {
      const { x } = solve({ formula }, [-1, 0.5], name);
      const again = solve({ formula }, x, name);
      assert.equal(again.status, 'converged', `${name} on ${formula}: ${again.message}`);
    }
  }
});
