// Short runs of every method, in both forms, on every kind of problem that it takes.

import { createEngine } from '../../build/web/engine.mjs';
import { factsOf } from '../../web/src/scene/build-scene.ts';
import { Trace } from '../../web/src/scene/trace.ts';
import { seeded } from './project.mjs';

export const engine = await createEngine();
export const catalogue = engine.ask('catalogue');

const random = seeded(31);
const X = Array.from({ length: 16 }, () => [random(), 3 * random() + 1, 10 * random()]);
const y = X.map(([a, b, c]) => 4 * a - b + c / 10 + random());
const labels = y.map((value) => Number(value > 0.5));
const t = X.map(([a]) => a);
const bounds = { lower: [-2, 0.2], upper: [0.5, 2] };

const PROBLEMS = [
  { problem: { builtin: 'quadratic', angle: 20 }, start: [3, 1] },
  { problem: { builtin: 'rosenbrock' }, start: [-1.2, 1.8] },
  { problem: { builtin: 'rosenbrock', bounds }, start: [-1.2, 1] },
  {
    problem: { model: 'curve', formula: 'a exp(b t)', parameters: ['a', 'b'], data: { t }, y },
    start: [1, 1],
  },
  ...['ridge', 'lasso'].map((model) => ({ problem: { model, X, y, lambda: 0.05 } })),
  ...['logistic', 'hinge'].map((model) => ({ problem: { model, X, y: labels, lambda: 0.05 } })),
  // Without a λ, the grid's end is left to the default.
  { problem: { model: 'ridge', X, y }, only: 'cross-validation' },
];

function traceOf(spec) {
  const session = engine.start(spec);
  const trace = new Trace();
  trace.append(session.events(400));
  trace.result = session.result();
  session.dispose();
  return trace;
}

/** Options under which other heuristics apply. */
const OPTIONS = {
  'modified-newton': [{ repair: 'shift' }],
  'nonlinear-cg': [{ beta: 'fletcher-reeves' }],
};

function variantsOf(name, { problem }) {
  const { options } = catalogue.methods.find((method) => method.name === name);
  const mayBatch = 'X' in problem && options.some((option) => option.name === 'batch');
  return [{}, ...(mayBatch ? [{ batch: 4 }] : []), ...(OPTIONS[name] ?? [])].flatMap((chosen) =>
    [false, true].map((textbook) => ({ name, textbook, ...chosen })),
  );
}

export const runs = PROBLEMS.flatMap(({ only, ...given }) => {
  const facts = factsOf(engine, given);
  return (only ? [only] : facts.methods)
    .flatMap((name) => variantsOf(name, given))
    .map((method) => {
      const spec = { ...given, method, stop: { maxIterations: 12 } };
      const title = `${JSON.stringify(method)} on ${given.problem.model ?? given.problem.builtin}`;
      return { title, spec, facts, trace: traceOf(spec) };
    });
});
