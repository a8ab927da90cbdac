import assert from 'node:assert/strict';
import test from 'node:test';
import { Figure, serveSite, useBrowser } from '../support/browser.mjs';

const open = useBrowser();

/** A `<descent-exercise>`. Its figure's controls are within reach too. */
class Exercise extends Figure {
  async check() {
    await this.press('Check');
    return this.verdict();
  }

  async verdict() {
    await this.root.getByRole('status').locator('.verdict').waitFor();
    return this.text('[role="status"] .verdict');
  }

  box(name = 'Your answer') {
    return this.root.getByRole('textbox', { name, exact: true });
  }
}

const pageOf = (fields, attributes = '') => {
  const json = JSON.stringify({
    id: 'a',
    title: 'A',
    prompt: 'Go.',
    solution: 'Just so.',
    ...fields,
  });
  return `<!doctype html><meta charset="utf-8"><script defer src="assets/exercise.js"></script>
<descent-exercise ${attributes}><script type="application/json">${json.replaceAll('<', '\\u003c')}</script></descent-exercise>`;
};

async function show(t, fields, { attributes, headers, ...options } = {}) {
  const site = await serveSite(t, { headers, pages: { 'a.html': pageOf(fields, attributes) } });
  const page = await open(t, `${site}a.html`, options);
  const exercise = new Exercise(page, 'descent-exercise');
  await exercise.settled();
  return exercise;
}

async function reload(exercise) {
  await exercise.page.reload();
  await exercise.settled();
}

const onBowl = (gamma, start, step, more) => ({
  spec: {
    problem: { builtin: 'quadratic', gamma },
    start,
    method: { name: 'gradient-descent', step },
  },
  views: [{ view: 'contours', x: [-1, 11], y: [-3, 3] }],
  ...more,
});
const NUMBER = { kind: 'number', answer: '2/11', hints: ['Halve it.'] };

test('a choice in a chapter explains a wrong option, tells the page, and survives a reload', async (t) => {
  const page = await open(t, 'line-search.html#exercise-greedy-armijo');
  const exercise = new Exercise(page, '#exercise-greedy-armijo');
  await exercise.root.scrollIntoViewIfNeeded();
  await exercise.settled();
  await page.evaluate(() => {
    globalThis.checks = [];
    addEventListener('descent-check', ({ detail }) => globalThis.checks.push(detail));
  });
  await exercise.root.getByRole('radio', { name: /shrinks for ever/ }).check();
  assert.match(await exercise.check(), /^Not right\. .*a short enough step passes/);
  await exercise.root.getByRole('radio', { name: /settles for a shorter/ }).check();
  assert.equal(await exercise.check(), 'Right.');
  assert.deepEqual(
    (await page.evaluate(() => globalThis.checks)).map(({ id, answer, score }) => [
      id,
      answer,
      score,
    ]),
    [
      ['greedy-armijo', [2], 0],
      ['greedy-armijo', [0], 0.5],
    ],
  );

  await page.reload();
  await exercise.root.scrollIntoViewIfNeeded();
  await exercise.settled();
  assert.equal(await exercise.text('.score-status'), 'Solved · 50%');
});

test('a number has hints, a solution and new numbers, and a draft is kept', async (t) => {
  const drawn = { let: { n: { from: 1, to: 999999 } }, prompt: '{{ n | 6 }}' };
  const exercise = await show(t, { ...NUMBER, ...drawn });
  const prompt = await exercise.text('.prompt');
  await exercise.type('Your answer', '0,18');
  assert.match(await exercise.verdict(), /too few digits/);
  await exercise.press('Hint');
  await reload(exercise);
  assert.equal(await exercise.text('.prompt'), prompt);
  assert.equal(await exercise.box().inputValue(), '0,18');
  assert.match(await exercise.text('.hint'), /Halve it/);

  await exercise.press('Give up and show the solution');
  assert.match(await exercise.text('.solution'), /Just so.*0\.181818/);
  await exercise.type('Your answer', '2/11');
  assert.equal(await exercise.text('.score-status'), 'Solution seen · 0%');
  await exercise.press('Try new numbers');
  await exercise.root.getByRole('button', { name: 'Hint', exact: true }).waitFor();
  assert.notEqual(await exercise.text('.prompt'), prompt);
});

test('a vector works in a sandbox, where storage is refused', async (t) => {
  const headers = { 'content-security-policy': 'sandbox allow-scripts' };
  const exercise = await show(t, { kind: 'vector', answer: ['1/4', -2] }, { headers });
  await exercise.box('Your answer, entry 1').fill('0,25');
  await exercise.type('Your answer, entry 2', '−2');
  assert.equal(await exercise.verdict(), 'Right.');
  assert.match(await exercise.text('.notice'), /does not let the page save/);
});

test('a formula is typeset as it is typed, under a strict policy, and text stays text', async (t) => {
  const headers = {
    'content-security-policy': "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'",
  };
  const prompt = '<img src=x> [a](javascript:1) $\\href{javascript:1}{b}$';
  const fields = { kind: 'formula', variables: { x: [1, 2] }, answer: '1/x^2', prompt };
  const exercise = await show(t, fields, { headers });
  assert.equal(await exercise.root.locator('img, a, [href]').count(), 0);
  await exercise.box().fill('1/(x*x)');
  await exercise.root.locator('.parsed math mfrac').waitFor({ state: 'attached' });
  assert.equal(await exercise.check(), 'Right.');
});

