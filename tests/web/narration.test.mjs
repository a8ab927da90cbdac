import assert from 'node:assert/strict';
import test from 'node:test';
import { createEngine } from '../../build/web/engine.mjs';
import { narrationMistakes } from '../../web/build/narration.ts';

const catalogue = (await createEngine()).ask('catalogue');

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
