import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { audit } from '../support/audit.mjs';
import { Figure, assertShows, useBrowser } from '../support/browser.mjs';
import { ENZYME, assertFit } from '../support/curves.mjs';
import { DataLab } from '../support/data-lab.mjs';
import { inProject } from '../support/project.mjs';

const open = useBrowser();
const dataLab = async (t, options) => DataLab.on(await open(t, 'data-lab.html', options));

async function withTable(t, name, content) {
  const lab = await dataLab(t);
  await lab.upload(name, content);
  await lab.press('Curve');
  return lab;
}

async function exportedFit(lab, count) {
  const rows = (await lab.exported('parameters')).slice(1).slice(0, count);
  return { x: rows.map((row) => row[1]), standardErrors: rows.map((row) => row[2]) };
}

test("a curve on an uploaded file has the parameters and errors of SciPy's curve_fit", async (t) => {
  const lab = await withTable(
    t,
    'enzyme.csv',
    readFileSync(inProject('tests/problems/enzyme.csv')),
  );
  await lab.type('Formula', ENZYME.formula);
  await lab.type('Start of Vmax', '1e-7');
  assert.equal(await lab.text('.size'), '24 rows, 6 columns 2 rows dropped for missing cells');
  assertFit(await exportedFit(lab), ENZYME.plain);

  await lab.choose('Standard deviation σ', 'SD');
  assertFit(await exportedFit(lab), ENZYME.weighted);
  const { x, standardErrors } = ENZYME.weighted;
  assertShows(
    (await lab.table('Estimates')).flat().join(' '),
    x.flatMap((estimate, j) => [estimate, standardErrors[j]]),
  );
  const [heading, [row, substrate, , rate, fitted, residual]] = await lab.exported('residuals');
  assert.deepEqual(
    [heading.slice(0, 2), row, substrate, residual],
    [['row', 'Substrate conc. (mM)'], 5, 0.1, rate - fitted],
  );
  assert.ok(Math.abs((fitted * (x[1] + 0.1)) / (x[0] * 0.1) - 1) < 1e-5);

  await lab.type('Upper bound of Ki', 5);
  assertFit(await exportedFit(lab, 2), ENZYME.withKiAt5);
  assert.deepEqual((await lab.table('Estimates'))[2], ['Ki', '5', 'none']);
  await lab.type('Lower bound of Ki', 6);
  assert.match(await lab.text('[role=alert]'), /lower bound of Ki is above/);

  await lab.type('Formula', 'a + b*log(Substrate conc.)');
  assert.match(await lab.text('.stop-reason'), /in row 12, where Substrate_conc = 0/);
  await lab.type('Formula', 'a + b*Substrat_conc');
  assert.match(await lab.text('#reading'), /Did you mean “Substrate conc. \(mM\)”/);
});

test("the sample has NIST's values, and is explored by keyboard on a phone", async (t) => {
  const lab = await dataLab(t, { viewport: { width: 360, height: 740 } });
  await lab.choose('Data set', 'transmittance');
  const { x, standardErrors } = await exportedFit(lab);
  assertFit(
    { x: x.slice(1), standardErrors: standardErrors.slice(1) },
    { x: [451.54121844, 4.0888321754], standardErrors: [0.046800518816, 0.046803020753] },
  );
  await audit(lab.page);

  const startCurve = () => lab.root.locator('[data-view=curve-fit] .dashed').getAttribute('d');
  const before = await startCurve();
  await lab.named('slider', 'Start of centre, slider').press('PageDown');
  await lab.settled();
  assert.equal(await lab.valueOf('Start of centre'), 455);
  assert.notEqual(await startCurve(), before);

  await lab.named('button', 'Play').press('Home');
  assertShows(
    await lab.text('.curve .sentence').then((text) => text.split('where')[0]),
    [0.2, 455, 10],
  );
  await lab.openNumbers();
  assertShows((await lab.table('Residuals'))[0][2], [0.0001575 - 0.2 * Math.exp(-(5.5 ** 2) / 2)]);
  await lab.named('button', 'Play').press('Shift+ArrowRight');
  assert.match(await lab.text('.place'), /^iteration 1 of/);

  await lab.choose('Data set', 'diabetes');
  assert.match(await lab.text('.fit-results .sentence'), /keeps \d+ of 10 columns/);
});

