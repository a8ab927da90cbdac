// f along a line, for the views that draw it.

import type { Scene } from '../figure/scene';
import type { Interval } from '../plot/frame';

const SAMPLES = 161;

/** Pairs (t, f(x + t·direction)) across a range of t. */
export function section(
  scene: Scene,
  x: ArrayLike<number>,
  direction: readonly number[],
  [from, to]: Interval,
): [number, number][] {
  const gap = (to - from) / (SAMPLES - 1);
  const values = scene.client.engine.ask<number[]>('sample', {
    problem: scene.spec.problem,
    x: direction.map((d, i) => (x[i] ?? 0) + from * d),
    across: direction.map((d) => gap * d),
    columns: SAMPLES,
  });
  return values.map((f, i) => [from + gap * i, f]);
}
