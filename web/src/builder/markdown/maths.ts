// Finds formulas and the definitions of macros. Their tokens are `maths` and `macro`.

import type { StateBlock, StateInline } from 'markdown-it';
import { definitionAt } from './tex';
import { linesIn, matchAt, withNote, type Parser } from './tokens';

interface Found {
  type: 'maths' | 'macro';
  content: string;
  /** `$`, `$$`, `\(`, `\[` or `\begin`. */
  markup: string;
  end: number;
}

export const isDisplay = ({ type, markup }: { type: string; markup: string }): boolean =>
  type === 'maths' && markup !== '$' && markup !== '\\(';

const ENVIRONMENT =
  /\\begin\{((?:equation|align|alignat|flalign|gather|multline|eqnarray|[pbBvV]?matrix)\*?|displaymath|subequations|aligned|gathered|split|[dr]?cases|array|CD)\}/y;
const IN_A_LINE = /(?:\\text\w*\{[^{}]*\}|\\[^]|[^$\\\n]|\n(?![ \t]*\n))+/y;
const WORD = /[\p{L}\d_]/u;

/** In "$5 and $10" and "$5 or $x$", the second sign begins something and ends nothing. */
function isAmount(inner: string, after: string): boolean {
  if (!/^ ?\d/.test(inner)) return false;
  if (/^\d/.test(after) || (/\s$/.test(inner) && /^ \d/.test(after))) return true;
  return /[^\p{L}\d})\]'!]$/u.test(inner) && /^[\p{L}\\(|{]|^-\S/u.test(after);
}

/** pandoc's rule, which allows no space inside the signs, or GitHub's, which allows no letter outside them. */
function isFormula(before: string, inner: string, after: string): boolean {
  const isTight = !/^\s|\s$/.test(inner) && !/^\d/.test(after);
  return isTight || !WORD.test(before + after.charAt(0));
}

function dollarsAt(source: string, start: number, anyPair: boolean): Found | undefined {
  const [inner = ''] = matchAt(IN_A_LINE, source, start + 1) ?? [];
  const end = start + inner.length + 2;
  if (!inner.trim() || source[end - 1] !== '$') return undefined;
  const after = source.slice(end, end + 2);
  if (isAmount(inner, after)) return undefined;
  if (!anyPair && !isFormula(source.charAt(start - 1), inner, after)) return undefined;
  return { type: 'maths', content: inner.replace(/^`(.+)`$/s, '$1'), markup: '$', end };
}

function indexOfUnescaped(source: string, closer: string, start: number): number {
  for (let i = start; i < source.length; i += source[i] === '\\' ? 2 : 1)
    if (source.startsWith(closer, i)) return i;
  return -1;
}

