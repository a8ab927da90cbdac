import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import test from 'node:test';
import { createEngine } from '../../build/web/engine.mjs';
import { load } from '../../dist/descent.mjs';
import { dataset, eventsOf, inProject } from '../support/project.mjs';

const lab = await load();
const { X, y } = dataset('boston');
const descent = {
  problem: { builtin: 'rosenbrock' },
  start: [-1.2, 1],
  method: { name: 'gradient-descent' },
  stop: { maxIterations: 30 },
};
const lasso = {
  problem: { model: 'lasso', X, y, lambda: 1, standardize: true },
  method: { name: 'coordinate-descent' },
};

const runNatively = (input, ...flags) =>
  spawnSync(inProject('build/native/descent-run'), flags, { input, encoding: 'utf8' });

test('Eigen is vectorized in the module that is shipped', async () => {
  assert.equal((await createEngine()).module.packetSize(), 2);
});

test('a thousand runs, finished, dropped or refused, leave the heap no larger', async () => {
  const engine = await createEngine();
  function churn(count) {
    for (let i = 0; i < count; i++) {
      const session = engine.start(i % 10 === 0 ? lasso : descent);
      session.events(i % 3 === 0 ? 1e6 : i % 17);
      session.result();
      session.dispose();
      assert.throws(() => engine.start({ ...descent, start: [1] }), /start/);
      engine.ask('evaluate', { problem: descent.problem, x: [0, 0] });
    }
  }
  churn(30);
  const before = engine.module.bytesInUse();
  assert.ok(before > 0);
  churn(1000);
  assert.equal(engine.module.bytesInUse(), before);
});

test('events are plain values that outlive the step and the run', () => {
  const run = lab.start(descent);
  const first = run.step();
  while (run.step());
  run.dispose();
  assert.deepEqual(first, JSON.parse(JSON.stringify(first)));
  assert.deepEqual([first.kind, first.iteration, first.x], ['iterate', 0, [-1.2, 1]]);
  assert.equal(run.step(), null);
  assert.deepEqual(run.result(), lab.solve(descent));
});

test('runs can be interleaved, and a disposed one says so', () => {
  const [a, b] = [lab.start(descent), lab.start(descent)];
  for (let i = 0; i < 20; i++) assert.deepEqual(a.step(), b.step());
  a.dispose();
  a.dispose();
  assert.throws(() => a.step(), /disposed/);
  assert.equal(b.result().status, 'running');
});

test('rows, typed rows and a column-major array are the same data', () => {
  const values = Float64Array.from(X[0].flatMap((_, j) => X.map((row) => row[j])));
  const fit = (data) => lab.solve({ ...lasso, problem: { ...lasso.problem, ...data } });
  const expected = lab.solve(lasso);
  assert.deepEqual(
    fit({ X: { rows: 506, columns: 13, values }, y: Float64Array.from(y) }),
    expected,
  );
  assert.deepEqual(fit({ X: X.map((row) => Float64Array.from(row)) }), expected);
});

test('values that JSON cannot hold are named, and the engine stays usable', () => {
  const withCell = (value) => ({
    ...lasso.problem,
    X: X.map((row, i) => (i === 400 ? [...row.slice(1), value] : row)),
  });
  const cases = [
    [{ ...descent, start: [NaN, 1] }, /^start\[0\] must be a finite number, but is "NaN"/],
    [{ ...descent, stop: { tolerance: Infinity } }, /^stop\.tolerance/],
    [{ ...descent, seed: 1n }, /^seed/],
    [{ ...lasso, problem: withCell(NaN) }, /^problem\.X\[400\]\[12\]/],
    [{ ...lasso, problem: withCell(undefined) }, /^problem\.X\[400\]\[12\]/],
    [
      { ...lasso, problem: { ...lasso.problem, y: Float64Array.from(y).fill(NaN, 7) } },
      /^problem\.y\[7\]/,
    ],
    [undefined, /^The spec must be an object/],
    [{ ...descent, größe: 1 }, /^größe is not a known field/],
  ];
  for (const [spec, message] of cases) assert.throws(() => lab.solve(spec), { message });
  assert.equal(lab.solve(descent).iterations, 30);
});

test('evaluate gives the value, the gradient and the rows of the Hessian', () => {
  assert.deepEqual(lab.evaluate({ builtin: 'rosenbrock' }, [2, 1]), {
    f: 901,
    gradient: [2402, -600],
    hessian: [
      [4402, -800],
      [-800, 200],
    ],
  });
});

test('descent-run gives the events and the result that WebAssembly does', () => {
  const lines = runNatively(JSON.stringify(descent), '--events')
    .stdout.trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const result = lab.solve(descent);
  assert.deepEqual(lines, [
    ...eventsOf(lab, descent),
    { kind: 'result', iteration: 30, ...result },
  ]);
  assert.deepEqual(JSON.parse(runNatively(JSON.stringify(descent)).stdout), result);
});

test('descent-run refuses bad input with its cause and a non-zero status', () => {
  for (const [input, flags, message] of [
    ['{"problem": ', [], /not valid JSON/],
    [JSON.stringify({ ...descent, colour: 1 }), [], /colour is not a known field/],
    [`{"problem": ${'['.repeat(1e5)}${']'.repeat(1e5)}}`, [], /problem must be an object/],
    ['{}', ['--verbose'], /unknown argument --verbose/],
  ]) {
    const { status, stdout, stderr } = runNatively(input, ...flags);
    assert.ok(status > 0 && stdout === '');
    assert.match(stderr, message);
  }
});
