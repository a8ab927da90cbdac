import assert from 'node:assert/strict';
import test from 'node:test';
import { grade, pose } from '../../build/web/grading.mjs';
import { Collector } from '../../web/src/elements/exercise/sandbox/reports.ts';
import { codeContext as context } from '../support/code.mjs';
import { declarationOf, listed } from '../support/exercises.mjs';

const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 6) }, (_, i) => `student-${i}`);
const coded = listed.map((each) => each.declaration).filter(({ kind }) => kind === 'code');
const newton = declarationOf('write-newton-step');
const stepWith = (body) =>
  grade(newton, 1, `function newtonStep(gradient, hessian, x) {\n${body}\n}`, context);
const STEP = 'return subtract(x, solve(hessian(x), gradient(x)));';

/** Right answers that share no arithmetic with the declared ones, and use none of the helpers. */
const OTHER_WAYS = {
  'write-backtracking': `function backtrack(f, x, d, slope, c1, beta) {
    for (let k = 0; ; k++) {
      const t = beta ** k;
      if ((f(x.map((xi, i) => xi + t * d[i])) - f(x)) / t < c1 * slope) return t;
    }
  }`,
  'write-newton-step': `const newtonStep = (gradient, hessian, x) => {
    const g = gradient(x), rows = hessian(x).map((row, i) => [...row, g[i]]);
    for (const [i, pivot] of rows.entries())
      for (const row of rows.filter((other) => other !== pivot)) {
        const share = row[i] / pivot[i];
        pivot.forEach((entry, j) => (row[j] -= share * entry));
      }
    rows.forEach((row, i) => (x[i] -= row.at(-1) / row[i]));
    return x;
  }`,
  'write-bfgs-update': `function bfgsUpdate(C, s, y) {
    const dot = (a, b) => a.reduce((sum, ai, i) => sum + ai * b[i], 0);
    const Cy = C.map((row) => dot(row, y)), sy = dot(s, y);
    for (const i in s) for (const j in s)
      C[i][j] += ((sy + dot(y, Cy)) * s[i] * s[j]) / sy ** 2 - (Cy[i] * s[j] + s[i] * Cy[j]) / sy;
    return C;
  }`,
  'write-logistic-gradient': `function logisticGradient(X, y, w, lambda) {
    const g = Float64Array.from(w, (wj) => 2 * lambda * wj);
    X.forEach((row, i) => {
      const z = row.reduce((sum, xj, j) => sum + xj * w[j], 0);
      row.forEach((xj, j) => (g[j] += ((0.5 + Math.tanh(z / 2) / 2 - y[i]) * xj) / X.length));
    });
    return g;
  }`,
  'write-soft-threshold': 'let soft = (t, s) => (t > s ? t - s : t < -s ? t + s : 0) // done',
};

for (const declaration of coded) {
  test(`${declaration.id}: another right way passes, and each usual mistake is named`, async () => {
    for (const seed of SEEDS) {
      const { grade: mark, texts } = pose(declaration, seed, context);
      const other = await mark(OTHER_WAYS[declaration.id]);
      assert.equal(other.mark, 1, `seed ${seed}: ${other.feedback}`);
      for (const [i, mistake] of declaration.mistakes.entries()) {
        const verdict = await mark(declaration.answer.replaceAll(mistake.replace, mistake.with));
        const isNamed = verdict.feedback.endsWith(texts.get(`mistakes.${i}.feedback`));
        assert.ok(verdict.mark === 0 && isNamed, `seed ${seed}, mistake ${i}: ${verdict.feedback}`);
      }
    }
  });
}

test('the first step that parts is named, with enough digits to show it', async () => {
  const late = `let calls = 0;
    function newtonStep(gradient, hessian, x) {
      return subtract(x, solve(hessian(x), scale(++calls < 3 ? 1 : 1.0001, gradient(x))));
    }`;
  const { mark, feedback } = await grade(newton, 1, late, context);
  const [, step, got, due] = /at step (\d+), .* returns (.*) in place of (.*)\./.exec(feedback);
  assert.deepEqual([mark, step], [0, '3']);
  assert.notEqual(got, due);
});

