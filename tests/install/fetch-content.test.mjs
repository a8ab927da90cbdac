import assert from 'node:assert/strict';
import test from 'node:test';
import { checkCppConsumer } from '../support/cmake-consumer.mjs';
import { repositoryUrl } from './repository.mjs';

const compiler = process.env.CLANGXX ?? 'clang++';

test(`FetchContent builds the library with ${compiler}, without a warning or its tests`, () => {
  const project = checkCppConsumer(
    `include(FetchContent)
FetchContent_Declare(descent GIT_REPOSITORY "${repositoryUrl()}" GIT_TAG main)
FetchContent_MakeAvailable(descent)`,
    [`-DCMAKE_CXX_COMPILER=${compiler}`, '-DCMAKE_CXX_FLAGS=-Werror'],
  );
  assert.doesNotMatch(project.read('out/build.ninja'), /descent-tests/);
});
