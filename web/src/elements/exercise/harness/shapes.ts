import type { Shape, Value } from '../sandbox/protocol';
import { describe, isList } from './describe';

export function isVector(value: unknown): value is number[] {
  return isList(value) && Array.from(value).every((item) => typeof item === 'number');
}

export function isMatrix(value: unknown): value is number[][] {
  if (!Array.isArray(value) || !isVector(value[0])) return false;
  const { length } = value[0];
  return Array.from(value).every((row) => isVector(row) && row.length === length);
}

/** Why a value is not what was needed, with a word for those who expect NumPy's operators. */
export function complaint(needed: string, value: unknown): string {
  const isSumOfArrays = typeof value === 'string' || Number.isNaN(value);
  const advice = '. The operators + − * do not work on arrays: use add, subtract and scale';
  return `${needed}, not ${describe(value, 4)}${isSumOfArrays ? advice : ''}`;
}

export function inWords(shape: Shape, size: number): string {
  if (shape === 'number') return 'a number';
  return `an array of ${shape === 'matrix' ? `${size} rows of ` : ''}${size} numbers`;
}

/** A copy in plain arrays, or nothing if the value has another shape. */
export function shaped(value: unknown, shape: Shape, size: number): Value | undefined {
  if (shape === 'number') return typeof value === 'number' ? value : undefined;
  if (!isList(value) || value.length !== size) return undefined;
  if (shape === 'vector') return isVector(value) ? Array.from(value) : undefined;
  return isMatrix(value) && value[0]?.length === size ? value.map((row) => [...row]) : undefined;
}

export function isFiniteValue(value: Value): boolean {
  return [value].flat(2).every(Number.isFinite);
}
