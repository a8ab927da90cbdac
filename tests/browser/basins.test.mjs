import assert from 'node:assert/strict';
import test from 'node:test';
import { load } from '../../dist/descent.mjs';
import { Figure, numbersIn, useBrowser } from '../support/browser.mjs';

const open = useBrowser();
const map = {
  view: 'contours',
  x: [-2, 2],
  y: [-1, 1],
  equal: false,
  height: 140,
  layers: ['basins'],
};
const wells = {
  problem: { formula: '(x^2 - 1)^2 + y^2' },
  start: [1.5, 0.5],
  method: { name: 'newton' },
};

/** Opens a page that notes each map that it asks its worker for, and each that it cancels. */
function openWatched(t) {
  const watch = () => {
    const post = Worker.prototype.postMessage;
    globalThis.maps = [];
    Worker.prototype.postMessage = function (message) {
      if (message.job === 'basins') globalThis.maps.push({ id: message.id, cancelled: false });
      const asked = globalThis.maps.find(({ id }) => id === message.id);
      if (asked && message.cancel) asked.cancelled = true;
      post.call(this, message);
    };
  };
  const viewport = { width: 360, height: 900 };
  return open(t, 'index.html', { viewport, prepare: (page) => page.addInitScript(watch) });
}

test('the map names each end point, gives it its true share, and outlasts a move of the start', async (t) => {
  const page = await openWatched(t);
  const figure = await Figure.add(page, { spec: wells, views: [map] });
  const legend = await figure.root.locator('.legend li').allTextContents();
  assert.deepEqual(legend.slice(0, 3), [
    'A minimum (−1, 0)',
    'B minimum (1, 0)',
    'C saddle (0, 0)',
  ]);

  // Newton's map is x → 2x³/(3x² − 1), which draws |x| < 1/√5 to the saddle.
  await figure.openNumbers();
  const shares = (await figure.table('Basins')).map((row) => numbersIn(row[3])[0]);
  const saddle = 100 / Math.sqrt(5) / 2;
  [50 - saddle / 2, 50 - saddle / 2, saddle].forEach((share, i) =>
    assert.ok(Math.abs(shares[i] - share) < 1, `${shares}`),
  );
  const { iterations } = (await load()).solve({ ...wells, start: [2, 0] });
  const [quick, slow] = numbersIn(legend.at(-1));
  assert.ok(quick < iterations && iterations < slow);

  const asked = await page.evaluate(() => globalThis.maps.length);
  await figure.type('Start, coordinate 1', -0.3);
  await figure.press('Back to the start');
  assert.equal(await page.evaluate(() => globalThis.maps.length), asked);
});

test('failures are named, and a map that is no longer wanted is cancelled', async (t) => {
  const page = await openWatched(t);
  const spec = {
    ...wells,
    problem: { formula: 'x - log(x) + y^2' },
    method: { name: 'modified-newton' },
  };
  const figure = await Figure.add(page, { spec, views: [map] });
  assert.match(await figure.text('.legend'), /A minimum \(1, 0\).*f undefined/);

  // Each change is drawn before the worker can be heard from.
  await figure.root.evaluate(async (element) => {
    for (const [path, value] of [
      ['views.0.x', [-3, 3]],
      ['views.0.layers', []],
    ]) {
      element.model.set(path, value);
      await element.updateComplete;
    }
  });
  await figure.settled();
  assert.equal(await page.evaluate(() => globalThis.maps.at(-1).cancelled), true);
  assert.equal(await figure.root.locator('.legend').count(), 0);
});
