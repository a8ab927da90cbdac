import { escapeHtml } from './markdown/html';
import type { Page } from './page';

const href = (page: Page): string => `href="${encodeURIComponent(page.address)}"`;

export function chapterList(chapters: Page[]): string {
  const card = (page: Page): string =>
    `<li><a ${href(page)}><span class="number">Chapter ${page.chapter}</span><strong>${escapeHtml(page.title)}</strong><p>${page.summaryHtml}</p></a></li>`;
  return `<ol class="chapters">${chapters.map(card).join('\n')}</ol>`;
}
