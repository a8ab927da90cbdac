import { html, nothing, type TemplateResult } from 'lit';
import { num } from '../../base/text/numbers';
import { rich } from '../../base/text/rich';
import { variableName } from '../../scene/scene';
import { defineView } from '../framework/view';
import { iterateTable } from '../parts/tables';
import styles from './digits.css';

const ROW_HEIGHT = 23;
const DIGIT_WIDTH = 7.3;
const MOST_PLACES = 15;

/** A number in fixed point, with the places marked in which it is within half a unit of `exact`. */
function marked(value: number, exact: number, places: number, colour: string): TemplateResult {
  if (!(Math.abs(value) < 10)) return html`${rich(num(value))}`;
  const text = value.toFixed(places).replace('-', '−');
  const correct = Math.min(places, Math.floor(-Math.log10(2 * Math.abs(value - exact))));
  const split = correct > 0 ? text.length - places + correct : 0;
  return html`<b .style="color: ${colour}">${text.slice(0, split)}</b>${text.slice(split)}`;
}

/** The first variable of each run, iterate by iterate, with its correct digits marked. */
export const digits = defineView({
  options: {},
  styles,

  draw({ scene, width, height }) {
    const [exact] = scene.facts.minimizer ?? [];
    if (exact === undefined) throw new Error('The digits view needs a known minimizer.');
    const runs = scene.runs.filter((run) => !run.backdrop);
    const fitting = Math.floor(((width - 24) / runs.length - 8) / DIGIT_WIDTH) - 3;
    const places = Math.max(1, Math.min(MOST_PLACES, fitting));
    const rows = Array.from({ length: Math.floor(height / ROW_HEIGHT) - 2 }, (_, k) => k);

    const row = (k: number): TemplateResult =>
      html`<tr><th scope="row">${k}</th>${runs.map(({ trace, completed, colour }) => {
        const value = k <= completed ? trace.iterates[k]?.x[0] : undefined;
        return html`<td>${value === undefined ? nothing : marked(value, exact, places, colour)}</td>`;
      })}</tr>`;
    return {
      title: `Correct digits of ${variableName(scene, 0)}`,
      picture: html`<table class="digits" .style="height: ${height}px">
        <thead><tr><th scope="col">${rich('$k$')}</th>${runs.map(
          ({ label, colour }) =>
            html`<th scope="col" .style="color: ${colour}">${rich(label || variableName(scene, 0))}</th>`,
        )}</tr></thead>
        <tbody>${rows.map(row)}</tbody>
        <tfoot><tr><th scope="row">∞</th>${runs.map(() => html`<td>${marked(exact, exact, places, 'var(--ink)')}</td>`)}</tr></tfoot>
      </table>`,
      table: () => runs.map((run) => iterateTable(scene, run)),
    };
  },
});
