// A long page's table of contents. pages/site/contents.ts marks the reader's place in it.

import { withoutLinks } from './header';
import { escapeHtml } from './markdown/html';
import type { Page } from './page';
import { plainText } from './passages';

type Section = Page['sections'][number];

/** In characters of text, about two screens. */
const LONG_PAGE = 3000;
const OPENING_FIGURE = /^(\s*<descent-figure\b.*?<\/descent-figure>)?/s;

function needsContents({ address, script, chapter, body, sections }: Page): boolean {
  const isTool = script !== 'figure' && script !== 'exercise';
  if (address === 'index.html' || isTool || sections.length < 2) return false;
  return chapter !== undefined || plainText(body).length >= LONG_PAGE;
}

/** A heading's own links and ids cannot be repeated inside a link. */
function linkTo({ id, html }: Section): string {
  const text = withoutLinks(html).replace(/(<[a-z][^>]*?) id="[^"]*"/g, '$1');
  const [, number = '', title = ''] =
    /^(<span class="section-number">[^<]*<\/span> )?(.*)/s.exec(text) ?? [];
  return `<a href="#${escapeHtml(encodeURIComponent(id))}">${number}<span>${title}</span></a>`;
}

function listOf(sections: Section[]): string {
  const items: { head: Section; inner: Section[] }[] = [];
  for (const section of sections) {
    const last = items.at(-1);
    if (last && section.level > last.head.level) last.inner.push(section);
    else items.push({ head: section, inner: [] });
  }
  const item = ({ head, inner }: (typeof items)[number]): string =>
    `<li>${linkTo(head)}${inner.length > 0 ? listOf(inner) : ''}</li>`;
  return `<ol>${items.map(item).join('\n')}</ol>`;
}

/** The page's body with its contents, which follow an opening figure so that it stays first. */
export function withSections(page: Page): string {
  if (!needsContents(page)) return page.body;
  const list = listOf(page.sections);
  // A style sheet cannot open a <details>, so a wide margin shows a list of its own.
  const contents = `
<nav class="sections" aria-label="Contents">
<details><summary><b>Contents</b> <span class="current"></span></summary>${list}</details>
<div class="unfolded"><b>Contents</b>${list}</div>
</nav>
`;
  return page.body.replace(OPENING_FIGURE, (figure) => figure + contents);
}
