// The figures of the chapters on conditioning and conjugate gradients, against closed forms and the core.

import assert from 'node:assert/strict';
import test from 'node:test';
import { load } from '../../dist/descent.mjs';
import { Figure, assertShows, numbersIn, useBrowser } from '../support/browser.mjs';
import { eventsOf } from '../support/project.mjs';

const lab = await load();
const open = useBrowser();

const numbersOf = async (figure, table) =>
  (await figure.table(table)).map((row) => row.map((cell) => numbersIn(cell)[0]));

function assertNear(actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} should be ${expected}`);
}

async function opened(page, id) {
  const figure = await Figure.on(page, id);
  await figure.openNumbers();
  return figure;
}

test('conditioning: rates, the ellipse, the spectrum and the parts of a step', async (t) => {
  const page = await open(t, 'conditioning.html');

  const race = await Figure.on(page, 'race');
  for (const condition of [25, 100, 400]) {
    await race.press(String(condition));
    const root = Math.sqrt(condition);
    const theory = [(root - 1) / (root + 1), (condition - 1) / (condition + 1), 1 - 1 / root];
    const [shown, ...rates] = numbersIn(await race.text('.sentence + .sentence'));
    assert.equal(shown, condition);
    theory.forEach((rate, i) => {
      assertNear(rates[2 * i + 1], rate, 5e-4);
      assertNear(rates[2 * i], rate, 5e-4 + 0.08 * (1 - rate));
    });
  }

  const factors = await opened(page, 'factors');
  await factors.press('Forward one iteration', 2);
  const shares = await numbersOf(factors, 'Error by eigenvalue');
  assert.equal(shares.length, 10);
  for (const [eigenvalue, left] of shares) assertNear(left, (1 - 0.15 * eigenvalue) ** 3, 1e-6);

  // An ellipse with the shape of the contours makes the first step the last.
  const ellipse = await opened(page, 'ellipse');
  const iterates = () => numbersOf(ellipse, 'Iterates: in the ellipse');
  const before = await iterates();
  await ellipse.drag('End of the ellipse', 90, -130);
  assert.ok((await iterates()).length > 2 * before.length, 'across the valley is slower');
  const [long, angle] = [(12 / (0.45 * 1.9 - 0.2 ** 2)) ** 0.25, Math.PI / 9];
  const tip = [-4.8 - long * Math.cos(angle), -1.1 - long * Math.sin(angle)];
  await ellipse.type('End of the ellipse, coordinate 2', tip[1]);
  await ellipse.type('End of the ellipse, coordinate 1', tip[0]);
  await ellipse.type('End of the ellipse, coordinate 2', tip[1]);
  assertNear((await iterates())[1][3], 0, 1e-6);

  const parts = await opened(page, 'parts');
  await parts.press('Nesterov');
  const method = { name: 'nesterov', size: 0.12, momentum: 0.7 };
  const spec = { problem: { builtin: 'quadratic', gamma: 6 }, start: [-9, 3], method };
  const { carried, push } = eventsOf(lab, spec, 'velocity')[2];
  const cells = (await parts.table('The parts of the step')).flatMap((row) => row.slice(1));
  assertShows(cells.join(' '), [...carried, ...push], 6);
});

test('conjugate gradients: right angles, conjugacy, clusters and negative curvature', async (t) => {
  const page = await open(t, 'conjugate-gradients.html');

  const basis = await opened(page, 'basis');
  await basis.drag('Start', 30, -40);
  const cosineOfTurn = async () => {
    const rows = await numbersOf(basis, 'Stretched iterates: conjugate gradients');
    assert.equal(rows.length, 3);
    const [u, v] = [0, 1].map((k) => [1, 2].map((i) => rows[k + 1][i] - rows[k][i]));
    return (u[0] * v[0] + u[1] * v[1]) / Math.hypot(...u) / Math.hypot(...v);
  };
  assertNear(await cosineOfTurn(), 0, 1e-4);
  await basis.type('Change of basis', 0);
  assert.ok((await cosineOfTurn()) > 0.05);

  const pairs = await opened(page, 'gram-schmidt');
  const table = pairs.root.getByRole('region', { name: /^Directions/ });
  const cosines = await numbersOf(pairs, await table.getAttribute('aria-label'));
  assert.equal(cosines.length, 10);
  cosines.forEach(([i, ...row]) => row.forEach((each, j) => assertNear(each, +(i === j), 1e-9)));

  const clusters = await opened(page, 'clusters');
  await clusters.type('Width of each cluster', 0);
  const shares = await numbersOf(clusters, 'Error by eigenvalue');
  assert.deepEqual([...new Set(shares.map(([eigenvalue]) => eigenvalue))], [1, 4, 7, 10]);
  for (const [, left] of shares) assertNear(left, 0, 1e-12);

  const truncated = await Figure.on(page, 'truncated');
  const method = { name: 'newton-cg', textbook: true, forcing: 0.05 };
  const spec = { problem: { builtin: 'valley' }, start: [0.6, 1.1], method };
  const [{ direction, curvature }] = eventsOf(lab, spec, 'negative-curvature');
  assertShows(await truncated.text('.sentence'), [...direction, curvature]);
});
