// The few operations on arrays that an exercise's code may use. `../sandbox/helper-list.ts` describes them.

import type { Engine } from '../../../engine/wasm/engine';
import type { HelperName } from '../sandbox/helper-list';
import { complaint, isFiniteValue, isMatrix, isVector } from './shapes';

type Vector = number[];
type Matrix = number[][];

function vector(helper: string, value: unknown): Vector {
  if (isVector(value)) return Array.from(value);
  throw new TypeError(complaint(`${helper} needs an array of numbers`, value));
}

function matrix(helper: string, value: unknown): Matrix {
  if (isMatrix(value)) return value;
  throw new TypeError(complaint(`${helper} needs a matrix, as an array of rows`, value));
}

function zip<Item, Out>(
  helper: string,
  a: Item[],
  b: Item[],
  join: (a: Item, b: Item) => Out,
): Out[] {
  if (a.length === b.length) return a.map((item, i) => join(item, b[i] as Item));
  throw new RangeError(`${helper} needs sizes that match, not ${a.length} and ${b.length}`);
}

function entrywise(helper: string, join: (a: number, b: number) => number) {
  const rows = (a: unknown, b: unknown): Vector =>
    zip(helper, vector(helper, a), vector(helper, b), join);
  return (a: unknown, b: unknown): Vector | Matrix =>
    isMatrix(a) ? zip(helper, a, matrix(helper, b), rows) : rows(a, b);
}

function inner(helper: string, a: unknown, b: unknown): number {
  const products = zip(helper, vector(helper, a), vector(helper, b), (p, q) => p * q);
  return products.reduce((sum, product) => sum + product, 0);
}

function scale(factor: unknown, a: unknown): Vector | Matrix {
  if (typeof factor !== 'number')
    throw new TypeError(complaint('scale needs a number first', factor));
  const row = (each: unknown): Vector => vector('scale', each).map((entry) => factor * entry);
  return isMatrix(a) ? a.map(row) : row(a);
}

function transpose(A: unknown): Matrix {
  const rows = matrix('transpose', A);
  return (rows[0] ?? []).map((_, j) => rows.map((row) => row[j] as number));
}

function multiply(A: unknown, b: unknown): Vector | Matrix {
  const rows = matrix('multiply', A);
  if (!isMatrix(b)) return rows.map((row) => inner('multiply', row, b));
  const columns = transpose(b);
  return rows.map((row) => columns.map((column) => inner('multiply', row, column)));
}

function identity(n: unknown): Matrix {
  if (typeof n !== 'number') throw new TypeError(complaint('identity needs a size', n));
  return Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => Number(i === j)));
}

export function helpersOf(engine: Engine): Record<HelperName, unknown> {
  return {
    add: entrywise('add', (a, b) => a + b),
    subtract: entrywise('subtract', (a, b) => a - b),
    scale,
    dot: (a: unknown, b: unknown) => inner('dot', a, b),
    norm: (a: unknown) => Math.hypot(...vector('norm', a)),
    outer: (a: unknown, b: unknown) => vector('outer', a).map((p) => scale(p, vector('outer', b))),
    multiply,
    transpose,
    identity,
    solve(A: unknown, b: unknown): Vector {
      const system = { A: matrix('solve', A), b: vector('solve', b) };
      const x = engine.ask<Vector>('solve', system);
      if (isFiniteValue(x)) return x;
      throw new RangeError('solve needs a matrix that is not singular');
    },
  };
}
