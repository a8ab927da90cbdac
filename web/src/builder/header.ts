// The title, summary and byline above a page's text.

import { valueAt } from '../base/paths';
import { leavesOf } from './conventions';
import { HEADER, type FrontMatter } from './front-matter';
import { render } from './markdown/html';
import { inlineToken, type Reporter, type Token } from './markdown/tokens';
import { plainText } from './passages';

/** Each part is a list of items, and an item is such as an author with an affiliation. */
export type Header = Record<keyof typeof HEADER, Token[][]>;

const UNSHOWN = /\.(id|ref|corresponding|equal-contributor)$/;

/** Markdown that is to be read with the page's own, so that it may have its macros and footnotes. */
export function headerOf({ block }: FrontMatter): Header {
  const tokensAt = (path: string): Token[] =>
    leavesOf(block.fields, path)
      .filter((leaf) => !UNSHOWN.test(leaf) && !leaf.endsWith('.family'))
      .flatMap((leaf) => {
        const family =
          leaf.endsWith('.given') && valueAt(block.fields, leaf.replace(/given$/, 'family'));
        const text = [valueAt(block.fields, leaf), family || []].flat().join(' ').trim();
        const isToday = leaf === 'date' && /^(today|now|last-modified|\\today)$/.test(text);
        return text
          ? inlineToken(
              isToday ? new Date().toISOString().slice(0, 10) : text,
              block.originOf(leaf),
            )
          : [];
      });
  const itemsOf = (key: string): Token[][] => {
    const value = block.fields[key];
    const paths = Array.isArray(value) ? value.map((_, i) => `${key}.${i}`) : [key];
    return paths.map(tokensAt).filter((item) => item.length > 0);
  };
  return Object.fromEntries(
    Object.entries(HEADER).map(([part, keys]) => [part, keys.flatMap(itemsOf)]),
  ) as Header;
}

export const tokensOfHeader = (header: Header): Token[] => Object.values(header).flat(2);

export interface HeaderHtml {
  title: string;
  titleHtml: string;
  summary: string;
  summaryHtml: string;
  /** All that stands below the title. */
  headerHtml: string;
}

export function renderHeader(header: Header, reporter: Reporter): HeaderHtml {
  const itemsOf = (part: keyof Header): string[] =>
    header[part].map((item) => {
      const [first, ...more] = item.map((token) => render([token], reporter));
      return more.length > 0 ? `${first} (${more.join(', ')})` : (first ?? '');
    });
  const paragraph = (look: string, html: string): string[] =>
    html ? [`<p class="${look}">${html}</p>`] : [];
  const [titleHtml = ''] = itemsOf('title');
  const [subtitle = ''] = itemsOf('subtitle');
  const summaries = itemsOf('summary');
  const summaryHtml = summaries[0] ?? subtitle;
  return {
    title: plainText(titleHtml),
    titleHtml,
    summary: plainText(summaryHtml),
    // A card is a link, and cannot hold another.
    summaryHtml: withoutLinks(summaryHtml),
    headerHtml: [
      ...paragraph('subtitle', subtitle),
      ...summaries.flatMap((html) => paragraph('summary', html)),
      ...paragraph(
        'byline',
        itemsOf('byline')
          .map((html) => `<span>${html}</span>`)
          .join(' '),
      ),
      ...itemsOf('abstract').flatMap((html) => paragraph('abstract', html)),
      ...paragraph('keywords', itemsOf('keywords').join(', ')),
    ].join('\n'),
  };
}

export const withoutLinks = (html: string): string =>
  html.replace(/<sup class="footnote-ref">.*?<\/sup>|<\/?a\b[^>]*>/g, '');
