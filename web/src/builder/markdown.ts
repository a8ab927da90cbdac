import mathPlugin from '@vscode/markdown-it-katex';
import katex from 'katex';
import MarkdownIt from 'markdown-it';
import { messageOf } from '../base/errors';
import { ContentError, Mistakes } from './errors';

const markdown = new MarkdownIt({ html: true, typographer: true });
// The plugin is CommonJS, and is used only to find the maths. `typeset` renders it.
markdown.use((mathPlugin as unknown as { default?: typeof mathPlugin }).default ?? mathPlugin);
Object.assign(markdown.renderer.rules, {
  table_open: () => '<div class="table" tabindex="0"><table>',
  table_close: () => '</table></div>',
});

export type Token = ReturnType<typeof markdown.parse>[number];
export const escapeHtml = (text: string): string => markdown.utils.escapeHtml(text);
export const unescapeHtml = (html: string): string =>
  html.replace(/&#?\w+;/g, (entity) => markdown.utils.unescapeAll(entity));

function typeset(token: Token, file: string, line: number): void {
  const displayMode = token.type !== 'math_inline';
  try {
    const html = katex.renderToString(token.content, { displayMode, strict: 'ignore' });
    token.content = displayMode ? `<div class="equation">${html}</div>` : html;
    token.type = 'html_inline';
  } catch (error) {
    throw new ContentError(file, line, messageOf(error));
  }
}

/** A browser may break a line right after a formula, which would strand the comma that follows. */
function absorbPunctuation(maths: Token, next: Token | undefined): void {
  const [marks] = (next?.type === 'text' && /^[.,;:?)]+/.exec(next.content)) || [];
  if (!marks || !next) return;
  maths.content += `\\mathclose{\\text{${marks}}}`;
  next.content = next.content.slice(marks.length);
}

export function parse(source: string): Token[] {
  return markdown.parse(source, {});
}

/** HTML, with maths typeset. `firstLine` is where the tokens' source begins in the file. */
export function render(tokens: Token[], file: string, firstLine: number): string {
  const mistakes = new Mistakes();
  let line = firstLine;
  for (const block of tokens) {
    if (block.map) line = firstLine + block.map[0];
    for (const [i, token] of (block.children ?? [block]).entries()) {
      if (token.type === 'math_inline') absorbPunctuation(token, block.children?.[i + 1]);
      if (token.type.endsWith('break')) line++;
      if (token.type.startsWith('math_')) mistakes.attempt(() => typeset(token, file, line));
    }
  }
  mistakes.throwIfAny();
  return markdown.renderer.render(tokens, markdown.options, {});
}

export function renderInline(source: string, file: string, line: number): string {
  return render(markdown.parseInline(source.trim(), {}), file, line);
}