test('a point is dragged or typed, and the run is kept back until it is right', async (t) => {
  const figure = onBowl(9, [9, 1], { name: 'exact' });
  const exercise = await show(t, { kind: 'predict', figure, after: 1 });
  await exercise.openNumbers();
  const rows = exercise.root.locator('.tables tbody tr');
  assert.equal(await rows.count(), 2);
  assert.equal(await exercise.root.getByRole('button', { name: 'Forward one step' }).count(), 0);
  assert.equal(await exercise.root.getByRole('slider', { name: 'Start' }).count(), 0);

  await exercise.drag('Your point', 90, 60);
  assert.ok((await exercise.valueOf('Your answer, entry 1')) > 8);
  assert.match(await exercise.check(), /the other way/);
  await exercise.box('Your answer, entry 1').fill('5,76');
  await exercise.type('Your answer, entry 2', '16/25');
  assert.equal(await exercise.verdict(), 'Right.');
  await rows.nth(10).waitFor();
  const knob = exercise.root.getByRole('slider', { name: 'Your point' });
  assert.equal(await knob.getAttribute('aria-valuetext'), '(5.76, 0.64)');
});

test('a Wolfe step is dragged along the slice, and the steps that pass appear afterwards', async (t) => {
  const figure = onBowl(1, [9, 1], { name: 'more-thuente', initial: 0.1, c1: 0.1, c2: 0.3 });
  const exercise = await show(t, { kind: 'predict', what: 'step', reach: 2, figure });
  const passing = exercise.root.locator('[data-view="probe"] .line.heavy[d^="M"]');
  await exercise.drag('Step t', 40, 0);
  assert.match(await exercise.check(), /Too short/);
  assert.equal(await passing.count(), 0);
  const { width } = await exercise.root.locator('[data-view="probe"] .surface').boundingBox();
  await exercise.drag('Step t', width / 2 - 40, 0);
  assert.ok(Math.abs((await exercise.valueOf('Your answer')) - 1) < 0.02);
  assert.equal(await exercise.check(), 'Right.');
  await passing.waitFor({ state: 'attached' });
});

test('the column that enters next is chosen by name', async (t) => {
  const spec = { problem: { model: 'lasso', standardize: true }, method: { name: 'lars' } };
  const figure = { data: { set: 'diabetes' }, spec, views: ['path', 'correlations'] };
  const exercise = await show(t, { kind: 'predict', what: 'variable', after: 2, figure });
  await exercise.root.getByRole('radio', { name: /^hdl/ }).check();
  assert.match(await exercise.check(), /Another gets there first/);
  await exercise.root.getByRole('radio', { name: /^(bp|map)/ }).check();
  assert.equal(await exercise.check(), 'Right.');
});

test("tuning takes its answer from the figure's slider and start", async (t) => {
  const controls = [{ set: 'method.step.size', label: 'Size', min: 0.01, max: 0.6 }];
  const exercise = await show(t, {
    kind: 'tune',
    figure: onBowl(4, [9, 1], { name: 'fixed', size: 0.55 }, { controls }),
    answer: { 'method.step.size': 0.4, start: [1, 1] },
    goal: 'tuned.status == "converged" and tuned.start[0] < 8',
  });
  assert.match(await exercise.check(), /^Not right\. \w/);
  await exercise.drag('Start', -150, 0);
  assert.ok((await exercise.valueOf('start, entry 1')) < 8);
  await exercise.type('Size', '2/5');
  assert.equal(await exercise.check(), 'Right.');
  await reload(exercise);
  assert.equal(await exercise.valueOf('Size'), 0.4);
});

test('damaged or newer saved work is reported and left alone', async (t) => {
  const exercise = await show(t, NUMBER);
  const { page } = exercise;
  const [key] = await page.evaluate(() => Object.keys(localStorage));
  for (const [saved, notice] of [
    ['{"version":1,"se', /damaged/],
    ['{"version":2}', /newer/],
  ]) {
    await page.evaluate(([key, saved]) => localStorage.setItem(key, saved), [key, saved]);
    await reload(exercise);
    await exercise.type('Your answer', '2/11');
    assert.equal(await exercise.verdict(), 'Right.');
    assert.match(await exercise.text('.notice'), notice);
    assert.equal(await page.evaluate((key) => localStorage.getItem(key), key), saved);
  }
});

test('a trap in the engine costs neither the answer nor a try', async (t) => {
  const exercise = await show(t, NUMBER);
  await exercise.box().fill('2/11');
  await exercise.page.evaluate(async () => {
    const { engine } = await globalThis.descentShared.clients.get('engine');
    engine.ask = () => {
      throw new Error('The solver crashed and has been restarted (unreachable).');
    };
    globalThis.recover = () => delete engine.ask;
  });
  await exercise.press('Check');
  assert.match(await exercise.text('.error'), /crashed/);
  await exercise.page.evaluate(() => globalThis.recover());
  await exercise.press('Try again');
  assert.equal(await exercise.check(), 'Right.');
  assert.equal(await exercise.text('.score-status'), 'Solved · 100%');
});

test('a bad declaration says what is wrong', async (t) => {
  const exercise = await show(t, { ...NUMBER, tolerance: 'some' });
  assert.equal(await exercise.state(), 'error');
  assert.match(await exercise.text('.error'), /tolerance must be a distance/);
});
