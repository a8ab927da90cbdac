import assert from 'node:assert/strict';
import test from 'node:test';
import { createEngine } from '../../build/web/engine.mjs';
import { gallery } from '../../web/src/pages/playground/gallery.ts';
import { LONGEST_LINK, readLink, writeLink } from '../../web/src/pages/playground/link.ts';
import { planRace } from '../../web/src/pages/playground/race.ts';
import { readFunction, textOf } from '../../web/src/pages/playground/parse-function.ts';
import { MOST_CHARACTERS, stateOf } from '../../web/src/pages/playground/state.ts';
import { seeded } from '../support/project.mjs';
import { releasedLinks } from '../support/released-links.mjs';

const engine = await createEngine();
const client = { engine, catalogue: engine.ask('catalogue') };
const linkTo = (fields) => `#v1=${Buffer.from(JSON.stringify(fields)).toString('base64url')}`;
const plain = { problem: { formula: 'x^2 + y^4' }, start: [1, 2], methods: [{ name: 'bfgs' }] };

function randomState(random) {
  const below = (count) => Math.floor(random() * count);
  const pick = (items) => items[below(items.length)];
  const list = (count, make) => Array.from({ length: count }, make);
  const number = () => (random() - 0.5) * 10 ** (below(600) - 300);
  const character = () => String.fromCharCode(below(pick([128, 65536])));
  const optionsOf = (options) =>
    Object.fromEntries(
      options
        .filter(() => random() < 0.5)
        .map(({ name }) => [name, pick([number(), true, 'central'])]),
    );
  const choice = (entries) => {
    const { name, options } = pick(entries);
    return { name, ...optionsOf(options) };
  };
  const { methods, steps, stop, derivatives } = client.catalogue;
  const dimension = 1 + below(50);
  const side = () => list(pick([0, dimension]), () => pick([null, number()]));
  const range = () => [-Math.abs(number()), Math.abs(number())];
  return stateOf({
    problem: pick([
      { formula: list(below(200), character).join('') },
      { builtin: 'quadratic', gamma: number() },
    ]),
    start: list(dimension, number),
    lower: side(),
    upper: side(),
    methods: list(below(7), () => ({ ...choice(methods), ...pick([{}, { step: choice(steps) }]) })),
    lead: below(6),
    stop: optionsOf(stop),
    derivatives: optionsOf(derivatives),
    view: pick(['contours', 'surface', 'starts']),
    axes: [below(3), below(3)],
    ...pick([{}, { window: { x: range(), y: range() } }]),
    ...pick([{}, { camera: { azimuth: 360 * random(), elevation: 5 + 85 * random() } }]),
    by: pick(['iteration', 'evaluations']),
    inner: random() < 0.5,
    table: random() < 0.5,
    at: pick(['end', below(1000)]),
  });
}

test('every released link still means what it did', () => {
  for (const { hash, means } of releasedLinks) assert.deepEqual(readLink(hash), means);
});

test('any state survives its link, and a link that is cut short is refused', () => {
  const random = seeded(7);
  for (let i = 0; i < 300; i++) {
    const state = randomState(random);
    const link = writeLink(state);
    assert.match(link, /^#v1=[\w-]+$/);
    assert.deepEqual(readLink(link), state);
    const cut = link.slice(0, 4 + Math.floor(random() * (link.length - 4)));
    assert.throws(() => readLink(cut), /damaged/);
  }
});

test('the longest formula fits in a link', () => {
  const state = stateOf({ ...plain, problem: { formula: '\u0001'.repeat(MOST_CHARACTERS) } });
  assert.deepEqual(readLink(writeLink(state)), state);
});

test('a link that cannot be read says why', () => {
  for (const [hash, message] of [
    ['#v2=e30', /needs a newer Descent Lab.*version 2/],
    [`#v1=${'A'.repeat(LONGEST_LINK)}`, /too long/],
    ['#f=x^2', /not a playground link/],
    ['#v1=%%%', /damaged/],
    [linkTo(null), /damaged/],
    [linkTo({ ...plain, start: [1, 'a'] }), /damaged: its field start\.1/],
    [linkTo({ ...plain, window: { x: [1, 0], y: [0, 1] } }), /window\.x.*low below high/],
    [linkTo({ ...plain, methods: Array(7).fill({ name: 'bfgs' }) }), /its field methods/],
    [linkTo({ ...plain, colour: 'red' }), /colour is not a known field/],
  ]) {
    assert.throws(() => readLink(hash), message);
  }
});

test('each example can be read, and the text of a built-in one is that very function', () => {
  const turned = { problem: { builtin: 'quadratic', gamma: 3, angle: -25 }, start: [1, 2] };
  const longer = { problem: { builtin: 'rosenbrock' }, start: [0.5, -1, 2, 0.3] };
  for (const { problem, start } of [...gallery, turned, longer]) {
    const state = stateOf({ problem, start, methods: [] });
    const { tex, dimension } = readFunction(client, state);
    assert.ok(tex);
    assert.equal(dimension, start.length);
    const formula = textOf(client, state);
    if (!formula) continue;
    const [own, typed] = [problem, { formula }].map(
      (each) => engine.ask('evaluate', { problem: each, x: start }).f,
    );
    assert.ok(Math.abs(own - typed) <= 1e-12 * Math.abs(own), formula);
  }
});

test('each bad part of a race is set aside, and the rest runs', () => {
  const race = planRace(
    client,
    stateOf({
      ...plain,
      methods: [{ name: 'l-bfgs', memory: 0 }, { name: 'bfgs' }, { name: 'conjugate-gradient' }],
      lower: [3],
      upper: [2],
      stop: { tolerance: -1 },
    }),
  );
  assert.deepEqual(
    race.entries.map(({ label }) => label),
    ['BFGS'],
  );
  assert.deepEqual(race.spec, { problem: plain.problem, start: [1, 2], stop: {}, derivatives: {} });
  assert.match(race.faults.methods[0], /memory must be/);
  assert.match(race.faults.methods[2], /needs .*quadratic/);
  assert.match(race.faults.bounds, /at most its upper bound/);
  assert.match(race.faults.stop, /tolerance must be/);
});
