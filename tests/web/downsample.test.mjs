import assert from 'node:assert/strict';
import test from 'node:test';
import { downsample } from '../../web/src/scene/downsample.ts';

test('a downsampled run is short, in order, and keeps the start, the present and the end', () => {
  for (const count of [1, 3000, 3001, 4567, 1_000_003]) {
    const all = Array.from({ length: count }, (_, i) => i);
    for (const reached of [1, 999, 1100, count >> 1, count - 1, count]) {
      if (reached < 1 || reached > count) continue;
      const kept = downsample(all, reached);
      assert.ok(kept.items.length <= 3100);
      assert.ok(kept.items.every((item, i) => i === 0 || item > kept.items[i - 1]));
      assert.deepEqual(
        [kept.items[0], kept.items[kept.reached - 1], kept.items.at(-1)],
        [0, reached - 1, count - 1],
      );
    }
  }
});

test('downsampling shows both sides of a zig-zag all along it', () => {
  const sides = Array.from({ length: 900_000 }, (_, i) => i % 2);
  const late = downsample(sides, 1).items.slice(-100);
  assert.ok(Math.abs(late.filter(Boolean).length - 50) <= 1);
});
