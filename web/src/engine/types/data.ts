// The shapes in which a spec holds data.

export type Numbers = readonly number[] | Float64Array;

/** An array of rows, or one array in column-major order. */
export type DataMatrix = readonly Numbers[] | { rows: number; columns: number; values: Numbers };

/** One entry for each variable of `x`. Null, an infinity or a missing side means no bound. */
export interface Bounds {
  lower?: readonly (number | null)[] | Float64Array | null;
  upper?: readonly (number | null)[] | Float64Array | null;
}
