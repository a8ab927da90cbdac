// f along a line, for the views that draw it.

import type { Interval } from '../../base/plot/frame';
import type { Scene } from '../../scene/scene';

export type Samples = [number, number][];

const SAMPLES = 201;

/** Pairs (t, φ(t)) for φ(t) = f(x + t·direction) across a range of t, or (t, φ′(t)) for `slopes`. */
export function section(
  scene: Scene,
  x: ArrayLike<number>,
  direction: readonly number[],
  [from, to]: Interval,
  of: 'values' | 'slopes' = 'values',
): Samples {
  const gap = (to - from) / (SAMPLES - 1);
  const values = scene.client.engine.ask<number[]>(of === 'values' ? 'sample' : 'slopes', {
    problem: scene.spec.problem,
    x: direction.map((d, i) => (x[i] ?? 0) + from * d),
    across: direction.map((d) => gap * d),
    columns: SAMPLES,
  });
  return values.map((value, i) => [from + gap * i, of === 'values' ? value : value / gap]);
}
