// The lectures' pseudocode for models on data. Each generator takes the spec's problem, and yields
// the iterates as the weights followed by the intercept. From the core come its random `epochs`, the
// batches of each pass, and the number of `sweeps` after which it found a small enough gap.

import * as algebra from './algebra.mjs';
import { fista, ista } from './smooth.mjs';

const { add, diagonal, dot, identity, mean, minus, plus, product, scale } = algebra;
const { solve, spectrum, times, transpose, zeros } = algebra;

const soft = (t, threshold) => Math.sign(t) * Math.max(Math.abs(t) - threshold, 0);
const withOnes = (X) => X.map((row) => [...row, 1]);
const startOf = ({ X }) => zeros(withOnes(X)[0]);
const withoutIntercept = (x) => x.with(-1, 0);

const LOSS_SLOPES = {
  ridge: (p, y) => 2 * (p - y),
  lasso: (p, y) => 2 * (p - y),
  logistic: (p, y) => -y / (1 + Math.exp(y * p)),
  hinge: (p, y) => (y * p < 1 ? -y : 0),
};

function subgradient({ model, X, y, lambda }, x, rows = [...y.keys()]) {
  const A = withOnes(X);
  const penalty = withoutIntercept(x).map(
    (w) => lambda * (model === 'lasso' ? Math.sign(w) : 2 * w),
  );
  const share = (i) => LOSS_SLOPES[model](dot(A[i], x), y[i]) / rows.length;
  return rows.reduce((g, i) => plus(g, A[i], share(i)), penalty);
}

/** The Hessian of a model with a squared penalty, if each case's loss had these curvatures. */
function hessianWith({ X, lambda }, curvatures) {
  const A = withOnes(X);
  const loss = product(transpose(A), product(diagonal(scale(1 / X.length, curvatures)), A));
  return add(loss, diagonal(withoutIntercept(A[0].map(() => 2 * lambda))));
}

function ridgeFit(problem) {
  const H = hessianWith(problem, Array(problem.y.length).fill(2));
  return solve(H, scale(-1, subgradient(problem, startOf(problem))));
}

/** With the intercept minimized out, the squared loss is ½wᵀGw − cᵀw plus a constant. */
function centred({ X, y }) {
  const means = transpose(X).map(mean);
  const columns = transpose(X.map((row) => minus(row, means)));
  const G = columns.map((column) => scale(2 / y.length, times(columns, column)));
  const c = scale(2 / y.length, times(columns, y));
  return { G, c, withIntercept: (w) => [...w, mean(y) - dot(means, w)] };
}

/** `iterates(G, c, problem)` yields the weights alone. */
const onLasso = (iterates) =>
  function* (problem, given) {
    const { G, c, withIntercept } = centred(problem);
    for (const w of iterates(G, c, { ...problem, ...given })) yield withIntercept(w);
  };

const proximalGradient = (method) =>
  onLasso((G, c, { lambda }) => {
    const L = Math.max(...spectrum(G).values);
    const step = (w) => plus(w, minus(c, times(G, w)), 1 / L).map((v) => soft(v, lambda / L));
    return method(step, zeros(c));
  });

function sweep(G, c, lambda, w) {
  for (const j of w.keys()) w = w.with(j, soft(c[j] - dot(G[j], w.with(j, 0)), lambda) / G[j][j]);
  return w;
}

const stochastic = (sizeOfPass) =>
  function* (problem, { epochs }) {
    let x = startOf(problem);
    for (const [k, batches] of epochs.entries()) {
      for (const rows of batches) x = plus(x, subgradient(problem, x, rows), -sizeOfPass(k + 1));
      yield x;
    }
  };

function* subgradientMethod(problem) {
  for (let [k, x] = [1, startOf(problem)]; ; k++)
    yield (x = plus(x, subgradient(problem, x), -1 / k));
}

