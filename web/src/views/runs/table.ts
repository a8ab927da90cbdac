import { html, render, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { stripMarkup } from '../../base/text/markup';
import { num } from '../../base/text/numbers';
import { rich } from '../../base/text/rich';
import { defineView, leadRun } from '../framework/view';
import { MOST_VARIABLES, iterateColumns, iterateRow, iterateTable, titled } from '../parts/tables';
import styles from './table.css';

const ROW_PIXELS = 25;
/** Rows drawn beyond each edge, so that scrolling does not show a gap. */
const SPARE_ROWS = 12;
/** The width of the two columns of counts, and the width that six digits and an exponent need. */
const [COUNTS_PIXELS, NUMBER_PIXELS] = [144, 104];

/** Scrolls as little as will show a row. The heading covers the top row of the box. */
function reveal(box: Element, row: number): void {
  const lowest = (row + 2) * ROW_PIXELS - box.clientHeight;
  box.scrollTop = Math.min(row * ROW_PIXELS, Math.max(lowest, box.scrollTop));
}

/** The lead run's iterates. Only the rows in sight exist, and scrolling redraws nothing else. */
export const table = defineView({
  outlineSuffices: true,
  options: {},
  styles,

  draw(panel) {
    const { scene, width, height, cache } = panel;
    const run = leadRun(panel);
    const { iterates } = run.trace;
    const columns = iterateColumns(scene);
    const numbers = columns.length - 2;
    const digits = width < COUNTS_PIXELS + numbers * NUMBER_PIXELS ? 4 : 6;
    const leastWidth = COUNTS_PIXELS + numbers * (NUMBER_PIXELS - 12 * (6 - digits));
    const inSight = Math.ceil(height / ROW_PIXELS);
    const seek = (row: number): void =>
      scene.seek(scene.timeline?.momentOf(Math.max(0, Math.min(iterates.length - 1, row))) ?? 0);

    const rowsFrom = (first: number): TemplateResult[] =>
      iterates.slice(first, first + inSight + 2 * SPARE_ROWS).map((iterate, i) => {
        const row = first + i;
        return html`<tr
          class=${row === run.completed ? 'current' : row > run.completed ? 'ahead' : ''}
          aria-current=${row === run.completed ? 'step' : 'false'}
          aria-rowindex=${row + 2}
          @click=${() => seek(row)}
        >${iterateRow(iterate).map((cell) => html`<td>${rich(num(cell, digits))}</td>`)}</tr>`;
      });
    const fill = (box: HTMLElement): void => {
      const first = Math.max(0, Math.floor(box.scrollTop / ROW_PIXELS) - SPARE_ROWS);
      render(
        html`<div .style="height: ${(iterates.length + 1) * ROW_PIXELS}px; padding-top: ${first * ROW_PIXELS}px">
          <table aria-rowcount=${iterates.length + 1} .style="min-width: ${leastWidth}px">
            <thead><tr aria-rowindex="1">${columns.map((name) => html`<th scope="col">${rich(name)}</th>`)}</tr></thead>
            <tbody>${rowsFrom(first)}</tbody>
          </table>
        </div>`,
        box,
      );
    };

    // The reader may scroll away from the current row until that row changes.
    const current = cache.keep('current', [run.trace, run.completed], () => ({ shown: false }));
    const update = (box: HTMLElement): void => {
      fill(box);
      if (current.shown) return;
      current.shown = true;
      reveal(box, run.completed);
      fill(box);
    };
    const key = (event: KeyboardEvent): void => {
      const page = inSight - 2;
      const rows = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page }[event.key];
      if (rows === undefined) return;
      event.preventDefault();
      seek(run.completed + rows);
    };

    const { dimension } = scene.facts;
    const part = dimension > MOST_VARIABLES ? ` (${MOST_VARIABLES} of ${dimension} variables)` : '';
    const title = titled(`Iterates${part}`, run);
    return {
      title,
      // A new box cannot be scrolled until the rest of this drawing has put it on the page.
      picture: html`<div
        class="iterates"
        .style="height: ${height}px; --row: ${ROW_PIXELS}px"
        tabindex="0"
        role="group"
        aria-label="${stripMarkup(title)}. The up and down arrows choose a row."
        @scroll=${({ currentTarget }: Event) => fill(currentTarget as HTMLElement)}
        @keydown=${key}
        ${ref((box) => box && queueMicrotask(() => update(box as HTMLElement)))}
      ></div>`,
      table: () => iterateTable(scene, run),
    };
  },
});
