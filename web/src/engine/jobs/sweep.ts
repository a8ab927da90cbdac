import type { Result, Spec } from '../types/api';
import type { Facts } from '../types/catalogue';
import type { Engine } from '../wasm/engine';

/** How several methods fared on one problem. */
export interface SweepPoint {
  condition: number;
  results: Pick<Result, 'status' | 'iterations'>[];
}

function* solve(engine: Engine, spec: Spec): Generator<undefined, SweepPoint['results'][0]> {
  const session = engine.start(spec);
  try {
    for (let more = true, count = 1; more;) {
      yield;
      const began = performance.now();
      more = session.skip(count);
      count = performance.now() - began < 2 ? count * 2 : Math.ceil(count / 2);
    }
    const { status, iterations } = session.result();
    return { status, iterations };
  } finally {
    session.dispose();
  }
}

/** Solves each group of specs, which share a problem. Yields the points so far after each. */
export function* sweep(
  engine: Engine,
  groups: Spec[][],
): Generator<SweepPoint[] | undefined, SweepPoint[]> {
  const points: SweepPoint[] = [];
  for (const specs of groups) {
    const facts = engine.ask<Facts>('facts', { problem: specs[0]?.problem, x: specs[0]?.start });
    const results: SweepPoint['results'] = [];
    for (const spec of specs) results.push(yield* solve(engine, spec));
    points.push({ condition: Number(facts.condition), results });
    yield points;
  }
  return points;
}
