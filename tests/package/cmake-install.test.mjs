import assert from 'node:assert/strict';
import { readFileSync, renameSync } from 'node:fs';
import test from 'node:test';
import { checkCppConsumer } from '../support/cmake-consumer.mjs';
import { checkExampleOutput } from '../support/examples.mjs';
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

/** Builds examples/cpp, or the same project with another program, and gives what it prints. */
function runExample(flags, program = readFileSync(inProject('examples/cpp/minimize.cpp'))) {
  const project = new Folder({
    'CMakeLists.txt': readFileSync(inProject('examples/cpp/CMakeLists.txt')),
    'minimize.cpp': program,
  });
  const settings = [`-DCMAKE_PREFIX_PATH=${disk.path('moved')}`, `-DCMAKE_CXX_FLAGS=${flags}`];
  project.run('cmake', ['-S', '.', '-B', 'out', '-G', 'Ninja', ...settings]);
  project.run('cmake', ['--build', 'out']);
  return project.run(project.path('out/minimize'), []);
}

test('the example minimizes a lambda through find_package, without a warning', () => {
  checkExampleOutput(runExample('-Wall -Wextra -Werror'));
});

// Eigen frees memory differently for each alignment, as it does with and without -mavx.
test("the program's Eigen may have another alignment than the library's", () => {
  const program = `#include <Eigen/Cholesky>
#include <descent/minimize.hpp>
#include <iostream>
int main() {
  const Eigen::MatrixXd A = Eigen::MatrixXd::Identity(40, 40) + Eigen::MatrixXd::Ones(40, 40);
  const Eigen::VectorXd b = Eigen::VectorXd::LinSpaced(40, 1, 2);
  const descent::Objective quadratic{
      .f = [&](const Eigen::VectorXd& x) { return x.dot(A * x) / 2 - b.dot(x); },
      .gradient = [&](const Eigen::VectorXd& x) -> Eigen::VectorXd { return A * x - b; },
      .hessian = [&](const Eigen::VectorXd&) { return A; }};
  std::cout << (descent::minimize(quadratic, b, {.method = "newton"}).x - A.llt().solve(b)).norm();
}`;
  assert.ok(parseFloat(runExample('-DEIGEN_MAX_ALIGN_BYTES=64', program)) < 1e-10);
});

test('descent-run is installed with it', () => {
  const input = '{"problem": {"formula": "(x - 2)^2"}, "start": [0], "method": {"name": "newton"}}';
  const { x } = JSON.parse(disk.run(disk.path('moved/bin/descent-run'), [], { input }));
  assert.ok(Math.abs(x[0] - 2) < 1e-12);
});
