import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import test from 'node:test';
import { load } from '../../dist/descent.mjs';
import { Figure, assertShows, fileUrl, useBrowser } from '../support/browser.mjs';
import { eventsOf } from '../support/project.mjs';
import { releasedLinks } from '../support/released-links.mjs';

const open = useBrowser();
const lab = await load();
const linkTo = (fields) => `#v1=${Buffer.from(JSON.stringify(fields)).toString('base64url')}`;

async function playground(t, hash = '', options = {}) {
  const page = await open(t, `playground.html${hash}`, options);
  const figure = new Figure(page, 'descent-figure');
  const context = new Figure(page, 'descent-playground');
  await figure.settled();
  const named = (role, name, within = page) => within.getByRole(role, { name, exact: true });
  const settling =
    (act) =>
    async (...given) => {
      await act(...given);
      await figure.settled();
    };
  return {
    page,
    figure,
    named,
    formula: named('textbox', 'Formula'),
    method: (number) => named('group', `Method ${number}`),
    text: (selector) => context.text(selector),
    type: settling((text) => named('textbox', 'Formula').fill(text)),
    press: settling((name) => named('button', name).click()),
    choose: settling((name, value) => named('combobox', name).selectOption(value)),
    enter: settling(async (name, value, within) => {
      await named('textbox', name, within).fill(String(value));
      await page.keyboard.press('Enter');
    }),
  };
}

