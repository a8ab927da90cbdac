// What a view draws, as text. Lit's own server renderer leaves out `.style`, which holds the colours.

import { noChange, nothing, type TemplateResult } from 'lit';
import { getDirectiveClass, isDirectiveResult, isTemplateResult } from 'lit/directive-helpers.js';
import { guard } from 'lit/directives/guard.js';
import { escapeHtml } from './markdown/html';

const GUARD = getDirectiveClass(guard([], () => nothing));
/** Stands for a template's value, by its index. */
const SLOT = /\uE000(\d+)\uE001/g;
const BOUND_ATTRIBUTE = /\s([.?@]?[\w:-]+)=(?:"([^"]*\uE000[^"]*)"|(\uE000\d+\uE001))/g;

/** Any directive but `guard` acts on a live element. */
function resolved(value: unknown): unknown {
  if (!isDirectiveResult(value)) return value;
  if (getDirectiveClass(value) !== GUARD) return nothing;
  const [, compute] = (value as unknown as { values: [unknown, () => unknown] }).values;
  return resolved(compute());
}

function templateMarkup({ strings, values }: TemplateResult): string {
  const valueIn = (index: string | undefined): unknown => resolved(values[Number(index)]);
  return strings
    .reduce((text, next, i) => `${text}\uE000${i - 1}\uE001${next}`)
    .replace(BOUND_ATTRIBUTE, (_, name: string, quoted?: string, bare?: string) => {
      const text = quoted ?? bare ?? '';
      const isAbsent = [...text.matchAll(SLOT)].some(([, index]) => valueIn(index) === nothing);
      if (isAbsent || (/^[.?@]/.test(name) && name !== '.style')) return '';
      return ` ${name.replace(/^\./, '')}="${text}"`;
    })
    .replace(SLOT, (_, index: string) => markupOf(values[Number(index)]));
}

export function markupOf(content: unknown): string {
  const value = resolved(content);
  if (value === undefined || value === null || value === nothing || value === noChange) return '';
  if (Array.isArray(value)) return value.map(markupOf).join('');
  if (isTemplateResult(value)) return templateMarkup(value as TemplateResult);
  return escapeHtml(String(value));
}
