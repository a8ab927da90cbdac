import { html, nothing, type TemplateResult } from 'lit';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';
import * as v from 'valibot';
import { loadAsset } from '../../base/dom/assets';
import { typeset } from '../../base/text/mathml';
import { defineView, leadRun, type Panel } from '../framework/view';
import { listingKey } from '../narration/common/script';
import { listingsOf, pseudocodeOf, type ShownLine } from '../narration/narrate';
import styles from './pseudocode.css';

/** The listings are the build's own highlighting of the core, and hold nothing from a user. */
function renderSource(panel: Panel): TemplateResult {
  const listings = panel.cache.latest('sources', '', () =>
    loadAsset<Record<string, string>>('sources'),
  );
  return html`<div class="source scroller" tabindex="0" role="region" aria-label="C++ source">
    ${listingsOf(panel.scene.client.catalogue, leadRun(panel)).map(
      (source) =>
        html`<div class="file">core/${source.file}${source.only ? ', in part' : ''}</div><pre>${unsafeHTML(listings?.[listingKey(source)] ?? 'Loading…')}</pre>`,
    )}
  </div>`;
}

function renderLine({ text, isLit, heuristic }: ShownLine): TemplateResult {
  const label =
    heuristic &&
    html` <span class="heuristic" title=${heuristic.description}>heuristic: ${heuristic.label}</span>`;
  return html`<li .style="--indent: ${text.search(/\S/) / 2}" aria-current=${isLit ? 'step' : 'false'}>${typeset(text.trim())}${label}</li>`;
}

/** The lead run's method, with the lines of the current event lit, and its C++ on request. */
export const pseudocode = defineView({
  outlineSuffices: true,
  options: { source: v.optional(v.boolean(), false) },
  aside: true,
  styles,

  draw(panel) {
    const { source } = panel.options;
    const lines = pseudocodeOf(panel.scene.client.catalogue, leadRun(panel)).map(renderLine);
    return {
      picture: html`<div class="algorithm">
        <div class="lines">
          <ol class="pseudocode" aria-label="Pseudocode">${lines}</ol>
          <button class="reveal" aria-expanded=${source} @click=${() => panel.setOption('source', !source)}>
            ${source ? 'Hide' : 'Show'} the C++ that is running
          </button>
        </div>
        ${source ? renderSource(panel) : nothing}
      </div>`,
    };
  },
});