test('a function is typed, broken and repaired', async (t) => {
  const { page, figure, formula, type, text, named } = await playground(t);
  const contours = () => figure.root.locator('path.band').last().getAttribute('d');
  const opening = await contours();

  await type('(x - 3)^2 + 1/2y^2 + 4');
  assert.notEqual(await contours(), opening);
  assert.match(await text('.method .end'), /^Minimum, f = 4 at \(3, /);
  await page.locator('annotation', { hasText: '\\frac{1}{2}' }).waitFor({ state: 'attached' });

  const good = await contours();
  await type('(x - 3)^2 + sni(y)');
  assert.equal(await text('mark'), 'sni');
  assert.match(await text('#mistake'), /sin/);
  assert.equal(await formula.getAttribute('aria-invalid'), 'true');
  assert.equal(await contours(), good);

  await formula.press('Enter');
  await page.keyboard.type('cosh');
  await figure.settled();
  assert.equal(await formula.inputValue(), '(x - 3)^2 + cosh(y)');
  assert.equal(await page.locator('mark').count(), 0);
  assert.match(await text('.method .end'), /^Minimum, f = 1 at \(3, /);

  await type('x - 2 log(x)'); // undefined at the old start
  assert.equal(await figure.root.locator('[data-view=graph]').count(), 1);
  assertShows(await text('.method .end'), [2 - 2 * Math.log(2), 2]);

  await type('1/x');
  assert.match(await text('.method:last-child .end'), /^Found no minimum/);

  await type('x1^2 + x2^2 + x3^2 + x4^2 + (x5 - 40)^2');
  await named('combobox', 'Variable up').selectOption('x5');
  await figure.settled();
  const { axes, y } = await figure.root.evaluate(({ model }) => model.declaration.views[0]);
  assert.deepEqual(axes, [0, 4]);
  assert.ok(y[0] < 40 && y[1] > 40, 'the window takes in the minimum');
  assert.equal(await figure.state(), 'ready');
});

test('a formula on a vector is typed over several lines, and takes a length', async (t) => {
  const { page, figure, formula, type, text, enter } = await playground(t);
  const dimension = () => page.getByRole('textbox', { name: /^Start / }).count();
  await type('b = [1, 2, 3]');
  await formula.press('Enter');
  await page.keyboard.type('norm(x - b)^2 + 5');
  await figure.settled();
  assert.equal(await formula.inputValue(), 'b = [1, 2, 3]\nnorm(x - b)^2 + 5');
  assert.equal(await dimension(), 3);
  assert.match(await text('.method .end'), /^Minimum, f = 5 /);
  await page
    .locator('annotation', { hasText: '\\right\\|_{2}^{2}' })
    .waitFor({ state: 'attached' });

  await type(String.raw`\sum_{i=1}^n (x_i - i)^2 + n`);
  await page.getByText('Shape of the function').click();
  await enter('Variables', 7);
  assert.equal(await dimension(), 7);
  assert.match(await text('.method .end'), /^Minimum, f = 7 /);
  await page.waitForURL(
    ({ hash }) => hash && JSON.parse(Buffer.from(hash.slice(4), 'base64url')).start.length === 7,
  );
  await page.reload();
  await figure.settled();
  assert.equal(await dimension(), 7);
});

test('six methods race as the core says, and a bad option stops only its own', async (t) => {
  const { figure, named, method, press, choose, enter } = await playground(t);
  await choose('Function', 'Rosenbrock');
  for (let i = 0; i < 4; i++) await press('Add a method');
  assert.equal(await named('button', 'Add a method').count(), 0);
  await choose('Method 6', 'l-bfgs');
  await method(6).getByText('Options').click();
  await enter('Pairs kept m', 2, method(6));

  const methods = ['gradient-descent', 'bfgs', 'newton', 'momentum', 'trust-region'].map(
    (name) => ({ name }),
  );
  const stopReasons = () => figure.root.locator('.runs .stop-reason').allTextContents();
  const shown = await stopReasons();
  [...methods, { name: 'l-bfgs', memory: 2 }].forEach((each, i) => {
    const { iterations } = lab.solve({
      problem: { builtin: 'rosenbrock' },
      start: [-1.2, 1],
      method: each,
    });
    assert.match(shown[i], new RegExp(`\\b${iterations}\\b`), each.name);
  });

  await enter('Pairs kept m', 0, method(6));
  assert.match(await method(6).getByRole('alert').textContent(), /Pairs kept m must be a whole/);
  assert.deepEqual(await stopReasons(), shown.slice(0, 5));
  assert.match(
    await method(1).locator('option[value=conjugate-gradient]:disabled').textContent(),
    /needs/,
  );
});

test('the address reopens everything, with what was dragged and zoomed', async (t) => {
  const first = await playground(t);
  await first.type('x^4 + xy + (1 + y)^2');
  await first.figure.drag('Start', 30, -40);
  for (const name of [
    'Zoom out',
    'BFGS',
    'By evaluations',
    'Back to the start',
    'Forward one iteration',
    'Copy link',
  ])
    await first.press(name);

  const second = await playground(t, new URL(first.page.url()).hash);
  const looks = ({ figure, formula }) =>
    Promise.all([
      formula.inputValue(),
      figure.text('.words'),
      figure.root.evaluate(({ model: { declaration } }) =>
        JSON.stringify({ ...declaration, at: 0 }),
      ),
    ]);
  assert.deepEqual(await looks(second), await looks(first));
  assert.match(await second.figure.text('.sentence'), /^BFGS Iteration 1 /);
});

test('the map of starts and the surface follow the race, and the link keeps the camera', async (t) => {
  const himmelblau = { problem: { formula: '(x^2 + y - 11)^2 + (x + y^2 - 7)^2' }, start: [1, 1] };
  const link = linkTo({
    ...himmelblau,
    methods: [{ name: 'bfgs' }],
    window: { x: [-5, 5], y: [-5, 5] },
  });
  const { page, figure, press } = await playground(t, link, {
    viewport: { width: 360, height: 740 },
  });
  await press('Map of starts');
  await figure.openNumbers();
  const basins = await figure.table('Basins: BFGS');
  assert.equal(basins.filter(([, ending]) => /minimum/i.test(ending)).length, 4);

  await press('3-D surface');
  const azimuthOf = ({ root }) => root.evaluate(({ model }) => model.declaration.views[0].azimuth);
  const before = await azimuthOf(figure);
  await figure.root.locator('[data-view=surface] [tabindex="0"]').first().press('ArrowRight');
  await press('Copy link');
  assert.notEqual(await azimuthOf(figure), before);
  const reopened = await playground(t, new URL(page.url()).hash);
  assert.equal(await azimuthOf(reopened.figure), await azimuthOf(figure));
});

test('a released link opens', async (t) => {
  const [{ hash, means }] = releasedLinks;
  const { page, figure, formula, method, text } = await playground(t, hash);
  assert.equal(await formula.inputValue(), means.problem.formula);
  assert.match(await method(1).getByRole('alert').textContent(), /cannot keep to bounds/);
  assertShows(await text('.method .end'), [1.0625, 1, 1, 0.25]);
  assert.match(await figure.text('.place'), /^iteration 0 /);
  assert.equal(page.url(), fileUrl(`playground.html${hash}`));
});

test('a bad link is explained and kept until something changes; markup stays text', async (t) => {
  const prepare = (page) => page.clock.install();
  const { page, formula, text, type } = await playground(t, '#v7=abc', { prepare });
  assert.match(await text('.error'), /newer Descent Lab/);
  await page.clock.runFor(1000);
  assert.ok(page.url().endsWith('#v7=abc'));
  await type('x^2');
  await page.waitForURL(/#v1=/);
  assert.equal(await page.locator('.error').count(), 0);

  const markup = '<img src=x onerror=alert(1)>';
  const follow = (fields) =>
    page.evaluate((hash) => (location.hash = hash), linkTo({ start: [1], methods: [], ...fields }));
  await follow({ problem: { formula: 'x^2' }, methods: [{ name: markup }] });
  await page.getByRole('alert').getByText('<img src=x').waitFor();
  assert.equal(await page.locator('img').count(), 0);
  await follow({ problem: { formula: markup } });
  await page.locator('mark').waitFor();
  assert.equal(await formula.inputValue(), markup);
  assert.equal(await page.locator('img').count(), 0);
});

test('the plots are saved as SVG and PNG, and the lead run as CSV', async (t) => {
  const spec = { problem: { formula: 'x^4 + y^2' }, start: [1, 2] };
  const methods = [{ name: 'bfgs' }, { name: 'newton' }];
  const { page, named } = await playground(t, linkTo({ ...spec, methods, lead: 1 }));
  const save = async (name) => {
    await page.getByText('Export', { exact: true }).click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      named('button', name).click(),
    ]);
    return readFile(await download.path());
  };

  assert.match(String(await save('Plots as SVG')), /<svg[^]*BFGS/);
  assert.equal(String((await save('Plots as PNG')).subarray(1, 4)), 'PNG');
  const [heading, ...rows] = String(await save('Lead run as CSV'))
    .trim()
    .split(/\r?\n/)
    .map((row) => row.split(','));
  assert.deepEqual(
    rows.map((row) => ['x', 'y', 'f'].map((name) => Number(row[heading.indexOf(name)]))),
    eventsOf(lab, { ...spec, method: methods[1] }, 'iterate').map(({ x, f }) => [...x, f]),
  );
});

test('on a phone, every example works and nothing overflows', async (t) => {
  const { page, figure, named, choose } = await playground(t, '', {
    viewport: { width: 360, height: 740 },
  });
  await named('checkbox', 'Table').check();
  for (const summary of await page.locator('.fold summary').all()) await summary.click();
  const examples = await named('combobox', 'Function').locator('optgroup option').allTextContents();
  for (const label of examples) {
    await choose('Function', label);
    assert.equal(await figure.state(), 'ready', label);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, label);
  }
});

