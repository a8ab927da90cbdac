import assert from 'node:assert/strict';
import test from 'node:test';
import { Figure, assertShows, useBrowser } from '../support/browser.mjs';

const open = useBrowser();

test('numerical derivatives', async (t) => {
  const page = await open(t, 'numerical-derivatives.html');

  await t.test('the secant has the slope of the difference quotient', async () => {
    const figure = await Figure.on(page, 'secant');
    const f = (x) => Math.exp(x) - 2 * x;
    const slope = Math.exp(0.9) - 2;
    await figure.type('Difference step h', 0.5);
    assertShows(await figure.text('.sentence'), [(f(1.4) - f(0.9)) / 0.5, slope], 4);
    await figure.press('central');
    assertShows(await figure.text('.sentence'), [f(1.4) - f(0.4), slope], 4);
    await figure.drag('Step h', -200, 0);
    assert.ok((await figure.valueOf('Difference step h')) < 1e-5);
    await figure.type('Difference step h', 0);
    assert.match(await figure.text('.error'), /step must be a number above 0/);
  });

  await t.test('reverse mode steps through both sweeps to the gradient', async () => {
    const figure = await Figure.on(page, 'reverse');
    await figure.type('x', -1.5);
    const adjoints = figure.root.locator('.operation', { hasText: 'adjoint' });
    await figure.press('Restart');
    await figure.press('Next', 2);
    assert.match(await figure.text('.sentence'), /^Forward.*comes to 2\.25\.$/);
    assert.equal(await adjoints.count(), 0);
    await figure.type('Step', 15);
    assert.match(await figure.text('.sentence'), /∂f\/∂y = .* = −2\.5\.$/);
    await figure.press('Next');
    assert.match(await figure.text('.sentence'), /∂f\/∂x = .* \+ .* = −12\.5\.$/);
    assert.equal(await adjoints.count(), 8);
  });

  await t.test('the planted bug hides at tidy points, and can be mended', async () => {
    const figure = await Figure.on(page, 'check');
    const marks = () => figure.root.locator('.mark').allTextContents();
    for (const tidy of ['the origin', '(1, 0.5)']) {
      await figure.press(tidy);
      assert.deepEqual(await marks(), ['passes', 'passes']);
    }
    await figure.press('an untidy point');
    assert.deepEqual(await marks(), ['passes', 'fails']);
    await figure.type('∂f/∂y', 'x/(1 + exp(-xy)) - 4(x - 2y');
    assert.match(await figure.text('.sentence'), /∂f\/∂y cannot be checked: its formula/);
    await figure.type('∂f/∂y', 'x/(1 + exp(-xy)) - 4(x - 2y)');
    assert.deepEqual(await marks(), ['passes', 'passes']);
  });
});
