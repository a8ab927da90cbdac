import assert from 'node:assert/strict';
import test from 'node:test';
import * as grading from '../../build/web/grading.mjs';
import { context, declarationOf } from '../support/exercises.mjs';

const { afterCheck, fingerprintOf, freshProgress, pose, readProgress, scoreOf } = grading;
const posed = (fields, seed = '1') =>
  pose({ id: 'a', title: 'A', prompt: 'Go.', solution: 'So.', ...fields }, seed, context);

/** Each case is an answer, then right, wrong or free (no try), then what the feedback says. */
function assertGrades(variant, cases) {
  for (const [answer, expected, words = /^/] of cases) {
    const { mark, free, feedback } = variant.grade(answer);
    assert.equal(
      free ? 'free' : mark === 1 ? 'right' : 'wrong',
      expected,
      `${answer}: ${feedback}`,
    );
    assert.match(feedback, words);
  }
}

const onBowl = (gamma, start, step, more) => ({
  spec: {
    problem: { builtin: 'quadratic', gamma },
    start,
    method: { name: 'gradient-descent', step },
  },
  views: [{ view: 'contours', x: [-1, 12], y: [-3, 3] }],
  ...more,
});

test('a number may be typed in many ways, and too few digits is not wrong', () => {
  const mistakes = [{ answer: '1/11', feedback: 'Twice {{ answer | 2 }}.' }];
  assertGrades(posed({ kind: 'number', answer: '2/11', mistakes }), [
    ...['2/11', '0.182', '0,182', ' .1818 ', '1.82e-1', '1,82×10^-1', '1/5,5'].map((a) => [
      a,
      'right',
    ]),
    ['0.18', 'free', /too few digits/],
    ['0,2', 'free', /too few digits/],
    ['0.180', 'wrong'],
    ['0.19', 'wrong'],
    ['0', 'wrong'],
    ['−0.182', 'wrong', /sign/],
    ['0.0909', 'wrong', /^Twice 0\.091\.$/],
    ['', 'free', /Type an answer/],
    ['1/0', 'free', /no finite value/],
    ['<b>*x*', 'free', /\\<b>\\\*x\\\*.*cannot be read/],
  ]);
});

test('a matrix is graded entry by entry', () => {
  assertGrades(
    posed({
      kind: 'vector',
      answer: [
        [1, '1/3'],
        [0, -2],
      ],
    }),
    [
      [['1', '0,333', '0', '-2'], 'right'],
      [['1', '0.3', '0', '-2'], 'free', /too few digits/],
      [['1', '1/3', '0.001', '-2'], 'wrong', /entry 3/],
      [['1', '', '0', '-2'], 'free', /every box/],
    ],
  );
});

test('a formula is right in any equivalent form', () => {
  const fields = { let: { a: 3 }, variables: { x: [-2, 2] }, answer: '(x - 1)^2 / a' };
  const mistakes = [{ answer: '(x - 1)^2', feedback: 'Divide.' }];
  assertGrades(posed({ kind: 'formula', ...fields, mistakes }), [
    ['(x² − 2x + 1)/3', 'right'],
    ['0,33333(1-x)**2', 'right'],
    ['0.33(x-1)^2', 'free', /too few digits/],
    ['(x-1)|x-1|/3', 'wrong'],
    ['x^2 - 2x + 1', 'wrong', /Divide/],
    ['(y-1)^2/3', 'free', /unknown name/],
  ]);
});

test('the zig-zag from (γ, 1) is placed at (γr², r²) after two steps', () => {
  const figure = onBowl(9, [9, 1], { name: 'exact' });
  const variant = posed({ kind: 'predict', figure, after: 1, tolerance: 0.1 });
  assertGrades(variant, [
    [['9 * 0.8^2', '0.8^2'], 'right'],
    [['5.85', '0.64'], 'right'],
    [['5.87', '0.64'], 'wrong', /step is longer/],
    [['4.4', '2'], 'wrong', /step is shorter/],
    [['9', '-2'], 'wrong', /other way/],
  ]);
  const shown = JSON.stringify(variant.bindFigure(variant.question.blank, false));
  assert.match(shown, /"maxIterations":1\b/);
  assert.doesNotMatch(shown, /5\.7[56]|target/);
});

test('on a parabola with its bottom at 1, the Wolfe steps are [1 − c₂, min(1 + c₂, 2 − 2c₁)]', () => {
  for (const [c1, c2, longest, fault] of [
    [0.1, 0.3, 1.3, /climbing/],
    [0.4, 0.9, 1.2, /Armijo/],
  ]) {
    const figure = onBowl(1, [3, 1], { name: 'more-thuente', initial: 0.01, c1, c2 });
    assertGrades(posed({ kind: 'predict', what: 'step', reach: 2, figure }), [
      [1 - c2 - 0.001, 'wrong', /Too short/],
      [1 - c2 + 0.001, 'right'],
      [longest - 0.001, 'right'],
      [longest + 0.001, 'wrong', fault],
      ['1e300', 'wrong', /Too long/],
      ['-1', 'free', /positive/],
    ]);
  }
});

