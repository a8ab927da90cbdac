// What a student types into a box.

import * as v from 'valibot';
import type { Engine } from '../../../engine/wasm/engine';
import { readFormula, valuesOf } from '../language/arithmetic';
import { plain } from '../language/quoting';

export const MOST_CHARACTERS = 200;

export const typedSchema = v.union([
  v.pipe(v.string(), v.maxLength(MOST_CHARACTERS)),
  v.pipe(v.number(), v.transform(String)),
]);

/** A comma between digits is a decimal point, unless it parts the arguments of a function. */
function withPoints(text: string): string {
  const takesTwo: boolean[] = [];
  return text.replace(/[\p{L}\d]*\(|\)|(?<=\d),(?=\d)/gu, (token) => {
    if (token === ',') return takesTwo.at(-1) ? token : '.';
    if (token === ')') takesTwo.pop();
    else takesTwo.push(/(max|min|imum|pow|power|hypot|tan2)\($/i.test(token));
    return token;
  });
}

export interface Typed {
  formula: string;
  tex: string;
  /** Markdown that says why it cannot be read. */
  fault?: string;
}

export function readTyped(engine: Engine, text: string, variables: string[] = []): Typed {
  const formula = withPoints(text).trim();
  if (!formula) return { formula, tex: '', fault: 'Type an answer first.' };
  const { tex = '', error } = readFormula(engine, formula, variables);
  if (!error) return { formula, tex };
  if (variables.length > 0) return { formula, tex, fault: plain(error.message) };
  const advice = 'Type a number such as 0.25, or a sum such as 2/11 or sqrt(2).';
  return { formula, tex, fault: `“${plain(text.trim())}” cannot be read as a number. ${advice}` };
}

export function readNumber(engine: Engine, text: string): Typed & { value: number } {
  const typed = readTyped(engine, text);
  const [value = NaN] = typed.fault ? [] : valuesOf(engine, typed.formula);
  if (typed.fault || Number.isFinite(value)) return { ...typed, value };
  return { ...typed, value, fault: `“${plain(text.trim())}” has no finite value.` };
}

/** A row of `count` boxes. A value that cannot be read is NaN. */
export function readNumbers(
  engine: Engine,
  texts: string[],
  count: number,
): { values: number[]; read: (Typed & { value: number })[]; fault?: string } {
  const read = Array.from({ length: count }, (_, i) => readNumber(engine, texts[i] ?? ''));
  const values = read.map(({ value, fault }) => (fault ? NaN : value));
  if (texts.length > count) return { values, read, fault: 'That is too many numbers.' };
  if (count > 1 && read.some(({ formula }) => !formula))
    return { values, read, fault: 'Fill in every box first.' };
  return { values, read, fault: read.find(({ fault }) => fault)?.fault };
}

/** One unit in the last digit of a plain decimal, or of one with a power of ten. 0 for anything else. */
export function lastDigitOf(formula: string): number {
  const decimal = /^[-+−]?\s*\d*(?:\.(\d*))?(?:(?:e|\s*[*×·]\s*10\^)[({]?([-+−]?\d+)[)}]?)?$/i;
  const [whole, decimals = '', power = '0'] = decimal.exec(formula) ?? [];
  return whole ? 10 ** (Number(power.replace('−', '-')) - decimals.length) : 0;
}
