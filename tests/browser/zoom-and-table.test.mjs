import assert from 'node:assert/strict';
import test from 'node:test';
import { load } from '../../dist/descent.mjs';
import { Figure, assertShows, useBrowser } from '../support/browser.mjs';

const open = useBrowser();
const spec = { problem: { builtin: 'rosenbrock' }, start: [-1.2, 1], method: { name: 'bfgs' } };
const square = { view: 'contours', x: [-2, 2], y: [-1, 3], equal: false, zoom: true };

const declared = (figure) => figure.root.evaluate(({ model }) => model.declaration);
const windowOf = async (figure) => {
  const { x, y } = (await declared(figure)).views[0];
  return [...x, ...y];
};
const assertNear = (got, want) =>
  assert.ok(
    want.every((value, i) => Math.abs(got[i] - value) < 0.02),
    `${got} should be ${want}`,
  );

/** The pixel at shares of the frame's width and height. */
async function placesIn(figure) {
  const box = await figure.root.locator('.surface').boundingBox();
  return (across, down) => [box.x + across * box.width, box.y + down * box.height];
}

test('a drag pans, a click moves the start, and only a wheel with Ctrl zooms', async (t) => {
  const page = await open(t, 'index.html');
  const figure = await Figure.add(page, { spec, views: [square] });
  const at = await placesIn(figure);
  await page.mouse.move(...at(0.5, 0.25));
  await page.mouse.down();
  await page.mouse.move(...at(0.75, 0.5), { steps: 4 });
  await page.mouse.up();
  assertNear(await windowOf(figure), [-3, 1, 0, 4]);
  assert.deepEqual((await declared(figure)).spec.start, spec.start);

  await page.mouse.click(...at(0.75, 0.5));
  assertNear((await declared(figure)).spec.start, [0, 2]);

  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -100);
  await page.keyboard.up('Control');
  await page.waitForFunction(
    () => document.querySelector('#added').model.declaration.views[0].x[0] > -2.9,
  );
  const zoomed = await windowOf(figure);
  assertNear([0.25 * zoomed[0] + 0.75 * zoomed[1], (zoomed[2] + zoomed[3]) / 2], [0, 2]);

  const before = await page.evaluate(() => scrollY);
  await page.mouse.wheel(0, 60);
  await page.waitForFunction((top) => scrollY > top, before);
  assert.deepEqual(await windowOf(figure), zoomed);
});

test('a pinch zooms about the fingers', async (t) => {
  const page = await open(t, 'index.html', { hasTouch: true });
  const figure = await Figure.add(page, { spec, views: [square] });
  const at = await placesIn(figure);
  const screen = await page.context().newCDPSession(page);
  const touch = (type, shares) =>
    screen.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: shares.map((share, id) => ({
        id,
        x: at(share, 0.75)[0],
        y: at(share, 0.75)[1],
      })),
    });
  await touch('touchStart', [0.4, 0.6]);
  await touch('touchMove', [0.35, 0.65]);
  await touch('touchMove', [0.3, 0.7]);
  await touch('touchEnd', []);
  assertNear(await windowOf(figure), [-1, 1, -0.5, 1.5]);
  assert.deepEqual((await declared(figure)).spec.start, spec.start);
});

test('buttons and keys zoom within limits, pan, and fit the run', async (t) => {
  const page = await open(t, 'index.html');
  const line = { problem: { formula: '(x - 7)^2' }, start: [3], method: { name: 'bfgs' } };
  const figure = await Figure.add(page, {
    spec: line,
    views: [{ view: 'graph', x: [0, 8], zoom: true }],
  });
  await figure.press('Zoom in');
  assertNear(await windowOf(figure), [1.5, 6.5]);
  await page.keyboard.press('-');
  assertNear(await windowOf(figure), [0, 8]);
  await page.keyboard.press('ArrowRight');
  assert.ok((await windowOf(figure))[0] > 0.1);

  for (let i = 0; i < 40; i++) await page.keyboard.press('+');
  const [low, high] = await windowOf(figure);
  assert.ok(high - low > 1e-6 && high - low < 1e-4);

  await figure.press('Fit the runs');
  assertNear((await declared(figure)).views[0].x, [2, 8]);
  assert.equal(await figure.state(), 'ready');
});

test('the table follows the transport through 90,000 rows, and a row seeks', async (t) => {
  const long = {
    ...spec,
    method: { name: 'gradient-descent', step: { name: 'fixed', size: 1e-5 } },
    stop: { maxIterations: 90_000 },
  };
  const page = await open(t, 'index.html');
  const figure = await Figure.add(page, { spec: long, views: ['table'] });
  const lab = await load();
  const assertCurrent = async (k) => {
    const row = figure.root.locator('.iterates [aria-current="step"]');
    const { x, f } = lab.solve({ ...long, stop: { maxIterations: k } });
    assertShows((await row.locator('td').allTextContents()).slice(0, 4).join(' '), [k, ...x, f], 6);
    const [inner, outer] = [await row.boundingBox(), await box.boundingBox()];
    assert.ok(inner.y > outer.y && inner.y + inner.height <= outer.y + outer.height + 1);
  };
  const box = figure.root.locator('.iterates');
  await assertCurrent(90_000);
  assert.ok((await box.locator('tr').count()) < 60);

  await box.evaluate((element) => (element.scrollTop = element.scrollHeight / 2));
  await box.getByRole('cell', { name: '45003', exact: true }).first().click();
  await assertCurrent(45_003);
  assert.match(await figure.text('.place'), /iteration 45003 of/);
  await page.keyboard.press('Home');
  await page.keyboard.press('ArrowDown');
  await assertCurrent(1);
});
