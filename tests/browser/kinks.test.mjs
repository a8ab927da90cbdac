import assert from 'node:assert/strict';
import test from 'node:test';
import { load } from '../../dist/descent.mjs';
import { Figure, assertShows, numbersIn, useBrowser } from '../support/browser.mjs';

const lab = await load();
const open = useBrowser();
const numbersOf = async (figure, table) =>
  (await figure.table(table)).map((row) => numbersIn(row.join(' ')));

test('subgradients', async (t) => {
  const page = await open(t, 'subgradients.html');

  await t.test('a line supports the graph only within the subdifferential', async () => {
    const figure = await Figure.on(page, 'support');
    assert.match(await figure.text('.words'), /is \[−1, 1\].*stays below/);
    await figure.drag('Slope g', 0, -100);
    assert.match(await figure.text('.words'), /cuts the graph/);
    await figure.drag('Point x', 80, 0);
    assert.match(await figure.text('.words'), /is \{1\}.*slope 1 stays below/);
    await figure.drag('Point x', -76, 0);
    assert.match(await figure.text('.words'), /= 0 the subdifferential is \[−1, 1\]/);
    await figure.press('ReLU');
    assert.match(await figure.text('.words'), /is \[0, 1\]/);
    await figure.press('hinge');
    assert.match(await figure.text('.words'), /= 1 the subdifferential is \[−1, 0\]/);
    await figure.press('not convex');
    assert.match(await figure.text('.words'), /is empty.*cuts the graph/);
  });

  await t.test('every kink is found, with both of its slopes', async () => {
    const figure = await Figure.on(page, 'median');
    await figure.openNumbers();
    const expected = [-2, -1, 0.5, 1, 2.5].map((x, below) => [x, 2 * below - 5, 2 * below - 3]);
    assert.deepEqual(await numbersOf(figure, 'Kinks'), expected);
  });

  await t.test('the ℓ₁ norm has a segment of subgradients, or a square', async () => {
    const figure = await Figure.on(page, 'norm');
    assert.match(await figure.text('.words'), /segment from \(1, 1\) to \(1, −1\)/);
    await figure.press('at the tip');
    assert.match(await figure.text('.words'), /\(1, 1\), \(−1, 1\), \(−1, −1\), \(1, −1\)\./);
  });
});

test('coordinate descent', async (t) => {
  const page = await open(t, 'coordinate-descent.html');

  await t.test('it sticks at the bottom of both slices', async () => {
    const figure = await Figure.on(page, 'stuck');
    await figure.openNumbers();
    for (const name of ['Along x1', 'Along x2']) {
      const [lowest] = (await numbersOf(figure, name)).sort((a, b) => a[1] - b[1]);
      assert.ok(Math.abs(lowest[0] - 1.5) <= 0.11 && lowest[1] >= 2.25);
    }
    assert.match(await figure.text('.words'), /segment from \(3.5, −0.5\) to \(−0.5, 3.5\)/);
  });

  await t.test('both balls follow the least-squares fit', async () => {
    const figure = await Figure.on(page, 'diamond');
    await figure.openNumbers();
    assert.equal((await numbersOf(figure, 'The diamond'))[1][0], 0);
    await figure.drag('Least squares, beside the disc', 90, 50);
    const X = [
      [1.3, 0.5],
      [0.1, 1.1],
    ];
    const [fit] = await numbersOf(figure, 'The disc');
    assert.ok(fit[0] > 1.5);
    const y = X.map(([a, b]) => a * fit[0] + b * fit[1]);
    for (const [table, model, lambda] of [
      ['The diamond', 'lasso', 1.8],
      ['The disc', 'ridge', 0.8],
    ]) {
      const { weights } = lab.solve({
        problem: { model, X, y, lambda, intercept: false },
        method: { name: 'coordinate-descent' },
        stop: { tolerance: 1e-10 },
      });
      assertShows((await figure.table(table))[1].join(' '), weights, 4);
    }
  });

  await t.test('the soft threshold has three cases', async () => {
    const figure = await Figure.on(page, 'cases');
    await figure.openNumbers();
    for (const [wish, weight, name] of [
      [1.5, 0.5, /first case/],
      [0.2, 0, /second case/],
      [-2.5, -1.5, /third case/],
    ]) {
      await figure.type('Unpenalized weight c/a', wish);
      assert.deepEqual(await numbersOf(figure, 'The soft threshold'), [[wish, 1, weight]]);
      assert.match(await figure.text('.words'), name);
    }
  });
});

test('majorize-minimize and ADMM', async (t) => {
  const page = await open(t, 'majorize-minimize-and-admm.html');
  const soft = (value, by) => Math.sign(value) * Math.max(Math.abs(value) - by, 0);
  // The tables round to a few digits.
  const assertNear = (shown, expected) =>
    expected.forEach((value, i) =>
      assert.ok(Math.abs(shown[i] - value) < 0.01, `${shown} should be ${expected}`),
    );

  await t.test('the logistic surrogate has a quarter of the mean square as curvature', async () => {
    const figure = await Figure.on(page, 'surrogate');
    await figure.openNumbers();
    const [[from, slope, curvature, least]] = await numbersOf(figure, 'The surrogate');
    const bound = (2 * (4 + 1 + 0.25)) / 6 / 4;
    assertNear([from, curvature, least], [-3.5, bound, -3.5 - slope / bound]);
  });

  await t.test('FISTA thresholds its gradient step by tλ', async () => {
    const figure = await Figure.on(page, 'moves');
    await figure.openNumbers();
    const [, stepped, shrunk] = await numbersOf(figure, 'This step');
    assertNear(
      shrunk,
      stepped.map((value) => soft(value, 0.25 * 6)),
    );
  });

  await t.test('ADMM thresholds w + u by λ/ρ', async () => {
    const figure = await Figure.on(page, 'copies');
    await figure.openNumbers();
    const [, w, shifted, z] = await numbersOf(figure, 'This round');
    assertNear(
      z,
      shifted.map((value) => soft(value, 7 / 4)),
    );
    assert.ok(z[1] === 0 && w[1] !== 0, 'only z has the exact zero');
  });
});
