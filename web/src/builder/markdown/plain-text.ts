// Where markdown-it would read ordinary text, a line or a link otherwise than the author means it.

import type { StateCore } from 'markdown-it';
import {
  inlineToken,
  matchAt,
  originOf,
  paragraph,
  textToken,
  type Parser,
  type Token,
} from './tokens';

const SPACED_NAME = /(?:[^()\n"<>]|\([^()\n]*\))+?\.\w{2,5}(?:#[^\s)]*)?(?=(?: +"[^"]*")? *\))/y;

/** pandoc takes a file's name with its spaces. */
function allowSpacesInLinks(parser: Parser): void {
  const { parseLinkDestination } = parser.helpers;
  const withSpaces: typeof parseLinkDestination = (text, start, max) => {
    const usual = parseLinkDestination(text, start, max);
    if (text[start - 1] !== '(' || (usual.ok && matchAt(/\s*["')]/y, text, usual.pos)))
      return usual;
    const [name] = matchAt(SPACED_NAME, text, start) ?? [];
    return name
      ? { ok: true, pos: start + name.length, str: parser.utils.unescapeAll(name) }
      : usual;
  };
  parser.helpers = { ...parser.helpers, parseLinkDestination: withSpaces };
}

/** "[Note]: important" has the form of a link's definition, which is never shown. One that nothing uses is. */
function showFalseDefinitions(state: StateCore): void {
  const lines = state.src.split('\n');
  state.tokens = state.tokens.flatMap((token) => {
    if (token.type !== 'reference_definition') return token;
    const label = String(token.meta?.label);
    const text = lines
      .slice(...(token.map ?? []))
      .join('\n')
      .replace(/^[^[]*/, '');
    const isUsed = state.src.toUpperCase().split(`[${label}]`).length > 2;
    if (isUsed || /^$|[/#:]|\.\w/.test(state.env.references?.[label]?.href ?? '')) return token;
    delete state.env.references?.[label];
    return paragraph(inlineToken(text, originOf(token)));
  });
}

/** Among (a) and (b), (c) is no sign of copyright. */
function keepLetters(state: StateCore, always: boolean): void {
  if (!always && !/\(b\)/i.test(state.src)) return;
  const split = (token: Token): Token[] =>
    token.type === 'text' && /\([cr]\)/i.test(token.content)
      ? token.content
          .split(/(\([cr]\))/i)
          .map((part, i) => Object.assign(textToken(part), i % 2 ? { type: 'verbatim' } : {}))
      : [token];
  for (const token of state.tokens) token.children &&= token.children.flatMap(split);
}

/** In pandoc's line block, each line begins with a bar and keeps its break. */
function breakLineBlocks({ tokens }: StateCore): void {
  for (const token of tokens.filter(({ type }) => type === 'inline')) {
    const lines = token.content.split('\n');
    if (lines.length > 1 && lines.every((line) => /^\| .*[^|]$/.test(line)))
      token.content = lines.map((line) => line.slice(2)).join('\\\n');
  }
}

/** [The title of a section] is a link to it. */
function linkHeadings({ tokens, env, md }: StateCore): void {
  tokens.forEach(({ type }, i) => {
    const title = tokens[i + 1]?.content;
    if (type !== 'heading_open' || !title) return;
    const href = `#${encodeURI(sectionIdOf(title))}`;
    (env.references ??= {})[md.utils.normalizeReference(title)] ??= { title: '', href };
  });
}

export const sectionIdOf = (title: string): string =>
  `section-${title
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, '-')
    .replace(/^-|-$/g, '')}`;

export function plainText(parser: Parser, isPandoc: boolean): void {
  const { ruler } = parser.core;
  allowSpacesInLinks(parser);
  ruler.before('strip_references', 'false_definitions', showFalseDefinitions);
  if (isPandoc) ruler.before('inline', 'line_blocks', breakLineBlocks);
  if (isPandoc) ruler.before('inline', 'heading_links', linkHeadings);
  ruler.before('replacements', 'letters', (state) => keepLetters(state, isPandoc));
}
