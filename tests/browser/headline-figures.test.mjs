import assert from 'node:assert/strict';
import test from 'node:test';
import { load } from '../../dist/descent.mjs';
import { Figure, assertShows, useBrowser } from '../support/browser.mjs';
import { dataset, eventsOf } from '../support/project.mjs';

const lab = await load();
const open = useBrowser();

const startOf = async (figure) => [
  await figure.valueOf('Start, coordinate 1'),
  await figure.valueOf('Start, coordinate 2'),
];

const onBowl = (start, gamma, size) => ({
  problem: { builtin: 'quadratic', gamma },
  start,
  method: { name: 'gradient-descent', step: { name: 'fixed', size } },
  stop: { tolerance: 1e-4, maxIterations: 300 },
});

test('contours: the path follows a drag, and steps and rewinds with the core', async (t) => {
  const figure = await Figure.on(await open(t, 'gradient-descent.html'), 'bowl');
  await figure.openNumbers();
  const path = figure.root.locator('.run-path .line:not(.future)').first();
  const before = await path.getAttribute('d');
  await figure.drag('Start', 90, 170, async () =>
    assert.notEqual(await path.getAttribute('d'), before),
  );

  const start = await startOf(figure);
  assert.ok(start[0] > -8 && start[1] < 0, `the start has moved to ${start}`);
  const iterates = eventsOf(lab, onBowl(start, 10, 0.18), 'iterate');
  const rows = await figure.table('Iterates');
  assert.equal(rows.length, iterates.length);
  iterates.forEach(({ x, f }, k) => assertShows(rows[k].slice(0, 4).join(' '), [k, ...x, f], 6));

  const assertAt = async (k) =>
    assertShows(await figure.text('.sentence'), [
      k,
      ...iterates[k].x,
      iterates[k - 1].f,
      iterates[k].f,
    ]);
  await figure.press('Back to the start');
  assertShows(await figure.text('.sentence'), [...start, iterates[0].f]);
  await figure.press('Forward one iteration', 3);
  await assertAt(3);
  await figure.press('Back one iteration');
  await assertAt(2);
  assert.equal((await path.getAttribute('d')).split('L').length, 3);
});

test('contours: the controls change the run, and the figure says why it ended', async (t) => {
  const figure = await Figure.on(await open(t, 'gradient-descent.html'), 'bowl');
  assert.match(await figure.text('.stop-reason'), /^Converged after/);
  await figure.press('2/L');
  assert.equal(await figure.valueOf('Step size t'), 0.2);
  assert.match(await figure.text('.stop-reason'), /^Stopped at the limit of 300 iterations/);

  await figure.type('Curvature γ', '12,5');
  const { iterations } = lab.solve(onBowl([-9, 3], 12.5, 0.2));
  assert.match(
    await figure.text('.stop-reason'),
    new RegExp(`^Diverged after ${iterations} iterations`),
  );

  await figure.root.getByRole('slider', { name: 'Curvature γ, slider' }).fill('0');
  await figure.settled();
  assert.equal(await figure.valueOf('Curvature γ'), 1);
  assert.match(await figure.text('.stop-reason'), /^Converged/);
});

test('backtracking: each trial shows on both plots, lights its line and is told', async (t) => {
  const figure = await Figure.on(await open(t, 'line-search.html'), 'backtracking');
  await figure.openNumbers();
  const verdicts = (await figure.table('Trials of iteration 1')).map((row) => row[3]);
  assert.deepEqual(
    verdicts,
    ['rejected', 'rejected', 'rejected', 'accepted'],
    'as the lecture says',
  );

  await figure.drag('Start', 20, -12);
  const step = { name: 'backtracking', initial: 1, c1: 0.3, shrink: 0.6 };
  const spec = {
    problem: { builtin: 'log-sum-exp' },
    start: await startOf(figure),
    method: { name: 'gradient-descent', step },
  };
  assert.notDeepEqual(spec.start, [0.6, 0.3]);
  const trials = eventsOf(lab, spec, 'trial').filter(({ iteration }) => iteration === 1);
  assert.ok(trials.length >= 3);

  async function assertAtTrial(k) {
    const { step, f, bound, accepted } = trials[k];
    assertShows(await figure.text('.sentence'), [step, f, bound]);
    const lit = await figure.root.locator('.pseudocode [aria-current="step"]').allTextContents();
    assert.match(lit[0], /^while/);
    assert.equal(lit.length, accepted ? 1 : 2);
    for (const view of ['contours', 'slice']) {
      const crosses = await figure.root.locator(`[data-view="${view}"] .casing`).count();
      assert.equal(crosses, accepted ? k : k + 1, view);
    }
  }
  await figure.press('Back to the start');
  await figure.press('Forward one step');
  for (const k of trials.keys()) {
    await figure.press('Forward one step');
    await assertAtTrial(k);
  }
  await figure.press('Back one step', 2);
  await assertAtTrial(trials.length - 3);
});

