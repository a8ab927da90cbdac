import assert from 'node:assert/strict';
import test from 'node:test';
import { load } from '../../dist/descent.mjs';
import { Figure, assertShows, numbersIn, useBrowser } from '../support/browser.mjs';

const lab = await load();
const open = useBrowser();

test('convex problems', async (t) => {
  const page = await open(t, 'convex-problems.html');

  await t.test('a segment is judged as its ends move', async () => {
    const figure = await Figure.on(page, 'sets');
    assert.match(await figure.text('.words'), /stays inside A.*B is not convex/);
    await figure.drag('y in B', -150, 90);
    await figure.drag('x in A', -200, 0);
    assert.match(await figure.text('.words'), /An end is outside A.*stays inside B/);
  });

  await t.test('chords and tangents catch a function that is not convex', async () => {
    const figure = await Figure.on(page, 'chords');
    await figure.openNumbers();
    await figure.type('Point of the tangent', 0.5);
    assert.match(await figure.text('.words'), /above the chord.*dips below it, most/);
    const { f, gradient, hessian } = lab.evaluate({ formula: 'x^4/4 - x^2 + 0.3x + 1.7' }, [0.5]);
    const [row] = await figure.table('At the tangent');
    assertShows(row.join(' '), [0.5, f, gradient[0], hessian[0][0]], 6);

    await figure.press('Absolute value');
    await figure.type('End x of the chord', 0.2);
    assert.match(await figure.text('.words'), /nowhere rises.*nowhere dips/);
  });

  await t.test('the fit follows a dragged case', async () => {
    const figure = await Figure.on(page, 'ridge');
    await figure.openNumbers();
    await figure.drag('Case 6', -30, 120);
    const rows = (await figure.table('Cases')).map((row) => numbersIn(row.join(' ')));
    assert.ok(rows[5][1] < 2);
    const [X, y] = [rows.map(([x]) => [x]), rows.map(([, response]) => response)];
    const problem = { model: 'ridge', X, y, lambda: 0.1 };
    const { weights, intercept } = lab.solve({ problem, method: { name: 'closed-form' } });
    for (const [x, , shown] of rows) assert.ok(Math.abs(shown - weights[0] * x - intercept) < 1e-5);
  });

  await t.test('large timings wait to be asked for, and the methods agree', async () => {
    const figure = await Figure.on(page, 'race');
    await figure.type('Cases n', 200);
    await figure.openNumbers();
    assert.equal((await figure.table('Timings: the closed form')).length, 6);
    await figure.press('Measure the larger sizes');
    const lastOf = async (name) => (await figure.table(`Timings: ${name}`)).at(-1);
    const [direct, iterated] = [
      await lastOf('the closed form'),
      await lastOf('conjugate gradients'),
    ];
    assert.equal(direct[0], '1024');
    assertShows(iterated[3], numbersIn(direct[3]), 4);

    await figure.type('Cases n', 1e6);
    assert.match(await figure.text('.error'), /rows must be a whole number from 1 to 8000/);
  });
});
