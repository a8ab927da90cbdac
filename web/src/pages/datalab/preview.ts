// The table as it was read, and what became of it.

import { html, nothing, type TemplateResult } from 'lit';
import { counted } from '../../base/text/numbers';
import { cellOf, type Variable } from '../../tables/variables';
import { questions, importOptions } from './import-panel';
import type { DataLabModel } from './model';
import type { LoadedTable } from './table-source';

const MOST_ROWS = 30;
const MOST_COLUMNS = 40;
const OPEN_NOTICES = 3;
const MOST_NOTICES = 200;

/** What the model in force makes of the table. */
interface Usage {
  response?: string;
  /** The other columns in use. */
  used: ReadonlySet<string>;
  dropped?: number;
  notices: string[];
}

function usageOf({ fitsCurve, curve: model, choices, design, variables }: DataLabModel): Usage {
  if (fitsCurve) {
    const { predictors = [], dropped, notices = [] } = model.curve ?? {};
    const used = new Set([...predictors, model.sigma ?? '']);
    return { response: model.response, used, dropped, notices };
  }
  const { response, ticked } = choices;
  const leftOut = variables.flatMap(({ name, refusal, doubt }) =>
    (refusal ?? doubt) && name !== response && !ticked.has(name)
      ? `Column “${name}” is left out: it ${refusal ?? doubt}.`
      : [],
  );
  const notices = [...(design?.notices ?? []), ...leftOut];
  return { response, used: ticked, dropped: design?.dropped, notices };
}

function grid(variables: Variable[], usage: Usage, count: number, digits: number): TemplateResult {
  const response = variables.find(({ name }) => name === usage.response);
  const shown = variables.slice(0, MOST_COLUMNS);
  if (response && !shown.includes(response)) shown.push(response);
  const roleOf = (each: Variable): string =>
    each === response ? 'response' : usage.used.has(each.name) ? '' : 'unused';
  const gappy = variables.filter((each) => each.missing > 0 && roleOf(each) !== 'unused');
  const cell = (each: Variable, i: number): TemplateResult => {
    const value = cellOf(each, i);
    const text = typeof value === 'number' ? String(Number(value.toPrecision(digits))) : value;
    return html`<td class=${roleOf(each)}>${text ?? html`<span class="missing">missing</span>`}</td>`;
  };
  const rows = Array.from({ length: Math.min(count, MOST_ROWS) }, (_, i) => {
    const isDropped = gappy.some((each) => cellOf(each, i) === null);
    return html`<tr class=${isDropped ? 'dropped' : ''}>${shown.map((each) => cell(each, i))}</tr>`;
  });
  const parts = [
    count > MOST_ROWS && `${MOST_ROWS} rows`,
    shown.length < variables.length && `${MOST_COLUMNS} columns`,
  ].filter(Boolean);
  return html`<div class="scroller" tabindex="0" role="region" aria-label="Preview">
    <table>
      <thead><tr>${shown.map((each) => html`<th scope="col" class=${roleOf(each)} title=${each.name}>${each.name}</th>`)}</tr></thead>
      <tbody>${rows}</tbody>
    </table>
    ${parts.length > 0 ? html`<p class="hint">The preview shows the first ${parts.join(' and ')}.</p>` : nothing}
  </div>`;
}

function noticeList(notices: string[]): unknown {
  const list = (part: string[]): TemplateResult =>
    html`<ul class="notices">${part.map((notice) => html`<li>${notice}</li>`)}</ul>`;
  if (notices.length <= OPEN_NOTICES + 1) return list(notices);
  const unlisted = notices.length - MOST_NOTICES;
  const rest = notices.slice(OPEN_NOTICES, MOST_NOTICES);
  return html`${list(notices.slice(0, OPEN_NOTICES))}
    <details class="fold">
      <summary>${notices.length - OPEN_NOTICES} more notices</summary>
      ${list(unlisted > 0 ? [...rest, `And ${unlisted} more.`] : rest)}
    </details>`;
}

function noticeGroup(title: string, notices: string[]): unknown {
  return notices.length > 0 ? html`<div><h4>${title}</h4>${noticeList(notices)}</div>` : nothing;
}

export function preview(model: DataLabModel, table: LoadedTable): TemplateResult {
  const { tableSource } = model;
  const usage = usageOf(model);
  const { title, about, variables, upload } = table;
  const count = variables[0]?.values.length ?? 0;
  // A table's own digits show that it was read rightly. Random ones are only clutter.
  const digits = table.source === 'generated' ? 3 : 10;
  return html`<section class="preview ${upload ? 'uploaded' : ''}" aria-label="The table">
    <div class="heading">
      <h3>${title}</h3>
      <p class="size" role="status">
        ${counted(count, 'row')}, ${counted(variables.length, 'column')}
        ${usage.dropped ? html`<span class="loss">${counted(usage.dropped, 'row')} dropped for missing cells</span>` : nothing}
      </p>
    </div>
    ${about ? html`<p class="hint">${about}</p>` : nothing}
    ${upload ? questions(tableSource, upload) : nothing}
    ${grid(variables, usage, count, digits)}
    <div class="notice-group">
      ${noticeGroup('Reading the file', table.notices)}
      ${noticeGroup('Preparing the fit', usage.notices)}
    </div>
    ${upload ? importOptions(tableSource, upload, 'Change how the file is read') : nothing}
  </section>`;
}