test('lasso: λ drags, and coordinate descent steps one soft threshold at a time', async (t) => {
  const figure = await Figure.on(await open(t, 'lasso-paths.html'), 'boston');
  const { names, X, y } = dataset('boston', ['black']);
  const labels = await figure.root.locator('[data-view="path"] .label').allTextContents();
  assert.deepEqual(labels.slice(1), names);

  await figure.openNumbers();
  await figure.drag('λ', 120, 0);
  const lambda = await figure.valueOf('Penalty λ');
  assert.ok(lambda < 0.6, `λ has fallen to ${lambda}`);
  const spec = {
    problem: { model: 'lasso', X, y, lambda, standardize: true },
    method: { name: 'coordinate-descent' },
  };
  const shownWeights = async () =>
    (await figure.table('Current weights')).map((row) => row[1]).join(' ');
  const fitted = lab.solve(spec).x.slice(0, 12);
  assertShows(await shownWeights(), fitted, 6);
  assertShows(await figure.text('[data-view="weights"] .title'), [
    fitted.filter(Boolean).length,
    12,
  ]);

  const updates = eventsOf(lab, spec, 'coordinate');
  async function assertAtUpdate(k) {
    const { unpenalized, threshold, after } = updates[k];
    const sentence = await figure.text('.sentence');
    assert.ok(sentence.includes(` ${names[k]} `));
    assertShows(sentence, [unpenalized, threshold, after]);
    assertShows(
      await shownWeights(),
      names.map((_, j) => (j <= k ? updates[j].after : 0)),
      6,
    );
  }
  await figure.press('Back to the start');
  await figure.press('Forward one step', 7);
  await assertAtUpdate(5);
  await figure.press('Back one step', 4);
  await assertAtUpdate(1);

  await figure.press('Forward to the end');
  await figure.press('λmax');
  assertShows(await figure.text('[data-view="weights"] .title'), [0, 12]);
  await figure.press('included');
  assertShows(await figure.text('[data-view="weights"] .title'), [0, 13]);
});

test('the transport plays, pauses, scrubs and obeys the keys', async (t) => {
  const page = await open(t, 'gradient-descent.html');
  const figure = await Figure.on(page, 'bowl');
  const scrubber = figure.root.getByRole('slider', { name: 'Position in the run' });
  const place = async () => Number(/\d+/.exec(await figure.text('.place'))[0]);

  await figure.press('Play');
  await figure.root.getByText(/^iteration [3-9] of/).waitFor();
  await figure.press('Pause');
  const paused = await place();
  await page.waitForTimeout(500);
  assert.equal(await place(), paused);

  await scrubber.fill('30');
  assert.equal(await place(), 10);
  for (const [key, moment] of [
    ['ArrowRight', 31],
    ['Shift+ArrowRight', 33],
    ['Shift+ArrowLeft', 30],
    ['ArrowLeft', 29],
    ['Home', 0],
  ]) {
    await page.keyboard.press(key);
    assert.equal(Number(await scrubber.inputValue()), moment, key);
  }
  await page.keyboard.press('End');
  assert.match(await figure.text('.stop-reason'), /^Converged/);

  await figure.openNumbers();
  await figure.root.getByRole('slider', { name: 'Start', exact: true }).press('Shift+ArrowRight');
  await figure.settled();
  assert.ok((await startOf(figure))[0] > -8.8);
});

test('the C++ beside the pseudocode is the source that was compiled', async (t) => {
  const figure = await Figure.on(await open(t, 'line-search.html'), 'backtracking');
  await figure.press('Show the C++ that is running');
  const source = await figure.text('.source');
  assert.match(source, /Events<Stop> gradientDescent\(.*Events<Step> backtracking\(/);
  assert.doesNotMatch(source, /#include|MethodEntry/);
});

test('contours: they follow a slider, and end as they would be for a typed value', async (t) => {
  const figure = await Figure.on(await open(t, 'gradient-descent.html'), 'bowl');
  const innermost = () => figure.root.locator('path.band').last().getAttribute('d');
  const name = 'Curvature γ';
  const slider = figure.root.getByRole('slider', { name });
  const [before, box] = [await innermost(), await slider.boundingBox()];
  await figure.page.mouse.move(box.x + 0.9 * box.width, box.y + box.height / 2);
  await figure.page.mouse.down();
  await figure.page.mouse.move(box.x + 0.2 * box.width, box.y + box.height / 2, { steps: 6 });
  await figure.settled();
  assert.notEqual(await innermost(), before);
  await figure.page.mouse.up();
  await figure.settled();

  const [dragged, gamma] = [await innermost(), await figure.valueOf(name)];
  await figure.type(name, 2 * gamma);
  await figure.type(name, gamma);
  assert.equal(await innermost(), dragged);
});

test('backtracking: after many cuts the slice closes in on the last trials', async (t) => {
  const figure = await Figure.add(await open(t, 'line-search.html'), {
    spec: {
      problem: { builtin: 'rosenbrock' },
      start: [-1.2, 1],
      method: { name: 'gradient-descent' },
      stop: { maxIterations: 1 },
    },
    views: ['slice'],
  });
  // The step taken is 2⁻¹⁰, so the plot reaches 2⁻⁷.
  assert.match(await figure.text('.plot'), /7 more trials →/);
  await figure.press('Back to the start');
  await figure.press('Forward one step', 3);
  assert.match(await figure.text('.plot'), /t = 0\.5/);
  assert.doesNotMatch(await figure.text('.plot'), /more/);
});
