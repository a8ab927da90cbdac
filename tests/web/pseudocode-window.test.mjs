import assert from 'node:assert/strict';
import test from 'node:test';
import { linesInSight } from '../../web/src/elements/present/pseudocode-window.ts';
import { seeded } from '../support/project.mjs';
import { listOf, pick } from '../support/random.mjs';

test('the window on pseudocode holds the lit line, fits, wastes no room and keeps still', () => {
  const random = seeded(13);
  for (let trial = 0; trial < 2000; trial++) {
    const heights = [20, ...listOf(random, 20, () => pick(random, [20, 20, 38, 56]))];
    const indices = [...heights.keys()];
    const room = pick(random, [56, 122, 182, 400]);
    const lit = indices.filter(() => random() < 0.15);
    const [first, last] = linesInSight(heights, room, lit, Math.floor(25 * random()));
    const heightOf = (from, to) => heights.slice(from, to + 1).reduce((a, b) => a + b);
    const given = JSON.stringify({ heights, room, lit, first, last });

    assert.ok(heightOf(first, last) <= room, given);
    if (lit.length > 0) {
      assert.ok(first <= lit[0] && lit[0] <= last, given);
      if (heightOf(lit[0], lit.at(-1)) <= room) assert.ok(lit.at(-1) <= last, given);
    }
    if (last < heights.length - 1) assert.ok(heightOf(first, last + 1) > room, given);
    else if (first > 0) assert.ok(heightOf(first - 1, last) > room, given);
    assert.deepEqual(linesInSight(heights, room, lit, first), [first, last], given);
  }
});
