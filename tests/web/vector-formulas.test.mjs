// Formulas on a long vector, and their typeset readings.

import assert from 'node:assert/strict';
import test from 'node:test';
import katex from 'katex';
import { createEngine } from '../../build/web/engine.mjs';
import { load } from '../../dist/descent.mjs';

const lab = await load();
const engine = await createEngine();
const start = Array.from({ length: 100_000 }, (_, i) => (i % 2 ? 1 : -1.2));
const slices = 'np.sum(100*(x[1::2] - x[::2]**2)**2 + (1 - x[::2])**2)';
const indexed = String.raw`\sum_{i=1}^{n/2} [100(x_{2i} - x_{2i-1}^2)^2 + (1 - x_{2i-1})^2]`;

for (const [formula, method] of [
  [slices, { name: 'l-bfgs' }],
  [slices, { name: 'newton-cg' }],
  [indexed, { name: 'newton-cg', preconditioner: 'jacobi' }],
])
  test(`${method.name} solves ${formula} in 100,000 variables`, () => {
    const { status, x } = lab.solve({ problem: { formula }, start, method });
    assert.equal(status, 'converged');
    assert.ok(x.every((value) => Math.abs(value - 1) < 1e-4));
  });

test('a diagonal that would take a product for each variable is refused', () => {
  const spec = { problem: { formula: 'norm(x)^3' }, start, method: { name: 'diagonal-newton' } };
  assert.throws(() => lab.solve(spec), /couples too many variables.*l-bfgs/);
});

test('KaTeX sets every kind of reading', () => {
  const long = Array.from({ length: 40 }, (_, i) => i).join(' ');
  for (const formula of [
    slices,
    indexed,
    `A = [${Array(40).fill(long).join('; ')}];\nx'*A*x + A(end, :)*x + norm(A.^2, 'fro')`,
    'b2 = [1, 2]\nθ = [[1, 0], [1, 1]]\nb2[0]**2 + x @ inv(θ).T @ x + x.dot(b2[::-1])',
    'np.mean([x[i]*v for i in range(n//2) for v in x]) + np.max(np.outer(x, x), axis=0).sum()',
    String.raw`\max_i x_i \prod_{j=1}^n x_j^2 + \|x\|_\infty^2 + \mathbf{1}^T (x \odot x)`,
  ]) {
    const { tex, error } = engine.ask('formula', { formula });
    assert.equal(error, undefined, formula);
    assert.doesNotThrow(() => katex.renderToString(tex, { strict: 'ignore' }), formula);
  }
});
