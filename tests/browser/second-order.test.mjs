import assert from 'node:assert/strict';
import test from 'node:test';
import { load } from '../../dist/descent.mjs';
import { Figure, assertShows, useBrowser } from '../support/browser.mjs';
import { eventsOf } from '../support/project.mjs';

const lab = await load();
const open = useBrowser();

test('trust-region: the gauge and the table show the core’s ratio tests', async (t) => {
  const figure = await Figure.on(await open(t, 'newton.html'), 'trust');
  const spec = {
    problem: { builtin: 'valley' },
    start: [-0.3, 0.7],
    method: { name: 'trust-region', radius: 0.7 },
    stop: { tolerance: 1e-6 },
  };
  const tests = eventsOf(lab, spec, 'ratio');
  assert.match(await figure.text('.gauge .label'), /rejected/);
  assertShows(await figure.text('.gauge .label'), [tests[1].ratio]);

  await figure.openNumbers();
  const rows = await figure.table('Ratio tests');
  assert.equal(rows.length, tests.length);
  tests.forEach(({ iteration, radius, predicted, actual, ratio }, i) =>
    assertShows(rows[i].join(' '), [iteration, radius, predicted, actual, ratio], 5),
  );
});

test('curve-fit: the curve ends at NIST’s certified parameters', async (t) => {
  const figure = await Figure.on(await open(t, 'newton.html'), 'fit');
  await figure.root.locator('.figure').press('End');
  await figure.openNumbers();
  const rows = await figure.table('The data and the curve');
  assert.equal(rows.length, 6);
  for (const [days, , fitted] of rows) {
    assertShows(fitted, [213.80940889 * (1 - Math.exp(-0.54723748542 * Number(days)))], 5);
  }
});

test('curvature: SR1 has a quadratic’s Hessian after two steps', async (t) => {
  const figure = await Figure.on(await open(t, 'quasi-newton.html'), 'updates');
  await figure.press('SR1');
  await figure.openNumbers();
  const formula = '0.2 (0.8x1 + 0.6x2)^2 + 0.8 (0.8x2 - 0.6x1)^2';
  const { hessian } = lab.evaluate({ formula }, [0, 0]);
  const rows = await figure.table('Curvature: SR1');
  hessian.flat().forEach((entry, i) => assertShows(rows[i].slice(1).join(' '), [entry, entry], 5));
});

test('box: the run follows a dragged corner, which stops at the opposite one', async (t) => {
  const figure = await Figure.on(await open(t, 'quasi-newton.html'), 'box');
  const corner = async (side) => [
    await figure.valueOf(`${side} bounds, coordinate 1`),
    await figure.valueOf(`${side} bounds, coordinate 2`),
  ];
  await figure.openNumbers();
  await figure.drag('Upper bounds', -120, 40);
  const [lower, upper] = [await corner('Lower'), await corner('Upper')];
  assert.ok(upper[0] < -1 && upper[1] < 1.6, `the corner has moved to ${upper}`);
  const { x, iterations } = lab.solve({
    problem: { builtin: 'quadratic', gamma: 6, angle: -40, bounds: { lower, upper } },
    start: [-3.9, 1.4],
    method: { name: 'l-bfgs-b', textbook: true },
  });
  const last = (await figure.table('Iterates')).at(-1);
  assertShows(last.slice(0, 3).join(' '), [iterations, ...x], 5);

  await figure.type('Lower bounds, coordinate 1', 5);
  assert.equal((await corner('Lower'))[0], upper[0]);
  assert.equal(await figure.state(), 'ready');
});

test('with every layer on, each event of each method is drawn, lit and narrated', async (t) => {
  const page = await open(t, 'index.html');
  const methods = [
    ...['newton', 'modified-newton', 'diagonal-newton', 'clipped-newton', 'trust-region'],
    ...['levenberg-marquardt', 'broyden', 'bfgs', 'l-bfgs', 'l-bfgs-b', 'gradient-descent'],
  ].map((name) => ({ name }));
  methods.push({ name: 'hybrid-newton', gradientSteps: 1, safeguard: false });
  for (const method of methods) {
    const bounds = method.name === 'l-bfgs-b' ? { upper: [0.8, null] } : null;
    const problem = { formula: 'x^4/4 - x^2/2 + y^2/2', bounds };
    const spec = { problem, start: [0.1, 0.25], method, stop: { maxIterations: 2 } };
    const layers = ['box', 'model', 'trust-region', 'two-loops'];
    const views = [
      { view: 'contours', layers, width: 0.3, height: 160 },
      'curvature',
      'pseudocode',
    ];
    const figure = await Figure.add(page, { version: 1, spec, views, at: 0 }, method.name);
    const moments = await figure.root.evaluate(async (element) => {
      const find = (selector) => element.shadowRoot.querySelector(selector);
      const forward = find('[aria-label="Forward one step"]');
      const seen = [];
      while (forward.ariaDisabled !== 'true' && seen.length < 100) {
        forward.click();
        await new Promise(requestAnimationFrame);
        seen.push([find('.sentence').textContent, !!find('.pseudocode [aria-current="step"]')]);
      }
      return seen;
    });
    assert.ok(new Set(moments.map(([sentence]) => sentence)).size >= 6, method.name);
    for (const [sentence, isLit] of moments) {
      assert.doesNotMatch(sentence, /under way|undefined|NaN/);
      assert.ok(isLit, `${method.name} lights no line for "${sentence}"`);
    }
    assert.equal(await figure.state(), 'ready');
    await figure.root.evaluate((element) => element.remove());
  }
});
