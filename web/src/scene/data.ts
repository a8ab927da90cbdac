import * as v from 'valibot';
import type { Tree } from '../base/paths';
import { DeclarationError } from '../base/schema';
import type { Engine } from '../engine/wasm/engine';
import type { TableCurve } from '../tables/curve';
import type { Design } from '../tables/data-set';

const shippedSchema = v.strictObject({
  set: v.pipe(v.string(), v.regex(/^[\w-]+$/, 'must be the name of a data set')),
  columns: v.optional(v.array(v.string())),
  omit: v.optional(v.array(v.string())),
  response: v.optional(v.string()),
  sigma: v.optional(v.string()),
});

export type SetSelection = v.InferOutput<typeof shippedSchema>;

// The core checks the request, so it passes through here unread.
const generatedSchema = v.strictObject({ generate: v.looseObject({}) });

/** A figure's `data`: a shipped set and which of its predictors, or data for the core to generate. */
export const selectionSchema = v.lazy((data) =>
  typeof data === 'object' && data !== null && 'generate' in data ? generatedSchema : shippedSchema,
);

/** X and y for a linear model. A data set also gives the data of a curve in its columns' names. */
export interface FigureData extends Design {
  curveFor?(problem: Tree): TableCurve;
  /** A field of the selection that a linear model would ignore. */
  forCurves?: string;
}

/** A problem with the figure's data in place, and the names of a curve's predictors and response. */
export function withData(problem: Tree, data: FigureData): { problem: Tree; columns?: string[] } {
  if (problem.model !== 'curve') {
    if (data.forCurves) throw new DeclarationError(`data.${data.forCurves}`, 'is only for a curve');
    return { problem: { ...problem, X: data.X, y: data.y } };
  }
  if (!data.curveFor) throw new DeclarationError('data', 'must name a set, for a curve');
  const curve = data.curveFor(problem);
  return {
    problem: { ...problem, ...curve.problem },
    columns: [...curve.predictors, curve.response],
  };
}

export function generate(engine: Engine, request: object): Design {
  const { X, y } = engine.ask<{ X: Design['X']; y: number[] }>('synthetic', request);
  return { names: [], X, y: Float64Array.from(y) };
}
