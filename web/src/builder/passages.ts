import type { Passage } from '../base/text/passage';
import { unescapeHtml } from './markdown/html';

const UNREAD =
  /<(script|style|annotation)\b.*?<\/\1>|<sup class="footnote-ref">.*?<\/sup>|↩\ufe0e|<!--.*?-->/gs;
const INLINE_TAG = /<\/?(a|b|i|em|strong|code|su[bp]|span|semantics|m[a-z]+)\b[^>]*>/g;

/** KaTeX writes a formula twice. Its MathML reads as text, so the drawn copy goes. */
function withoutDrawnMaths(html: string): string {
  const [first, ...rest] = html.split('<span class="katex-html" aria-hidden="true">');
  const afterItsEnd = (part: string): string => {
    let depth = 1;
    for (const { 0: tag, index } of part.matchAll(/<span\b|<\/span>/g)) {
      depth += tag === '</span>' ? -1 : 1;
      if (depth === 0) return part.slice(index + tag.length);
    }
    return '';
  };
  return first + rest.map(afterItsEnd).join('');
}

const SEPARATORS: Record<string, string> = { mfrac: '/', mtable: '; ', mtr: ', ' };
const SCRIPTS = { msub: '₀₁₂₃₄₅₆₇₈₉', msup: '⁰¹²³⁴⁵⁶⁷⁸⁹' };

/** Keeps x² from reading as x2. */
function withSmallDigits(html: string): string {
  return html.replace(/<mn>(\d+)<\/mn><\/(msu[bp])>/g, (_, digits: string, tag: 'msub' | 'msup') =>
    digits.replace(/\d/g, (digit) => SCRIPTS[tag].charAt(Number(digit))),
  );
}

/** Keeps a fraction from reading as a product, and a matrix as one number. */
function withSeparators(html: string): string {
  const open: { name: string; children: number }[] = [];
  return html.replace(
    /<(\/?)(m[a-z]+)\b[^>]*?(\/?)>/g,
    (tag, closes: string, name: string, isEmpty: string) => {
      if (closes) return open.pop() ? tag : '';
      const parent = open.at(-1);
      const separator = parent && parent.children++ > 0 ? SEPARATORS[parent.name] : '';
      if (!isEmpty) open.push({ name, children: 0 });
      return (separator ?? '') + tag;
    },
  );
}

/** Displayed formulas make no sense on one line, so only those within sentences stay. */
export function plainText(html: string): string {
  const text = withSmallDigits(withSeparators(withoutDrawnMaths(html.replace(UNREAD, ''))))
    .replace(/<math[^>]*display="block".*?<\/math>/gs, ' … ')
    .replace(/<mo>(=|&lt;|&gt;|≤|≥|≈)<\/mo>/g, ' $1 ')
    .replace(/<\/t[dh]>/g, ' · ')
    .replace(INLINE_TAG, '')
    .replace(/<[^>]*>/g, ' ');
  return unescapeHtml(text)
    .replace(/[\u2061-\u2064]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

interface SearchedPage {
  address: string;
  chapter?: number;
  appendix?: string;
  title: string;
  headerHtml: string;
  body: string;
}

export function passagesOf({
  address,
  chapter,
  appendix,
  title,
  headerHtml,
  body,
}: SearchedPage): Passage[] {
  const page = chapter === undefined ? title : `${appendix ?? chapter}. ${title}`;
  const link = encodeURIComponent(address);
  const [opening = '', ...sections] = body.split(/(?=<h2 id=")/);
  return [
    { address: link, page, heading: title, text: plainText(`${headerHtml} ${opening}`) },
    ...sections.map((section) => {
      const [, id, heading = '', rest = ''] =
        /^<h2 id="([^"]*)[^>]*>(.*?)<\/h2>(.*)/s.exec(section) ?? [];
      return { address: `${link}#${id}`, page, heading: plainText(heading), text: plainText(rest) };
    }),
  ];
}
