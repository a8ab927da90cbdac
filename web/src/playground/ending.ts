// Where a run ended: the answer that a student came for.

import type { Result, Status } from '../api/types';
import type { Scene } from '../figure/scene';
import { num } from '../text/numbers';
import { valueAtPoint } from './start';

/**
 * Whether f goes on falling as far again, and again, in the direction that the run took. On a slope
 * that flattens out, such as 1/x, a method meets its tolerance although there is no minimum.
 */
export function fallsOnBeyond({ client, spec }: Scene, { x, f }: Result): boolean {
  if (spec.problem.bounds || x.some((value) => !(Math.abs(value) < 1e300))) return false;
  let last = f;
  return [0.01, 0.1, 1, 3].every((share) => {
    const beyond = x.map((value, i) => value + share * (value - (spec.start?.[i] ?? 0)));
    const before = last;
    last = valueAtPoint(client.engine, spec.problem, beyond);
    return last < before;
  });
}

const KINDS = { minimum: 'Minimum', saddle: 'Saddle', maximum: 'Maximum', unknown: 'Stationary' };

const FAILURES: Partial<Record<Status, string>> = {
  'undefined-at-start': 'Cannot begin at this start',
  diverged: 'Diverged',
  'no-minimizer': 'Found no minimum',
};

/** One or two lines of markup. */
export function endingOf(scene: Scene | undefined, run: number): string[] {
  const result = scene?.runs[run]?.trace.result;
  if (!scene || !result) return ['Working…'];
  const { status, x, f } = result;
  const failure = FAILURES[status];
  if (failure) return [failure];
  const reached = fallsOnBeyond(scene, result)
    ? 'Flat, but still falling'
    : KINDS[result.point ?? 'unknown'];
  const verdict =
    status === 'converged' ? reached : status === 'stalled' ? 'Stalled' : 'Unfinished';
  const place = x.map((value) => num(value, 4)).join(', ');
  return [`${verdict}, $f$ = ${num(f, 4)}`, x.length > 1 ? `at (${place})` : `at ${place}`];
}
