import { variableName, type Scene, type ShownRun } from '../figure/scene';
import type { Table } from './view';

const MOST_VARIABLES = 6;

export function titled(subject: string, run: ShownRun): string {
  return run.label ? `${subject}: ${run.label}` : subject;
}

/** Markup for the measure that the tolerance bounds. */
export function optimalityName({ spec }: Scene): string {
  return 'model' in spec.problem && spec.problem.model === 'lasso' ? 'duality gap' : '$‖∇f‖_∞$';
}

export function iterateTable(scene: Scene, run: ShownRun): Table {
  const shown = Math.min(MOST_VARIABLES, scene.facts.dimension);
  const variables = Array.from({ length: shown }, (_, i) => variableName(scene, i));
  return {
    title: titled('Iterates', run),
    columns: ['$k$', ...variables, '$f$', optimalityName(scene), 'evaluations'],
    rows: run.trace.iterates.map(({ iteration, x, f, optimality, evaluations }) => [
      iteration,
      ...x.slice(0, shown),
      f,
      optimality,
      evaluations,
    ]),
    current: run.completed,
  };
}
