// Fits a chapter's text to a course that lacks some of the others.

import { UsageError } from './command';

export interface Omitted {
  /** The addresses of the chapters that were left out, such as newton.html. */
  pages: string[];
  /** Where a site that has them is. It ends in a slash. */
  published?: string;
}

/** A link's text may hold one level of brackets, as in a formula. */
const LINK = /\[((?:[^[\]]|\[[^[\]]*\])*)\]\(([\w-]+\.html)([?#][^\s)]*)?\)/g;

export function relink(text: string, { pages, published }: Omitted): string {
  return text.replace(LINK, (link, words: string, page: string, place = '') => {
    if (!pages.includes(page)) return link;
    return published ? `[${words}](${published}${page}${place})` : words;
  });
}

/** A site's folder, from the address of the folder or of any page in it. */
export function publishedAddress(given: string): string {
  const refusal = (reason: string): Error =>
    new UsageError(`--published ${reason}, as in https://example.org/lectures/.`);
  let url: URL | undefined;
  try {
    if (/^https?:\/\//i.test(given)) url = new URL(given);
  } catch {
    url = undefined;
  }
  if (!url) throw refusal(`is "${given}", but must be a web address`);
  if (url.username || url.password)
    throw refusal('would put a user name or password into every link. Give the address alone');
  if (url.search) throw refusal(`must name a folder, without "${url.search}"`);

  const folder = url.pathname.replace(/\/([^/]*\.html?)?$/i, '');
  // These would mean something to Markdown, or to the YAML of a caption.
  const escape = (mark: string): string => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;
  return `${url.origin}${folder.replace(/[()[\]'$|&]/g, escape)}/`;
}