test('each common model finds its own curve from the start that it reads off the data', async (t) => {
  const models = {
    'Straight line': [[3e6, -2e3], (x) => 3e6 - 2e3 * x],
    'Exponential growth or decay': [[5e-9, -0.004], (x) => 5e-9 * Math.exp(-0.004 * x)],
    'Decay to a baseline': [[40, 150, 21], (x) => 40 * Math.exp(-x / 150) + 21],
    'Power law': [[0.02, 1.5], (x) => 0.02 * x ** 1.5],
    'Saturation (Michaelis–Menten)': [[7, 90], (x) => (7 * x) / (90 + x)],
    'Logistic step': [[9, 2, 600, 40], (x) => 9 - 7 / (1 + Math.exp(-(x - 600) / 40))],
    'Gaussian peak': [[800, 310, 45], (x) => 800 * Math.exp(-0.5 * ((x - 310) / 45) ** 2)],
  };
  const rows = Array.from({ length: 41 }, (_, i) =>
    [25 * i, ...Object.values(models).map(([, f]) => f(25 * i))].join(),
  );
  // The predictor has the name of a parameter of most of them.
  const lab = await withTable(t, 'all.csv', [['a', ...Object.keys(models)], ...rows].join('\n'));
  for (const [name, [truth]] of Object.entries(models)) {
    await lab.choose('Response', name);
    await lab.choose('Common models', name);
    const { x } = await exportedFit(lab);
    assertShows(x.join(' '), truth, 6);
  }
});

test('standard errors that are not numbers are explained, and names stay text', async (t) => {
  const lab = await withTable(t, 'few.csv', '<b>$t$,**y**\n0,1\n1,3\n2,2\n3,5\n');
  await lab.type('Formula', 'c + a*b*');
  await lab.press('<b>$t$');
  assert.match(await lab.text('.estimates'), /of \*\*y\*\*.*do not determine “a”, “b”/);
  assert.match(await lab.text('[data-view=curve-fit]'), /<b>\$t\$/);
  await lab.upload('two.csv', 't,y\n0,1\n1,3\n');
  assert.match(await lab.text('.estimates'), /no degree of freedom/);
  await lab.upload('words.csv', 'kind,y\na,1\nb,3\na,4\n');
  assert.match(await lab.text('#reading'), /needs two columns of numbers/);
});

test('with three classes the summary says that one was fitted against the rest', async (t) => {
  const lab = await dataLab(t);
  const rows = Array.from({ length: 30 }, (_, i) => `${(i % 3) + (i % 7) / 4},${'abc'[i % 3]}`);
  await lab.upload('three.csv', ['size,kind', ...rows].join('\n'));
  assert.match(await lab.text('.sentence'), /3 classes, so one was fitted against the rest: “c”/);
  await lab.choose('Positive class', 'a');
  assert.match(await lab.text('.sentence'), /against the rest: “a”/);
  await lab.choose('Data set', 'breast-cancer');
  assert.doesNotMatch(await lab.text('.sentence'), /against the rest/);
});

test("a figure's curve takes its data from a set", async (t) => {
  const figure = await Figure.add(await open(t, 'newton.html'), {
    data: { set: 'transmittance' },
    spec: {
      problem: { model: 'curve', formula: 'b1/b2*exp(-0.5*((wavelength - b3)/b2)^2)' },
      start: [1.5, 5, 450],
      method: { name: 'levenberg-marquardt' },
    },
    views: ['curve-fit', 'residuals'],
  });
  assert.match(await figure.text('[data-view=curve-fit]'), /wavelength.*transmittance/);
  assert.match(await figure.text('.sentence'), /\(1\.55, 4\.09, 452\)/);
});
