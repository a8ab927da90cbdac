import assert from 'node:assert/strict';
import test from 'node:test';
import { Folder } from '../support/outside.mjs';
import { inProject } from '../support/project.mjs';

test('the WebAssembly build refuses Eigen 5 by name, and takes Eigen 3.4 afterwards', () => {
  const disk = new Folder({
    'eigen5/Eigen/Core': '',
    'eigen5/Eigen/src/Core/InternalHeaderCheck.h': '',
  });
  const configure = ['cmake', '-S', inProject(''), '-B', 'out', '-DDESCENT_TESTS=OFF', '-GNinja'];
  const env = { CMAKE_INCLUDE_PATH: disk.path('eigen5') };

  const { status, stderr } = disk.attempt('emcmake', configure, { env });
  assert.notEqual(status, 0);
  assert.match(stderr.replace(/\s+/g, ' '), /does not support Eigen 5.*Install Eigen 3\.4/);
  disk.run('emcmake', configure);
});

test("the lint finds each kind of fault in the core's layers", () => {
  const core = new Folder({
    'base/late.hpp': '#include "base/text.hpp"\n#include "solver/stop.hpp"\n',
    'base/relative.hpp': '#include "../solver/stop.hpp"\n',
    'methods/cast.cpp': '#include "problems/models/curve.hpp"\ndynamic_cast<Curve*>(p);\n',
    'methods/fine.cpp': '#include <vector>\n#include "descent/status.hpp"\n',
    'unlisted/file.cpp': '\n',
  });
  const { status, stderr } = core.attempt(inProject('scripts/core-layers.sh'), ['.']);
  assert.notEqual(status, 0);
  assert.deepEqual(stderr.match(/(?<=^core\/)\S+/gm), [
    'base/late.hpp:2:',
    'base/relative.hpp:1:',
    'methods/cast.cpp:1:',
    'methods/cast.cpp:2:',
    'unlisted/file.cpp:1:',
  ]);
});
