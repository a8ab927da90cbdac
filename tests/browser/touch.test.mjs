import assert from 'node:assert/strict';
import test from 'node:test';
import { Figure, useBrowser } from '../support/browser.mjs';

const open = useBrowser();
const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

async function figureOnPhone(t, view) {
  const page = await open(t, 'index.html', PHONE);
  const figure = await Figure.add(page, {
    spec: {
      problem: { builtin: 'quadratic' },
      start: [3, 1],
      method: { name: 'gradient-descent', step: { name: 'backtracking' } },
    },
    views: [{ x: [-5, 5], y: [-4, 4], ...view }],
    controls: ['method.step.shrink'],
  });
  return { page, figure };
}

async function pointIn(locator, across = 0.5, down = 0.5) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + across * width, y: y + down * height };
}

async function swipe(page, { x, y }, across, down) {
  const screen = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) =>
    screen.send('Input.dispatchTouchEvent', { type, touchPoints });
  await touch('touchStart', { x, y });
  for (const share of [0.25, 0.5, 0.75, 1])
    await touch('touchMove', { x: x + share * across, y: y + share * down });
  await touch('touchEnd');
}

const scrolled = (page) => page.evaluate(() => scrollY);
const declared = (figure) => figure.root.evaluate(({ model }) => model.declaration);

/** An upward swipe from there must scroll the page, and leave the figure as it is. */
async function assertScrolls(figure, from) {
  const [top, before] = [await scrolled(figure.page), await declared(figure)];
  await swipe(figure.page, from, 0, -120);
  await figure.page.waitForFunction((top) => scrollY > top + 50, top);
  assert.deepEqual(await declared(figure), before);
}

for (const zoom of [false, true]) {
  test(`a finger drags a handle, and elsewhere scrolls the page${zoom ? ', on a plot that zooms' : ''}`, async (t) => {
    const { page, figure } = await figureOnPhone(t, { view: 'contours', zoom });
    const knob = figure.root.locator('.handle .knob');
    const [from, top] = [await pointIn(knob), await scrolled(page)];
    await swipe(page, from, -40, 80);
    await figure.settled();
    const to = await pointIn(knob);
    assert.ok(Math.hypot(to.x - from.x + 40, to.y - from.y - 80) < 2, `it is at ${to.x}, ${to.y}`);
    assert.equal(await scrolled(page), top);

    await assertScrolls(figure, await pointIn(figure.root.locator('.surface'), 0.2, 0.8));
  });
}

test('a finger moves a slider and turns a surface, which still lets the page scroll', async (t) => {
  const { page, figure } = await figureOnPhone(t, { view: 'surface' });
  const before = await declared(figure);
  await swipe(page, await pointIn(figure.root.locator('.track input')), 80, 0);
  await figure.settled();
  assert.ok((await figure.valueOf('Shrink factor β')) > 0.6);

  const middle = await pointIn(figure.root.locator('.panel'));
  await swipe(page, middle, 80, 0);
  await figure.settled();
  assert.notEqual((await declared(figure)).views[0].azimuth, before.views[0].azimuth);
  await assertScrolls(figure, middle);
});
