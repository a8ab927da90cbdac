import { html, nothing, type TemplateResult } from 'lit';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';
import * as v from 'valibot';
import { loadAsset } from '../../base/dom/assets';
import { typeset } from '../../base/text/mathml';
import { defineView, leadRun, type Panel } from '../framework/view';
import { isLit, pseudocodeOf, scriptsOf } from '../narration/narrate';
import styles from './pseudocode.css';

/** The listings are the build's own highlighting of the core, and hold nothing from a user. */
function renderSource(panel: Panel): TemplateResult {
  const listings = panel.cache.latest('sources', '', () =>
    loadAsset<Record<string, string>>('sources'),
  );
  const { method, step } = scriptsOf(panel.scene.client.catalogue, leadRun(panel).spec);
  return html`<div class="source scroller" tabindex="0" role="region" aria-label="C++ source">
    ${[method?.source ?? [], step?.source ?? []]
      .flat()
      .map(
        (file) =>
          html`<div class="file">core/${file}</div><pre>${unsafeHTML(listings?.[file] ?? 'Loading…')}</pre>`,
      )}
  </div>`;
}

/** The lead run's method, with the lines of the current event lit, and its C++ on request. */
export const pseudocode = defineView({
  outlineSuffices: true,
  options: { source: v.optional(v.boolean(), false) },
  aside: true,
  styles,

  draw(panel) {
    const { spec, event } = leadRun(panel);
    const { source } = panel.options;
    const lines = pseudocodeOf(panel.scene.client.catalogue, spec).map((line) => {
      const indent = line.text.search(/\S/) / 2;
      return html`<li .style="--indent: ${indent}" aria-current=${isLit(line, event) ? 'step' : 'false'}>${typeset(line.text.trim())}</li>`;
    });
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
