import assert from 'node:assert/strict';
import test from 'node:test';
import { load } from '../../dist/descent.mjs';
import { Figure, useBrowser } from '../support/browser.mjs';

const open = useBrowser();
const view = { view: 'surface', x: [-2, 2], y: [-2, 2] };
const fromAbove = { ...view, azimuth: 0, elevation: 90 };
const runOn = (formula) => ({ problem: { formula }, start: [1.5, 1.2], method: { name: 'bfgs' } });

/** Seen from above, the colour over a point of the window. */
function colourAt(figure, [x, y]) {
  return figure.root.locator('canvas').evaluate(
    (canvas, [across, up]) => {
      const floor = canvas.nextElementSibling.querySelectorAll('path.faded');
      const [front, back] = [floor[0].getBBox(), floor[2].getBBox()];
      const density = canvas.width / canvas.clientWidth;
      const pixel = [front.x + across * front.width, front.y + up * (back.y - front.y)];
      return [
        ...canvas.getContext('2d').getImageData(...pixel.map((each) => density * each), 1, 1).data,
      ];
    },
    [(x + 2) / 4, (y + 2) / 4],
  );
}

test('the surface has a hole where f is undefined, and follows the theme', async (t) => {
  const page = await open(t, 'index.html');
  const spec = runOn('sqrt((x - 1)^2 + (y + 1)^2 - 0.25) + x^2');
  const figure = await Figure.add(page, { spec, views: [fromAbove] });
  assert.equal(await figure.text('.title'), 'The surface of f');
  assert.equal((await colourAt(figure, [1, -1]))[3], 0);
  const light = await colourAt(figure, [1, 1]);
  assert.ok(light[3] === 255 && light[2] > 170);

  const repainted = figure.root.locator('canvas').evaluate(
    (canvas) =>
      new Promise((done) => {
        canvas.addEventListener('transitionend', () => done());
        document.querySelector('button.theme').click();
      }),
  );
  await repainted;
  assert.ok((await colourAt(figure, [1, 1]))[2] < 170);
});

test('the path follows the transport, and tall walls are said to be on a log scale', async (t) => {
  const page = await open(t, 'index.html');
  const spec = runOn('(1 - x)^2 + 100(y - x^2)^2');
  const figure = await Figure.add(page, { spec, views: [fromAbove] });
  assert.match(await figure.text('.title'), /log scale/);

  const front = await figure.root
    .locator('.surface-mesh path.faded')
    .first()
    .evaluate((edge) => {
      const { x, y, width } = edge.getBBox();
      return { x, y, width };
    });
  await figure.press('Back to the start');
  await figure.press('Forward one iteration', 5);
  const dot = figure.root.locator('.run-path .dot').last();
  const shown = [
    (4 * ((await dot.getAttribute('cx')) - front.x)) / front.width - 2,
    (4 * (front.y - (await dot.getAttribute('cy')))) / front.width - 2,
  ];
  const { x } = (await load()).solve({ ...spec, stop: { maxIterations: 5 } });
  assert.ok(Math.hypot(shown[0] - x[0], shown[1] - x[1]) < 0.01, `${shown} should be ${x}`);
});

test('dragging and keys turn the camera, whose angles are in the declaration', async (t) => {
  const page = await open(t, 'index.html');
  const views = [{ ...view, azimuth: 170, elevation: 40 }];
  const figure = await Figure.add(page, { spec: runOn('x^2 + y^2'), views });
  const angles = () =>
    figure.root.evaluate(({ model }) => {
      const [{ azimuth, elevation }] = model.declaration.views;
      return [azimuth, elevation];
    });
  const picture = () => figure.root.locator('canvas').evaluate((canvas) => canvas.toDataURL());
  const before = await picture();
  await figure.drag('Turn the surface', -100, 140);
  assert.deepEqual(await angles(), [-145, 90]);
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('ArrowRight');
  assert.deepEqual(await angles(), [-150, 85]);
  assert.notEqual(await picture(), before);
});
