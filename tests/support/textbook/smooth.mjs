// The lectures' pseudocode for smooth functions. Each generator takes `{f, gradient, hessian}` and a
// start, and yields the iterates. `wolfe(x, d, c2)` gives a step that meets the strong Wolfe
// conditions, since the pseudocode allows any such step.

import * as algebra from './algebra.mjs';

const { add, bisect, diagonal, dot, identity, isPositiveDefinite, minus, norm, outer } = algebra;
const { plus, product, scale, solve, spectrum, times, transpose, zeros } = algebra;

function backtrack({ f, gradient }, x, d) {
  let t = 1;
  while (f(plus(x, d, t)) > f(x) + 0.1 * t * dot(gradient(x), d)) t /= 2;
  return plus(x, d, t);
}

const withBacktracking = (direction) =>
  function* (problem, x) {
    for (;;) yield (x = backtrack(problem, x, direction(problem.gradient(x), problem.hessian(x))));
  };

const newtonStep = (g, H) => solve(H, scale(-1, g));
const jacobiStep = (g, H) => g.map((slope, i) => -slope / Math.abs(H[i][i]));
const modelDecrease = (g, H, p) => -dot(g, p) - dot(p, times(H, p)) / 2;
const scaledStep = (x, g, squares, size) =>
  x.map((a, i) => a - (size * g[i]) / (Math.sqrt(squares[i]) + 1e-8));

function* newton({ gradient, hessian }, x) {
  for (;;) yield (x = plus(x, newtonStep(gradient(x), hessian(x))));
}

/** `update(H, s, y)` gives the next estimate of the inverse Hessian. */
const quasiNewton = (update) =>
  function* ({ gradient }, x, { wolfe }) {
    for (let H = identity(x); ;) {
      if (dot(gradient(x), times(H, gradient(x))) <= 0) H = identity(x);
      const d = scale(-1, times(H, gradient(x)));
      const s = scale(wolfe(x, d, 0.9), d);
      H = update(H, s, minus(gradient(plus(x, s)), gradient(x)));
      yield (x = plus(x, s));
    }
  };

function bfgsUpdate(H, s, y) {
  const rho = 1 / dot(s, y);
  const V = add(identity(s), outer(y, s), -rho);
  return add(product(transpose(V), product(H, V)), outer(s, s), rho);
}

const rankOneUpdate = (H, s, y, v) => add(H, outer(minus(s, times(H, y)), v), 1 / dot(v, y));

/** The matrix that L-BFGS never forms: γI, updated by each pair that is kept. */
function limitedInverse(x, pairs) {
  const [s, y] = pairs.at(-1) ?? [];
  const first = identity(x, s ? dot(s, y) / dot(y, y) : 1);
  return pairs.reduce((H, pair) => bfgsUpdate(H, ...pair), first);
}

/** `direction(x, g, H)` has the inverse of the limited-memory matrix. */
const limitedMemory = (direction) =>
  function* ({ gradient, bounds }, x, { wolfe, memory }) {
    for (let pairs = []; ;) {
      const d = direction(x, gradient(x), limitedInverse(x, pairs), bounds);
      const s = scale(wolfe(x, d, 0.9), d);
      const y = minus(gradient(plus(x, s)), gradient(x));
      if (dot(s, y) > 0) pairs = [...pairs, [s, y]].slice(-memory);
      yield (x = plus(x, s));
    }
  };

const projection =
  ({ lower, upper }) =>
  (x) =>
    x.map((a, i) => Math.min(upper[i], Math.max(lower[i], a)));

function directionWithinBounds(x, g, H, bounds) {
  const B = identity(x).map((unit) => solve(H, unit));
  const P = projection(bounds);
  const path = (t) => P(plus(x, g, -t));
  const slopesAt = (z) => plus(g, times(B, minus(z, x)));

  const arrivals = g.map(
    (slope, i) => (x[i] - (slope > 0 ? bounds.lower : bounds.upper)[i]) / slope,
  );
  let t = 0;
  for (const end of arrivals.filter((time) => time > 0).sort((a, b) => a - b)) {
    const d = g.map((slope, i) => (arrivals[i] >= end ? -slope : 0));
    t = Math.min(end, t + Math.max(0, -dot(slopesAt(path(t)), d) / dot(d, times(B, d))));
    if (t < end) break;
  }

  const cauchy = path(t);
  const free = arrivals.flatMap((time, i) => (time > t ? [i] : []));
  const inFree = (v) => free.map((i) => v[i]);
  const step = solve(inFree(B).map(inFree), inFree(slopesAt(cauchy)));
  const d = x.map((_, i) => -(step[free.indexOf(i)] ?? 0));
  const projected = minus(P(plus(cauchy, d)), x);
  if (dot(g, projected) < 0) return projected;

  // Where projecting turns the step uphill, it stops at the first bound instead.
  const shares = free.map((i) => ((d[i] < 0 ? bounds.lower : bounds.upper)[i] - cauchy[i]) / d[i]);
  return minus(plus(cauchy, d, Math.min(1, ...shares)), x);
}

