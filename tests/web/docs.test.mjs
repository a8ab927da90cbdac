import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { createEngine } from '../../build/web/engine.mjs';
import { referenceOf } from '../../web/build/reference.ts';
import { inProject } from '../support/project.mjs';

test('the reference matches the catalogue (./lab format rewrites it)', async () => {
  const catalogue = (await createEngine()).ask('catalogue');
  assert.equal(readFileSync(inProject('docs/reference.md'), 'utf8'), referenceOf(catalogue));
});
