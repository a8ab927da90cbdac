import type { Method } from '../../engine/types/api';
import { normOf } from '../../scene/options';

/** The matrix by which a method measures lengths in the plane, to draw its ellipse from. */
export function metricOf(method: Method | undefined, hessian: number[][]): number[][] {
  if (method?.matrix) return method.matrix as number[][];
  const isJacobi =
    method?.name === 'steepest-descent'
      ? normOf(method) === 'jacobi'
      : method?.preconditioner === 'jacobi';
  return hessian.map((row, i) =>
    row.map((entry, j) => (i !== j ? 0 : isJacobi ? Math.abs(entry) || 1 : 1)),
  );
}
