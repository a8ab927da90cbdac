import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { testAsDependency } from '../support/npm-consumer.mjs';
import { Folder } from '../support/outside.mjs';
import { inProject } from '../support/project.mjs';

const shelf = new Folder();
shelf.run('npm', ['pack', '--ignore-scripts', inProject('')]);
testAsDependency(shelf.path(shelf.list()[0]));

test('npm builds the package to pack it, but not to install its tools', () => {
  const { scripts } = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));
  const checkout = new Folder({
    'package.json': JSON.stringify({ name: 'stand-in', version: '1.0.0', scripts }),
    'scripts/prepare.sh': readFileSync(inProject('scripts/prepare.sh')),
    lab: '#!/bin/sh\nnpm ci --no-audit && echo "$*" >>calls\n',
    calls: '',
  });
  checkout.run('chmod', ['+x', 'lab']);

  for (const [line, calls] of [
    ['install --no-audit', ''],
    ['ci --no-audit', ''],
    ['pack --ignore-scripts', ''],
    ['pack', 'build site\n'],
  ]) {
    checkout.run('npm', line.split(' '));
    assert.equal(checkout.read('calls'), calls, `after npm ${line}`);
  }
});
