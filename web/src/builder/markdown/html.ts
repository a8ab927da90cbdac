// Tokens as HTML, with their formulas typeset.

import katex from 'katex';
import MarkdownIt from 'markdown-it';
import footnotes from 'markdown-it-footnote';
import { messageOf } from '../../base/errors';
import { attributesOf } from './attributes';
import { isDisplay } from './maths';
import {
  allTokens,
  makeToken,
  paragraph,
  placeOf,
  wordsOf,
  type Reporter,
  type Token,
} from './tokens';

const markdown = new MarkdownIt().use(footnotes);
const { renderer, utils, options } = markdown;

export const escapeHtml = (text: string): string => utils.escapeHtml(text);
export const unescapeHtml = (html: string): string =>
  html.replace(/&#?\w+;/g, (entity) => utils.unescapeAll(entity));

const footnoteId = ({ meta }: Token): string =>
  `${Number(meta?.id) + 1}${Number(meta?.subId) > 0 ? `:${String(meta?.subId)}` : ''}`;

const RULES: Record<string, (token: Token) => string> = {
  table_open: () => '<div class="table" tabindex="0"><table>',
  table_close: () => '</table></div>',
  note: () => '',
  lettered_item_open: ({ info }) => `<li><span class="item-mark">${escapeHtml(info)}</span> `,
  image: (token) => {
    const { values } = attributesOf(token);
    token.attrSet('alt', values['fig-alt'] ?? values.alt ?? wordsOf(token.children ?? []));
    return `<img${renderer.renderAttrs(token)}>`;
  },
  footnote_ref: (token) => {
    const number = Number(token.meta?.id) + 1;
    return `<sup class="footnote-ref"><a href="#fn${number}" id="fnref${footnoteId(token)}" role="doc-noteref">${number}</a></sup>`;
  },
  footnote_block_open: () => '<section class="footnotes" aria-label="Footnotes"><ol>\n',
  footnote_anchor: (token) =>
    ` <a href="#fnref${footnoteId(token)}" class="footnote-backref" aria-label="Back to the text">↩\ufe0e</a>`,
};
for (const [type, rule] of Object.entries(RULES))
  renderer.rules[type] = (tokens, i) => rule(tokens[i] as Token);

/** Reports every unknown command of a formula, where KaTeX would stop at the first. */
export function typeset(formula: Token, reporter: Reporter): string {
  const macros: Record<string, string> = {};
  const [, above = '', tex = ''] = /^(\s*\n)?([^]*?)(?:(?<!\\)\n\s*)?$/.exec(formula.content) ?? [];
  for (;;) {
    try {
      const displayMode = isDisplay(formula);
      return katex.renderToString(tex, { displayMode, strict: 'ignore', macros });
    } catch (error) {
      const { position = 0 } = error as { position?: number };
      reporter.fail(
        placeOf(formula, above + tex.slice(0, position)),
        messageOf(error).replace(/\s+/g, ' '),
      );
      const [, unknown] = /Undefined control sequence: (\\\S+)/.exec(messageOf(error)) ?? [];
      if (!unknown || unknown in macros) return '';
      macros[unknown] = '{}';
    }
  }
}

/** A browser may break a line right after a formula, which would strand the comma that follows. */
function absorbPunctuation(maths: Token, next: Token | undefined): void {
  const [marks] = (next?.type === 'text' && /^[.,;:?)]+/.exec(next.content)) || [];
  if (!marks || !next || /(?<!\\)%.*$/.test(maths.content)) return;
  maths.content += `\\mathclose{\\text{${marks}}}`;
  next.content = next.content.slice(marks.length);
}

function formulaHtml(formula: Token, tag: string, reporter: Reporter): string {
  const html = typeset(formula, reporter);
  const [first, ...more] = ((formula.meta?.ids ?? []) as string[]).map(
    (id) => ` id="${escapeHtml(id)}"`,
  );
  if (!isDisplay(formula)) return html;
  const anchors = more.map((id) => `<span${id}></span>`).join('');
  return `<${tag} class="equation"${first ?? ''}>${anchors}${html}</${tag}>`;
}

const isBlank = ({ type, content }: Token): boolean =>
  ['softbreak', 'hardbreak', 'note'].includes(type) ||
  (type === 'text' && /^[ \t]*$/.test(content));

/** A paragraph cannot hold a display, so it is cut at each. One with nothing in it goes. */
function cutAtDisplays(children: Token[], hidden: boolean): Token[] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const [i, child] of children.entries()) {
    depth += child.nesting;
    if (isDisplay(child) && !/\\begin\{\w+\*\}/.test(child.content))
      absorbPunctuation(child, children[i + 1]);
    if (depth === 0 && isDisplay(child)) parts.push([child], []);
    else parts.at(-1)?.push(child);
  }
  return parts.flatMap((part, i) => {
    if (i % 2 === 1) return part;
    const kept = part.slice(
      part.findIndex((each) => !isBlank(each)),
      part.findLastIndex((each) => !isBlank(each)) + 1,
    );
    const tokens = kept.length > 0 ? paragraph(makeToken('inline', { children: kept })) : [];
    return tokens.map((token) => Object.assign(token, { hidden: hidden && token.nesting !== 0 }));
  });
}

function withDisplaysApart(tokens: Token[]): Token[] {
  const done: Token[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const [open, inline, close] = tokens.slice(i, i + 3) as [Token, Token?, Token?];
    if (open.type === 'paragraph_open' && inline?.children && close?.type === 'paragraph_close') {
      done.push(...cutAtDisplays(inline.children, open.hidden));
      i += 2;
    } else done.push(open);
  }
  return done;
}

/** It uses the tokens up. */
export function render(blocks: Token[], reporter: Reporter): string {
  const tokens = withDisplaysApart(blocks);
  const setFormulas = (siblings: Token[], tag: string): void =>
    siblings.forEach((token, i) => {
      if (token.type !== 'maths') return;
      if (!isDisplay(token)) absorbPunctuation(token, siblings[i + 1]);
      Object.assign(token, { content: formulaHtml(token, tag, reporter), type: 'html_inline' });
    });
  setFormulas(tokens, 'div');
  for (const { type, children } of allTokens(tokens))
    if (type === 'inline') setFormulas(children ?? [], 'span');
  return renderer.render(tokens, options, {});
}
