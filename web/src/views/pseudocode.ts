import { html } from 'lit';
import { isLit, pseudocodeOf } from '../narration/narrate';
import { rich } from '../text/rich';
import styles from './pseudocode.css';
import { defineView, leadRun } from './view';

/** The lead run's method, with the lines of the current event lit. */
export const pseudocode = defineView({
  options: {},
  aside: true,
  styles,

  draw(panel) {
    const { spec, event } = leadRun(panel);
    const lines = pseudocodeOf(panel.scene.client.catalogue, spec).map((line) => {
      const indent = line.text.search(/\S/) / 2;
      return html`<li style="--indent: ${indent}" aria-current=${isLit(line, event) ? 'step' : 'false'}>${rich(line.text.trim())}</li>`;
    });
    return { picture: html`<ol class="pseudocode" aria-label="Pseudocode">${lines}</ol>` };
  },
});