test('a method runs in either form, says which, and keeps it in the link', async (t) => {
  const spec = { problem: { builtin: 'rosenbrock' }, start: [-1.2, 1] };
  const link = linkTo({
    ...spec,
    methods: [{ name: 'bfgs' }, { name: 'bfgs' }, { name: 'newton' }],
  });
  const { page, figure, method, named, choose, press, text } = await playground(t, link);
  const marks = () => figure.root.locator('.pseudocode .heuristic').allTextContents();
  const formOf = (number) => method(number).getByRole('button', { pressed: true }).innerText();
  assert.equal(await formOf(1), 'Default form');
  assert.match(await method(1).innerText(), /Heuristics.*predicted first trial/s);
  assert.ok((await marks()).includes('heuristic: predicted first trial'));
  assert.match(await method(3).innerText(), /Textbook form, its only one/);

  await named('button', 'Textbook form', method(1)).click();
  await figure.settled();
  assert.deepEqual(await marks(), []);
  assert.doesNotMatch(await method(1).innerText(), /Heuristics/);
  const labels = (await figure.root.locator('.runs button').allTextContents()).map((label) =>
    label.trim(),
  );
  assert.deepEqual(labels.slice(0, 2), ['BFGS (textbook)', 'BFGS']);
  const { f, x } = lab.solve({ ...spec, method: { name: 'bfgs', textbook: true } });
  assertShows(await text('.method .end'), [f, ...x]);

  await choose('Method 1', 'adam');
  await method(1).getByText('Options').click();
  assert.equal(await method(1).getByPlaceholder('0.001', { exact: true }).count(), 1);
  await press('Copy link');
  await page.reload();
  await figure.settled();
  assert.deepEqual([await formOf(1), await formOf(2)], ['Textbook form', 'Default form']);
});
