// What an exercise's expressions add to the core's formulas: lists, rounding and comparisons.

import { rounded } from '../../../base/text/numbers';

export function asNumber(value: unknown): number {
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
  throw new Error(`needs a number where it has ${described(value)}`);
}

export function asList(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  throw new Error(`needs a list where it has ${described(value)}`);
}

export const asNumbers = (value: unknown): number[] => asList(value).map(asNumber);

export function described(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'nothing';
  return `an object with ${Object.keys(value).join(', ')}`;
}

/** Applies `act` entry by entry to lists of one length. Anything else is repeated. */
export function entrywise(values: unknown[], act: (entries: unknown[]) => unknown): unknown {
  const lists = values.filter(Array.isArray);
  const [first] = lists;
  if (!first) return act(values);
  if (lists.some(({ length }) => length !== first.length))
    throw new Error(`mixes lists of ${lists.map(({ length }) => length).join(' and ')} entries`);
  const entryOf = (value: unknown, i: number): unknown => (Array.isArray(value) ? value[i] : value);
  return first.map((_, i) =>
    entrywise(
      values.map((value) => entryOf(value, i)),
      act,
    ),
  );
}

type ListFunction = (...values: unknown[]) => unknown;

const onNumbers =
  (act: (...numbers: number[]) => unknown): ListFunction =>
  (...values) =>
    entrywise(values, (entries) => act(...entries.map(asNumber)));

const sum = (list: unknown): number => asNumbers(list).reduce((total, each) => total + each, 0);
const largest = (list: unknown): number =>
  asNumbers(list).reduce((most, each) => Math.max(most, each), -Infinity);
const smallest = (list: unknown): number =>
  asNumbers(list).reduce((least, each) => Math.min(least, each), Infinity);

function dot(left: unknown, right: unknown): unknown {
  if (Array.isArray(asList(left)[0])) return asList(left).map((row) => dot(row, right));
  return sum(onNumbers((a, b) => a * b)(left, asList(right)));
}

export const functions: Record<string, ListFunction> = {
  sum,
  dot,
  largest,
  smallest,
  mean: (list) => sum(list) / asList(list).length,
  norm: (list) => Math.sqrt(asNumber(dot(list, list))),
  count: (list) => asList(list).length,
  argmax: (list) => asNumbers(list).indexOf(largest(list)),
  argmin: (list) => asNumbers(list).indexOf(smallest(list)),
  first: (list) => asNumbers(list).findIndex(Boolean),
  part: (list, from, to) => asList(list).slice(asNumber(from), asNumber(to ?? Infinity)),
  changes: (list) => onNumbers((a, b) => b - a)(asList(list).slice(0, -1), asList(list).slice(1)),
  floor: onNumbers(Math.floor),
  ceil: onNumbers(Math.ceil),
  round: onNumbers((value, decimals = 0) => Number(value.toFixed(decimals))),
  significant: onNumbers((value, digits = 3) => rounded(value, digits)),
  if: (...values) => entrywise(values, ([test, yes, no]) => (asNumber(test) ? yes : no)),
};

const same = (a: unknown, b: unknown): boolean =>
  typeof a === 'string' ? a === b : asNumber(a) === asNumber(b);

function equality(wanted: boolean): ListFunction {
  return (...sides) => entrywise(sides, ([a, b]) => same(a, b) === wanted);
}

/** From the loosest to the tightest. */
export const operators: [string, ListFunction][] = [
  [' or ', onNumbers((a, b) => Boolean(a || b))],
  [' and ', onNumbers((a, b) => Boolean(a && b))],
  ['==', equality(true)],
  ['!=', equality(false)],
  ['<=', onNumbers((a, b) => a <= b)],
  ['>=', onNumbers((a, b) => a >= b)],
  ['<', onNumbers((a, b) => a < b)],
  ['>', onNumbers((a, b) => a > b)],
];