/** A display that was left open must not take the text up to the next one. */
function runsAway(inner: string, markup: string, after: string): boolean {
  if (/\n[ \t]*(```|:::|#+ )/.test(inner)) return true;
  if (!/\n[ \t]*\n/.test(inner)) return false;
  const hasProse = /\n[ \t]*\n(?:.*\n)*?[^\\{\n]*\p{L}{2,} \p{L}{2,} \p{L}{2}/u.test(inner);
  const opensNext = /\n[ \t]*\n[ \t]*$/.test(inner) && /^ *\n? *[^\s{.,]/.test(after);
  if (markup === '$$') return hasProse || opensNext;
  return markup === '\\(' || indexOfUnescaped(inner, markup, 0) >= 0;
}

/** Markdown's own use of a backslash, as in \[1\], x\[k\], \[see $x$\] and \(see below\). */
function isEscape(opener: string, before: string, inner: string): boolean {
  if (opener === '\\(') return /^\p{L}{3,}( \p{L}+)+$/u.test(inner);
  if (opener !== '\\[') return false;
  if (/\]\(|`|\*\*|^\[\p{L}{3}|^[^{\\]*\$/u.test(inner)) return true;
  if (/^\s|\s$|[\\^_=<>+{|]/.test(inner)) return false;
  return (
    WORD.test(before) || /^[\d#]|^.$|[,:&]|\p{L}{3}(?![\p{L}(])/u.test(inner.replace(/\(.*\)/, '('))
  );
}

function delimitedAt(source: string, start: number): Found | 'unclosed' | undefined {
  const [opener, environment] = matchAt(ENVIRONMENT, source, start) ?? [
    source.slice(start, start + 2),
  ];
  const closer = environment
    ? `\\end{${environment}}`
    : { $$: '$$', '\\(': '\\)', '\\[': '\\]' }[opener];
  if (!closer) return undefined;
  let close = indexOfUnescaped(source, closer, start + opener.length);
  const count = (part: string): number => source.slice(start, close).split(part).length;
  const nests = environment && /matrix|array|cases|ed$/.test(environment);
  while (nests && close >= 0 && count(opener) > count(closer) + 1)
    close = indexOfUnescaped(source, closer, close + closer.length);
  const inner = source.slice(start + opener.length, close);
  const end = close + closer.length;
  if (close < 0 || runsAway(inner, opener, source.slice(end, end + 40))) return 'unclosed';
  if (isEscape(opener, source.charAt(start - 1), inner)) return undefined;
  return environment
    ? { type: 'maths', content: source.slice(start, end), markup: '\\begin', end }
    : { type: 'maths', content: inner, markup: opener, end };
}

/** With `anyPair`, only an amount of money keeps two dollar signs from making a formula. */
export function mathsAt(
  source: string,
  start: number,
  anyPair = false,
): Found | 'unclosed' | undefined {
  if (source[start] === '$' && source[start + 1] !== '$') return dollarsAt(source, start, anyPair);
  if (source[start] !== '$' && source[start] !== '\\') return undefined;
  const end = definitionAt(source, start)?.end;
  if (end) return { type: 'macro', content: source.slice(start, end), markup: '', end };
  return delimitedAt(source, start);
}

function inlineMaths(state: StateInline, silent: boolean, anyPair: boolean): boolean {
  const found = mathsAt(state.src.slice(0, state.posMax), state.pos, anyPair);
  if (!found) return false;
  if (found === 'unclosed') {
    const [opener = ''] = matchAt(/\\begin\{.*?\}|../y, state.src, state.pos) ?? [];
    if (!silent) {
      const token = withNote(state.push('verbatim', '', 0), `This ${opener} is never closed.`);
      token.content = opener.replace(/^\\(?=[[(])/, '');
    }
    state.pos += opener.length;
    return true;
  }
  const { end, ...fields } = found;
  if (!silent) Object.assign(state.push(found.type, '', 0), fields);
  state.pos = end;
  return true;
}

export const CODE_SPAN = /(`+)(?!`).*?(?<!`)\1(?!`)/y;

/** The last line of a paragraph whose displays or macros go on over lines, and otherwise nothing. */
function lastLineOf(state: StateBlock, startLine: number, endLine: number): number | undefined {
  const { src, bMarks, eMarks, sCount } = state;
  const terminators = state.md.block.ruler.getRules('paragraph');
  const isOutside = (line: number): boolean =>
    !state.isEmpty(line) && (sCount[line] ?? 0) < state.blkIndent;
  let spans = false;
  for (let line = startLine; ; line++) {
    for (let at = bMarks[line] ?? 0; at < (eMarks[line] ?? 0);) {
      const found = mathsAt(src, at);
      const lines = typeof found === 'object' ? linesIn(src.slice(at, found.end)) : 0;
      const leaves = (i: number): boolean => state.isEmpty(line + i) && isOutside(line + i + 1);
      const isWhole =
        typeof found === 'object' &&
        (lines === 0 || isDisplay(found) || found.type === 'macro') &&
        line + lines < endLine &&
        !Array.from({ length: lines }, (_, i) => leaves(i)).includes(true);
      if (isWhole) [at, line, spans] = [found.end, line + lines, spans || lines > 0];
      else at += matchAt(CODE_SPAN, src, at)?.[0].length ?? (src[at] === '\\' ? 2 : 1);
    }
    const next = line + 1;
    const mayEnd = (sCount[next] ?? 0) >= 0 && (sCount[next] ?? 0) - state.blkIndent < 4;
    const ends =
      next >= endLine ||
      state.isEmpty(next) ||
      (mayEnd && terminators.some((rule) => rule(state, next, endLine, true)));
    if (ends) return spans ? line : undefined;
  }
}

/** Within a display, a line that begins with + or = is no list or heading, and a blank line ends nothing. */
function paragraphWithDisplay(
  state: StateBlock,
  startLine: number,
  endLine: number,
  silent: boolean,
): boolean {
  if (silent) {
    // A display ends a table, and a list or a quotation to which its indent does not belong.
    const start = (state.bMarks[startLine] ?? 0) + (state.tShift[startLine] ?? 0);
    const isWithin =
      state.parentType === 'paragraph' && (state.sCount[startLine] ?? 0) >= state.blkIndent;
    return !isWithin && state.src.startsWith('$$', start);
  }
  const { parentType } = state;
  state.parentType = 'paragraph';
  const last = lastLineOf(state, startLine, endLine);
  state.parentType = parentType;
  if (last === undefined) return false;
  state.line = last + 1;
  state.push('paragraph_open', 'p', 1).map = [startLine, state.line];
  Object.assign(state.push('inline', '', 0), {
    content: state.getLines(startLine, state.line, state.blkIndent, false).trim(),
    map: [startLine, state.line],
    children: [],
  });
  state.push('paragraph_close', 'p', -1);
  return true;
}

export function maths(parser: Parser, anyPair: boolean): void {
  parser.inline.ruler.before('escape', 'maths', (state, silent) =>
    inlineMaths(state, silent, anyPair),
  );
  parser.block.ruler.before('lheading', 'paragraph_with_display', paragraphWithDisplay, {
    alt: ['paragraph', 'blockquote'],
  });
}
