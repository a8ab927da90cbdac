import * as v from 'valibot';
import type { DataMatrix } from '../api/types';
import type { Engine } from '../engine/engine';

/** A data set as the site ships it. The last column is the response. */
export interface DataSet {
  names: string[];
  columns: number[][];
}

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

export type Selection = v.InferOutput<typeof shippedSchema>;

export interface Design {
  names: string[];
  X: DataMatrix;
  y: Float64Array;
}

export function select(set: DataSet, { columns, omit = [] }: Selection): Design {
  const predictors = set.names.slice(0, -1);
  const unknown = [...(columns ?? []), ...omit].find((name) => !predictors.includes(name));
  if (unknown !== undefined) {
    throw new Error(`data has no column "${unknown}". Its columns are ${predictors.join(', ')}.`);
  }
  const names = (columns ?? predictors).filter((name) => !omit.includes(name));
  const y = Float64Array.from(set.columns.at(-1) ?? []);
  const values = new Float64Array(y.length * names.length);
  names.forEach((name, j) => values.set(set.columns[set.names.indexOf(name)] ?? [], j * y.length));
  return { names, X: { rows: y.length, columns: names.length, values }, y };
}

export function generate(engine: Engine, request: object): Design {
  const { X, y } = engine.ask<{ X: DataMatrix; y: number[] }>('synthetic', request);
  return { names: [], X, y: Float64Array.from(y) };
}
