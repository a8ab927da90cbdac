import assert from 'node:assert/strict';
import test from 'node:test';
import { narrationMistakes } from '../../web/build/narration.ts';
import { listingOf } from '../../web/build/sources.ts';
import { listingsOf, narrate, pseudocodeOf } from '../../web/src/views/narration/narrate.ts';
import { catalogue, engine, runs } from '../support/every-method.mjs';

const at = (run, position) => ({ ...run, position, event: run.trace.events[position] });
const unique = (items) => [...new Set(items)].sort();

/** What `faultsAt` finds at each event of each run. */
const faultsInEveryRun = (faultsAt) =>
  unique(runs.flatMap((run) => run.trace.events.flatMap((_, i) => faultsAt(at(run, i)))));

test('the build names a method that has no script', () => {
  const methods = [...catalogue.methods, { name: 'novel' }];
  assert.deepEqual(narrationMistakes({ ...catalogue, methods }), [
    'web/src/views/narration/methods/index.ts lists no script for "novel".',
  ]);
});

test('the build names a script that the core lacks', () => {
  const steps = catalogue.steps.filter(({ name }) => name !== 'exact');
  assert.match(narrationMistakes({ ...catalogue, steps }).join(), /^The built core has no "exact"/);
});

test('the runs below reach every method and every heuristic', () => {
  const declared = catalogue.methods.flatMap(({ name, heuristics }) => [
    name,
    ...heuristics.map((heuristic) => `${name} ${heuristic.name}`),
  ]);
  const reached = runs.flatMap(({ spec: { method }, trace }) => [
    method.name,
    ...trace.heuristics.map((heuristic) => `${method.name} ${heuristic}`),
  ]);
  assert.deepEqual(
    declared.filter((each) => !reached.includes(each)),
    [],
  );
});

test('the pseudocode marks exactly the heuristics that run', () => {
  const faults = runs.flatMap((run) => {
    const marked = unique(
      pseudocodeOf(catalogue, at(run, 0)).flatMap(({ heuristic }) => heuristic?.name ?? []),
    );
    const active = unique(run.trace.heuristics);
    return String(marked) === String(active) ? [] : `${run.title} marks [${marked}] of [${active}]`;
  });
  assert.deepEqual(faults, []);
});

test('every event has a sentence with no hole in it', () => {
  const faults = faultsInEveryRun((run) => {
    const scene = { client: { engine, catalogue }, spec: run.spec, facts: run.facts, names: [] };
    const sentence = narrate(scene, run);
    return /under way|= undefined|NaN|\[object/.test(sentence) ? `${run.title}: ${sentence}` : [];
  });
  assert.deepEqual(faults, []);
});

test('every step of an iteration lights a line', () => {
  const faults = faultsInEveryRun((run) => {
    const isLit = pseudocodeOf(catalogue, run).some((line) => line.isLit);
    return isLit || run.event.kind === 'iterate' ? [] : `${run.title}: ${run.event.kind}`;
  });
  assert.deepEqual(faults, []);
});

test('the C++ listing is that of the form that runs', () => {
  const listingFor = (name, textbook) => {
    const run = runs.find(
      ({ spec: { method } }) => method.name === name && method.textbook === textbook,
    );
    return listingsOf(catalogue, at(run, 0)).map(listingOf).join('\n');
  };
  for (const [name, own, added] of [
    ['bfgs', 'bfgs', 'bfgsWithHeuristics'],
    ['broyden', 'broyden', 'broydenWithHeuristics'],
    ['sgd', 'sgd', 'adaptiveSgd'],
    ['admm', 'admm', 'adaptiveAdmm'],
  ]) {
    const loopsIn = (listing) =>
      [own, added].filter((loop) => listing.includes(`Events<Stop> ${loop}(`));
    assert.deepEqual(loopsIn(listingFor(name, true)), [own]);
    assert.deepEqual(loopsIn(listingFor(name, false)), [added]);
  }
});
