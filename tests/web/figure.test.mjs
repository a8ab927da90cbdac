import assert from 'node:assert/strict';
import test from 'node:test';
import { createEngine } from '../../build/web/engine.mjs';
import { planRuns } from '../../web/src/scene/plan.ts';
import { Timeline } from '../../web/src/scene/timeline.ts';
import { Trace } from '../../web/src/scene/trace.ts';
import { methodScripts } from '../../web/src/views/narration/methods/index.ts';
import { stepScripts } from '../../web/src/views/narration/steps/index.ts';
import { spread } from '../../web/src/base/plot/labels.ts';
import { literal, stripMarkup } from '../../web/src/base/text/markup.ts';
import { num, parseNumber } from '../../web/src/base/text/numbers.ts';
import { seeded } from '../support/project.mjs';

/** A trace with one trial in each iteration. */
function traceOf(iterations) {
  const trace = new Trace();
  trace.append([{ kind: 'iterate', iteration: 0 }]);
  for (let iteration = 1; iteration <= iterations; iteration++) {
    trace.append([
      { kind: 'trial', iteration },
      { kind: 'iterate', iteration },
    ]);
  }
  return trace;
}

test('a race goes on after its lead has finished, and steps back the way it came', () => {
  const [lead, longer] = [traceOf(2), traceOf(4)];
  const timeline = new Timeline(lead, [lead, longer]);
  const stops = [0, 2, 4, 5, 6];
  assert.deepEqual(
    stops.map((moment) => timeline.move(moment, 'iteration', 1)),
    [2, 4, 5, 6, 6],
  );
  assert.deepEqual(
    stops.map((moment) => timeline.move(moment, 'iteration', -1)),
    [0, 0, 2, 4, 5],
  );
  assert.deepEqual(
    stops.map((moment) => timeline.positionIn(longer, moment)),
    [0, 2, 4, 6, 8],
  );
  assert.equal(timeline.move(3, 'iteration', -1), 2);
});

test('a run patches the spec, and replaces whatever it renames', () => {
  const spec = { start: [1], method: { name: 'a', step: { name: 'fixed', size: 1 } } };
  const runs = [
    { method: { step: { size: 2 } } },
    { method: { step: { name: 'exact' } }, start: null },
  ];
  assert.deepEqual(
    planRuns({ spec, runs }).map((run) => run.spec),
    [
      { start: [1], method: { name: 'a', step: { name: 'fixed', size: 2 } } },
      { method: { name: 'a', step: { name: 'exact' } } },
    ],
  );
});

test('spread labels keep their order, their gap and their limits', () => {
  const random = seeded(5);
  for (let repeat = 0; repeat < 200; repeat++) {
    const wanted = Array.from({ length: 2 + Math.floor(12 * random()) }, () => 300 * random() ** 3);
    const placed = spread(wanted, 15, 0, 250);
    wanted.forEach((height, i) => {
      assert.ok(placed[i] >= -1e-9 && placed[i] <= 250 + 1e-9);
      wanted.forEach((other, j) =>
        assert.ok(other <= height || placed[j] - placed[i] >= 15 - 1e-9),
      );
    });
  }
});

test('numbers are written and read as people do', () => {
  const values = [0, -0.25, 39.375, 1234.5, 1e-5, -2.5e7, NaN];
  assert.deepEqual(
    values.map((value) => num(value)),
    ['0', '−0.25', '39.4', '1235', '10⁻⁵', '−2.5×10⁷', 'undefined'],
  );
  assert.deepEqual(
    ['0,5', '−3', ' 1e-4 ', '1/4', '.5'].map(parseNumber),
    [0.5, -3, 1e-4, 0.25, 0.5],
  );
  for (const text of ['', 'abc', '1/0', '1.2.3', '0x10', '1/2/3'])
    assert.ok(Number.isNaN(parseNumber(text)), text);
});

test("a user's text passes through markup unchanged", () => {
  for (const name of ['price in $ or $', '**bold**', 'a\\b', 'x_1^2']) {
    assert.equal(stripMarkup(`$w$ of ${literal(name)}`), `w of ${name}`);
  }
});

test('every method and step rule in the catalogue has its pseudocode', async () => {
  const { methods, steps } = (await createEngine()).ask('catalogue');
  assert.deepEqual(Object.keys(methodScripts).sort(), methods.map(({ name }) => name).sort());
  assert.deepEqual(Object.keys(stepScripts).sort(), steps.map(({ name }) => name).sort());
});
