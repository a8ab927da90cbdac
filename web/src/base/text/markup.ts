// The markup of labels, pseudocode and narration, which change too often to be typeset by KaTeX:
// `$x_k^{2}$` for maths, `**word**` for keywords, and a backslash to take a character literally.

import { SUPERSCRIPTS } from './numbers';

export interface Span {
  text: string;
  style: 'plain' | 'symbol' | 'variable' | 'keyword';
  /** −1 for a subscript, 1 for a superscript. */
  level: -1 | 0 | 1;
}

/** Makes a user's text, such as a column name, safe to put into markup. */
export function literal(text: string): string {
  return text.replace(/[\\$*]/g, '\\$&');
}

const RAISED = new RegExp(`([⁻${SUPERSCRIPTS}]+)`);

/** Few fonts have every superscript digit, so they are set as raised ordinary ones. */
function textSpans(text: string, style: Span['style'], level: Span['level']): Span[] {
  return text.split(RAISED).map((part, i) => {
    if (i % 2 === 0) return { text: part, style, level };
    const lowered = [...part].map((sign) => (sign === '⁻' ? '−' : SUPERSCRIPTS.indexOf(sign)));
    return { text: lowered.join(''), style, level: 1 };
  });
}

/** Letters are variables, except in words of three or more (max, soft) and the transpose. */
function symbolSpans(maths: string, level: Span['level']): Span[] {
  const spaced = maths.replaceAll('-', '−').replaceAll(' ', '\u00a0');
  return spaced.split(/([a-z]{3,}|[A-Za-zα-ω′])/).flatMap((part) => {
    const isVariable = /^[A-Za-zα-ω]$/.test(part) && !(level === 1 && part === 'T');
    return textSpans(part, isVariable ? 'variable' : part === '′' ? 'plain' : 'symbol', level);
  });
}

function mathSpans(maths: string): Span[] {
  return maths.split(/([_^](?:\{[^}]*\}|.))/).flatMap((part, i) => {
    if (i % 2 === 0) return symbolSpans(part, 0);
    return symbolSpans(part.slice(1).replace(/^\{|\}$/g, ''), part.startsWith('_') ? -1 : 1);
  });
}

export function parseMarkup(markup: string): Span[] {
  return markup
    .split(/(\\.|\$[^$]+\$|\*\*[^*]+\*\*)/)
    .flatMap((part, i) => {
      if (i % 2 === 0) return textSpans(part, 'plain', 0);
      if (part.startsWith('\\')) return textSpans(part.slice(1), 'plain', 0);
      if (part.startsWith('$')) return mathSpans(part.slice(1, -1));
      return textSpans(part.slice(2, -2), 'keyword', 0);
    })
    .filter((span) => span.text !== '');
}

/** The text alone, for attributes and for measuring. */
export function stripMarkup(markup: string): string {
  if (/^[\w ,.-]*$/.test(markup)) return markup;
  return parseMarkup(markup)
    .map((span) => (span.level === 1 ? `^${span.text}` : span.text))
    .join('')
    .replaceAll('\u00a0', ' ');
}

/** The text as it should be read out. Run together, 10⁻⁵ would be heard as a difference. */
export function spoken(markup: string): string {
  return parseMarkup(markup)
    .map(({ text, level }, i, spans) => {
      if (level === (spans[i - 1]?.level ?? 0)) return text;
      return `${level === 1 && /^−?\d/.test(text) ? ' to the power' : ''} ${text}`;
    })
    .join('')
    .replace(/\s+/g, ' ')
    .replace(/ (?=[.,;:)])/g, '');
}
