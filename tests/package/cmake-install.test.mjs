import assert from 'node:assert/strict';
import { renameSync } from 'node:fs';
import test from 'node:test';
import { checkCppConsumer } from '../support/cmake-consumer.mjs';
import { Folder } from '../support/outside.mjs';
import { inProject } from '../support/project.mjs';

const disk = new Folder();
disk.run('cmake', ['--install', inProject('build/native'), '--prefix', disk.path('first')]);
renameSync(disk.path('first'), disk.path('moved'));

test('find_package finds the installed library, even moved, and needs no Eigen', () => {
  checkCppConsumer('find_package(Descent 0.1 REQUIRED)', [
    `-DCMAKE_PREFIX_PATH=${disk.path('moved')}`,
    '-DCMAKE_DISABLE_FIND_PACKAGE_Eigen3=ON',
  ]);
});

test('descent-run is installed with it', () => {
  const input = '{"problem": {"formula": "(x - 2)^2"}, "start": [0], "method": {"name": "newton"}}';
  const { x } = JSON.parse(disk.run(disk.path('moved/bin/descent-run'), [], { input }));
  assert.ok(Math.abs(x[0] - 2) < 1e-12);
});
