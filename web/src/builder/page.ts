import { basename, join } from 'node:path';
import * as v from 'valibot';
import type { PlacedExercise } from '../course/grades/exercise-list';
import { ContentError, type Mistakes } from './errors';
import type { CheckedExercise } from './exercises';
import { checkFigure, type CheckedFigure, type BuildContext } from './figures';
import { addressOf, filesIn, isPage, readText } from './folder';
import { escapeHtml, parse, render, renderInline, type Token } from './markdown';
import { placeExercises } from './place-exercises';
import { fillQuotes } from './quotes';
import type { Settings } from './settings';
import { checkedFields, readYaml, type YamlBlock } from './yaml';

const frontSchema = v.strictObject({
  title: v.string(),
  summary: v.string(),
  /** Its name in the top bar, if it belongs there. */
  menu: v.optional(v.string()),
  /** The script in assets/ that brings it to life. */
  script: v.optional(v.string(), 'figure'),
});

export type Page = v.InferOutput<typeof frontSchema> & {
  file: string;
  source: string;
  /** Its file in the site. */
  address: string;
  chapter?: number;
  summaryHtml: string;
  /** Its headings of levels 2 and 3. */
  sections: { id: string; level: number; html: string }[];
  figures: CheckedFigure[];
  exercises: PlacedExercise[];
  body: string;
};

/** A page may ask for the list of chapters with this line. */
export const CHAPTER_LIST = '<!-- chapters -->';

const UNTITLED = { title: '', summary: '', summaryHtml: '', script: 'figure' };
const FRONT = /^\s*---[ \t]*\n([\s\S]*?)\n---[ \t]*(?:\n|$)/;

function readFront(
  source: string,
  file: string,
): v.InferOutput<typeof frontSchema> & { summaryHtml: string } {
  const [, text] = FRONT.exec(source) ?? [];
  if (!text)
    throw new ContentError(file, 1, 'A page begins with its title and summary between --- lines.');
  const block = readYaml(text, file, source.slice(0, source.indexOf(text)).split('\n').length);
  const front = checkedFields(frontSchema, block);
  return { ...front, summaryHtml: renderInline(front.summary, file, block.lineOf('summary')) };
}

const isFigure = (token: Token): boolean =>
  token.type === 'fence' && token.info.trim() === 'figure';
const blockOf = (token: Token, file: string): YamlBlock =>
  readYaml(token.content, file, (token.map?.[0] ?? 0) + 2);

/** A misspelt name would put a figure's YAML on the page without a word. */
function checkFences(tokens: Token[], file: string, mistakes: Mistakes): void {
  for (const { type, info, content, map } of tokens) {
    const name = info.trim();
    if (type !== 'fence' || name === 'figure' || name === 'exercise') continue;
    if (!/^\W*(f|ex)/i.test(name) || !/^id: *[\w-]+\s*$/m.test(content)) continue;
    const meant = /^\W*f/i.test(name) ? 'figure' : 'exercise';
    mistakes.attempt(() => {
      const message = `A block named "${name}" would be shown as code. Did you mean "${meant}"?`;
      throw new ContentError(file, (map?.[0] ?? 0) + 1, message);
    });
  }
}

/** A figure that has a mistake leaves only its id. */
function checkFigures(
  body: string,
  file: string,
  context: BuildContext,
  mistakes: Mistakes,
): { id: string; figure?: CheckedFigure }[] {
  const ids = new Set<string>();
  return parse(body)
    .filter(isFigure)
    .map((token) => {
      const figure = mistakes.attempt(() => {
        const block = blockOf(token, file);
        const checked = checkFigure(block, context);
        if (ids.has(checked.id)) throw block.errorAt('id', `The id "${checked.id}" is used twice.`);
        ids.add(checked.id);
        return checked;
      }, file);
      return { id: figure?.id ?? /^id: *([\w-]*)/m.exec(token.content)?.[1] ?? '', figure };
    });
}

