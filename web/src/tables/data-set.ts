import type { Table } from './types';

/** A data set as the site ships it. The last column is the response. */
export interface DataSet {
  names: string[];
  columns: number[][];
  /** The file's columns of numbers with their missing cells, where those above are not just that. */
  numbers?: Pick<Table, 'columns' | 'rowNumbers'>;
}

/** What a curve is fitted to. It drops a row only for a missing cell in a column that it uses. */
export function numbersOf({ names, columns, numbers }: DataSet): NonNullable<DataSet['numbers']> {
  return (
    numbers ?? {
      columns: names.map((name, j) => ({ name, values: columns[j] ?? [] })),
      rowNumbers: (columns[0] ?? []).map((_, i) => i + 2),
    }
  );
}

export interface Design {
  names: string[];
  /** In column-major order. */
  X: { rows: number; columns: number; values: Float64Array };
  y: Float64Array;
}

/** Which predictors to take. By default all of them. */
export interface Selection {
  columns?: string[];
  omit?: string[];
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
