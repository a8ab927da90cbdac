// Reads the outline of TeX: groups, arguments and the definitions of macros.

import { matchAt } from './tokens';

export interface Macro {
  parameters: number;
  /** The default of the first argument, which is then optional. */
  optional?: string;
  body: string;
  /** Replaces the body where a star follows the name. */
  starred?: string;
}

export interface Definition extends Macro {
  name: string;
  /** Such as `newcommand`. */
  command: string;
  end: number;
}

interface Argument {
  text: string;
  end: number;
}

const SPACE = /(?:\s|%.*)*/y;
const TOKEN = /\\(?:[a-zA-Z]+|[^])|[^{}]/uy;
const COMMAND = /^\\(?:[a-zA-Z]+|.)$/;
const DEFINING =
  /(?:\\global)?\\((?:re)?newcommand|providecommand|DeclareMathOperator|DeclarePairedDelimiter|g?def|let)(?![a-zA-Z])(\*?)/y;

const pastSpace = (tex: string, start: number): number =>
  start + (matchAt(SPACE, tex, start)?.[0].length ?? 0);

export const withoutComments = (tex: string): string =>
  tex.replace(/\\[^]|%.*/g, (found) => (found.startsWith('%') ? '' : found));

function groupAt(tex: string, start: number, [open, close]: '{}' | '[]'): Argument | undefined {
  const first = pastSpace(tex, start);
  if (tex[first] !== open) return undefined;
  for (let i = first + 1, depth = 0; i < tex.length && depth >= 0; i++) {
    if (tex[i] === '\\') i++;
    else if (tex[i] === close && depth === 0) return { text: tex.slice(first + 1, i), end: i + 1 };
    else depth += Number(tex[i] === '{') - Number(tex[i] === '}');
  }
  return undefined;
}

export const optionalAt = (tex: string, start: number): Argument | undefined =>
  groupAt(tex, start, '[]');

/** A group in braces, or else one character or command. */
export function argumentAt(tex: string, start: number): Argument | undefined {
  const first = pastSpace(tex, start);
  const [text] = matchAt(TOKEN, tex, first) ?? [];
  return text ? { text, end: first + text.length } : groupAt(tex, first, '{}');
}

function macroAt(
  tex: string,
  start: number,
  command: string,
): (Macro & { end: number }) | undefined {
  const defined = (body: Argument | undefined, parameters: number, optional?: string) =>
    body && { parameters, optional, body: body.text, end: body.end };
  if (command === 'let')
    return defined(argumentAt(tex, start + (matchAt(/ *=/y, tex, start)?.[0].length ?? 0)), 0);
  if (command.endsWith('def')) {
    const [parameters = ''] = matchAt(/ *(#\d)*/y, tex, start) ?? [];
    return defined(groupAt(tex, start + parameters.length, '{}'), parameters.split('#').length - 1);
  }
  if (command.startsWith('DeclareMathOperator')) {
    const name = argumentAt(tex, start);
    const star = command.endsWith('*') ? '*' : '';
    return defined(name && { ...name, text: `\\operatorname${star}{${name.text}}` }, 0);
  }
  if (command === 'DeclarePairedDelimiter') {
    const left = argumentAt(tex, start);
    const right = left && argumentAt(tex, left.end);
    if (!left || !right) return undefined;
    // The optional argument is a size, such as \big.
    const body = `#1${left.text} #2 #1${right.text}`;
    const starred = `\\left${left.text} #2 \\right${right.text}`;
    return { parameters: 2, optional: '', body, starred, end: right.end };
  }
  const count = optionalAt(tex, start);
  const optional = count && optionalAt(tex, count.end);
  const body = argumentAt(tex, optional?.end ?? count?.end ?? start);
  return defined(body, Math.min(9, Number(count?.text ?? 0)), optional?.text);
}

export function definitionAt(tex: string, start: number): Definition | undefined {
  const [opening, command, star] = matchAt(DEFINING, tex, start) ?? [];
  if (!opening || !command) return undefined;
  const name = argumentAt(tex, start + opening.length);
  if (!name || !COMMAND.test(name.text.trim())) return undefined;
  const macro = macroAt(tex, name.end, command + star);
  return macro && { ...macro, name: name.text.trim(), command };
}

/** Each definition, and each character that is in none. Comments are passed over. */
function* partsOf(tex: string): Generator<Definition | string> {
  const bare = withoutComments(tex);
  for (let at = 0; at < bare.length;) {
    const definition = definitionAt(bare, at);
    yield definition ?? bare.charAt(at);
    at = definition?.end ?? at + 1;
  }
}

export const definitionsIn = (tex: string): Definition[] =>
  [...partsOf(tex)].filter((part) => typeof part !== 'string');

export const withoutDefinitions = (tex: string): string =>
  [...partsOf(tex)].filter((part) => typeof part === 'string').join('');
