// Finding a run's quadratic model, for the views that draw it.

import type { EventOf } from '../../engine/types/events';
import type { ShownRun } from '../../scene/scene';
import { ofKind } from '../../scene/trace';
import type { Table } from '../framework/view';
import { titled } from './tables';

export type FullModel = Required<Pick<EventOf<'model'>, 'hessian'>> & EventOf<'model'>;

export const MODEL_COLOUR = 'var(--run-3)';
const MOST_ROWS = 6;

/** The last model of an iteration up to a position, if it has a matrix that can be drawn. */
export function modelIn(run: ShownRun, iteration: number, upTo?: number): FullModel | undefined {
  const model = ofKind(run.trace.during(iteration, upTo), 'model').at(-1);
  return model?.hessian?.flat().every(Number.isFinite) ? (model as FullModel) : undefined;
}

/** The model behind the current iteration. At the start, it is the one that is about to be built. */
export function currentModel(run: ShownRun | undefined): FullModel | undefined {
  if (!run) return undefined;
  const { iteration } = run.event;
  return iteration === 0 ? modelIn(run, 1) : modelIn(run, iteration, run.position);
}

export function modelTable(run: ShownRun, { x, gradient, hessian }: FullModel): Table {
  const shown = x.slice(0, MOST_ROWS);
  return {
    title: titled('Quadratic model', run),
    columns: ['$x$', '$∇f$', ...shown.map((_, j) => `matrix, column ${j + 1}`)],
    rows: shown.map((value, i) => [
      value,
      gradient[i] ?? NaN,
      ...(hessian[i] ?? []).slice(0, MOST_ROWS),
    ]),
  };
}
