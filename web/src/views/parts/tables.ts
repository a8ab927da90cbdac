import type { EventOf } from '../../engine/types/events';
import { variableName, type Scene, type ShownRun } from '../../scene/scene';
import type { Table } from '../framework/view';

export const MOST_VARIABLES = 6;

export function titled(subject: string, run: ShownRun): string {
  return run.label ? `${subject}: ${run.label}` : subject;
}

/** Markup for the measure that the tolerance bounds. */
export function optimalityName({ spec }: Scene): string {
  return 'model' in spec.problem && spec.problem.model === 'lasso' ? 'duality gap' : '$‖∇f‖_∞$';
}

export function iterateColumns(scene: Scene): string[] {
  const shown = Math.min(MOST_VARIABLES, scene.facts.dimension);
  const variables = Array.from({ length: shown }, (_, i) => variableName(scene, i));
  return ['$k$', ...variables, '$f$', optimalityName(scene), 'evaluations'];
}

export function iterateRow({
  iteration,
  x,
  f,
  optimality,
  evaluations,
}: EventOf<'iterate'>): number[] {
  return [iteration, ...x.slice(0, MOST_VARIABLES), f, optimality, evaluations];
}

export function iterateTable(scene: Scene, run: ShownRun): Table {
  return {
    title: titled('Iterates', run),
    columns: iterateColumns(scene),
    rows: run.trace.iterates.map(iterateRow),
    current: run.completed,
  };
}
