import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { checkExampleOutput } from '../support/examples.mjs';
import { testAsDependency } from '../support/npm-consumer.mjs';
import { Folder } from '../support/outside.mjs';
import { inProject } from '../support/project.mjs';

const shelf = new Folder();
shelf.run('npm', ['pack', '--ignore-scripts', inProject('')]);
testAsDependency(shelf.path(shelf.list()[0]));

test('the example runs on the installed package', () => {
  const project = new Folder({
    'package.json': '{}',
    'minimize.mjs': readFileSync(inProject('examples/javascript/minimize.mjs')),
  });
  project.run('npm', ['install', '--no-audit', '--no-fund', shelf.path(shelf.list()[0])]);
  checkExampleOutput(project.run(process.execPath, ['minimize.mjs']));
});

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
