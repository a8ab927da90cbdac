import assert from 'node:assert/strict';

/** What the programs in examples/ print, in either language. */
export function checkExampleOutput(output) {
  const lines = output.trim().split('\n');
  assert.deepEqual(lines.slice(0, 2), ['minimum at 1.000 1.000', 'trial step 1.000']);
  assert.equal(lines.at(-1), 'slope 2.000, intercept 1.000');
}
