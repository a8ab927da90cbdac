// pandoc's fenced divs. A line of colons opens one if it names something, and otherwise closes the last.

import type { StateBlock, StateCore } from 'markdown-it';
import { attributesAt, withAttributes, type Attributes } from './attributes';
import {
  inlineToken,
  makeToken,
  originOf,
  paragraph,
  withNote,
  type Parser,
  type Token,
} from './tokens';

function attributesIn(text: string): Attributes | undefined {
  if (/^\p{L}[\p{L}\d_-]*$/u.test(text)) return { classes: [text], values: {} };
  if (/^\{\s*\}$/.test(text)) return { classes: [], values: {} };
  const [found, end] = attributesAt(text, 0) ?? [];
  return end === text.length ? found : undefined;
}

export const lineAt = ({ src, bMarks, tShift, eMarks }: StateBlock, line: number): string =>
  src.slice((bMarks[line] ?? 0) + (tShift[line] ?? 0), eMarks[line]);

function fence(state: StateBlock, line: number, _end: number, silent: boolean): boolean {
  if ((state.sCount[line] ?? 0) - state.blkIndent >= 4) return false;
  const [content, info] = /^:{3,}\s*(.*?)[\s:]*$/.exec(lineAt(state, line)) ?? [];
  if (!content) return false;
  if (!silent) {
    Object.assign(state.push('div_fence', '', 0), { content, info, map: [line, line + 1] });
    state.line = line + 1;
  }
  return true;
}

const asText = (fence: Token, message: string): Token[] =>
  paragraph(withNote(inlineToken(fence.content, originOf(fence)), message));

const closing = (): Token => makeToken('div_close', { tag: 'div', nesting: -1, block: true });

function pairFences(state: StateCore): void {
  const open: Token[] = [];
  const closeWhile = (isOver: (div: Token) => boolean): Token[] => {
    const first = open.findIndex(isOver);
    const unclosed = first < 0 ? [] : open.splice(first);
    for (const div of unclosed) withNote(div, 'This block has no closing line of colons.');
    return unclosed.map(closing);
  };
  const paired = (token: Token): Token[] => {
    if (token.type !== 'div_fence') return [token];
    if (!token.info) {
      if (open.at(-1)?.level !== token.level) return asText(token, 'These colons close no block.');
      open.pop();
      return [closing()];
    }
    const found = attributesIn(token.info);
    const shown = found
      ? []
      : asText(token, 'A block opens with colons and attributes, as in ::: {#thm-name}.');
    open.push(Object.assign(token, { type: 'div_open', tag: 'div', nesting: 1 }));
    return [...shown, found ? withAttributes(token, found) : token];
  };
  state.tokens = [
    ...state.tokens.flatMap((token) => [
      ...closeWhile(({ level }) => level > token.level),
      ...paired(token),
    ]),
    ...closeWhile(() => true),
  ];
}

/** markdown-it-container would need longer fences around shorter ones, which pandoc does not. */
export function divs(parser: Parser): void {
  parser.block.ruler.before('table', 'div_fence', fence, {
    alt: ['paragraph', 'reference', 'blockquote', 'list'],
  });
  parser.core.ruler.before('inline', 'divs', pairFences);
}
