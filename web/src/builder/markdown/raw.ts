// Blocks of code, and HTML. Text that only looks like HTML, such as List<T>, would vanish in a browser.

import { htmlTagNames } from 'html-tag-names';
import type { StateCore } from 'markdown-it';
import { attributesAt } from './attributes';
import { withoutDefinitions } from './tex';
import {
  allTokens,
  inlineToken,
  originOf,
  paragraph,
  withNote,
  type Parser,
  type Token,
} from './tokens';

const TAG = /^<\/?([a-z][^\s/>]*)([^>]*)>/i;
const WITHOUT_VALUE =
  /^(allowfullscreen|async|autofocus|autoplay|checked|contenteditable|controls|default|defer|disabled|download|hidden|inert|loop|multiple|muted|no\w+|open|playsinline|readonly|required|reversed|sandbox|selected|alt|markdown|.*-.*|\/)$/i;
const HIDES_WHAT_FOLLOWS =
  /^(script|style|title|textarea|template|select|iframe|dialog|video|audio|canvas|object|noscript)$/;

function isHtml(html: string, source: string): boolean {
  if (html.trimStart().startsWith('<!--')) return html.includes('-->');
  const [, written, rest = ''] = TAG.exec(html.trimStart()) ?? [];
  const name = written?.toLowerCase();
  if (!name || name.includes('-')) return true;
  const isClosed = source.toLowerCase().includes(`</${name}`);
  if (HIDES_WHAT_FOLLOWS.test(name)) return isClosed;
  const bareWords = rest.replace(/[^\s=]+\s*=\s*("[^"]*"|'[^']*'|\S+)/g, '').split(/\s+/);
  const hasAttributes = rest.includes('=');
  if (!hasAttributes && !bareWords.every((word) => !word || WITHOUT_VALUE.test(word))) return false;
  return htmlTagNames.includes(name) || isClosed || hasAttributes;
}

function readFence(token: Token): void {
  const info = token.info.trim();
  const [, format] = /^\{=(\w+)\}$/.exec(info) ?? [];
  const [, program] = /^\{([a-z][\w-]*)(?:[\s,][^]*)?\}/i.exec(info) ?? [];
  if (format === 'html') token.type = 'html_block';
  else if (format && !withoutDefinitions(token.content).trim()) token.type = 'macro';
  else if (format)
    withNote(token, `Raw ${format} cannot be used on a web page, so it is shown as code.`);
  else if (program) withNote(token, `This ${info} block is shown as code, and not run.`);
  if (!info.includes('{') || /^\W*(figure|exercise)/i.test(info)) return;
  const [found] = attributesAt(info, info.indexOf('{')) ?? [];
  if (found) token.meta = { attributes: found };
  if (info.startsWith('{')) token.info = format ?? program ?? found?.classes[0] ?? '';
}

const OPAQUE = /<(script|style|pre|textarea|svg|math|descent-|!--|\?)/i;
const FORMULA = /\$[^\s$\d][^$]*\$|\\\(.*\\\)/;

function readBlock(token: Token, source: string, readsInside: boolean): Token[] {
  if (token.type === 'fence') readFence(token);
  else if (token.type === 'html_block') {
    const inline = inlineToken(token.content.trimEnd(), originOf(token));
    if (!isHtml(token.content, source)) {
      if (/^\s*<!--/.test(token.content)) withNote(inline, 'This comment is never closed.');
      return paragraph(inline);
    }
    if (OPAQUE.test(token.content)) return [token];
    if (readsInside) return [Object.assign(inline, { content: token.content })];
    if (FORMULA.test(token.content))
      withNote(token, 'Formulas in a block of HTML are typeset only after a blank line.');
  }
  return [token];
}

function readTags({ tokens, src }: StateCore): void {
  const source = [src, ...tokens.map(({ content }) => content)].join('\n');
  for (const token of allTokens(tokens)) {
    if (token.type !== 'html_inline' || isHtml(token.content, source)) continue;
    token.type = 'verbatim';
    withNote(token, `${token.content} is not HTML, so it is shown as text.`);
  }
}

/** With `readsInside`, a block of HTML holds Markdown, as it does for pandoc. */
export function rawBlocks(parser: Parser, readsInside: boolean): void {
  parser.core.ruler.before('inline', 'raw_blocks', (state) => {
    state.tokens = state.tokens.flatMap((token) => readBlock(token, state.src, readsInside));
  });
  parser.core.ruler.push('raw_tags', readTags);
}