function figureHtml({ id, declared }: CheckedFigure, heading: string, caption: string): string {
  const json = JSON.stringify(declared).replaceAll('<', '\\u003c');
  return `<descent-figure id="${id}"><script type="application/json">${json}</script>
<p class="caption">${heading}${caption}</p></descent-figure>\n`;
}

function anchorSections(tokens: Token[], file: string): Page['sections'] {
  const uses = new Map<string, number>();
  return tokens.flatMap((token, i) => {
    if (token.type !== 'heading_open' || token.tag !== 'h2') return [];
    const text = tokens[i + 1]?.content ?? '';
    const name = `section-${text
      .toLowerCase()
      .replace(/[^\p{L}\d]+/gu, '-')
      .replace(/^-|-$/g, '')}`;
    uses.set(name, (uses.get(name) ?? 0) + 1);
    const id = uses.get(name) === 1 ? name : `${name}-${uses.get(name)}`;
    token.attrSet('id', id);
    return { id, level: 2, html: renderInline(text, file, (token.map?.[0] ?? 0) + 1) };
  });
}

/** A page that has added to `mistakes` is incomplete. */
export function readPage(
  file: string,
  context: BuildContext,
  exercises: CheckedExercise[],
  mistakes: Mistakes,
): Page {
  const digits = /^\d+(?=-)/.exec(basename(file))?.[0];
  const chapter = digits === undefined ? undefined : Number(digits);
  const source = readText(file);
  const front = mistakes.attempt(() => readFront(source, file)) ?? UNTITLED;
  // Blank lines in place of the front keep the line numbers of the rest.
  const body = source.replace(FRONT, (whole) => whole.replace(/.+/g, ''));

  checkFences(parse(body), file, mistakes);
  const figures = checkFigures(body, file, context, mistakes);
  const numberOf = (i: number): string => `${chapter === undefined ? '' : `${chapter}.`}${i + 1}`;
  const quotable = Object.fromEntries(
    figures.map(({ id, figure }, i) => [
      id,
      figure ? { ...figure.quotable, number: numberOf(i) } : null,
    ]),
  );
  const tokens = parse(fillQuotes(body, quotable, file, 1, mistakes));

  tokens.filter(isFigure).forEach((token, i) => {
    const figure = figures[i]?.figure;
    if (!figure) return;
    mistakes.attempt(() => {
      const block = blockOf(token, file);
      const caption = renderInline(String(block.fields.caption), file, block.lineOf('caption'));
      const heading = chapter === undefined ? '' : `<b>Figure ${numberOf(i)}.</b> `;
      Object.assign(token, { type: 'html_block', content: figureHtml(figure, heading, caption) });
    });
  });
  return {
    ...front,
    file,
    source,
    address: addressOf(file),
    chapter,
    exercises: placeExercises(
      tokens,
      { file, address: addressOf(file), chapter },
      exercises,
      mistakes,
    ),
    figures: figures.flatMap(({ figure }) => figure ?? []),
    sections: mistakes.attempt(() => anchorSections(tokens, file)) ?? [],
    body: mistakes.attempt(() => render(tokens, file, 1)) ?? '',
  };
}

/** The index of a course that has none of its own. */
export function contentsPage({ title, summary }: Settings, pages: Page[]): Page {
  const others = pages
    .filter(({ chapter, menu }) => chapter === undefined && !menu)
    .map(
      (page) =>
        `<li><a href="${encodeURIComponent(page.address)}">${escapeHtml(page.title)}</a></li>`,
    );
  return {
    ...UNTITLED,
    title,
    summary,
    summaryHtml: renderInline(summary, 'site.yaml', 1),
    file: 'site.yaml',
    source: '',
    address: 'index.html',
    sections: [],
    figures: [],
    exercises: [],
    body: CHAPTER_LIST + (others.length > 0 ? `<ul>${others.join('')}</ul>` : ''),
  };
}

/** The names of the pages in a course's top bar. */
export function toolsIn(folder: string): string[] {
  return filesIn(folder)
    .filter((path) => isPage(path) && !path.includes('/'))
    .filter((path) => readFront(readText(join(folder, path)), path).menu)
    .map((path) => basename(path, '.md'));
}
