// Minimizes a function of our own, watches a run step by step, and fits a model to a matrix.

import { load } from 'descent-lab';

const lab = await load();
const show = (value) => value.toFixed(3);

// Rosenbrock's function is lowest at (1, 1).
const rosenbrock = {
  f: ([x, y]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2,
  gradient: ([x, y]) => [-400 * x * (y - x * x) - 2 * (1 - x), 200 * (y - x * x)],
};
const start = [-1.2, 1];

const result = lab.solve({ problem: rosenbrock, start, method: { name: 'l-bfgs' } });
if (result.status !== 'converged') throw new Error(result.message);
console.log(`minimum at ${result.x.map(show).join(' ')}`);

// The trials of the first line search, in BFGS as the textbook prints it.
const run = lab.start({ problem: rosenbrock, start, method: { name: 'bfgs', textbook: true } });
for (let event = run.step(); event && event.iteration <= 1; event = run.step()) {
  if (event.kind === 'trial') console.log(`trial step ${show(event.step)}`);
}
run.dispose();

// Least squares through four points of the line y = 2t + 1.
const line = lab.solve({
  problem: { model: 'ridge', X: [[0], [1], [2], [3]], y: [1, 3, 5, 7], lambda: 0 },
  method: { name: 'closed-form' },
});
console.log(`slope ${show(line.weights[0])}, intercept ${show(line.intercept)}`);
