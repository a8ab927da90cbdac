import { html, svg, type TemplateResult } from 'lit';
import { parseMarkup, type Span } from './markup';

export function spanHtml({ text, style, level }: Span): TemplateResult {
  if (level === 1) return html`<sup class=${style}>${text}</sup>`;
  if (level === -1) return html`<sub class=${style}>${text}</sub>`;
  return html`<span class=${style}>${text}</span>`;
}

/** Markup as HTML, for names and labels. Sentences are set by mathml.ts. */
export function rich(markup: string): TemplateResult[] {
  return parseMarkup(markup).map(spanHtml);
}

/** Markup as the content of an SVG `<text>`. */
export function richSvg(markup: string): TemplateResult[] {
  const offsets = { [-1]: 3, 0: 0, 1: -5 };
  let offset = 0;
  return parseMarkup(markup).map(({ text, style, level }) => {
    const dy = offsets[level] - offset;
    offset = offsets[level];
    return svg`<tspan class="${style} ${level === 0 ? '' : 'script'}" dy=${dy}>${text}</tspan>`;
  });
}
