import type { Page } from './page';

/** A chapter opens on a figure, so its sections are listed just before the first of them. */
export function withSections({ body, sections, chapter }: Page): string {
  if (chapter === undefined || sections.length < 2) return body;
  const links = sections.map(({ id, html }) => `<a href="#${id}">${html}</a>`).join('\n');
  return body.replace(
    '<h2',
    () => `<nav class="sections" aria-label="Sections">${links}</nav>\n<h2`,
  );
}
