// Where a run ended: the answer that a student came for.

import { num } from '../../base/text/numbers';
import type { Result, Status } from '../../engine/types/api';
import type { Scene } from '../../scene/scene';
import { valueAtPoint } from './start';

function keepsFalling({ client, spec }: Scene, { x, f }: Result, way: number[]): boolean {
  let last = f;
  const neverRises = [0.01, 0.1, 1, 3].every((share) => {
    const beyond = x.map((value, i) => value + share * (way[i] ?? 0));
    const before = last;
    last = beyond.every(Number.isFinite) ? valueAtPoint(client.engine, spec.problem, beyond) : NaN;
    return last <= before;
  });
  return neverRises && last < f;
}

const probed = new WeakMap<Result, boolean>();

/**
 * Whether f goes on falling the way that the run went, or that one of its variables did. On a slope
 * that flattens out, such as 1/x, a method meets its tolerance although there is no minimum.
 */
export function fallsOnBeyond(scene: Scene, result: Result): boolean {
  const { problem, start } = scene.spec;
  if (problem.bounds || result.point === 'saddle' || result.point === 'maximum') return false;
  if (!probed.has(result)) {
    const whole = result.x.map((value, i) => value - (start?.[i] ?? 0));
    const singles = whole.map((_, k) => whole.map((part, i) => (i === k ? part : 0)));
    probed.set(
      result,
      [whole, ...singles].some((way) => keepsFalling(scene, result, way)),
    );
  }
  return probed.get(result) === true;
}

const KINDS = { minimum: 'Minimum', saddle: 'Saddle', maximum: 'Maximum', unknown: 'Stationary' };

const FAILURES: Partial<Record<Status, string>> = {
  'undefined-at-start': 'Cannot begin at this start',
  diverged: 'Diverged',
  'no-minimizer': 'Found no minimum',
};

function verdictOf(scene: Scene, result: Result): string {
  if (result.status !== 'converged') return result.status === 'stalled' ? 'Stalled' : 'Unfinished';
  // A very small f meets the tolerance everywhere.
  if (result.iterations === 0) return 'Flat at the start';
  return fallsOnBeyond(scene, result) ? 'Flat, yet falling' : KINDS[result.point ?? 'unknown'];
}

/** One or two lines of markup. */
export function describeFinalPoint(scene: Scene | undefined, run: number): string[] {
  const result = scene?.runs[run]?.trace.result;
  if (!scene || !result) return ['Working…'];
  const { status, x, f } = result;
  const failure = FAILURES[status];
  if (failure) return [failure];
  const verdict = verdictOf(scene, result);
  const place = x.map((value) => num(value, 4)).join(', ');
  return [`${verdict}, $f$ = ${num(f, 4)}`, x.length > 1 ? `at (${place})` : `at ${place}`];
}
