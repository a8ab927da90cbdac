import assert from 'node:assert/strict';
import test from 'node:test';
import { Figure, serveSite, useBrowser } from '../support/browser.mjs';

const open = useBrowser();
const STRICT = { 'content-security-policy': "script-src 'self' 'wasm-unsafe-eval'" };

const declared = (changes = {}) => ({
  spec: {
    problem: { builtin: 'quadratic' },
    start: [3, 1],
    method: { name: 'gradient-descent' },
    ...changes,
  },
  views: ['contours'],
});

test('the site works under a sub-path, and its links stay there', async (t) => {
  const page = await open(t, `${await serveSite(t)}index.html`);
  assert.equal(await (await Figure.on(page, 'opening')).state(), 'ready');
  assert.equal(page.workers().length, 1);
  await page.getByRole('link', { name: /Chapter 13/ }).click();
  assert.equal(await (await Figure.on(page, 'boston')).state(), 'ready');
});

test('the JavaScript API loads as a module in a browser', async (t) => {
  const page = await open(t, `${await serveSite(t)}index.html`);
  const status = await page.evaluate(async (spec) => {
    const { load } = await import(new URL('descent.mjs', location.href));
    return (await load()).solve(spec).status;
  }, declared().spec);
  assert.equal(status, 'converged');
});

test('where WebAssembly is refused, the figure says so', async (t) => {
  const site = await serveSite(t, { headers: { 'content-security-policy': "script-src 'self'" } });
  const figure = await Figure.on(await open(t, `${site}index.html`), 'opening');
  assert.equal(await figure.state(), 'error');
  assert.match(await figure.text('.error'), /needs WebAssembly/);
});

for (const [where, headers, workers] of [
  ['in a worker', {}, 1],
  ['where workers are refused', STRICT, 0],
]) {
  test(`an endless run can be watched and replaced, ${where}`, async (t) => {
    const page = await open(t, `${await serveSite(t, { headers })}index.html`);
    await Figure.on(page, 'opening');
    assert.equal(page.workers().length, workers);
    const figure = await Figure.add(page, {
      ...declared({
        problem: { builtin: 'rosenbrock' },
        start: [1, 1],
        method: { name: 'gradient-descent', step: { name: 'fixed', size: 1e-9 } },
        stop: { maxIterations: 1e9 },
      }),
      controls: [{ set: 'start.0', label: 'First', min: -2, max: 2 }],
    });
    const box = figure.root.getByRole('textbox', { name: 'First' });
    // The page must get to run its own code between the run's first events and its last.
    const sawItWorking = figure.root.evaluate(
      (element) =>
        new Promise((done) =>
          setInterval(() => {
            const verdict = element.shadowRoot.querySelector('.verdict').textContent;
            if (/Working|Cut off/.test(verdict)) done(verdict.includes('Working'));
          }, 5),
        ),
    );
    await box.fill('-1');
    await box.press('Enter');
    assert.ok(await sawItWorking);
    await figure.type('First', 1);
    assert.match(await figure.text('.stop-reason'), /^Converged at the start/);
  });
}

test('a bad figure shows its message in its place, and harms no other', async (t) => {
  const page = await open(t, 'index.html');
  const cases = [
    [
      declared({ method: { name: '<img src=x onerror=alert(1)>' } }),
      /method\.name cannot be "<img src=x/,
    ],
    [declared({ start: [1, 2, 3] }), /^start must have 2 numbers/],
    [{ ...declared(), views: ['contour'] }, /views\.0\.view must be one of .*contours/],
    [{ ...declared(), version: 3 }, /newer Descent Lab/],
    ['{"spec": ', /not valid JSON/],
  ];
  for (const [index, [declaration, message]] of cases.entries()) {
    const figure = await Figure.add(page, declaration, `bad-${index}`);
    assert.equal(await figure.state(), 'error');
    assert.match(await figure.text('.error'), message);
  }
  assert.equal(await page.locator('img:not(.chapters .picture > img)').count(), 0);
  assert.equal(await (await Figure.add(page, declared())).state(), 'ready');
});

test('a typed value that the core refuses is named, and can be mended', async (t) => {
  const figure = await Figure.on(await open(t, 'line-search.html'), 'backtracking');
  await figure.type('Shrink factor β', 1.5);
  assert.equal(await figure.state(), 'error');
  assert.match(
    await figure.text('.error'),
    /shrink must be a number above 0 and below 1, but is 1.5/,
  );
  await figure.type('Shrink factor β', '1/2');
  assert.equal(await figure.state(), 'ready');
});

test('the theme is switched and remembered', async (t) => {
  const page = await open(t, 'index.html');
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.getByRole('button', { name: 'Switch between light and dark' }).click();
  await page.reload();
  assert.notEqual(await background(), light);
});
