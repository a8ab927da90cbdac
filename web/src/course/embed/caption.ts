// A typeset caption as light markup, which an instructor can edit and which can never be more than text.

import { literal } from '../../base/text/markup';

const SPACED = /^[=<>≤≥≈≠→←∈+−×]$/;
const INVISIBLE = /[\u2061-\u2064]/g;

function maths(node: Element): string {
  const parts = [...node.children].map(maths);
  const [first = '', second = '', third = ''] = parts;
  const grouped = (part: string): string => (/[ /]/.test(part) ? `(${part})` : part);
  // The markup has one level of scripts.
  const script = (sign: string, part: string): string => `${sign}{${part.replace(/[{} ]/g, '')}}`;
  switch (node.localName) {
    case 'annotation':
      return '';
    case 'msub':
    case 'munder':
      return first + script('_', second);
    case 'msup':
      return first + (second === '′' ? second : script('^', second));
    case 'msubsup':
    case 'munderover':
      return first + script('_', second) + script('^', third);
    case 'mover':
      return first + ({ '^': '\u0302', ˉ: '\u0304', '~': '\u0303' }[second] ?? second);
    case 'mfrac':
      return `${grouped(first)}/${grouped(second)}`;
    case 'msqrt':
      return `√${grouped(parts.join(''))}`;
  }
  if (parts.length > 0) return parts.join('');
  const text = (node.textContent ?? '').replace(INVISIBLE, '').replace('∗', '*');
  const before = node.previousElementSibling;
  const isBinary =
    before && (before.localName !== 'mo' || /[)\]∥∣]/.test(before.textContent ?? ''));
  if (node.localName === 'mo' && text === ',') return ', ';
  return SPACED.test(text) && isBinary ? ` ${text} ` : text;
}

function markup(node: Node): string {
  if (!(node instanceof Element)) return literal(node.textContent ?? '');
  const formula = node.matches('.katex') && node.querySelector('math');
  if (formula) return `$${maths(formula).trim()}$`;
  const inner = [...node.childNodes].map(markup).join('');
  return node.matches('strong') && !/[$*]/.test(inner) ? `**${inner}**` : inner;
}

/** Without its number, which means nothing in another course. */
export function captionOf(figure: Element): string {
  const nodes = [...(figure.querySelector(':scope > .caption')?.childNodes ?? [])];
  const told = nodes.filter((node, i) => i > 0 || node.nodeName !== 'B');
  return told.map(markup).join('').replace(/\s+/g, ' ').trim();
}
