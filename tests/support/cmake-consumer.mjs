import assert from 'node:assert/strict';
import { Folder } from './outside.mjs';

// On ½(x² + 10y²) from (10, 1), an exact search multiplies f by (9/11)² each time.
const PROGRAM = `#include <descent/descent.hpp>
#include <iostream>

int main() {
  auto spec = nlohmann::json::parse(R"({
    "problem": {"builtin": "quadratic", "gamma": 10}, "start": [10, 1],
    "method": {"name": "gradient-descent", "step": {"name": "exact"}}, "stop": {"maxIterations": 3}})");
  nlohmann::json report = {{"f", descent::solve(spec)["f"]}, {"first", *descent::Run(spec).step()}};
  spec["problem"]["gamma"] = -1;
  try {
    descent::solve(spec);
  } catch (const descent::SpecError& error) {
    report["error"] = error.what();
  }
  std::cout << report;
}
`;

/** Builds and runs a program, in a project that gets the library through the lines `getDescent`. */
export function checkCppConsumer(getDescent, cmakeFlags) {
  const project = new Folder({
    'main.cpp': PROGRAM,
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.20)
project(Consumer CXX)
${getDescent}
add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE Descent::descent)
`,
  });
  project.run('cmake', ['-S', '.', '-B', 'out', '-G', 'Ninja', ...cmakeFlags]);
  project.run('cmake', ['--build', 'out']);

  const { f, first, error } = JSON.parse(project.run(project.path('out/consumer'), []));
  assert.ok(Math.abs(f - 55 * (9 / 11) ** 6) < 1e-9, `f is ${f}`);
  assert.deepEqual([first.kind, first.f], ['iterate', 55]);
  assert.match(error, /^problem\.gamma must be/);
  return project;
}
