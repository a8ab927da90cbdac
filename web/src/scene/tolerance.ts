// Without a tolerance the core stops by a test that is free of units. Where a declaration needs the
// plain bound on the gradient instead, these give it one.

import { valueAt, withValue, type Tree } from '../base/paths';

const TOLERANCE = 1e-6;

/** A copy with the tolerance at `path`, unless it has one. */
export function withToleranceAt<Root>(root: Root, path = 'stop.tolerance'): Root {
  return (valueAt(root, path) ?? null) === null ? withValue(root, path, TOLERANCE) : root;
}

/** A figure in which every run has a tolerance. */
export function withTolerances(figure: Tree): Tree {
  const whole = withToleranceAt(figure, 'spec.stop.tolerance');
  if (!Array.isArray(figure.runs)) return whole;
  // A null in a run takes away what the spec gives.
  const takesAway = (run: unknown): boolean =>
    valueAt(run, 'stop') === null || valueAt(run, 'stop.tolerance') === null;
  return {
    ...whole,
    runs: figure.runs.map((run) => (takesAway(run) ? withToleranceAt(run) : run)),
  };
}
