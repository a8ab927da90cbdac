import assert from 'node:assert/strict';
import test from 'node:test';
import { Folder } from '../support/outside.mjs';

const SPEC = `{
  "problem": {"builtin": "quadratic", "gamma": 10},
  "start": [10, 1],
  "method": {"name": "newton"}
}`;

const home = new Folder({
  'spec.json': `\ufeff${SPEC.replaceAll('\n', '\r\n')}`,
  'comma.json': SPEC.replace('1],', '1]'),
  'gamma.json': SPEC.replace('10}', '-1}'),
  // price = 1 + 2·size + 3·(town is b), and one row has no size.
  'prices.csv': 'price;size;town\n3;1;a\n8;2;b\n2;0,5;a\n9;;b\n10;3;b\n',
  // Three in four pass, whatever the hours.
  'exam.csv': `hours,result\n${[1, 2].map((x) => `${x},fail\n${`${x},pass\n`.repeat(3)}`).join('')}`,
});

function solved(line, options) {
  const { status, stdout, stderr } = home.lab(`solve ${line}`, options);
  assert.equal(status, 0, stderr);
  const lines = stdout
    .trim()
    .split('\n')
    .map((text) => JSON.parse(text));
  return { ...lines.at(-1), lines, notes: stderr };
}

const rounded = (numbers) => numbers.map((value) => Number(value.toFixed(4)) + 0);

test('a spec comes from a file or standard input, with or without its events', () => {
  assert.deepEqual(rounded(solved('spec.json').x), [0, 0]);
  const { lines, kind, status } = solved('--events', { input: SPEC });
  assert.deepEqual(
    [lines[0].kind, lines[0].f, kind, status],
    ['iterate', 55, 'result', 'converged'],
  );
});

test('a table is fitted, and what was left out is told apart from the result', () => {
  const fit = solved('prices.csv --model ridge --lambda 0 --response price');
  assert.deepEqual(rounded([fit.intercept, ...fit.weights]), [1, 2, 3]);
  assert.deepEqual([fit.columns[0], fit.response, fit.rows], ['size', 'price', 4]);
  assert.match(fit.notes, /^note: Dropped 1 of 5 rows/m);
});

test('a response of text is a class', () => {
  const fit = solved('exam.csv --model logistic --lambda 0.1 --positive fail');
  assert.deepEqual(rounded([fit.intercept, ...fit.weights]), rounded([Math.log(1 / 3), 0]));
});

test('what cannot be solved is explained, and prints no result', () => {
  for (const [line, message] of [
    ['comma.json', /comma\.json:4: This is not valid JSON/],
    ['gamma.json', /problem\.gamma must be a number above 0/],
    ['absent.json', /no file absent\.json/],
    ['prices.csv', /To fit a table, add --model and --lambda/],
    ['prices.csv --model lasso', /Give the penalty with --lambda/],
    ['prices.csv --model lasso --lambda 1 --response cost', /cost/],
  ]) {
    const { status, stdout, stderr } = home.lab(`solve ${line}`);
    assert.match(stderr, message);
    assert.deepEqual([status > 0, stdout], [true, '']);
  }
});
