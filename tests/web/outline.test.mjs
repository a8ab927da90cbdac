import assert from 'node:assert/strict';
import test from 'node:test';
import { createEngine } from '../../build/web/engine.mjs';
import { Unpacker } from '../../web/src/engine/wasm/unpack.ts';
import { record } from '../../web/src/engine/jobs/record.ts';

const engine = await createEngine();

function recorded(spec, outline) {
  const [job, unpacker, events] = [record(engine, { spec, outline }), new Unpacker(), []];
  assert.equal(unpacker.read(job.next().value).status, 'running');
  for (let step = job.next(); ; step = job.next()) {
    if (step.done) return { events, result: unpacker.read(step.value) };
    events.push(...unpacker.read(step.value));
  }
}

for (const name of ['gradient-descent', 'l-bfgs', 'trust-region', 'momentum']) {
  test(`an outline of ${name} is its iterates, and the whole of its last iteration`, () => {
    const spec = { problem: { builtin: 'rosenbrock' }, start: [-1.2, 1], method: { name } };
    const { events, result } = recorded(spec, false);
    const isKept = ({ kind, iteration }) => kind === 'iterate' || iteration >= result.iterations;
    assert.ok(!events.every(isKept));
    assert.deepEqual(recorded(spec, true), { events: events.filter(isKept), result });
  });
}
