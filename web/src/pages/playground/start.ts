// Finding somewhere to begin on a function that has just been typed.

import type { Problem } from '../../engine/types/api';
import type { Engine } from '../../engine/wasm/engine';

export function valueAtPoint(engine: Engine, problem: Problem, x: readonly number[]): number {
  const [f = NaN] = engine.ask<number[]>('sample', {
    problem,
    x,
    across: x.map(() => 0),
    columns: 1,
  });
  return f;
}

/** Uneven, since equal coordinates and round numbers so often hit a symmetry or the answer. */
const COORDINATES = [1.5, 0.8, -1.2, 2, -0.6];

export function resized(start: readonly number[], dimension: number): number[] {
  return Array.from(
    { length: dimension },
    (_, i) => start[i] ?? COORDINATES[i % COORDINATES.length] ?? 1,
  );
}

/** `start` if f is defined there; otherwise the first of a few plain points at which it is. */
export function definedStart(
  engine: Engine,
  problem: Problem,
  start: number[],
): number[] | undefined {
  const mixed = resized([], start.length);
  const patterns = [mixed.map(Math.abs), mixed.map(Math.abs).toReversed(), mixed];
  const candidates = [1, -1, 0.25, 4, -4, 0.02, 20, 1000].flatMap((scale) =>
    patterns.map((pattern) => pattern.map((value) => Number((scale * value).toPrecision(3)))),
  );
  return [start, ...candidates].find((x) => Number.isFinite(valueAtPoint(engine, problem, x)));
}
