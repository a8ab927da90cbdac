// What a div means: a theorem, a proof, a call-out, or a figure or table with its caption.

import type { StateCore } from 'markdown-it';
import { attributesOf, closingAttributes, passOn, withAttributes } from './attributes';
import { withoutDefinitions } from './tex';
import {
  endOf,
  inlineToken,
  makeToken,
  originOf,
  paragraph,
  textToken,
  withNote,
  withOrigin,
  wordsOf,
  wrapped,
  type Parser,
  type Token,
} from './tokens';

/** What is numbered, by the prefix that Quarto gives its ids. */
export const NAMES = {
  thm: 'Theorem',
  lem: 'Lemma',
  cor: 'Corollary',
  prp: 'Proposition',
  cnj: 'Conjecture',
  def: 'Definition',
  exm: 'Example',
  exr: 'Exercise',
  sol: 'Solution',
  rem: 'Remark',
  alg: 'Algorithm',
  fig: 'Figure',
  tbl: 'Table',
  eq: 'Equation',
  sec: 'Section',
} as const;

export type Kind = keyof typeof NAMES;

/** On the token that opens a numbered block. Its number goes at the start of `title`. */
export interface Numbered {
  kind: Kind;
  title: Token;
  isNumbered: boolean;
}

export const numberedOf = (token: Token): Numbered | undefined =>
  token.meta?.numbered as Numbered | undefined;

export function kindOfId(id = ''): Kind | undefined {
  const prefix = /^([a-z]+)[-:]/i.exec(id)?.[1]?.toLowerCase() ?? '';
  return Object.hasOwn(NAMES, prefix) ? (prefix as Kind) : undefined;
}

const THEOREMS = Object.keys(NAMES).slice(0, Object.keys(NAMES).indexOf('fig')) as Kind[];
const CALLOUT = /^callout(?:-(note|tip|warning|important|caution))?$/;
const ASIDE = /^(aside|column-margin)$/;

function markNumbered(open: Token, numbered: Numbered): void {
  open.meta = { ...open.meta, numbered };
}

/** Takes a block's title from its first heading, or from its attributes. */
function takeTitle(open: Token, inner: Token[]): Token {
  const { name, title } = attributesOf(open).values;
  const given = name ?? title;
  if (given !== undefined || inner[0]?.type !== 'heading_open')
    return inlineToken(given ?? '', originOf(open));
  return inner.splice(0, 3)[1] as Token;
}

function titled(open: Token, inner: Token[], title: Token, look: string, folds: boolean): Token[] {
  const tag = folds ? 'details' : 'div';
  open.tag = tag;
  open.attrJoin('class', look);
  if (folds && attributesOf(open).values.collapse !== 'true') open.attrSet('open', '');
  return [
    open,
    ...wrapped(folds ? 'summary' : 'p', { class: 'block-title' }, [title], 'title'),
    ...inner,
    makeToken('div_close', { tag, nesting: -1, block: true }),
  ];
}

/** `caption` is an inline token. */
export function captioned(open: Token, inner: Token[], caption: Token, kind: Kind): Token[] {
  markNumbered(open, { kind, title: caption, isNumbered: Boolean(open.attrGet('id')) });
  open.tag = 'figure';
  const words = wrapped('figcaption', { class: 'caption' }, [caption], 'caption');
  const close = makeToken('div_close', { tag: 'figure', nesting: -1, block: true });
  return [open, ...(kind === 'tbl' ? [...words, ...inner] : [...inner, ...words]), close];
}

function figureDiv(open: Token, inner: Token[], kind: Kind): Token[] {
  const columns = Number(attributesOf(open).values['layout-ncol']);
  passOn(open, /^layout-ncol$/);
  if (columns > 1) open.attrSet('style', `--columns:${Math.floor(columns)}`);
  const last = inner.at(-1)?.type === 'paragraph_close' ? inner.at(-2) : undefined;
  const hasCaption = last && inner.length > 3 && !last.content.startsWith('![');
  return hasCaption
    ? captioned(open, inner.slice(0, -3), last, kind)
    : captioned(open, inner, inlineToken(''), kind);
}

