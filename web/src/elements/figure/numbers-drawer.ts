// The typed equivalent of every drag, and the table behind every plot.

import { html, nothing, type TemplateResult } from 'lit';
import { guarded } from '../../base/access';
import type { Draggable, Handles } from '../../base/plot/handle';
import { stripMarkup } from '../../base/text/markup';
import { num } from '../../base/text/numbers';
import { rich } from '../../base/text/rich';
import type { Table } from '../../views/framework/view';
import { numberBox } from '../../views/parts/inputs';

const MOST_ROWS = 200;

/** A long table shows the rows around its current one. */
export function renderTable({ title, columns, rows, current = 0 }: Table): TemplateResult {
  const page = Math.floor(Math.max(0, current) / MOST_ROWS) * MOST_ROWS;
  const shown = rows.slice(page, page + MOST_ROWS);
  const part = `, rows ${page + 1} to ${page + shown.length} of ${rows.length}`;
  return html`<div class="scroller" tabindex="0" role="region" aria-label=${stripMarkup(title)}>
    <table>
      <caption>${rich(title)}${shown.length < rows.length ? part : ''}</caption>
      <thead><tr>${columns.map((name) => html`<th scope="col">${rich(name)}</th>`)}</tr></thead>
      <tbody>
        ${shown.map(
          (row, i) =>
            html`<tr class=${page + i === current ? 'current' : ''}>${row.map(
              (cell) => html`<td>${rich(typeof cell === 'number' ? num(cell, 6) : cell)}</td>`,
            )}</tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

function typedHandle({ label, value, set }: Draggable): TemplateResult {
  const nameOf = (i: number): string =>
    value.length > 1 ? `${label}, coordinate ${i + 1}` : label;
  return html`<div class="typed">
    <span class="name">${rich(label)}</span>
    ${value.map((coordinate, i) =>
      numberBox(nameOf(i), coordinate, (to) => set(value.map((old, j) => (j === i ? to : old)))),
    )}
  </div>`;
}

/** A drawer for what a tight frame has no room to show. */
export function folded(name: string, content: unknown): TemplateResult {
  return html`<details class="drawer folded"><summary>${name}</summary><div>${content}</div></details>`;
}

/** `tables` is absent while the drawer is shut, which saves building them. */
export function renderDrawer(
  handles: Handles,
  tables: Table[] | undefined,
  onToggle: (open: boolean) => void,
): TemplateResult {
  const distinct = tables?.filter(
    (table, i) => tables.findIndex(({ title }) => title === table.title) === i,
  );
  return html`<details class="drawer" @toggle=${({ target }: Event) => onToggle((target as HTMLDetailsElement).open)}>
    <summary>Numbers</summary>
    ${
      distinct
        ? html`<div class="typed-handles">${guarded(handles.access, handles.map(typedHandle))}</div>
          <div class="tables">${distinct.map(renderTable)}</div>`
        : nothing
    }
  </details>`;
}
