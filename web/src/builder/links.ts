// A site is flat, while its sources are not. A link may be written for either.

import { posix } from 'node:path';
import { findLabel, type Labelled } from './labels';
import { escapeHtml, unescapeHtml } from './markdown/html';
import {
  allTokens,
  attributeOf,
  placeOf,
  type Place,
  type Reporter,
  type Token,
} from './markdown/tokens';

const LINK = /(<(?:a|img|source|track|video|audio|iframe)\b[^>]*?\s(href|src)=)("[^"]*"|'[^']*')/g;
const ELSEWHERE = /^([a-z][a-z\d+.-]*:|\/\/|\?|$)/i;

export interface LinkedPage extends Labelled {
  aliases: Map<string, string>;
}

export interface Linking {
  /** The page on which the links stand. */
  page?: LinkedPage;
  /** The folder of their source, within the course's. */
  home: string;
}

export function decodedLink(link: string): string {
  try {
    return decodeURIComponent(link);
  } catch {
    return link;
  }
}

export const hrefOf = (address: string, anchor?: string): string =>
  address.split('/').map(encodeURIComponent).join('/') + (anchor ? `#${encodeURI(anchor)}` : '');

export class Links {
  private readonly anchors: { address: string; anchor: string; place: Place }[] = [];

  /** `addressOf` gives the address in the site of a file of the course's folder, or of the site itself. */
  constructor(
    private readonly addressOf: (path: string, isShown: boolean) => string | undefined,
    private readonly pages: LinkedPage[],
    private readonly reporter: Reporter,
  ) {}

  /** `rest` is what follows the path. A heading may be named as pandoc would name it. */
  private within(address: string, rest: string, place: Place, own?: LinkedPage): string {
    const page = address ? this.pages.find((each) => each.address === address) : own;
    const written = decodedLink(rest.slice(1));
    if (!page || !/^#[^=]+$/.test(rest)) return hrefOf(address) + rest;
    const label = findLabel(written, place, page, address ? [] : this.pages, this.reporter);
    if (label && label.address !== page.address && !page.aliases.has(written))
      return hrefOf(label.address, label.anchor);
    const anchor = page.labels.get(written)?.anchor ?? page.aliases.get(written) ?? written;
    this.anchors.push({ address: page.address, anchor, place });
    return hrefOf(address) + (anchor === written ? rest : hrefOf('', anchor));
  }

  /** Where a link leads in the site, or nothing if it is to stay as it is. */
  resolved(
    link: string,
    isShown: boolean,
    place: Place,
    { page, home }: Linking,
  ): string | undefined {
    if (ELSEWHERE.test(link)) return undefined;
    const [written = ''] = link.split(/[?#]/);
    const path = decodedLink(written);
    const rest = link.slice(written.length);
    if (!path) return this.within('', rest, place, page);
    const tries = path.startsWith('/')
      ? [path.slice(1)]
      : [posix.join(home, path), posix.normalize(path)];
    for (const each of tries) {
      const address = this.addressOf(each, isShown);
      if (address) return this.within(address, rest, place);
    }
    const message = `The course has no file "${path}".`;
    // A link may well lead to a chapter that is still to be written, or to the rest of a host.
    if (path.startsWith('/')) return undefined;
    if (isShown) this.reporter.fail(place, message);
    else this.reporter.note(place, message);
    return undefined;
  }

  resolveAll(tokens: Token[], linking: Linking): void {
    for (const token of allTokens(tokens)) {
      if (token.type === 'link_open' || token.type === 'image') {
        const name = token.type === 'image' ? 'src' : 'href';
        const link = attributeOf(token, name) ?? '';
        token.attrSet(name, this.resolved(link, name === 'src', placeOf(token), linking) ?? link);
        if (name === 'src' && /\.(pdf|eps|tiff?)$/i.test(link))
          this.reporter.note(
            placeOf(token),
            'Most browsers cannot show this image. Use SVG or PNG.',
          );
      } else if (
        token.type.startsWith('html_') &&
        !token.content.startsWith('<script type="application/json">')
      ) {
        const html = token.content;
        token.content = html.replace(
          LINK,
          (whole, start: string, name: string, quoted: string, offset: number) => {
            const place = placeOf(token, html.slice(0, offset + start.length));
            const link = this.resolved(
              unescapeHtml(quoted.slice(1, -1)),
              name === 'src',
              place,
              linking,
            );
            return link === undefined ? whole : `${start}"${escapeHtml(link)}"`;
          },
        );
      }
    }
  }

  /** Call it with the finished pages. */
  checkAnchors(pages: { address: string; body: string }[]): void {
    for (const { address, anchor, place } of this.anchors) {
      const { body = '' } = pages.find((page) => page.address === address) ?? {};
      const id = escapeHtml(anchor);
      const isThere = [`id="${id}"`, `id='${id}'`, `name="${id}"`].some((each) =>
        body.includes(each),
      );
      if (!isThere && !/^(content|top|present\b.*)$/.test(anchor))
        this.reporter.note(place, `${address} has nothing with the id "${anchor}".`);
    }
  }
}
