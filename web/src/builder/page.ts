import { basename, join } from 'node:path';
import type { PlacedExercise } from '../course/grades/exercise-list';
import { REFERENCES, sectionAt } from './document/headings';
import { resolveReferences, type Targets } from './document/resolve';
import type { Draft } from './draft';
import { Mistakes } from './errors';
import type { CheckedFigure } from './figures';
import { filesIn, isPage, readText } from './folder';
import { readFrontMatter } from './front-matter';
import { renderHeader, tokensOfHeader, type HeaderHtml } from './header';
import { findLabel } from './labels';
import { hrefOf } from './links';
import { escapeHtml, render, unescapeHtml } from './markdown/html';
import { attributeOf, endOf, makeToken, type Token } from './markdown/tokens';
import { declareExercises } from './place-exercises';
import type { Settings } from './settings';

export interface Page extends HeaderHtml {
  file: string;
  /** Its file in the site. */
  address: string;
  chapter?: number;
  /** The letter of a chapter that is an appendix. */
  appendix?: string;
  /** Its name in the top bar, if it belongs there. */
  menu?: string;
  /** The script in assets/ that brings it to life. */
  script: string;
  language?: string;
  /** Its headings of levels 2 and 3. */
  sections: { id: string; level: number; html: string }[];
  figures: CheckedFigure[];
  exercises: PlacedExercise[];
  body: string;
}

/** A page may ask for the list of chapters with this line. */
export const CHAPTER_LIST = '<!-- chapters -->';

export const chapterName = ({ chapter, appendix }: Page): string =>
  appendix ? `Appendix ${appendix}` : `Chapter ${chapter}`;

/** The works go into ::: {#refs}, or a section named for them, or else a new one. */
function addReferences(body: Token[], { bibliography: { html }, front }: Draft): void {
  if (!html) return;
  const footnotes = body.findIndex(({ type }) => type === 'footnote_block_open');
  const last = footnotes < 0 ? body.length : footnotes;
  const div = body.findIndex(
    (token) => token.type === 'div_open' && attributeOf(token, 'id') === 'refs',
  );
  const own = sectionAt(body, REFERENCES);
  const next = own < 0 ? -1 : sectionAt(body, /^/, own + 3);
  const title = escapeHtml(front.text('reference-section-title') ?? 'References');
  const heading = div < 0 && own < 0 ? `<h2 id="section-references">${title}</h2>\n` : '';
  const list = makeToken('html_block', { content: heading + html });
  body.splice(div >= 0 ? endOf(body, div) : next >= 0 ? next : last, 0, list);
}

function sectionsOf(body: string): Page['sections'] {
  return [...body.matchAll(/<h([23]) id="([^"]*)"[^>]*>(.*?)<\/h\1>/gs)].map(
    ([, level, id = '', html = '']) => ({
      id: unescapeHtml(id),
      level: Number(level),
      html,
    }),
  );
}

/** A page that has added to `mistakes` is incomplete. */
export function finishPage(draft: Draft, drafts: Draft[], mistakes: Mistakes): Page {
  const { file, address, chapter, appendix, figures, front, tokens, header, bibliography } = draft;
  const labelled: Targets['labelled'] = (key, place) => {
    const label = findLabel(key, place, draft, drafts, mistakes);
    return (
      label && {
        ...label,
        href: hrefOf(label.address === address ? '' : label.address, label.anchor),
      }
    );
  };
  resolveReferences(tokens, { labelled, bibliography, listAddress: '' }, mistakes);
  const exercises = declareExercises(draft.exercisePlaces);
  const blocks = tokens.slice(tokensOfHeader(header).length);
  addReferences(blocks, draft);
  const body = render(blocks, mistakes);
  return {
    ...renderHeader(header, mistakes),
    file,
    address,
    chapter,
    appendix,
    menu: front.text('menu'),
    script: front.text('script') ?? 'figure',
    language: front.text('lang')?.match(/^[a-z]{2,3}(-\w+)*$/i)?.[0],
    sections: sectionsOf(body),
    figures,
    exercises,
    body,
  };
}

/** The index of a course that has none of its own. */
export function contentsPage({ title, summary, summaryHtml }: Settings, pages: Page[]): Page {
  const others = pages
    .filter(({ chapter, menu }) => chapter === undefined && !menu)
    .map((page) => `<li><a href="${hrefOf(page.address)}">${escapeHtml(page.title)}</a></li>`);
  return {
    title,
    titleHtml: escapeHtml(title),
    summary,
    summaryHtml,
    headerHtml: summaryHtml && `<p class="summary">${summaryHtml}</p>`,
    script: 'figure',
    file: 'site.yaml',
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
    .filter((path) =>
      readFrontMatter(readText(join(folder, path)), path, new Mistakes()).text('menu'),
    )
    .map((path) => basename(path, '.md'));
}
