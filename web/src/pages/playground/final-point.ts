// Where a run ended: the answer that a student came for.

import { num } from '../../base/text/numbers';
import type { Result, Status } from '../../engine/types/api';
import type { Scene } from '../../scene/scene';

const KINDS = { minimum: 'Minimum', saddle: 'Saddle', maximum: 'Maximum', unknown: 'Flat here' };

const FAILURES: Partial<Record<Status, string>> = {
  'undefined-at-start': 'Cannot begin at this start',
  diverged: 'Diverged',
  'no-minimizer': 'Found no minimum',
};

function verdictOf({ status, point = 'unknown' }: Result): string {
  if (status === 'converged') return KINDS[point];
  return status === 'stalled' ? 'Stalled' : 'Unfinished';
}

/** One or two lines of markup. */
export function describeFinalPoint(scene: Scene | undefined, run: number): string[] {
  const result = scene?.runs[run]?.trace.result;
  if (!result) return ['Working…'];
  const { status, x, f } = result;
  const failure = FAILURES[status];
  if (failure) return [failure];
  const verdict = verdictOf(result);
  const place = x.map((value) => num(value, 4)).join(', ');
  return [`${verdict}, $f$ = ${num(f, 4)}`, x.length > 1 ? `at (${place})` : `at ${place}`];
}
