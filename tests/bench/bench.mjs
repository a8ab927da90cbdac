// Times a few runs natively and in WebAssembly. A native time includes starting the program and
// reading the spec as JSON; a WebAssembly time includes copying the data in.

import { execFileSync } from 'node:child_process';
import { load } from '../../dist/descent.mjs';
import { dataset, inProject } from '../support/project.mjs';

const { X, y } = dataset('boston');
const work = {
  'gradient descent, Rosenbrock': {
    problem: { builtin: 'rosenbrock' },
    start: [-1.2, 1],
    method: { name: 'gradient-descent' },
    stop: { maxIterations: 1e6 },
  },
  'coordinate descent, Boston': {
    problem: { model: 'lasso', X, y, lambda: 0.1, standardize: true },
    method: { name: 'coordinate-descent' },
  },
  'lasso path, Boston': { problem: { model: 'lasso', X, y }, method: { name: 'lasso-path' } },
};

function milliseconds(task) {
  const began = performance.now();
  task();
  return Number((performance.now() - began).toPrecision(3));
}

const median = (task) =>
  Array.from({ length: 9 }, () => milliseconds(task)).sort((a, b) => a - b)[4];

const lab = await load();
const rows = {};
for (const [name, spec] of Object.entries(work)) {
  const input = JSON.stringify(spec);
  rows[name] = {
    'wasm, first (ms)': milliseconds(() => lab.solve(spec)),
    'wasm, median (ms)': median(() => lab.solve(spec)),
    'native, median (ms)': median(() =>
      execFileSync(inProject('build/native/descent-run'), { input }),
    ),
    status: lab.solve(spec).status,
  };
}
console.table(rows);
