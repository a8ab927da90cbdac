import assert from 'node:assert/strict';
import test from 'node:test';
import { centreOf, levelCurves, quadricOf } from '../../web/src/base/plot/conic.ts';
import { Frame } from '../../web/src/base/plot/frame.ts';

const frame = new Frame(
  { width: 500, height: 300 },
  { x: { domain: [-4, 4] }, y: { domain: [-9, 9] } },
);

const shapes = [
  { kind: 'minimum', H: [3, 1, 2], level: 1, loops: 1 },
  { kind: 'maximum', H: [-3, 1, -2], level: -1, loops: 1 },
  { kind: 'saddle', H: [1, 2, -1], level: 1 },
  { kind: 'saddle', H: [1, 2, -1], level: -1 },
  { kind: undefined, H: [0, 0, 2], level: 0, loops: 1 },
];

for (const { kind, H, level, loops } of shapes) {
  test(`the curves of the quadratic [${H}] lie at the level ${level}`, () => {
    const [xx, xy, yy] = H;
    const matrix = [
      [xx, xy + 1],
      [xy - 1, yy],
    ];
    const quadric = quadricOf([0, 1], matrix, [1, -2], [0.5, -1]);
    const value = (u, v) => 0.5 * u - v + (xx * u * u + 2 * xy * u * v + yy * v * v) / 2;
    const curves = levelCurves(frame, quadric, level);
    assert.ok(loops ? curves.length === loops : curves.length > 0);
    for (const [across, down] of curves.flat()) {
      const found = value(frame.x.invert(across) - 1, frame.y.invert(down) + 2);
      assert.ok(Math.abs(found - level) < 1e-8, `${found} at ${across}, ${down}`);
    }

    const centre = centreOf(quadric);
    assert.equal(centre?.kind, kind);
    if (!centre) return;
    const [u, v] = [centre.at[0] - 1, centre.at[1] + 2];
    assert.ok(Math.hypot(0.5 + xx * u + xy * v, -1 + xy * u + yy * v) < 1e-12);
    assert.ok(Math.abs(centre.level - value(u, v)) < 1e-12);
  });
}

test('a level below the bottom of a bowl has no curve', () => {
  assert.deepEqual(levelCurves(frame, { origin: [0, 0], g: [0, 0], xx: 1, xy: 0, yy: 1 }, -1), []);
});
