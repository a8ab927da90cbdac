// The Markdown that is read in the browser, of an exercise or an embedded caption. Never HTML.
// The builder rewrites whatever more an author uses: see builder/exercise-texts.ts.

import type { KatexOptions } from 'katex';
import MarkdownIt, { type StateBlock, type Token } from 'markdown-it';
import subscripts from 'markdown-it-sub';
import superscripts from 'markdown-it-sup';
import { SPECIAL } from './language/quoting';

export interface Part {
  /** An HTML tag, or `text` or `maths`. */
  tag: string;
  text: string;
  href?: string;
  image?: { src: string; alt: string; width?: string; height?: string };
  /** Of a block: `quote`, or with its first part as a title `block`, `folded` or `unfolded`. */
  look?: string;
  display?: boolean;
  children: Part[];
}

/** A line has no paragraphs. A caption also has ~sub~ and ^super^. */
export type TextKind = 'blocks' | 'line' | 'caption';

export const TEX_OPTIONS: KatexOptions = { strict: 'ignore', maxSize: 20, maxExpand: 1000 };

function blockFence(state: StateBlock, line: number): boolean {
  const text = state.getLines(line, line + 1, state.blkIndent, false);
  const [fence, look = ''] = /^:::(?: (block|quote|folded|unfolded))?$/.exec(text) ?? [];
  if (!fence) return false;
  Object.assign(state.push('block_fence', '', 0), { info: look, content: fence });
  state.line++;
  return true;
}

function parserOf(isCaption: boolean): InstanceType<typeof MarkdownIt> {
  const parser = new MarkdownIt('zero', { typographer: true });
  parser.enable([
    'list',
    'table',
    'fence',
    'emphasis',
    'backticks',
    'escape',
    'link',
    'image',
    'strikethrough',
    'smartquotes',
  ]);
  if (isCaption) parser.use(subscripts).use(superscripts);
  parser.block.ruler.before('paragraph', 'block_fence', blockFence);
  parser.validateLink = (url) => /^(https?:\/\/|\.\/|data:image\/)/i.test(url);
  return parser;
}

const [forExercises, forCaptions] = [parserOf(false), parserOf(true)];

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

/** Takes its size from the text that follows, as in {width=50%}. */
function imagePart(image: Token, next: Token | undefined, formulas: string[]): Part {
  const [sizes = ''] = /^\{((width|height)=[\d.]+[a-z%]* ?)+\}/.exec(next?.content ?? '') ?? [];
  if (next) next.content = next.content.slice(sizes.length);
  const [width, height] = [/width=([^ }]+)/, /height=([^ }]+)/].map(
    (size) => size.exec(sizes)?.[1],
  );
  const words = (image.children ?? []).flatMap(({ content }) => textParts(content, formulas));
  const alt = words.map(({ text }) => text).join('');
  return {
    tag: 'img',
    text: '',
    image: { src: String(image.attrGet('src')), alt, width, height },
    children: [],
  };
}

export function parseText(source: string, kind: TextKind = 'blocks'): Part[] {
  const formulas: string[] = [];
  const bare = source
    .replace(/[\ue000\ue001]/g, '')
    .split(SPECIAL)
    .map((part, i) =>
      i % 2 === 1 && part.startsWith('$') ? `\ue000${formulas.push(part) - 1}\ue001` : part,
    )
    .join('');
  const parser = kind === 'caption' ? forCaptions : forExercises;
  const blocks = kind === 'line' ? parser.parseInline(bare.trim(), {}) : parser.parse(bare, {});

  const root: Part = { tag: '', text: '', children: [] };
  const open = [root];
  blocks
    .flatMap((block) => block.children ?? block)
    .forEach((token, i, tokens) => {
      const { children, look } = open.at(-1) ?? root;
      const opens = token.nesting > 0 || (token.type === 'block_fence' && token.info);
      if (token.hidden) return;
      if (token.nesting < 0 || (token.type === 'block_fence' && !opens && look))
        return void open.pop();
      if (token.type === 'image')
        return void children.push(imagePart(token, tokens[i + 1], formulas));
      const href = token.attrGet('href')?.toString();
      const part: Part =
        token.type === 'block_fence' && opens
          ? {
              tag: !token.info.endsWith('folded') ? 'div' : 'details',
              text: '',
              look: token.info,
              children: [],
            }
          : {
              tag: token.type === 'fence' ? 'pre' : token.tag,
              text: token.content,
              href,
              children: [],
            };
      if (look?.endsWith('folded') && children.length === 0) part.tag = 'summary';
      children.push(...(part.tag ? [part] : textParts(token.content, formulas)));
      if (opens) open.push(part);
    });
  return root.children;
}
