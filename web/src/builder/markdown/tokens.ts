// markdown-it's tokens, and where in an author's files each one stands.

import MarkdownIt, { type Token } from 'markdown-it';

export type { Token };
export type Parser = InstanceType<typeof MarkdownIt>;

export interface Place {
  file: string;
  line: number;
}

/** The place that is reached from the start of a text's `line`, counted from 0, by passing `text`. */
export type Origin = (line: number, text: string) => Place;

export interface Reporter {
  /** Tells the author, and lets the build go on. */
  note(place: Place, message: string): void;
  /** Tells the author, and fails the build at its end. */
  fail(place: Place, message: string): void;
}

interface Details {
  origin: Origin;
  /** What the parser has to tell the author about this token. */
  notes: string[];
}

const details = new WeakMap<Token, Partial<Details>>();

function detailsOf(token: Token): Partial<Details> {
  if (!details.has(token)) details.set(token, {});
  return details.get(token) as Partial<Details>;
}

export const originOf = (token: Token): Origin | undefined => detailsOf(token).origin;
export const notesOf = (token: Token): string[] => detailsOf(token).notes ?? [];

export function withOrigin(token: Token, origin: Origin | undefined): Token {
  detailsOf(token).origin = origin;
  return token;
}

export function withNote(token: Token, message: string): Token {
  (detailsOf(token).notes ??= []).push(message);
  return token;
}

/** Where a token begins, or where `text`, the first part of its content, ends. */
export const placeOf = (token: Token, text = ''): Place =>
  originOf(token)?.(0, text) ?? { file: '', line: 1 };

export const linesIn = (text: string): number => text.split('\n').length - 1;

export function makeToken(type: string, fields: Partial<Token> = {}): Token {
  return Object.assign(new MarkdownIt.Token(type, '', 0), fields);
}

export const textToken = (content: string): Token => makeToken('text', { content });

/** Markdown that the parser has yet to read. */
export const inlineToken = (content: string, origin?: Origin): Token =>
  withOrigin(makeToken('inline', { content, children: [] }), origin);

/** `inner` between the tags of an element. `name` is markdown-it's for it, where that differs. */
export function wrapped(
  tag: string,
  attributes: Record<string, string>,
  inner: Token[],
  name = tag,
): Token[] {
  const attrs = Object.entries(attributes);
  return [
    makeToken(`${name}_open`, { tag, nesting: 1, attrs }),
    ...inner,
    makeToken(`${name}_close`, { tag, nesting: -1 }),
  ];
}

export function paragraph(inline: Token): Token[] {
  const tokens = wrapped('p', {}, [inline], 'paragraph');
  for (const token of tokens) token.block = true;
  return tokens;
}

export const attributeOf = (token: Token, name: string): string | undefined =>
  token.attrGet(name)?.toString();

/** The index of the token that closes the one at `start`. */
export function endOf(tokens: Token[], start: number): number {
  let depth = 0;
  for (let i = start; i < tokens.length; i++) {
    depth += tokens[i]?.nesting ?? 0;
    if (depth <= 0) return i;
  }
  return tokens.length - 1;
}

/** Each token, and after it those that it holds. */
export const allTokens = (tokens: Token[]): Token[] =>
  tokens.flatMap((token) => [token, ...allTokens(token.children ?? [])]);

/** The words of some tokens, with formulas as their TeX. */
export const wordsOf = (tokens: Token[]): string =>
  allTokens(tokens)
    .map(({ type, content }) => {
      if (type.endsWith('break')) return ' ';
      return ['text', 'code_inline', 'maths', 'reference'].includes(type) ? content : '';
    })
    .join('');

/** What a pattern with the flag `y` matches at an index. */
export function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}
