import assert from 'node:assert/strict';
import test from 'node:test';
import { pathThrough } from '../../web/src/base/plot/paths.ts';
import { seeded } from '../support/project.mjs';

const cornersOf = (path) =>
  path
    .slice(1)
    .split('L')
    .map((corner) => corner.split(',').map(Number));

function distanceToSegment([x, y], [x0, y0], [x1, y1]) {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const share = Math.max(
    0,
    Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx ** 2 + dy ** 2) || 0),
  );
  return Math.hypot(x - x0 - share * dx, y - y0 - share * dy);
}

test('a path passes within half a pixel of every point, however it winds', () => {
  const random = seeded(1);
  for (let trial = 0; trial < 200; trial++) {
    const [stride, turn] = [10 ** (3 * random() - 2), 10 ** (4 * random() - 3)];
    let [x, y, angle] = [0, 0, 7 * random()];
    const points = Array.from({ length: 150 }, () => {
      angle += turn * (random() - 0.3) + (random() < 0.02 ? Math.PI : 0);
      return [(x += stride * Math.cos(angle)), (y += stride * Math.sin(angle))];
    });
    const corners = cornersOf(pathThrough(points));
    for (const point of points) {
      const gaps = corners.slice(1).map((to, i) => distanceToSegment(point, corners[i], to));
      assert.ok(Math.min(...gaps) < 0.5, `trial ${trial} strays from ${point}`);
    }
  }
});

test('a straight stretch is one segment, and a gap breaks the path', () => {
  const along = (...places) => places.map((x) => [x, -x / 4]);
  assert.equal(pathThrough(along(0, 2, 4, 10)), 'M0.0,0.0L10.0,-2.5');
  assert.equal(pathThrough(along(0, 10, 4)), 'M0.0,0.0L10.0,-2.5L4.0,-1.0');
  assert.equal(pathThrough(along(0, 2, NaN, 4, 10)), 'M0.0,0.0L2.0,-0.5M4.0,-1.0L10.0,-2.5');
  assert.equal(pathThrough(along(0, 1e9)), 'M0.0,0.0L5000.0,-1250.0');
});
