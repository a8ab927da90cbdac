import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { serveSite, useBrowser } from '../support/browser.mjs';
import { DataLab } from '../support/data-lab.mjs';
import { encode } from '../support/encode.mjs';
import { inProject, seeded } from '../support/project.mjs';
import { workbook } from '../support/workbook.mjs';

const open = useBrowser();
const dataLab = async (t, address = 'data-lab.html') => DataLab.on(await open(t, address));
const problem = (name) => readFileSync(inProject(`tests/problems/${name}`), 'utf8');

const headings = (lab) => lab.named('region', 'Preview').locator('th').allTextContents();
const alerts = (lab) => lab.root.getByRole('alert').allTextContents();

test('a file with semicolons and decimal commas gives the coefficients of scikit-learn', async (t) => {
  const lab = await dataLab(t);
  await lab.upload('Wohnungen.csv', Buffer.from(problem('flats.csv'), 'latin1'));
  assert.equal(await lab.text('.size'), '60 rows, 7 columns 3 rows dropped for missing cells');
  assert.match(await lab.text('.preview'), /“Objekt-ID” is left out/);

  const fits = JSON.parse(problem('flats.json'));
  for (const [model, last, call] of [
    ['Lasso', 'Aufzug: nein', 'Lasso(alpha=15)'],
    ['Ridge', 'Aufzug: nein', 'Ridge(alpha=5.7)'],
    ['Logistic', 'Miete', 'LogisticRegression(C=0.4385965)'],
    ['Hinge', 'Miete', 'SVC(kernel="linear", C=0.1754386)'],
  ]) {
    if (model === 'Logistic') {
      await lab.choose('Response', 'Aufzug');
      await lab.choose('Positive class', 'ja');
    }
    await lab.press(model);
    await lab.type('Penalty λ', fits[model].lambda);
    const weights = await lab.weights();
    const names = ['Fläche m²', "'=Zimmer", 'Baujahr', 'Lage: Nord', 'Lage: Süd', last];
    assert.deepEqual(Object.keys(weights), [...names, '(intercept)']);
    Object.values(weights).forEach((weight, j) => {
      const expected = fits[model].weights[j];
      assert.ok(Math.abs(weight - expected) <= 1e-4 * Math.abs(expected), `${model}: ${weights}`);
    });
    assert.ok((await lab.text('.convention')).includes(call));
    assert.deepEqual(await alerts(lab), []);
  }
});

test('a legacy encoding is recognized, and another can be chosen', async (t) => {
  const lab = await dataLab(t);
  await lab.upload('цены.csv', encode('площадь,цена\n30,5\n45,7\n60,11\n', 'koi8-r'));
  assert.match((await headings(lab)).join(), /площадь.*цена/s);
  await lab.root.locator('.question select').selectOption({ label: 'Cyrillic (Windows-1251)' });
  await lab.settled();
  assert.match((await headings(lab)).join(), /РМПЭБДШ/);
});

test('the path reaches the λ of an extended grid', async (t) => {
  const lab = await dataLab(t);
  const rows = Array.from({ length: 30 }, (_, i) => [
    i,
    i % 4,
    2 * i + (i % 4) + 1e-3 * Math.sin(i * i),
  ]);
  await lab.upload('exact.csv', `a,b,y\n${rows.join('\n')}`);
  const lambdasOf = async (name) => (await lab.exported(name)).slice(1).map(([lambda]) => lambda);
  const tried = await lambdasOf('cross-validation');
  assert.ok(tried.length > 60);
  assert.deepEqual(await lambdasOf('path'), tried);
});

test('the path, the curve and the race are drawn, and their files agree with the fit', async (t) => {
  const lab = await dataLab(t);
  const [, ...curve] = await lab.exported('cross-validation');
  const [best] = curve.reduce((least, row) => (row[1] < least[1] ? row : least));
  const [, ...path] = await lab.exported('path');
  const [, ...fit] = await lab.exported('coefficients');
  const onPath = path.find(([lambda]) => lambda === best);
  fit.forEach(([, weight, , lambda], j) => {
    assert.equal(lambda, best);
    assert.ok(Math.abs(weight - onPath[j + 1]) <= 1e-3 * Math.abs(weight));
  });

  const used = async () => Object.values(await lab.weights()).filter(Boolean).length;
  const atBest = await used();
  await lab.press('One standard error');
  assert.ok((await used()) < atBest);

  assert.doesNotMatch(await lab.text('.race .figure'), /Subgradient/);
  await lab.tick('Subgradient');
  assert.match(await lab.text('.race .figure'), /Subgradient/);
  assert.match(await lab.text('.race .heuristics'), /ADMM: Jacobi scaling, residual balancing\./);
});