function isHidden(open: Token): boolean {
  const { classes, values } = attributesOf(open);
  const isHtml = (name: string): boolean => /^html/.test(values[name] ?? '');
  const applies =
    (!values['when-format'] || isHtml('when-format')) &&
    !isHtml('unless-format') &&
    !values['when-profile'];
  if (classes.includes('content-visible')) return !applies;
  return classes.includes('hidden') || (classes.includes('content-hidden') && applies);
}

/** What the author has hidden is left out, but for its macros. */
function macrosOfHidden(open: Token, inner: Token[]): Token {
  const content = inner.map((token) => token.content).join('\n');
  const macros = withOrigin(makeToken('macro', { content }), originOf(open));
  return /[\p{L}\d]/u.test(withoutDefinitions(content))
    ? withNote(macros, 'This block is marked as hidden in HTML, so its text is not on the page.')
    : macros;
}

function blockOf(open: Token, inner: Token[], close: Token): Token[] {
  if (isHidden(open)) return [macrosOfHidden(open, inner)];
  const { id, classes, values } = attributesOf(open);
  const named = THEOREMS.find((kind) => classes.includes(NAMES[kind].toLowerCase()));
  const kind = named ?? kindOfId(id);
  const callout = classes.map((name) => CALLOUT.exec(name)).find(Boolean);
  const common = 'name|title|collapse|unnumbered|proof|callout.*';

  if (kind === 'fig' || kind === 'tbl') return figureDiv(open, inner, kind);
  if (kind && THEOREMS.includes(kind)) {
    const title = takeTitle(open, inner);
    const look = NAMES[kind].toLowerCase();
    const isAside = (kind === 'rem' || kind === 'sol') && !id;
    markNumbered(open, { kind, title, isNumbered: !isAside && !classes.includes('unnumbered') });
    passOn(open, new RegExp(`^(${common}|${look})$`));
    const folds = kind === 'sol' || 'collapse' in values;
    return titled(open, inner, title, `block ${look}`, folds);
  }
  if (classes.includes('proof') || callout) {
    const title = takeTitle(open, inner);
    const look = callout ? (callout[1] ?? 'note') : 'proof';
    const name = look.charAt(0).toUpperCase() + look.slice(1);
    if (!title.content) title.content = name;
    else if (!callout && !/^proof/i.test(title.content)) title.content = `Proof (${title.content})`;
    passOn(open, new RegExp(`^(${common})$`));
    const folds = !callout || 'collapse' in values;
    return titled(open, inner, title, callout ? `block callout ${look}` : 'block proof', folds);
  }
  if (classes.some((name) => ASIDE.test(name))) open.attrJoin('class', 'block aside');
  passOn(open, /^(aside|column-margin|content-(hidden|visible)|(when|unless)-(format|profile))$/);
  return [open, ...inner, close];
}

const TABLE_CAPTION = /^(?:Table)?: +/;

export const divToken = (source: Token): Token =>
  withOrigin(makeToken('div_open', { tag: 'div', nesting: 1, block: true }), originOf(source));

/** A table takes a caption from the paragraph after it, or else before it. */
function tableOf(before: Token[], table: Token[], after: Token[]): Token[] {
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

function blocksOf(tokens: Token[]): Token[] {
  const done: Token[] = [];
  const rest = [...tokens];
  for (let [first] = rest; first; [first] = rest) {
    const isWhole = first.type === 'div_open' || first.type === 'table_open';
    const whole = rest.splice(0, isWhole ? endOf(rest, 0) + 1 : 1);
    const block =
      first.type === 'div_open'
        ? blockOf(first, blocksOf(whole.slice(1, -1)), whole.at(-1) as Token)
        : first.type === 'table_open'
          ? tableOf(done, whole, rest)
          : whole;
    done.push(...block);
  }
  return done;
}

/** An image that is a paragraph by itself is a figure, and its description is the caption. */
function imageFigures(state: StateCore, always: boolean): void {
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

export function blocks(parser: Parser, captionsEveryImage: boolean): void {
  parser.core.ruler.before('inline', 'blocks', (state) => {
    state.tokens = blocksOf(state.tokens);
  });
  parser.core.ruler.push('image_figures', (state) => imageFigures(state, captionsEveryImage));
}
