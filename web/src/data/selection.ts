import * as v from 'valibot';
import type { DataMatrix } from '../api/types';

/** A data set as the site ships it. The last column is the response. */
export interface DataSet {
  names: string[];
  columns: number[][];
}

/** A figure's `data`: which set, and which of its predictors. */
export const selectionSchema = v.strictObject({
  set: v.pipe(v.string(), v.regex(/^[\w-]+$/, 'must be the name of a data set')),
  columns: v.optional(v.array(v.string())),
  omit: v.optional(v.array(v.string())),
});

export type Selection = v.InferOutput<typeof selectionSchema>;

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