test('a table is pasted, dropped or opened, and its names stay text', async (t) => {
  const lab = await dataLab(t);
  const send = async (kind, text) => {
    await lab.page.evaluate(
      ([kind, text]) => {
        const data = new DataTransfer();
        if (kind === 'paste') data.setData('text/plain', text);
        else data.items.add(new File([text], 'dropped.txt'));
        const event = kind === 'paste' ? ClipboardEvent : DragEvent;
        dispatchEvent(new event(kind, { clipboardData: data, dataTransfer: data }));
      },
      [kind, text],
    );
    await lab.settled();
  };
  const names = ['<img src=x>', '$a_1$', '**b**'];
  await send('paste', `${names.join('\t')}\n1\t5\t2\n2\t3\t5\n3\t4\t5\n4\t1\t9\n`);
  assert.deepEqual(await headings(lab), names);
  assert.match(await lab.text('.coefficients table'), /<img src=x>.*\$a_1\$/);
  assert.match(await lab.text('.sentence'), /\*\*b\*\*/);

  await send('drop', 'dose  effect\n 1   2.5\n 2   3.5\n 4   9.0\n');
  assert.deepEqual(await headings(lab), ['dose', 'effect']);

  await lab.press('Paste');
  await lab.root.locator('textarea').fill('u,v\n1,2\n2,5\n3,7');
  await lab.press('Read the table');
  assert.deepEqual(await headings(lab), ['u', 'v']);

  const sheet = (count, ...names) => [
    names,
    ...Array.from({ length: count }, (_, i) => [i, i * i]),
  ];
  await lab.upload('book.xlsx', workbook({ Old: sheet(4, 'a', 'b'), New: sheet(6, 'c', 'd') }));
  assert.deepEqual(await headings(lab), ['c', 'd']);
  await lab.press('Old');
  assert.deepEqual(await headings(lab), ['a', 'b']);
});

test('an ambiguous file is explained, and a bad one costs nothing, under a strict policy', async (t) => {
  const headers = { 'content-security-policy': "script-src 'self' 'wasm-unsafe-eval'" };
  const lab = await dataLab(t, `${await serveSite(t, { headers })}data-lab.html`);
  await lab.upload('marks.csv', 'x;y\n1,234;1\n5,678;2\n3,500;7\n');
  assert.match(await lab.text('.question'), /“1,234” is ambiguous/);
  assert.equal(await lab.text('.preview td'), '1.234');
  await lab.press('1,234 is 1234');
  assert.equal(await lab.text('.preview td'), '1234');

  await lab.upload('torn.csv', 'a,b\n1,2\n3,4,5\n6,7\n');
  assert.match((await alerts(lab)).join(), /Row 3 has 3 cells/);
  await lab.upload('huge.csv', '1,2,3\n'.repeat(2_000_001));
  assert.match((await alerts(lab)).join(), /limit is 6,000,000 cells/);
  assert.equal(await lab.text('.preview td'), '1234');
});

test('degenerate tables get a fit or a reason', async (t) => {
  const lab = await dataLab(t);
  await lab.upload('constant.csv', 'x,y\n1,7\n2,7\n3,7\n5,7\n');
  await lab.choose('Response', 'y');
  assert.deepEqual(await lab.weights(), { x: 0, '(intercept)': 7 });
  assert.match(await lab.text('.sentence'), /the same in every row/);
  await lab.press('Logistic');
  assert.match((await alerts(lab)).join(), /not two classes/);

  await lab.upload('separable.csv', 'x,y\n1,no\n2,no\n3,no\n5,yes\n6,yes\n8,yes\n');
  assert.ok((await lab.weights()).x > 0);
  await lab.type('Penalty λ', 0);
  assert.match(await lab.text('.fit-results'), /separable/);

  await lab.choose('Data set', 'generated');
  await lab.type('Columns', 150);
  const { x1, x2, x3, x4, x5 } = await lab.weights();
  assert.deepEqual([x1, x2, x3, x4, x5].map(Math.sign), [1, -1, 1, -1, 1]);
  assert.deepEqual(await alerts(lab), []);
});

test('five million cells are read and fitted, with progress and a way out', async (t) => {
  const lab = await dataLab(t);
  lab.page.setDefaultTimeout(120_000);
  const random = seeded(5);
  const names = Array.from({ length: 49 }, (_, j) => `x${j + 1}`);
  const rows = Array.from({ length: 1000 }, () => {
    const x = names.map(() => Math.floor(10 * random()));
    return `${x},${3 * x[0] - 2 * x[48] + 1}\n`;
  });
  await lab.offer('large.csv', `${names},y\n${rows.join('').repeat(100)}`);

  // The click waits in the page, where it cannot come too late.
  await lab.root.evaluate(
    ({ shadowRoot }) =>
      new Promise((cancelled) => {
        const watcher = new MutationObserver(() => {
          const button = shadowRoot.querySelector('progress[aria-label="Cross-validating"] + *');
          if (!button) return;
          watcher.disconnect();
          cancelled(button.click());
        });
        watcher.observe(shadowRoot, { subtree: true, childList: true, attributes: true });
      }),
  );
  assert.match(await lab.text('.size'), /^100,?000 rows, 50 columns$/);
  assert.match(await lab.text('.fit-results'), /Cross-validating was cancelled/);
  await lab.type('Penalty λ', 1e-6);
  const { x1, x2, x49 } = await lab.weights();
  assert.ok(Math.hypot(x1 - 3, x2, x49 + 2) < 1e-5);
});
