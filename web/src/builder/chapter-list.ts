import { THEMES, type IllustratedPage } from './chapter-pictures';
import { withoutLinks } from './header';
import { chapterName } from './page';
import { THUMBNAIL } from './thumbnail';

/** The style sheet hides the other theme's image, and a hidden lazy image is not fetched. */
function pictureOf({ picture, chapter, appendix }: IllustratedPage): string {
  if (!picture)
    return `<span class="picture blank" aria-hidden="true">${appendix ?? chapter}</span>`;
  const images = THEMES.map(
    (theme) =>
      `<img class="${theme}" src="${picture[theme]}" alt="" width="${THUMBNAIL.width}" height="${THUMBNAIL.height}" loading="lazy">`,
  );
  return `<span class="picture">${images.join('')}</span>`;
}

export function chapterList(chapters: IllustratedPage[]): string {
  const hasPictures = chapters.some(({ picture }) => picture);
  const card = (page: IllustratedPage): string =>
    `<li><a href="${encodeURIComponent(page.address)}">${hasPictures ? pictureOf(page) : ''}<span class="number">${chapterName(page)}</span><strong>${withoutLinks(page.titleHtml)}</strong><p>${page.summaryHtml}</p></a></li>`;
  return `<ol class="chapters">${chapters.map(card).join('\n')}</ol>`;
}