test('what goes wrong in the code is explained, with its line', async () => {
  const cases = [
    ['let a = 1;\nlet b = ;', /cannot be run\. \*\*Line 3:\*\* Unexpected token/],
    ['if (x) {', /closing bracket missing/],
    ['\n\nreturn hesian(x);', /step 1\. \*\*Line 4:\*\* ReferenceError: hesian is not defined/],
    ['return add(x, [1]);', /Line 2:.*add needs sizes that match, not 2 and 1/],
    ['return gradient(x + x);', /Line 2:.*do not work on arrays/],
    ['return solve([[1, 2], [2, 4]], x);', /Line 2:.*not singular/],
    ['solve(hessian(x), x);', /must return an array of 2 numbers, but returned nothing/],
    ['return [1, 2, 3];', /must return an array of 2 numbers, not/],
    ['return [0 / 0, 1];', /not finite/],
    ['const all = [];\ndo all.push(x);\nwhile (true);', /Line 3:.*does not end/],
    ['for (;;) gradient(x);', /Line 2:.*500 evaluations/],
    ['return newtonStep(gradient, hessian, x);', /call stack/],
    ['throw "[a](https://example.com) $x$";', /threw "\\\[a\\\]\(.*\\\$x\\\$"/],
    [`// ${'long '.repeat(1200)}\n${STEP}`, /The limit is 6000/],
  ];
  for (const [body, expected] of cases) {
    const { mark, feedback } = await stepWith(body);
    assert.equal(mark, 0);
    assert.match(feedback, expected);
  }
  const misnamed = await grade(newton, 1, 'function step() {}', context);
  assert.match(misnamed.feedback, /must define a function named newtonStep/);
});

test('counting the turns of loops changes nothing that they do', async () => {
  const loops = `let n = 0
    outer: for (const a of [1, 2]) for (const b in [1, 2]) if (b > 0) continue outer; else n++
    if (n) while (n < 4) n++; else n = -9
    do n++; while (n < 6)
    for (; n < 7; n++);
    if (n !== 7) return [];`;
  assert.equal((await stepWith(loops + STEP)).mark, 1);
});

test('a record that the code has spoiled earns nothing', () => {
  const request = { programs: [''], trials: [{ spec: { start: [0, 0] }, steps: 1 }] };
  const ran = (points) => JSON.stringify({ ran: { points, calls: [] } });
  for (const message of [
    {},
    '',
    'null',
    ran([[1]]),
    ran([['1', 2]]),
    ran(Array(99).fill([1, 2])),
  ]) {
    const collector = new Collector(request);
    collector.take(message);
    const [[{ points, fault }]] = collector.byProgram();
    assert.deepEqual([points, fault.kind], [[], 'exception']);
  }
});

test('an author is told what is wrong with a code exercise', async () => {
  const [first] = newton.cases;
  const withSpec = (changes) => ({ cases: [{ ...first, spec: { ...first.spec, ...changes } }] });
  const cases = [
    [{ starter: 'x => x' }, /starter must have a line that begins "function/],
    [{ loop: 'yield [0, 0]' }, /loop must mention newtonStep/],
    [
      { mistakes: [{ replace: '?', with: '', feedback: '' }] },
      /mistakes\.0\.replace must be a part/,
    ],
    [withSpec({ method: { name: 'newt' } }), /cases\.0\.spec is refused: method\.name/],
    [withSpec({ stop: { maxIterations: 0 } }), /cases\.0\.spec takes no step/],
  ];
  for (const [changes, expected] of cases)
    assert.throws(() => pose({ ...newton, ...changes }, 1, context), expected);
  const broken = { ...newton, answer: newton.starter, mistakes: [] };
  await assert.rejects(grade(broken, 1, newton.starter, context), /This exercise is at fault/);
});

test('the core solves a linear system, symmetric or not', () => {
  const solve = (A, b) => context.engine.ask('solve', { A, b });
  // prettier-ignore
  const x = solve([[0, 2], [4, 1]], [6, 11]);
  assert.deepEqual([...x], [2, 3]);
  assert.throws(() => solve([[1, 2]], [1]), /must be square/);
});
