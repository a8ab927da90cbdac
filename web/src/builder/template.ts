import { chapterList } from './chapter-list';
import { withSections } from './contents';
import { escapeHtml } from './markdown/html';
import { CHAPTER_LIST, chapterName, type Page } from './page';
import type { Settings } from './settings';

const logo = (colour: string, accent: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="28" height="28" viewBox="0 0 28 28" fill="none" aria-hidden="true"><g stroke="${colour}" opacity=".55"><circle cx="14" cy="14" r="13"/><circle cx="16" cy="16" r="7.5"/></g><path d="M5 5l13 4-6 7 5 1" stroke="${accent}" stroke-width="2.2" stroke-linecap="round" stroke-linejoin="round"/></svg>`;
const ICON = `data:image/svg+xml,${encodeURIComponent(logo('#24598c', '#bf3f08'))}`;
const THEME_ICON =
  '<svg width="18" height="18" viewBox="0 0 18 18" aria-hidden="true"><circle cx="9" cy="9" r="7.5" fill="none" stroke="currentColor" stroke-width="1.5"/><path d="M9 1.5a7.5 7.5 0 0 1 0 15z" fill="currentColor"/></svg>';
const SEARCH_ICON =
  '<svg width="18" height="18" viewBox="0 0 18 18" fill="none" stroke="currentColor" stroke-width="1.6" stroke-linecap="round" aria-hidden="true"><circle cx="7.5" cy="7.5" r="6"/><path d="M12 12l4.5 4.5"/></svg>';

const href = (page: Page): string => `href="${encodeURIComponent(page.address)}"`;

function masthead(page: Page, pages: Page[], chapters: Page[], title: string): string {
  const link = (to: Page, text: string): string =>
    `<a ${href(to)}${to === page ? ' aria-current="page"' : ''}>${text}</a>`;
  const items = chapters.map(
    (each) =>
      `<li>${link(each, `<span class="number">${each.appendix ?? each.chapter}</span>${escapeHtml(each.title)}`)}</li>`,
  );
  return `<nav class="masthead" aria-label="Site">
<a class="brand" href="index.html">${logo('var(--curve)', 'var(--accent)')}<span>${escapeHtml(title)}</span></a>
<div class="menu">
${items.length > 0 ? `<details><summary>Chapters</summary><ol>${items.join('')}</ol></details>` : ''}
${pages.flatMap((each) => (each.menu ? link(each, escapeHtml(each.menu)) : [])).join('\n')}
</div>
<button class="search" aria-label="Search" title="Search (Ctrl+K)" aria-haspopup="dialog" aria-keyshortcuts="Control+K Meta+K">${SEARCH_ICON}</button>
<button class="theme" aria-label="Switch between light and dark">${THEME_ICON}</button>
</nav>`;
}

function neighbours(page: Page, chapters: Page[]): string {
  if (page.chapter === undefined) return '';
  const link = (offset: number, rel: string, word: string): string => {
    const to = chapters[chapters.indexOf(page) + offset];
    return to
      ? `<a rel="${rel}" ${href(to)}><small>${word}</small>${escapeHtml(to.title)}</a>`
      : '';
  };
  return `<nav class="neighbours" aria-label="Neighbouring chapters">${link(-1, 'prev', 'Previous')}${link(1, 'next', 'Next')}</nav>`;
}

/** The exercises' script holds the figures' too. */
function scriptsOf({ script, body }: Page): string {
  const names = body.includes('<descent-exercise')
    ? [script, 'exercise'].filter((name) => name !== 'figure')
    : [script];
  return [...new Set(names)]
    .map((name) => `<script defer src="assets/${escapeHtml(name)}.js"></script>`)
    .join('\n');
}

export function pageHtml(page: Page, pages: Page[], site: Settings): string {
  const chapters = pages
    .filter(({ chapter }) => chapter !== undefined)
    .sort((a, b) => (a.chapter ?? 0) - (b.chapter ?? 0));
  return `<!doctype html>
<html lang="${page.language ?? site.language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml([...new Set([page.title, site.title])].join(' · '))}</title>
<meta name="description" content="${escapeHtml(page.summary)}">
<link rel="icon" href="${ICON}">
<link rel="stylesheet" href="assets/site.css">
<script src="assets/page.js"></script>
${scriptsOf(page)}
</head>
<body>
<a class="skip" href="#content">Skip to the content</a>
${masthead(page, pages, chapters, site.title)}
<main id="content">
<article>
<header>
${page.chapter === undefined ? '' : `<p class="kicker">${chapterName(page)}</p>`}
<h1>${page.titleHtml}</h1>
${page.headerHtml}
<noscript><p>The figures need JavaScript.</p></noscript>
</header>
${withSections(page).replace(CHAPTER_LIST, () => chapterList(chapters))}
</article>
${neighbours(page, chapters)}
</main>
<footer>${site.footerHtml}
<a href="assets/credits.txt">Credits</a></footer>
</body>
</html>
`;
}
