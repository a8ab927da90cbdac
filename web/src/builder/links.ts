// A site is flat, while its sources are not. A link may be written for either.

import { posix } from 'node:path';
import { ContentError, Mistakes, type Remark } from './errors';
import { escapeHtml, unescapeHtml } from './markdown';
import type { Page } from './page';

const LINK = /(<(?:a|img|source|track|video|audio|iframe)\b[^>]*?\s(href|src)=)("[^"]*"|'[^']*')/g;
const ELSEWHERE = /^([a-z][a-z\d+.-]*:|[/#?]|$)/i;

export interface Targets {
  /** The address in the site of a file of the course's folder, or of the site itself. */
  addressOf(path: string): string | undefined;
  warn(remark: Remark): void;
}

export function decodedLink(link: string): string {
  try {
    return decodeURIComponent(link);
  } catch {
    return link;
  }
}

/** The page's body, with each link leading to its place in the site. `home` is its source's folder. */
export function resolveLinks({ body, source, file }: Page, home: string, targets: Targets): string {
  const mistakes = new Mistakes();
  const resolved = body.replace(LINK, (whole, start: string, attribute: string, quoted: string) => {
    const link = unescapeHtml(quoted.slice(1, -1));
    if (ELSEWHERE.test(link)) return whole;
    const [written = ''] = link.split(/[?#]/);
    const path = decodedLink(written);
    const address =
      targets.addressOf(posix.join(home, path)) ?? targets.addressOf(posix.normalize(path));
    if (address) {
      const encoded = address.split('/').map(encodeURIComponent).join('/');
      return `${start}"${escapeHtml(encoded + link.slice(written.length))}"`;
    }

    const lines = source.split('\n');
    const line = lines.findIndex((text) => text.includes(path) || text.includes(written)) + 1 || 1;
    const message = `The course has no file "${path}".`;
    // A link may well lead to a chapter that is still to be written.
    if (attribute === 'href') targets.warn({ file, line, message });
    else mistakes.add(new ContentError(file, line, message));
    return whole;
  });
  mistakes.throwIfAny();
  return resolved;
}
