import { html, svg, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { parseMarkup, type Span } from './markup';

export function spanHtml({ text, style, level }: Span): TemplateResult {
  if (level === 1) return html`<sup class=${style}>${text}</sup>`;
  if (level === -1) return html`<sub class=${style}>${text}</sub>`;
  return html`<span class=${style}>${text}</span>`;
}

/** Most of a figure's text stays the same through a drag, and is then not even parsed. */
export function setter(set: (spans: Span[]) => unknown): (markup: string) => unknown {
  return (markup) => guard([markup, set], () => set(parseMarkup(markup)));
}

/** Markup as HTML, for names and labels. Sentences are set by mathml.ts. */
export const rich = setter((spans) => spans.map(spanHtml));

/** Markup as the content of an SVG `<text>`. */
export const richSvg = setter((spans) => {
  const offsets = { [-1]: 3, 0: 0, 1: -5 };
  let offset = 0;
  return spans.map(({ text, style, level }) => {
    const dy = offsets[level] - offset;
    offset = offsets[level];
    return svg`<tspan class="${style} ${level === 0 ? '' : 'script'}" dy=${dy}>${text}</tspan>`;
  });
});
