// Cross-references and citations, in pandoc's and LaTeX's forms. Which of the two a key is shows later.

import type { StateInline } from 'markdown-it';
import { kindOfId } from './kinds';
import { matchAt, type Parser, type Token } from './tokens';

/**
 * A `reference` token has its key as `info`, its source as `content`, and its form as `markup`.
 * `citation_open` and `citation_close` stand for the brackets around some.
 */
export type Form = 'name' | 'number' | 'equation';

const KEY = /(-?)@(?:\{([^{}\s]+)\}|([\p{L}\d](?:[\p{L}\d]|[_:./+-]+(?=[\p{L}\d]))*))/uy;
const COMMAND =
  /\\(label|(?:eq|auto|[cC])?ref|cite[pt]?|(?:paren|auto|text)cite)\*?(?:\[([^\]]*)\])?(?:\[([^\]]*)\])?\{([^{}]+)\}/y;

function pushReference(state: StateInline, info: string, markup: Form, content: string): Token {
  return Object.assign(state.push('reference', '', 0), { info, markup, content });
}

function key(state: StateInline, silent: boolean): boolean {
  const [content, minus, braced, plain] = matchAt(KEY, state.src, state.pos) ?? [];
  // After a slash it is part of a web address, unless it is one of two labels.
  const before = state.src.charAt(state.pos - 1).replace('/', kindOfId(plain) ? ' ' : '/');
  if (!content || (minus ? /[^\s[;]/ : /[\p{L}\d/@]/u).test(before)) return false;
  if (!silent) pushReference(state, braced ?? plain ?? '', minus ? 'number' : 'name', content);
  state.pos += content.length;
  return true;
}

/** `[see @a, p. 3; @b]` */
function bracketed(state: StateInline, silent: boolean): boolean {
  // In silence a link's text is being passed over, and brackets that were one token would end it.
  if (silent || state.src[state.pos] !== '[') return false;
  const { pos: start, posMax } = state;
  const close = state.md.helpers.parseLinkLabel(state, start);
  if (close < 0 || !/[\s[;]-?@[\p{L}\d{]/u.test(state.src.slice(start, close))) return false;
  state.push('citation_open', '', 1);
  Object.assign(state, { pos: start + 1, posMax: close });
  state.md.inline.tokenize(state);
  state.push('citation_close', '', -1);
  Object.assign(state, { pos: close + 1, posMax });
  return true;
}

function pushCommand(state: StateInline, [content, name, first, second, list]: string[]): void {
  const push = (type: string, fields: Partial<Token>): unknown =>
    Object.assign(state.push(type, '', fields.nesting ?? 0), fields);
  const say = (text: string): unknown => push('text', { content: text.replaceAll('~', '\u00a0') });
  if (name === 'label') return void push('label', { info: list?.trim(), content });

  const isBracketed = /^(citep?|parencite|autocite)$/.test(name ?? '');
  const form = name === 'ref' ? 'number' : name === 'eqref' ? 'equation' : 'name';
  const [before, after] = second === undefined ? [undefined, first] : [first, second];
  const keys = list?.split(',').map((each) => each.trim()) ?? [];
  if (isBracketed) push('citation_open', { nesting: 1 });
  if (before) say(`${before} `);
  keys.forEach((each, i) => {
    if (i > 0) say(isBracketed ? '; ' : i === keys.length - 1 ? ' and ' : ', ');
    pushReference(state, each, form, `\\${name}{${each}}`);
  });
  if (after) say(isBracketed ? `, ${after}` : ` [${after}]`);
  if (isBracketed) push('citation_close', { nesting: -1 });
}

function command(state: StateInline, silent: boolean): boolean {
  // As in TeX, a tilde before a reference is a space that does not break.
  const tie = state.src[state.pos] === '~' ? 1 : 0;
  const found = matchAt(COMMAND, state.src, state.pos + tie);
  if (!found) return false;
  if (!silent && tie) state.pending += '\u00a0';
  if (!silent) pushCommand(state, found);
  state.pos += tie + found[0].length;
  return true;
}

export function references(parser: Parser): void {
  parser.inline.ruler.before('escape', 'tex_reference', command);
  parser.inline.ruler.push('citation', bracketed);
  parser.inline.ruler.push('reference', key);
}
