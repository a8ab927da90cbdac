// Puts values into an exercise's texts, as prose or as TeX.

import { num, SUPERSCRIPTS } from '../../../base/text/numbers';
import { described } from './functions';

export const QUOTE = /\{\{ (.+?)(?: \| (\d+|signed))? \}\}/g;

/** An escaped character, a code span, displayed maths or maths in a line. */
export const SPECIAL = /(\\[^]|`[^`]+`|\$\$[^]+?\$\$|\$(?:\\[^]|[^$\\])+\$)/;

/** Makes anybody's text safe to put into an exercise's Markdown. */
export function plain(text: string): string {
  return text.replace(/[\\`*_[\]$&<|]/g, '\\$&');
}

export function numberTex(value: number, digits = 4): string {
  return num(value, digits)
    .replace(new RegExp(`[⁻${SUPERSCRIPTS}]+`), (raised) => {
      const signs = [...raised].map((sign) => (sign === '⁻' ? '-' : SUPERSCRIPTS.indexOf(sign)));
      return `^{${signs.join('')}}`;
    })
    .replace('−', '-')
    .replace('×', '\\times')
    .replace('∞', '\\infty')
    .replace('undefined', '\\text{undefined}');
}

/** A number, a text, a vector or a matrix. */
export function texOf(value: unknown, digits = 4): string {
  if (typeof value === 'number') return numberTex(value, digits);
  if (typeof value === 'string')
    return `\\text{${value.replace(/[\\^~]/g, ' ').replace(/[{}$&#%_]/g, '\\$&')}}`;
  if (!Array.isArray(value)) throw new Error(`cannot show ${described(value)}`);
  const row = (entries: unknown[], gap: string): string =>
    entries.map((entry) => texOf(entry, digits)).join(gap);
  if (!value.every(Array.isArray)) return `(${row(value, ',\\ ')})`;
  return `\\begin{pmatrix}${value.map((each) => row(each, '&')).join('\\\\')}\\end{pmatrix}`;
}

export function wordsOf(value: unknown, digits = 4): string {
  if (typeof value === 'number') return num(value, digits);
  if (typeof value === 'string') return value;
  if (!Array.isArray(value)) throw new Error(`cannot show ${described(value)}`);
  return `(${value.map((entry) => wordsOf(entry, digits)).join(', ')})`;
}

function quoted(value: unknown, style: string | undefined, inMaths: boolean): string {
  if (style === 'signed' && typeof value === 'number') {
    const size = quoted(Math.abs(value), undefined, inMaths);
    return `${value >= 0 ? '+' : inMaths ? '-' : '−'} ${size}`;
  }
  const digits = Math.min(17, Number(style) || 4);
  if (inMaths) return `{${texOf(value, digits)}}`;
  const isMatrix = Array.isArray(value) && value.some(Array.isArray);
  return isMatrix ? `$${texOf(value, digits)}$` : plain(wordsOf(value, digits));
}

/** Replaces each `{{ expression }}`, `{{ expression | digits }}` and `{{ expression | signed }}`. */
export function fillText(text: string, valueOf: (expression: string) => unknown): string {
  const fill = (part: string): string =>
    part.replace(QUOTE, (_, expression: string, style?: string) =>
      quoted(valueOf(expression), style, part.startsWith('$')),
    );
  return text.split(SPECIAL).map(fill).join('');
}
