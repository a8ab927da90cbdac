import { html, nothing, type TemplateResult } from 'lit';
import { rich } from '../../base/text/rich';

export interface LegendEntry {
  /** SVG that is 16 pixels high, and as wide unless `width` says otherwise. */
  swatch: unknown;
  width?: number;
  /** Markup. */
  text: string;
}

/** A key under a plot, for what cannot be labelled where it is. */
export function legend(entries: LegendEntry[]): TemplateResult | typeof nothing {
  if (entries.length === 0) return nothing;
  return html`<ul class="legend">${entries.map(
    ({ swatch, width = 16, text }) =>
      html`<li><svg width=${width} height="16" aria-hidden="true">${swatch}</svg>${rich(text)}</li>`,
  )}</ul>`;
}
