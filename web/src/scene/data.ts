import * as v from 'valibot';
import type { Engine } from '../engine/wasm/engine';
import type { Design } from '../tables/data-set';

const shippedSchema = v.strictObject({
  set: v.pipe(v.string(), v.regex(/^[\w-]+$/, 'must be the name of a data set')),
  columns: v.optional(v.array(v.string())),
  omit: v.optional(v.array(v.string())),
});

// The core checks the request, so it passes through here unread.
const generatedSchema = v.strictObject({ generate: v.looseObject({}) });

/** A figure's `data`: a shipped set and which of its predictors, or data for the core to generate. */
export const selectionSchema = v.lazy((data) =>
  typeof data === 'object' && data !== null && 'generate' in data ? generatedSchema : shippedSchema,
);

export function generate(engine: Engine, request: object): Design {
  const { X, y } = engine.ask<{ X: Design['X']; y: number[] }>('synthetic', request);
  return { names: [], X, y: Float64Array.from(y) };
}
