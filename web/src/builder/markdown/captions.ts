// Pictures, tables and listings with their captions.

import type { StateCore } from 'markdown-it';
import { attributesOf, closingAttributes, passOn, withAttributes } from './attributes';
import { kindOfId, markNumbered, numberedOf, type Kind } from './kinds';
import {
  endOf,
  inlineToken,
  makeToken,
  originOf,
  paragraph,
  textToken,
  withOrigin,
  wordsOf,
  wrapped,
  type Token,
} from './tokens';

/** `caption` is an inline token. */
function captioned(open: Token, inner: Token[], caption: Token, kind: Kind): Token[] {
  markNumbered(open, { kind, title: caption, isNumbered: Boolean(open.attrGet('id')) });
  open.tag = 'figure';
  const words = wrapped('figcaption', { class: 'caption' }, [caption], 'caption');
  const close = makeToken('div_close', { tag: 'figure', nesting: -1, block: true });
  return [open, ...(kind === 'fig' ? [...inner, ...words] : [...words, ...inner]), close];
}

export function figureDiv(open: Token, inner: Token[], kind: Kind): Token[] {
  const [only] = inner;
  const own = only?.tag === 'figure' && endOf(inner, 0) === inner.length - 1 && numberedOf(only);
  // A div may only name a table that has a caption of its own.
  if (own && !own.isNumbered) {
    only.attrSet('id', attributesOf(open).id ?? '');
    own.isNumbered = true;
    return inner;
  }
  const columns = Number(attributesOf(open).values['layout-ncol']);
  passOn(open, /^layout-ncol$/);
  if (columns > 1) open.attrSet('style', `--columns:${Math.floor(columns)}`);
  const last = inner.at(-1)?.type === 'paragraph_close' ? inner.at(-2) : undefined;
  const hasCaption = last && inner.length > 3 && !last.content.startsWith('![');
  return hasCaption
    ? captioned(open, inner.slice(0, -3), last, kind)
    : captioned(open, inner, inlineToken(''), kind);
}

const TABLE_CAPTION = /^(?:Table)?: +/;

export const divToken = (source: Token): Token =>
  withOrigin(makeToken('div_open', { tag: 'div', nesting: 1, block: true }), originOf(source));

/** A table takes a caption from the paragraph after it, or else before it. */
export function tableOf(before: Token[], table: Token[], after: Token[]): Token[] {
  const isCaption = ([open, inline]: Token[]): boolean =>
    open?.type === 'paragraph_open' && TABLE_CAPTION.test(inline?.content ?? '');
  const [, caption] = isCaption(after)
    ? after.splice(0, 3)
    : isCaption(before.slice(-3))
      ? before.splice(-3)
      : [];
  if (!caption) return table;
  const text = caption.content.replace(TABLE_CAPTION, '');
  const [found, words = text] = closingAttributes(text) ?? [];
  const open = divToken(caption);
  if (found) passOn(withAttributes(open, found));
  return captioned(open, table, Object.assign(caption, { content: words }), 'tbl');
}

/** An image that is a paragraph by itself is a figure, and its description is the caption. */
export function imageFigures(state: StateCore, always: boolean): void {
  for (let i = state.tokens.length - 3; i >= 0; i--) {
    const [open, inline] = state.tokens.slice(i, i + 2) as [Token, Token];
    const [image, ...more] = inline.children ?? [];
    if (open.type !== 'paragraph_open' || image?.type !== 'image' || more.length > 0) continue;
    const { id, values } = attributesOf(image);
    const hasFigure = always || Boolean(image.meta?.attributes);
    if (!hasFigure || !(image.content || kindOfId(id) === 'fig')) continue;

    const figure = divToken(image);
    const caption = withOrigin(makeToken('inline', { children: image.children }), originOf(image));
    if (id) figure.attrSet('id', id);
    if (/^(left|right)$/.test(values['fig-align'] ?? ''))
      figure.attrSet('class', values['fig-align'] ?? '');
    image.attrs = image.attrs?.filter(([name]) => name !== 'id') ?? null;
    image.children = [textToken(wordsOf(caption.children ?? []))];
    state.tokens.splice(i, 3, ...captioned(figure, paragraph(inline), caption, 'fig'));
  }
}

export function listingOf(code: Token): Token[] {
  const { id, values } = attributesOf(code);
  const name = values.filename && `\`${values.filename}\``;
  const words = [values['lst-cap'] ?? values.caption ?? values.title, name]
    .filter(Boolean)
    .join(' ');
  if (!id && !words) return [code];
  const open = divToken(code);
  if (id) open.attrSet('id', id);
  return captioned(open, [code], inlineToken(words, originOf(code)), 'lst');
}