/** Beck and Teboulle's backtracking: the size only ever shrinks. */
function proximalSteps({ f, gradient, bounds }) {
  let t = 1;
  return (x) => {
    for (; ; t /= 2) {
      const next = projection(bounds)(plus(x, gradient(x), -t));
      const p = minus(next, x);
      if (f(next) <= f(x) + dot(gradient(x), p) + dot(p, p) / (2 * t)) return next;
    }
  };
}

export function* fista(step, x) {
  for (let [ahead, theta] = [x, 1]; ;) {
    const [next, nextTheta] = [step(ahead), (1 + Math.sqrt(1 + 4 * theta ** 2)) / 2];
    ahead = plus(next, minus(next, x), (theta - 1) / nextTheta);
    theta = nextTheta;
    yield (x = next);
  }
}

export function* ista(step, x) {
  for (;;) yield (x = step(x));
}

const BETAS = {
  'polak-ribiere': (g, last) => dot(g, minus(g, last)) / dot(last, last),
  'fletcher-reeves': (g, last) => dot(g, g) / dot(last, last),
  'hestenes-stiefel': (g, last, d) => dot(g, minus(g, last)) / dot(d, minus(g, last)),
  'dai-yuan': (g, last, d) => dot(g, g) / dot(d, minus(g, last)),
};

function* nonlinearCg({ gradient }, x, { wolfe, beta: formula = 'polak-ribiere' }) {
  for (let d = scale(-1, gradient(x)); ;) {
    const last = gradient(x);
    yield (x = plus(x, d, wolfe(x, d, 0.1)));
    const g = gradient(x);
    d = minus(scale(Math.max(0, BETAS[formula](g, last, d)), d), g);
    if (dot(g, d) >= 0) d = scale(-1, g);
  }
}

/** The iterates of conjugate gradients on Hd = r from zero, until a direction curves down. */
function* conjugateGradients(H, r) {
  for (let [d, p] = [zeros(r), r]; dot(p, times(H, p)) > 0;) {
    const alpha = dot(r, r) / dot(p, times(H, p));
    const next = plus(r, times(H, p), -alpha);
    yield (d = plus(d, p, alpha));
    [p, r] = [plus(next, p, dot(next, next) / dot(r, r)), next];
  }
}