function* lars(G, c) {
  let w = zeros(c);
  let lambda = Math.max(...c.map(Math.abs));
  let active = [c.findIndex((a) => Math.abs(a) === lambda)];
  for (yield w; lambda > 0; yield w) {
    const correlations = minus(c, times(G, w));
    const inActive = (v) => active.map((j) => v[j]);
    const rates = solve(inActive(G).map(inActive), inActive(correlations).map(Math.sign));
    const d = w.map((_, j) => rates[active.indexOf(j)] ?? 0);
    const falls = times(G, d).map((rate, j) => {
      const meets = (sign) => (lambda - sign * correlations[j]) / (1 - sign * rate);
      const candidates = active.includes(j) ? [-w[j] / d[j]] : [meets(1), meets(-1)];
      return Math.min(...candidates.filter((fall) => fall > 1e-12));
    });
    const fall = Math.min(lambda, ...falls);
    const j = falls.indexOf(fall);
    active = active.includes(j) ? active.filter((i) => i !== j) : [...active, j];
    [w, lambda] = [plus(w, d, fall), lambda - fall];
  }
}

const lambdas = [1, 0.3, 0.1, 0.03];

/** Each row has the method, its pseudocode and its model. */
export const formsOnData = [
  [{ name: 'closed-form' }, (problem) => [ridgeFit(problem)], 'ridge'],
  [{ name: 'sgd' }, stochastic(() => 0.01), 'logistic'],
  [{ name: 'sgd', batch: 4 }, stochastic(() => 0.01), 'ridge'],
  [{ name: 'stochastic-subgradient' }, stochastic((k) => 1 / k), 'hinge'],
  [{ name: 'subgradient' }, subgradientMethod, 'hinge'],
  [{ name: 'subgradient' }, subgradientMethod, 'lasso'],
  [
    { name: 'majorize-minimize' },
    function* (problem) {
      const H = hessianWith(problem, Array(problem.y.length).fill(1 / 4));
      for (let x = startOf(problem); ;) yield (x = minus(x, solve(H, subgradient(problem, x))));
    },
    'logistic',
  ],
  [
    { name: 'coordinate-descent' },
    onLasso((G, c, { lambda }) => ista((w) => sweep(G, c, lambda, w), zeros(c))),
    'lasso',
  ],
  [{ name: 'ista' }, proximalGradient(ista), 'lasso'],
  [{ name: 'fista' }, proximalGradient(fista), 'lasso'],
  [
    { name: 'admm' },
    onLasso(function* (G, c, { lambda }) {
      for (let [z, u] = [zeros(c), zeros(c)]; ; yield z) {
        const w = solve(add(G, identity(c)), plus(c, minus(z, u)));
        z = plus(w, u).map((v) => soft(v, lambda));
        u = plus(u, minus(w, z));
      }
    }),
    'lasso',
  ],
  [{ name: 'lars' }, onLasso(lars), 'lasso without lambda'],
  [
    { name: 'lasso-path', lambdas },
    onLasso(function* (G, c, { sweeps }) {
      let w = zeros(c);
      for (const [k, lambda] of lambdas.entries()) {
        for (let count = 0; count < sweeps[k]; count++) w = sweep(G, c, lambda, w);
        yield w;
      }
    }),
    'lasso without lambda',
  ],
  [
    { name: 'ridge-path', lambdas },
    (problem) => lambdas.map((lambda) => ridgeFit({ ...problem, lambda })),
    'ridge without lambda',
  ],
  [
    { name: 'classifier-path', lambdas },
    function* (problem) {
      let x = startOf(problem);
      for (const lambda of lambdas) {
        const model = { ...problem, lambda };
        for (let k = 0; k < 20; k++) {
          const curvatures = times(withOnes(problem.X), x).map((p) => 1 / (2 + 2 * Math.cosh(p)));
          x = minus(x, solve(hessianWith(model, curvatures), subgradient(model, x)));
        }
        yield x;
      }
    },
    'logistic without lambda',
  ],
];

/** Each fold's mean squared error at each λ, by ridge regression on the other folds. */
export function ridgeFoldLosses({ X, y }, foldOfRow, grid) {
  return [...new Set(foldOfRow)].sort().map((fold) => {
    const rest = (values) => values.filter((_, i) => foldOfRow[i] !== fold);
    return grid.map((lambda) => {
      const x = ridgeFit({ model: 'ridge', X: rest(X), y: rest(y), lambda });
      const errors = minus(times(withOnes(X), x), y).filter((_, i) => foldOfRow[i] === fold);
      return mean(errors.map((error) => error ** 2));
    });
  });
}
