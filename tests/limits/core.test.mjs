// The limits of docs/limits.md that the core keeps. `npm run test:limits` caps memory and processor time.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import test from 'node:test';
import { createEngine } from '../../build/web/engine.mjs';
import { load } from '../../dist/descent.mjs';
import { Unpacker } from '../../web/src/engine/wasm/unpack.ts';
import { record } from '../../web/src/engine/jobs/record.ts';
import { inProject } from '../support/project.mjs';

const lab = await load();
const engine = await createEngine();

const ones = (count) => Array(count).fill(1);
const names = (count) => Array.from({ length: count }, (_, i) => `b${i}`);
const specOf = (problem, start, method = {}) => ({
  problem,
  start,
  method: { name: 'gradient-descent', ...method },
});
const typed = (formula, start = [1]) => specOf({ formula }, start);
const rosenbrock = (size, method) => specOf({ builtin: 'rosenbrock' }, ones(size).fill(2), method);
const lasso = (X, method) => ({ problem: { model: 'lasso', X, y: X.map((_, i) => i) }, method });
const wide = [ones(30_000), ones(30_000).fill(2)];
const curve = (parameters, data, rows) =>
  specOf(
    { model: 'curve', formula: 'b0', parameters, data, y: ones(rows) },
    ones(parameters.length),
  );
const shrinking = (name) => rosenbrock(2, { step: { name, shrink: 1 - 1e-15 } });

const refusals = {
  'a long formula': [typed(`${'x+'.repeat(1e6)}x`), /100000 characters/],
  'a deep formula': [typed(`${'('.repeat(40_000)}x${')'.repeat(40_000)}`), /nested too deeply/],
  'a formula in many variables': [typed('x', ones(1001)), /at most 1000 variables/],
  'a long vector': [typed('sum(x^2)', ones(1_000_001)), /at most 1000000 variables/],
  'a large matrix': [typed('x @ eye(n) @ x', ones(100_000)), /at most 10 million numbers/],
  'a long double sum': [typed('\\sum_{i,j} x_i x_j', ones(100_000)), /at most 10 million numbers/],
  'a long sum of slices': [
    typed('sum(sum(x[:i]) for i in range(n))', ones(100_000)),
    /at most 10 million numbers/,
  ],
  'a curve with many parameters': [curve(names(1001), {}, 1), /from 1 to 1000 names/],
  'a large Jacobian': [curve(names(1000), {}, 200_000), /at most 50 million/],
  'a large Hessian': [rosenbrock(2001, { name: 'newton' }), /at most 2000 variables.* l-bfgs/],
  'a large BFGS matrix': [rosenbrock(2001, { name: 'bfgs' }), /at most 2000 variables/],
  'a long grid': [lasso([[1]], { name: 'lasso-path', count: 100_001 }), /at most 100000/],
  'a large path': [
    lasso(wide, { name: 'lasso-path', count: 100_000 }),
    /^method\.count .*at most 20 million/,
  ],
  'a large path of given λ': [
    lasso(wide, { name: 'cross-validation', lambdas: ones(100_000) }),
    /^method\.lambdas .*at most 20 million/,
  ],
  'endless backtracking': [shrinking('backtracking'), /shrink may be at most 0\.9999/],
  'endless braking': [shrinking('bold-driver'), /shrink may be at most 0\.9999/],
  'one long row among short ones': [
    lasso([ones(50_000), ...ones(50_000).map(() => [1])], { name: 'lars' }),
    /X\[1\] must have 50000 numbers/,
  ],
  'short predictors of a long response': [
    curve(['b0'], Object.fromEntries(names(5000).map((name) => [`x${name}`, [1]])), 100_000),
    /must have 100000 numbers like y/,
  ],
  'a long unknown field': [{ ...typed('x'), ['k'.repeat(1e6)]: 1 }, /is not a known field/],
  'a zero byte in a name': [{ ...typed('x'), 'se\0ed': 1 }, /^se\?ed is not a known field/],
  'many unknown fields': [
    specOf(Object.fromEntries(names(10_000).map((name) => [name, 1])), [1]),
    /must have one of the fields/,
  ],
};

const runNatively = (input) =>
  spawnSync(inProject('build/native/descent-run'), { input, encoding: 'utf8' });

for (const [what, [spec, message]] of Object.entries(refusals)) {
  test(`${what} is refused in a sentence, in WebAssembly and natively`, () => {
    const { status, stderr } = runNatively(JSON.stringify(spec));
    const native = stderr.replace('descent-run: ', '').trim();
    assert.ok(status === 1 && native.length < 1000, `${status}: ${native.slice(0, 200)}`);
    assert.match(native, message);
    assert.throws(() => lab.solve(spec), { message: native });
  });
}

test('deeply nested JSON does not overflow the stack', () => {
  const { status, stderr } = runNatively(`{"problem": ${'['.repeat(1e6)}${']'.repeat(1e6)}}`);
  assert.match(stderr, /problem must be an object/);
  assert.equal(status, 1);
});

test('evaluate and generated data refuse what would not fit', () => {
  assert.throws(() => lab.evaluate({ builtin: 'rosenbrock' }, ones(5001)), /at most 5000/);
  assert.throws(() => engine.ask('synthetic', { rows: 1e6, columns: 1e6 }), /ten million/);
});

test('running out of memory is an error, after which the engine still works', () => {
  const script = `import { load } from './dist/descent.mjs';
    const lab = await load();
    for (const size of [3e6, 2]) {
      const spec = { problem: { builtin: 'rosenbrock' }, start: new Float64Array(size), method: { name: 'l-bfgs' } };
      try { console.log(lab.solve(spec).status); } catch (error) { console.log(error.message); }
    }`;
  const in64Megabytes = ['--wasm-max-mem-pages=1024', '--input-type=module', '--eval', script];
  const { stdout } = spawnSync(process.execPath, in64Megabytes, {
    cwd: inProject(''),
    encoding: 'utf8',
  });
  assert.equal(stdout, 'The problem is too large for the memory that is available.\nconverged\n');
});

const hopping = specOf({ formula: 'x^2 + y^2' }, [1, 1], { step: { name: 'fixed', size: 1 } });

test('a run that never settles ends at 1,000 iterations, unless told otherwise', () => {
  const { status, iterations } = lab.solve(hopping);
  assert.deepEqual([status, iterations], ['iteration-limit', 1000]);
});

test("a figure's trace is cut off, whatever the iteration limit", () => {
  const job = record(engine, {
    spec: { ...hopping, start: ones(1000), stop: { maxIterations: 1e300 } },
  });
  const unpacker = new Unpacker();
  let [step, numbers] = [job.next(), 0];
  for (; !step.done; step = job.next()) {
    numbers += step.value.length;
    unpacker.read(step.value);
  }
  assert.ok(numbers >= 40e6 && numbers < 50e6, `${numbers} numbers`);
  assert.equal(unpacker.read(step.value).status, 'running');
});
