// What the lectures teach is what their figures run.

import assert from 'node:assert/strict';
import test from 'node:test';
import { withValue } from '../../web/src/base/paths.ts';
import {
  catalogue,
  changed,
  controlsOf,
  figures,
  pages,
  runsOf,
  traceOf,
} from '../support/figures.mjs';

const plain = (text) => text.replace(/[$*]/g, '').replace(/\s+/g, ' ').toLowerCase();
const heuristicsOf = (method) => catalogue.methods.find(({ name }) => name === method).heuristics;

/** The figure at every combination of its choices and of its sliders' ends. */
function statesOf(declaration) {
  return controlsOf(declaration).reduce(
    (states, control) => {
      const settings =
        control.type === 'choice'
          ? control.choices.map(({ changes }) => changes)
          : [control.min, control.max].map(control.changesFor);
      return states.flatMap((state) => [state, ...settings.map((each) => changed(state, each))]);
    },
    [declaration],
  );
}

/** The declared runs and those that views add. Basins rerun the lead, from other starts. */
function everyRunOf(declaration) {
  const runs = runsOf(declaration);
  const added = declaration.views.flatMap(({ view, over, values, methods }) => {
    if (view === 'timings')
      return methods.map(({ label, ...method }) => ({
        label,
        spec: { ...declaration.spec, method },
      }));
    if (view !== 'sweep') return [];
    return values.flatMap((value) =>
      runs.map(({ label, spec }) => ({ label, spec: withValue(spec, over, value) })),
    );
  });
  return [...runs, ...added];
}

/** A line for each run that has active heuristics, and whose label names none of them. */
function unlabelledVariantsOf(declaration) {
  const found = statesOf(declaration)
    .flatMap(everyRunOf)
    .flatMap(({ label, spec }) => {
      const { heuristics } = traceOf(spec, 1);
      const active = heuristicsOf(spec.method.name).filter(({ name }) => heuristics.includes(name));
      const isNamed = active.some((each) => plain(label).includes(plain(each.label)));
      return heuristics.length === 0 || isNamed ? [] : `${spec.method.name}: ${heuristics}`;
    });
  return [...new Set(found)];
}

test('a run with active heuristics has a label that names the variant', () => {
  assert.ok(figures.size > 90);
  const faults = [...figures].flatMap(([name, declaration]) =>
    unlabelledVariantsOf(declaration).map((fault) => `${name} runs ${fault}`),
  );
  assert.deepEqual(faults, []);
});

test('a figure that runs a variant shows its pseudocode, and so its C++', () => {
  const runsVariant = (declaration) =>
    statesOf(declaration)
      .flatMap(everyRunOf)
      .some(({ spec }) => traceOf(spec, 1).heuristics.length > 0);
  const hidden = [...figures].filter(
    ([, each]) => !each.views.some(({ view }) => view === 'pseudocode') && runsVariant(each),
  );
  assert.deepEqual(
    hidden.map(([name]) => name),
    [],
  );
});

test('that check sees a variant in a run, behind a choice, and in a view', () => {
  const faultsOf = (name, changes) => unlabelledVariantsOf(changed(figures.get(name), changes));
  assert.deepEqual(faultsOf('conditioning#restarts', { 'runs.0.label': 'Nesterov' }), [
    'nesterov: adaptive-restart',
  ]);
  assert.deepEqual(faultsOf('newton#basins', { 'method.textbook': false }), [
    'modified-newton: negative-curvature-cap',
  ]);
  assert.deepEqual(faultsOf('convex-problems#race', { 'views.0.methods.0.name': 'trust-region' }), [
    'trust-region: scaled-first-radius',
  ]);
});

test('every heuristic is named in a lecture that teaches its method', () => {
  const lecturesOf = {
    'steepest-descent': ['conditioning'],
    momentum: ['conditioning', 'stochastic-gradients'],
    nesterov: ['conditioning', 'stochastic-gradients'],
    'modified-newton': ['newton'],
    'diagonal-newton': ['newton'],
    'hybrid-newton': ['newton'],
    'trust-region': ['newton'],
    'levenberg-marquardt': ['newton'],
    'nonlinear-cg': ['conjugate-gradients'],
    'newton-cg': ['conjugate-gradients'],
    broyden: ['quasi-newton'],
    bfgs: ['quasi-newton'],
    'l-bfgs': ['quasi-newton'],
    'l-bfgs-b': ['quasi-newton'],
    sgd: ['stochastic-gradients'],
    adagrad: ['stochastic-gradients'],
    rmsprop: ['stochastic-gradients'],
    adam: ['stochastic-gradients'],
    subgradient: ['subgradients'],
    'stochastic-subgradient': ['subgradients'],
    'coordinate-descent': ['coordinate-descent'],
    'lasso-path': ['lasso-paths'],
    'cross-validation': ['lasso-paths'],
    'majorize-minimize': ['majorize-minimize-and-admm'],
    ista: ['majorize-minimize-and-admm'],
    fista: ['majorize-minimize-and-admm'],
    admm: ['majorize-minimize-and-admm'],
  };
  const unnamed = catalogue.methods.flatMap(({ name, heuristics }) => {
    const text = (lecturesOf[name] ?? []).map((page) => pages.get(page)).join('\n');
    const prose = plain(text.replace(/^```[^]*?^```/gm, ''));
    return heuristics
      .filter(({ label }) => !prose.includes(plain(label)))
      .map(({ label }) => `${name}: ${label}`);
  });
  assert.deepEqual(unnamed, []);
});
