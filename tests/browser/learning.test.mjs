import assert from 'node:assert/strict';
import test from 'node:test';
import { Figure, assertShows, numbersIn, useBrowser } from '../support/browser.mjs';

const open = useBrowser();
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const numbersOf = async (figure, name) =>
  (await figure.table(name)).map((row) => numbersIn(row.join(' ')));

test('logistic regression', async (t) => {
  const page = await open(t, 'logistic-regression.html');

  await t.test('the fit follows cases that are added, moved and removed', async () => {
    const figure = await Figure.on(page, 'toy');
    await figure.openNumbers();
    await figure.press('label 0');
    await figure.root.locator('[data-view=boundary] .plot').click({ position: { x: 440, y: 280 } });
    await figure.settled();
    await figure.press('Add a case');
    await figure.type('Case 16, coordinate 1', -2.5);
    await figure.drag('Case 1', -60, 30);
    const second = figure.root.getByRole('slider', { name: 'Case 2', exact: true });
    await second.press('Delete');
    await figure.settled();
    await second.press('ArrowLeft');
    await figure.settled();

    const cases = await numbersOf(figure, 'Cases');
    assert.equal(cases.length, 15);
    assert.ok(cases[0][0] < 1.2 && cases[1][0] < 2.4 && cases[1][0] > 2.2);
    assert.ok(cases[13][0] > 2 && cases[13][2] === 0);
    assert.equal(cases[14][0], -2.5);

    const [, ...w] = (await numbersOf(figure, 'Iterates')).at(-1);
    for (const [x1, x2, y, , loss, chance] of cases) {
      assertShows(String(chance), [1 / (1 + Math.exp(-w[0] * x1 - w[1] * x2))], 4);
      assertShows(String(loss), [-Math.log(y ? chance : 1 - chance)], 4);
    }
    for (const j of [0, 1]) {
      const slope = total(cases.map((row) => (row[5] - row[2]) * row[j])) / 15 + 0.02 * w[j];
      assert.ok(Math.abs(slope) < 1.01e-3);
    }
  });

  await t.test('the small fits converge at the strongest penalty on their sliders', async () => {
    for (const id of ['toy', 'margins']) {
      const figure = await Figure.on(page, id);
      await figure.type('Penalty λ', 1);
      assert.match(await figure.text('.verdict'), /Converged/);
    }
  });

  await t.test('a line search rescues Newton from an overconfident start', async () => {
    const figure = await Figure.on(page, 'newton');
    await figure.press('overconfident');
    await figure.press('Forward to the end');
    assert.doesNotMatch(await figure.text('.verdict'), /Converged/);
    await figure.press('backtracking');
    assert.match(await figure.text('.verdict'), /Converged/);
  });

  await t.test('separable cases have a minimizer only with a penalty', async () => {
    const figure = await Figure.on(page, 'separable');
    await figure.press('Forward to the end');
    assert.match(await figure.text('.runs li'), /separable/);
    await figure.press('0.001');
    assert.match(await figure.text('.runs li'), /Converged/);
  });

  await t.test('the sweep agrees with the race, and with the text', async () => {
    const figure = await Figure.on(page, 'study');
    await figure.type('Penalty λ', 10);
    await figure.openNumbers();
    const rounds = await numbersOf(figure, 'Iterations to converge');
    const [weakest, , , ten, , , strongest] = rounds;
    for (const [i, name] of ['gradient descent', 'Newton', 'L-BFGS'].entries())
      assert.equal((await figure.table(`Iterates: ${name}`)).length - 1, ten[2 + i]);
    for (const column of [1, 2])
      assert.ok(Math.min(weakest[column], strongest[column]) > 5 * ten[column]);
    for (const [, , descent, newton, quasi] of rounds) assert.ok(newton < quasi && quasi < descent);
  });
});

test('stochastic gradients', async (t) => {
  const page = await open(t, 'stochastic-gradients.html');

  await t.test('the line takes the ridge update of each case in turn', async () => {
    const figure = await Figure.on(page, 'pass');
    await figure.openNumbers();
    await figure.press('Back to the start');
    let [w, b] = [-1, -0.8];
    const seen = new Set();
    for (let k = 0; k < 8; k++) {
      await figure.press('Forward one step');
      const [number] = numbersIn(await figure.text('.sentence'));
      const [x, y, prediction] = (await numbersOf(figure, 'Cases'))[number - 1];
      const residual = y - w * x - b;
      [w, b] = [w + 0.2 * residual * x, b + 0.2 * residual];
      assertShows(String(prediction), [w * x + b], 5);
      seen.add(number);
    }
    assert.equal(seen.size, 8);
  });

  await t.test('four times the batch has half the noise, and the whole set has none', async () => {
    const figure = await Figure.on(page, 'noise');
    const noiseOf = async (batch) => {
      await figure.type('Batch size B', batch);
      const [, spread, , uphill] = numbersIn(await figure.text('.sentence'));
      return { spread, uphill };
    };
    const [four, sixteen, all] = [await noiseOf(4), await noiseOf(16), await noiseOf(256)];
    assert.ok(Math.abs(four.spread / sixteen.spread - 2) < 0.3);
    assert.ok(four.uphill > 0 && all.uphill === 0 && all.spread < 1e-12);
  });

  await t.test('for equal work, SGD leads at first and gradient descent in the end', async () => {
    const figure = await Figure.on(page, 'work');
    await figure.openNumbers();
    const sgd = await numbersOf(figure, 'Iterates: SGD');
    const descent = await numbersOf(figure, 'Iterates: gradient descent');
    assert.ok(sgd[1][3] < descent[1][3]);
    assert.ok(descent[30][4] < sgd[30][4]);
  });
});
