// An expression is a formula of the core, in which names, paths and lists stand for values.
// Its errors are complaints, to follow the name of the field that holds it.

import { isTree } from '../../../base/paths';
import type { Engine } from '../../../engine/wasm/engine';
import { readFormula, term, valuesOf } from './arithmetic';
import { asNumber, described, entrywise, functions, operators } from './functions';

export interface Names {
  engine: Engine;
  names: string[];
  valueOf(name: string): unknown;
}

const OPERAND = /\d+\.?\d*(?:e[-+]?\d+)?|\p{L}[\p{L}\d_]*|"[^"]*"|[[(]/gu;

/** The places outside every bracket and quotation at which `sign` begins. */
function placesOf(text: string, sign: string): number[] {
  const places: number[] = [];
  let [depth, quoted] = [0, false];
  for (let i = 0; i < text.length; i++) {
    if (text[i] === '"') quoted = !quoted;
    if (quoted) continue;
    if (/[)\]]/.test(text.charAt(i))) depth--;
    if (depth === 0 && text.startsWith(sign, i)) places.push(i);
    if (/[([]/.test(text.charAt(i))) depth++;
  }
  return places;
}

function split(text: string, sign: string): string[] {
  const places = placesOf(text, sign);
  return [-sign.length, ...places].map((at, i) => text.slice(at + sign.length, places[i]));
}

/** What the bracket at the start of `text` holds. */
function bracketed(text: string): string {
  const [end] = placesOf(text, text.startsWith('(') ? ')' : ']');
  if (end === undefined) throw new Error(`does not close the bracket in "${text}"`);
  return text.slice(1, end);
}

/** A field of a list is the list of its entries' fields. */
function member(value: unknown, key: unknown, path: string): unknown {
  if (Array.isArray(value) && typeof key === 'string')
    return value.map((entry) => member(entry, key, path));
  if (Array.isArray(value) && Array.isArray(key))
    return key.map((index) => member(value, index, path));
  const found: unknown = Array.isArray(value)
    ? Number.isInteger(key)
      ? value.at(key as number)
      : undefined
    : isTree(value) && Object.hasOwn(value, String(key))
      ? value[String(key)]
      : undefined;
  if (found !== undefined) return found;
  // A hyphen after a dot is read as a minus sign.
  const meant =
    isTree(value) && Object.keys(value).find((name) => name.startsWith(`${String(key)}-`));
  const advice = meant ? `. Write a name with a hyphen as ["${meant}"]` : '';
  throw new Error(
    `asks for ${JSON.stringify(key)} in ${path}, which is ${described(value)}${advice}`,
  );
}

/** Follows `.field`, `.0` and `[index]` from a value that ends at `from` in the text. */
function follow(value: unknown, text: string, from: number, known: Names): [unknown, number] {
  const [dotted, field] = /^\.(\w+)/.exec(text.slice(from)) ?? [];
  const path = /[^\s(,]*$/.exec(text.slice(0, from))?.[0] ?? '';
  if (dotted && field) {
    const key = /^\d+$/.test(field) ? Number(field) : field;
    return follow(member(value, key, path), text, from + dotted.length, known);
  }
  if (text[from] !== '[') return [value, from];
  const index = bracketed(text.slice(from));
  return follow(member(value, evaluate(index, known), path), text, from + index.length + 2, known);
}

/** The value that `token` begins and where it ends, or nothing if the token is the core's to read. */
function operandAt(
  text: string,
  token: string,
  at: number,
  known: Names,
): [unknown, number] | undefined {
  const end = at + token.length;
  const listed = (from: number): [unknown[], number] => {
    const inside = bracketed(text.slice(from));
    return [split(inside, ',').map((item) => evaluate(item, known)), from + inside.length + 2];
  };
  if (token.startsWith('"')) return [token.slice(1, -1), end];
  if (token === '[') return listed(at);
  if (token === '(') {
    const inside = bracketed(text.slice(at));
    const compares = operators.some(([sign]) => placesOf(inside, sign).length > 0);
    return compares ? [evaluate(inside, known), end + inside.length + 1] : undefined;
  }
  if (text[end] === '(' && Object.hasOwn(functions, token)) {
    const [values, after] = listed(end);
    return [functions[token]?.(...values), after];
  }
  return known.names.includes(token) ? [known.valueOf(token), end] : undefined;
}

/** The values in a text, and the stretches of formula around them. */
function takeApart(text: string, known: Names): { values: unknown[]; between: string[] } {
  const [values, between]: [unknown[], string[]] = [[], []];
  let done = 0;
  for (const { 0: token, index } of text.matchAll(OPERAND)) {
    const operand = index >= done && operandAt(text, token, index, known);
    if (!operand) continue;
    const [value, end] = follow(operand[0], text, operand[1], known);
    between.push(text.slice(done, index));
    values.push(value);
    done = end;
  }
  return { values, between: [...between, text.slice(done)] };
}

function joined(between: string[], values: unknown[]): string {
  return between.map((text, i) => (i > 0 ? term(asNumber(values[i - 1])) : '') + text).join('');
}

function check(formula: string, known: Names, variables: string[]): void {
  const { error } = readFormula(known.engine, formula, variables);
  if (!error) return;
  if (!error.message.includes('unknown name'))
    throw new Error(error.message.replace(/^The formula |\.$/g, ''));
  const names = [...variables, ...known.names].join(', ') || 'none';
  const word = formula.slice(error.start, error.end);
  throw new Error(`has the unknown name "${word}". The names here are: ${names}`);
}

export function evaluate(text: string, known: Names): unknown {
  for (const [sign, operate] of operators) {
    const sides = split(text, sign);
    if (sides.length > 2 && !sign.startsWith(' '))
      throw new Error(`has ${sign} twice. Join two comparisons with "and"`);
    if (sides.length > 1)
      return sides.map((side) => evaluate(side, known)).reduce((a, b) => operate(a, b));
  }
  const { values, between } = takeApart(text, known);
  if (values.length === 1 && between.join('').trim() === '') return values[0];
  check(between.join('(1)'), known, []);
  return entrywise(values, (entries) => valuesOf(known.engine, joined(between, entries))[0]);
}

/** A formula in `variables`, with numbers in place of every other name. */
export function substitute(text: string, known: Names, variables: string[]): string {
  const names = known.names.filter((name) => !variables.includes(name));
  const { values, between } = takeApart(text, { ...known, names });
  const formula = joined(between, values);
  check(formula, { ...known, names }, variables);
  return formula;
}