/** Each row has the method, its pseudocode, and the kind of problem if it is not the usual one. */
export const smoothForms = [
  [{ name: 'gradient-descent' }, withBacktracking((g) => scale(-1, g))],
  [{ name: 'steepest-descent' }, withBacktracking(jacobiStep)],
  [
    { name: 'steepest-descent', norm: 'l1' },
    withBacktracking((g) => g.map((a) => (g.every((b) => a * a >= b * b) ? -a : 0))),
  ],
  [
    { name: 'steepest-descent', matrix: diagonal([9, 4, 1]) },
    withBacktracking((g) => newtonStep(g, diagonal([9, 4, 1]))),
  ],
  [
    { name: 'momentum' },
    function* ({ gradient }, x) {
      for (let v = zeros(x); ;) yield (x = plus(x, (v = plus(scale(0.9, v), gradient(x), -0.001))));
    },
  ],
  [
    { name: 'nesterov' },
    function* ({ gradient }, x) {
      for (let [k, v] = [0, zeros(x)]; ; k++) {
        const carried = scale(k / (k + 3), v);
        v = plus(carried, gradient(plus(x, carried)), -0.001);
        yield (x = plus(x, v));
      }
    },
  ],
  [
    { name: 'adagrad' },
    function* ({ gradient }, x) {
      for (let s = zeros(x); ;) {
        s = gradient(x).map((g, i) => s[i] + g * g);
        yield (x = scaledStep(x, gradient(x), s, 0.01));
      }
    },
  ],
  [
    { name: 'rmsprop' },
    function* ({ gradient }, x) {
      for (let s = zeros(x); ;) {
        s = gradient(x).map((g, i) => 0.9 * s[i] + 0.1 * g * g);
        yield (x = scaledStep(x, gradient(x), s, 0.001));
      }
    },
  ],
  [
    { name: 'adam' },
    function* ({ gradient }, x) {
      for (let [k, m, v] = [1, zeros(x), zeros(x)]; ; k++) {
        m = gradient(x).map((g, i) => 0.9 * m[i] + 0.1 * g);
        v = gradient(x).map((g, i) => 0.999 * v[i] + 0.001 * g * g);
        const [mHat, vHat] = [scale(1 / (1 - 0.9 ** k), m), scale(1 / (1 - 0.999 ** k), v)];
        yield (x = scaledStep(x, mHat, vHat, 0.001));
      }
    },
  ],
  [{ name: 'newton' }, newton],
  [{ name: 'diagonal-newton' }, withBacktracking(jacobiStep)],
  [
    { name: 'modified-newton' },
    withBacktracking((g, H) => {
      const { values, Q } = spectrum(H);
      return newtonStep(g, product(Q, product(diagonal(values.map(Math.abs)), transpose(Q))));
    }),
  ],
  [
    { name: 'modified-newton', repair: 'shift' },
    withBacktracking((g, H) => {
      if (isPositiveDefinite(H)) return newtonStep(g, H);
      let tau = 0.001 - Math.min(0, ...H.map((row, i) => row[i]));
      while (!isPositiveDefinite(add(H, identity(g), tau))) tau *= 2;
      return newtonStep(g, add(H, identity(g), tau));
    }),
  ],
  [
    { name: 'hybrid-newton' },
    function* (problem, x) {
      for (let k = 0; k < 6; k++) yield (x = backtrack(problem, x, scale(-1, problem.gradient(x))));
      yield* newton(problem, x);
    },
  ],
  [
    { name: 'clipped-newton' },
    function* ({ gradient, hessian }, x) {
      for (;;) {
        const d = newtonStep(gradient(x), hessian(x));
        yield (x = plus(x, d, 1 / Math.max(1, norm(d))));
      }
    },
  ],
  [
    { name: 'trust-region' },
    function* ({ f, gradient, hessian }, x) {
      for (let radius = 1; ;) {
        const [g, H] = [gradient(x), hessian(x)];
        const step = (shift) => newtonStep(g, add(H, identity(x), shift));
        const isInside = isPositiveDefinite(H) && norm(step(0)) <= radius;
        const least = Math.max(0, -Math.min(...spectrum(H).values));
        const p = step(isInside ? 0 : bisect((shift) => radius - norm(step(shift)), least, 1e9));
        const ratio = (f(x) - f(plus(x, p))) / modelDecrease(g, H, p);
        if (ratio < 1 / 4) radius = norm(p) / 4;
        if (ratio > 3 / 4 && !isInside) radius *= 2;
        if (ratio > 0.1) yield (x = plus(x, p));
      }
    },
  ],
  [
    { name: 'levenberg-marquardt' },
    function* ({ f, gradient, hessian }, x) {
      for (let mu = 0.01; ;) {
        const [g, H] = [gradient(x), hessian(x)];
        while (!isPositiveDefinite(add(H, identity(x), mu))) mu *= 4;
        const p = newtonStep(g, add(H, identity(x), mu));
        const ratio = (f(x) - f(plus(x, p))) / modelDecrease(g, H, p);
        mu *= ratio < 1 / 4 ? 4 : ratio > 3 / 4 ? 1 / 2 : 1;
        if (ratio > 0.1) yield (x = plus(x, p));
      }
    },
  ],
  [
    { name: 'conjugate-gradient' },
    function* ({ gradient, hessian }, x) {
      for (const d of conjugateGradients(hessian(x), scale(-1, gradient(x)))) yield plus(x, d);
    },
    'quadratic',
  ],
  [{ name: 'nonlinear-cg' }, nonlinearCg],
  ...Object.keys(BETAS)
    .slice(1)
    .map((beta) => [{ name: 'nonlinear-cg', beta }, nonlinearCg]),
  [
    { name: 'newton-cg' },
    withBacktracking((g, H) => {
      const target = Math.min(0.5, Math.sqrt(norm(g))) * norm(g);
      let d = scale(-1, g);
      for (d of conjugateGradients(H, d)) if (norm(plus(times(H, d), g)) <= target) break;
      return d;
    }),
  ],
  [{ name: 'broyden' }, quasiNewton((H, s, y) => rankOneUpdate(H, s, y, times(transpose(H), s)))],
  [
    { name: 'broyden', symmetric: true },
    quasiNewton((H, s, y) => rankOneUpdate(H, s, y, minus(s, times(H, y)))),
  ],
  [{ name: 'bfgs' }, quasiNewton(bfgsUpdate)],
  [{ name: 'l-bfgs', memory: 2 }, limitedMemory((x, g, H) => scale(-1, times(H, g)))],
  [{ name: 'l-bfgs-b', memory: 2 }, limitedMemory(directionWithinBounds), 'bounded'],
  [
    { name: 'coordinate-descent' },
    function* ({ gradient, hessian }, x) {
      for (;;) {
        for (const i of x.keys()) x = x.with(i, x[i] - gradient(x)[i] / hessian(x)[i][i]);
        yield x;
      }
    },
    'quadratic',
  ],
  [
    { name: 'majorize-minimize' },
    function* ({ f, gradient }, x) {
      for (let L = 1; ;) {
        const g = gradient(x);
        while (f(plus(x, g, -1 / L)) > f(x) - dot(g, g) / (2 * L)) L *= 2;
        yield (x = plus(x, g, -1 / L));
      }
    },
  ],
  [{ name: 'ista' }, (problem, x) => ista(proximalSteps(problem), x), 'bounded'],
  [{ name: 'fista' }, (problem, x) => fista(proximalSteps(problem), x), 'bounded'],
];
