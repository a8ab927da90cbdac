// The Markdown of an exercise: paragraphs, lists, tables, emphasis, code, links and TeX. Never HTML.

import type { KatexOptions } from 'katex';
import MarkdownIt from 'markdown-it';
import { SPECIAL } from './language/quoting';

export interface Part {
  /** One of markdown-it's tags, or `text` or `maths`. */
  tag: string;
  text: string;
  href?: string;
  display?: boolean;
  children: Part[];
}

export const TEX_OPTIONS: KatexOptions = { strict: 'ignore', maxSize: 20, maxExpand: 1000 };

const markdown = new MarkdownIt('zero', { typographer: true });
markdown.enable([
  'list',
  'table',
  'fence',
  'emphasis',
  'backticks',
  'escape',
  'link',
  'smartquotes',
]);
markdown.validateLink = (url) => /^https?:\/\//i.test(url);

/** Stands in for a formula while the rest is parsed, and takes the punctuation after it. */
const STAND_IN = /\ue000(\d+)\ue001([.,;:?)]*)/;

function textParts(text: string, formulas: string[]): Part[] {
  return text.split(STAND_IN).flatMap((piece, i, pieces): Part[] => {
    if (i % 3 === 0) return piece ? [{ tag: 'text', text: piece, children: [] }] : [];
    if (i % 3 === 2) return [];
    const formula = formulas[Number(piece)] ?? '';
    const display = formula.startsWith('$$');
    // A browser may break a line right after a formula, which would strand the comma that follows.
    const marks = pieces[i + 1] ? `\\mathclose{\\text{${pieces[i + 1]}}}` : '';
    const tex = display ? formula.slice(2, -2) : formula.slice(1, -1);
    return [{ tag: 'maths', text: tex + marks, display, children: [] }];
  });
}

export function parseText(source: string, inline = false): Part[] {
  const formulas: string[] = [];
  const bare = source
    .replace(/[\ue000\ue001]/g, '')
    .split(SPECIAL)
    .map((part, i) =>
      i % 2 === 1 && part.startsWith('$') ? `\ue000${formulas.push(part) - 1}\ue001` : part,
    )
    .join('');
  const blocks = inline ? markdown.parseInline(bare.trim(), {}) : markdown.parse(bare, {});

  const root: Part[] = [];
  const open = [root];
  for (const token of blocks.flatMap((block) => block.children ?? block)) {
    if (token.hidden) continue;
    const href = token.attrGet('href')?.toString();
    const tag = token.type === 'fence' ? 'pre' : token.tag;
    const part: Part = { tag, text: token.content, href, children: [] };
    if (token.nesting < 0) open.pop();
    else open.at(-1)?.push(...(tag ? [part] : textParts(token.content, formulas)));
    if (token.nesting > 0) open.push(part.children);
  }
  return root;
}
