import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import * as v from 'valibot';
import { DeclarationError, checked } from '../figure/schema';
import { ContentError } from './errors';
import { checkFigure, type CheckedFigure, type Workshop } from './figures';
import { parse, render, renderInline, type Token } from './markdown';
import { fillQuotes } from './quotes';
import { readYaml, type YamlBlock } from './yaml';

const frontSchema = v.strictObject({
  title: v.string(),
  summary: v.string(),
  /** Its name in the top bar, if it belongs there. */
  menu: v.optional(v.string()),
  /** The script in assets/ that brings it to life. */
  script: v.optional(v.string(), 'figure'),
});

export type Page = v.InferOutput<typeof frontSchema> & {
  /** Its file in the site. */
  address: string;
  chapter?: number;
  summaryHtml: string;
  sections: { id: string; html: string }[];
  body: string;
};

function readFront(
  source: string,
  file: string,
): { front: v.InferOutput<typeof frontSchema>; body: string } {
  const [whole, text] = /^---\n([\s\S]*?)\n---\n/.exec(source) ?? [];
  if (!whole || !text)
    throw new ContentError(file, 1, 'A page begins with its title and summary between --- lines.');
  const block = readYaml(text, file, 2);
  try {
    // Blank lines in its place keep the line numbers of the rest.
    return {
      front: checked(frontSchema, block.fields, ''),
      body: source.replace(whole, whole.replace(/.+/g, '')),
    };
  } catch (error) {
    throw error instanceof DeclarationError ? block.errorAt(error.path, error.message) : error;
  }
}

const isFigure = (token: Token): boolean =>
  token.type === 'fence' && token.info.trim() === 'figure';
const blockOf = (token: Token, file: string): YamlBlock =>
  readYaml(token.content, file, (token.map?.[0] ?? 0) + 2);

function checkFigures(body: string, file: string, workshop: Workshop): CheckedFigure[] {
  const figures: CheckedFigure[] = [];
  for (const token of parse(body).filter(isFigure)) {
    const block = blockOf(token, file);
    const figure = checkFigure(block, workshop);
    if (figures.some(({ id }) => id === figure.id))
      throw block.errorAt('id', `The id "${figure.id}" is used twice.`);
    figures.push(figure);
  }
  return figures;
}

function figureHtml({ id, declared }: CheckedFigure, heading: string, caption: string): string {
  const json = JSON.stringify(declared).replaceAll('<', '\\u003c');
  return `<descent-figure id="${id}"><script type="application/json">${json}</script>
<p class="caption">${heading}${caption}</p></descent-figure>\n`;
}

function anchorSections(tokens: Token[], file: string): Page['sections'] {
  return tokens.flatMap((token, i) => {
    if (token.type !== 'heading_open' || token.tag !== 'h2') return [];
    const text = tokens[i + 1]?.content ?? '';
    const id = `section-${text
      .toLowerCase()
      .replace(/[^\p{L}\d]+/gu, '-')
      .replace(/^-|-$/g, '')}`;
    token.attrSet('id', id);
    return { id, html: renderInline(text, file, (token.map?.[0] ?? 0) + 1) };
  });
}

/** A file named 03-line-search.md is chapter 3, at line-search.html. */
export function readPage(file: string, workshop: Workshop): Page {
  const [, digits, name] = /^(?:(\d+)-)?(.*)\.md$/.exec(basename(file)) ?? [];
  const chapter = digits === undefined ? undefined : Number(digits);
  const { front, body } = readFront(
    readFileSync(file, 'utf8')
      .replace(/^\ufeff/, '')
      .replaceAll('\r\n', '\n'),
    file,
  );

  const figures = checkFigures(body, file, workshop);
  const numberOf = (i: number): string => `${chapter === undefined ? '' : `${chapter}.`}${i + 1}`;
  const quotable = Object.fromEntries(
    figures.map((figure, i) => [figure.id, { ...figure.quotable, number: numberOf(i) }]),
  );
  const tokens = parse(fillQuotes(body, quotable, file, 1));

  tokens.filter(isFigure).forEach((token, i) => {
    const captionLine =
      (token.map?.[0] ?? 0) +
      1 +
      token.content
        .split(/^caption:/m, 1)
        .join('')
        .split('\n').length;
    const caption = renderInline(String(blockOf(token, file).fields.caption), file, captionLine);
    const heading = chapter === undefined ? '' : `<b>Figure ${numberOf(i)}.</b> `;
    Object.assign(token, {
      type: 'html_block',
      content: figureHtml(figures[i] as CheckedFigure, heading, caption),
    });
  });
  const sections = anchorSections(tokens, file);
  const summaryHtml = renderInline(front.summary, file, 3);
  return {
    ...front,
    address: `${name}.html`,
    chapter,
    summaryHtml,
    sections,
    body: render(tokens, file, 1),
  };
}