test('LARS takes in the diabetes columns in the order of Efron et al.: 3, 9, 4, 7, 2, 10', () => {
  const spec = { problem: { model: 'lasso', standardize: true }, method: { name: 'lars' } };
  const figure = { data: { set: 'diabetes' }, spec, views: ['path'] };
  const entering = [1, 2, 3, 4, 5].map(
    (after) => posed({ kind: 'predict', what: 'variable', figure, after }).question.right[0] + 1,
  );
  assert.deepEqual(entering, [9, 4, 7, 2, 10]);
});

test('a tuned setting is run again, and must keep to its slider', () => {
  const controls = [{ set: 'method.step.size', min: 0.01, max: 0.6 }];
  const figure = onBowl(4, [9, 1], { name: 'fixed', size: 0.55 }, { controls });
  const goal = 'tuned.status == "converged"';
  assertGrades(posed({ kind: 'tune', figure, goal, answer: { 'method.step.size': 0.4 } }), [
    [['0.49'], 'right'],
    [['0.5'], 'wrong'],
    [['0.7'], 'free', /range/],
  ]);
});

test("the chapters' answers agree with closed forms in the numbers that their prompts show", () => {
  const closedForms = {
    'largest-safe-step': [/\+ \{(\d+)\}x_2/, (c) => [1 / c]],
    'two-steps-by-hand': [
      /t = \{(.+?)\}.*\((-\d),\\ (\d)\).*\{(\d)\}x_2/s,
      (t, u, v, gamma) => [u * (1 - t) ** 2, v * (1 - gamma * t) ** 2],
    ],
    'backtrack-by-hand': [
      /\{([\d.]+)\}x\^2.*c_1 = \{(.+?)\}/s,
      (halfL, c1) => [2 ** Math.floor(Math.log2((1 - c1) / halfL))],
    ],
    'judge-the-model': [
      /x = \{(.+?)\}.*Delta = \{(.+?)\}/s,
      (x, radius) => {
        const f = Math.hypot(1, x);
        return [(f - Math.hypot(1, x - radius)) / ((radius * x) / f - radius ** 2 / (2 * f ** 3))];
      },
    ],
    'vertex-of-the-model': [/x = \{(.+?)\}.*- \{(\d)\}x/s, (x, a) => [x - 1 + a * Math.exp(-x)]],
  };
  for (const [id, [pattern, solve]] of Object.entries(closedForms)) {
    const prompts = new Set();
    for (let seed = 0; seed < 8; seed++) {
      const { prompt, question } = pose(declarationOf(id), seed, context);
      const expected = solve(...pattern.exec(prompt).slice(1).map(Number));
      const right = [question.right].flat();
      expected.forEach((value, i) => assert.ok(Math.abs(right[i] - value) < 1e-9, prompt));
      prompts.add(prompt);
    }
    assert.ok(prompts.size > 2, `${id} gives students different numbers`);
  }
});

test('a seed keeps its numbers, since results files are graded again from it', () => {
  const fields = { kind: 'number', let: { n: { from: 1, to: 1000 } }, answer: 'n' };
  const drawn = ['1', 'student-17'].map((seed) => posed(fields, seed).question.right);
  assert.deepEqual(drawn, ['174', '962']);
});

test('numbers for which the exercise cannot be worked out are drawn again', () => {
  const fields = { kind: 'number', let: { list: [5, 6, 7], i: { from: 0, to: 3 } } };
  const answers = Array.from(
    { length: 30 },
    (_, seed) => posed({ ...fields, answer: 'list[i]' }, seed).question.right,
  );
  assert.deepEqual([...new Set(answers)].sort(), ['5', '6', '7']);
  assert.throws(() => posed({ ...fields, answer: 'list[i + 3]' }), /a list of 3/);
});

test('a wrong try costs its share once, and a finished score stands', () => {
  const { exercise, grade } = posed({ kind: 'number', answer: 1 / 3 });
  const after = (...answers) =>
    answers.reduce((all, answer) => afterCheck(all, answer, grade(answer)), freshProgress('1'));
  assert.equal(scoreOf(exercise, after('?', '0.3', '1/3')), 1);
  assert.equal(scoreOf(exercise, after('2', '2', '3', '1/3', '5')), 0.64);
});

test('the first version of saved work is still read, and rewording keeps it', () => {
  const record = { version: 1, seed: 'k', tries: 2, answer: '1/3', mark: 1, hints: 1 };
  assert.deepEqual(readProgress(record), { ...record, sawSolution: false });
  assert.throws(() => readProgress({ ...record, version: 2 }), /newer/);
  assert.throws(() => readProgress({ ...record, mark: 7 }), /damaged/);
  const asked = { id: 'a', prompt: 'Go.', answer: 1 };
  assert.equal(fingerprintOf({ ...asked, prompt: 'Now go.' }), fingerprintOf(asked));
  assert.notEqual(fingerprintOf({ ...asked, answer: 2 }), fingerprintOf(asked));
});
