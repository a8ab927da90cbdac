// pandoc's attributes, as in {#id .class width=50%}. Braces that hold anything else are text.

import type { StateCore, StateInline } from 'markdown-it';
import { isDisplay } from './maths';
import { matchAt, withNote, type Parser, type Token } from './tokens';

export interface Attributes {
  id?: string;
  classes: string[];
  values: Record<string, string>;
}

const ITEM =
  /#([\p{L}\d_][\p{L}\d_:.-]*)|\.(\p{L}[\p{L}\d_-]*)|([a-z][\w:-]*)=("(?:\\.|[^"\\])*"|'[^']*'|[^\s"'{},]+)|(-)/u;
const BRACES = new RegExp(`\\{\\s*(?:(?:${ITEM.source})(?:,?\\s+|,|(?=\\})))+\\}`, 'uy');

export function attributesAt(text: string, start: number): [Attributes, end: number] | undefined {
  const [braces] = matchAt(BRACES, text, start) ?? [];
  if (!braces) return undefined;
  const found: Attributes = { classes: [], values: {} };
  for (const [, id, name, key, value = '', dash] of braces.matchAll(new RegExp(ITEM, 'gu'))) {
    if (id) found.id = id;
    if (name ?? dash) found.classes.push(name ?? 'unnumbered');
    if (key) found.values[key] = value.replace(/^(["'])(.*)\1$/s, '$2').replaceAll('\\"', '"');
  }
  return [found, start + braces.length];
}

/** Those that end a heading or a caption, with the text before them. They must do more than set a value, as {n=2} does. */
export function closingAttributes(text: string): [Attributes, before: string] | undefined {
  const start = text.lastIndexOf('{');
  const [found, end] = attributesAt(text, start) ?? [];
  const isOwn = /(^|[^\])`\\^_])$/.test(text.slice(0, start)) && end === text.length;
  return found && isOwn && (found.id ?? found.classes[0])
    ? [found, text.slice(0, start).trimEnd()]
    : undefined;
}

export const attributesOf = (token: Token): Attributes =>
  (token.meta?.attributes as Attributes | undefined) ?? { classes: [], values: {} };

export function withAttributes(token: Token, attributes: Attributes): Token {
  token.meta = { ...token.meta, attributes };
  if (attributes.id) token.attrSet('id', attributes.id);
  return token;
}

/** These steer only slides, PDF or a table of contents, or are read in converted.ts. */
const WITHOUT_EFFECT =
  /^(fig-(pos|env|scap)|tbl-colwidths|unlisted|appearance|icon|(non)?incremental|reference(-type)?|label)$/;
const PASSED_ON = /^(title|lang|dir|style|target|rel|download|loading|data-[\w-]+)$/;

/** Puts a token's attributes into its HTML, but for those that have been `read`, and notes what it cannot use. */
export function passOn(token: Token, read: RegExp = /^$/): void {
  const { classes, values } = attributesOf(token);
  const isLeft = (name: string): boolean => !read.test(name) && !WITHOUT_EFFECT.test(name);
  for (const name of classes.filter(isLeft)) {
    token.attrJoin('class', name);
    withNote(token, `The class .${name} is not known, so it has no effect.`);
  }
  for (const [name, value] of Object.entries(values).filter(([name]) => isLeft(name))) {
    if (PASSED_ON.test(name)) token.attrSet(name, value);
    else withNote(token, `The attribute ${name}="${value}" is not known, so it has no effect.`);
  }
}

const LENGTH = /^\d*\.?\d+(%|px|r?em|in|cm|mm|pt)?$/;

function styleImage(image: Token): void {
  const { values } = attributesOf(image);
  passOn(image, /^(width|height|fig-align|fig-alt|alt)$/);
  const sizes = ['width', 'height'].flatMap((name) => {
    const length = values[name]?.replace(
      /^([\d.]*)\\+(text|line|column)width$/,
      (_, share: string) => `${Math.round(100 * Number(share || 1))}%`,
    );
    if (length && !LENGTH.test(length)) withNote(image, `${name}=${length} is not a length.`);
    return length && LENGTH.test(length) ? `${name}:${length.replace(/\d$/, '$&px')}` : [];
  });
  if (sizes.length > 0) image.attrSet('style', [...sizes, values.style ?? []].flat().join(';'));
}

const SPAN_TAGS: Record<string, string> = { underline: 'u', mark: 'mark' };

/** `[text]{.smallcaps}` */
function span(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== '[') return false;
  const { pos: start, posMax } = state;
  const close = state.md.helpers.parseLinkLabel(state, start);
  const [found, end = 0] = (close >= 0 && attributesAt(state.src, close + 1)) || [];
  if (!found || end > posMax) return false;
  if (!silent) {
    const tag = SPAN_TAGS[found.classes[0] ?? ''] ?? 'span';
    const open = withAttributes(state.push('span_open', tag, 1), found);
    passOn(open, /^(underline|mark|smallcaps)$/);
    if (found.classes.includes('smallcaps')) open.attrJoin('class', 'smallcaps');
    Object.assign(state, { pos: start + 1, posMax: close });
    state.md.inline.tokenize(state);
    state.push('span_close', tag, -1);
  }
  Object.assign(state, { pos: end, posMax });
  return true;
}

/** `<br>`{=html} */
function rawCode(state: StateInline, code: Token): boolean {
  const [braces, format] = matchAt(/\{=(\w+)\}/y, state.src, state.pos) ?? [];
  if (!braces) return false;
  if (format === 'html') code.type = 'html_inline';
  else withNote(code, `Raw ${format} cannot be used on a web page, so it is shown as code.`);
  state.pos += braces.length;
  return true;
}

/** After an image, a link, code or a display. */
function trailing(state: StateInline, silent: boolean): boolean {
  const last = state.tokens.at(-1);
  if (silent || !last || state.src[state.pos] !== '{') return false;
  if (last.type === 'code_inline' && !state.pending && rawCode(state, last)) return true;
  const formula = state.tokens.findLast(({ type }) => type !== 'softbreak');
  const afterDisplay = formula && isDisplay(formula) && !state.pending.trim();
  const [found, end = 0] = attributesAt(state.src, state.pos) ?? [];
  if (!found || end > state.posMax) return false;

  if (afterDisplay && found.id) passOn(withAttributes(formula, found));
  else if (state.pending) return false;
  else if (last.type === 'image') styleImage(withAttributes(last, found));
  else if (last.type === 'code_inline') withAttributes(last, found);
  else if (last.type !== 'link_close') return false;
  else {
    const link = state.tokens.findLast(({ type }) => type === 'link_open') as Token;
    passOn(withAttributes(link, found));
  }
  state.pending = '';
  state.pos = end;
  return true;
}

function headings({ tokens }: StateCore): void {
  tokens.forEach((token, i) => {
    const inline = tokens[i + 1];
    if (token.type !== 'heading_open' || !inline) return;
    const [found, before = ''] = closingAttributes(inline.content) ?? [];
    if (!found) return;
    passOn(withAttributes(token, found), /^unnumbered$/);
    inline.content = before;
  });
}

export function attributes(parser: Parser): void {
  parser.inline.ruler.before('link', 'span', span);
  parser.inline.ruler.push('attributes', trailing);
  parser.core.ruler.before('inline', 'heading_attributes', headings);
}
