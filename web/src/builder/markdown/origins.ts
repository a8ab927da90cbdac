// Gives every token its origin. markdown-it knows only the lines of blocks.

import type { Env, StateCore } from 'markdown-it';
import { footnotesOf } from './footnotes';
import { originOf, withOrigin, type Origin, type Parser, type Token } from './tokens';

const offsets = new WeakMap<Token, number>();

function recordOffsets(parser: Parser): void {
  parser.inline.State = class extends parser.inline.State {
    override push(type: string, tag: string, nesting: -1 | 0 | 1): Token {
      const token = super.push(type, tag, nesting);
      offsets.set(token, this.pos);
      return token;
    }
  };
}

function placeBlocks({ tokens, env }: StateCore): void {
  const origin = env.origin as Origin;
  let first = 0;
  tokens.forEach((token, i) => {
    // A footnote's opening has no lines of its own.
    const line = (first =
      token.map?.[0] ?? (token.nesting > 0 ? tokens[i + 1]?.map?.[0] : undefined) ?? first);
    withOrigin(token, (more, text) => origin(line + more, text));
  });
}

function placeChildren(parent: Token, children: Token[], source: string, env: Env): void {
  const origin = originOf(parent);
  if (!origin) return;
  let offset = 0;
  for (const child of children) {
    const start = (offset = offsets.get(child) ?? offset);
    withOrigin(child, (_, text) => origin(0, source.slice(0, start) + text));
    const note = child.type === 'footnote_ref' && footnotesOf(env).list?.[Number(child.meta?.id)];
    if (note && note.tokens) placeChildren(child, note.tokens, note.content ?? '', env);
    placeChildren(child, child.children ?? [], child.content, env);
  }
}

/** It must be the last plugin, so that its rules come straight after the parser's own. */
export function origins(parser: Parser): void {
  recordOffsets(parser);
  parser.core.ruler.after('block', 'block_origins', placeBlocks);
  parser.core.ruler.after('inline', 'inline_origins', ({ tokens, env }) => {
    for (const token of tokens) placeChildren(token, token.children ?? [], token.content, env);
  });
}
